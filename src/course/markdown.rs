//! Markdown into pages of styled text. Nothing here is ever HTML.

use pulldown_cmark::{Event, HeadingLevel, Parser, Tag, TagEnd};

use super::lesson::{Answer, Block, BlockKind, Choice, Lesson, Page, Span, Style};
use super::shelf;
use crate::base::{Error, Pairs, Result, quoted};
use crate::methods::lanes;
use crate::problem::Problem;
use crate::run::link;

#[derive(Default)]
struct Reader {
    lesson: Lesson,
    page: Page,
    spans: Vec<Span>,
    /// The styles that are open, innermost last.
    styles: Vec<Style>,
    quotes: usize,
    /// The latest stage of any page, which a link without an instance changes.
    base: Option<Pairs>,
}

pub fn read(text: &str) -> Result<Lesson> {
    let mut reader = Reader::default();
    for (event, range) in Parser::new(text).into_offset_iter() {
        reader.take(event).map_err(|error| {
            let line = 1 + text[..range.start].matches('\n').count() as u64;
            Error::new(error.to_string()).on_line(line)
        })?;
    }
    reader.end_page();
    if reader.lesson.title.is_empty() || reader.lesson.pages.is_empty() {
        return Err(Error::new("A lesson needs a title line that starts with #, and some text."));
    }
    Ok(reader.lesson)
}

impl Reader {
    fn take(&mut self, event: Event) -> Result<()> {
        match event {
            Event::Start(Tag::Strong) => self.open(Style::Strong),
            Event::Start(Tag::Emphasis) => self.open(Style::Emphasis),
            Event::Start(Tag::Link { dest_url, .. }) => self.styles.push(self.link(&dest_url)?),
            Event::End(TagEnd::Strong | TagEnd::Emphasis | TagEnd::Link) => {
                self.styles.pop();
            }
            Event::Start(Tag::BlockQuote(_)) => self.quotes += 1,
            Event::End(TagEnd::BlockQuote(_)) => self.quotes -= 1,
            Event::Start(Tag::List(_)) | Event::End(TagEnd::Item) => self.end(BlockKind::ListItem),
            Event::End(TagEnd::Heading(level)) => self.end_heading(level),
            Event::End(TagEnd::Paragraph) => self.end_paragraph(),
            Event::End(TagEnd::CodeBlock | TagEnd::HtmlBlock) => self.end(BlockKind::Code),
            Event::Code(text) if self.styles.is_empty() => self.write(&text, Style::Code),
            Event::Text(text) | Event::Code(text) | Event::Html(text) | Event::InlineHtml(text) => {
                self.write(&text, self.style());
            }
            Event::SoftBreak | Event::HardBreak => self.write(" ", self.style()),
            _ => {}
        }
        Ok(())
    }

    fn style(&self) -> Style {
        self.styles.last().cloned().unwrap_or(Style::Plain)
    }

    /// Emphasis inside a link leaves it a link.
    fn open(&mut self, style: Style) {
        let outer = self.style();
        let is_link = matches!(outer, Style::Term(_) | Style::Scenario(_) | Style::Web(_));
        self.styles.push(if is_link { outer } else { style });
    }

    fn write(&mut self, text: &str, style: Style) {
        match self.spans.last_mut() {
            Some(last) if last.style == style => last.text += text,
            _ => self.spans.push(Span { text: text.to_owned(), style }),
        }
    }

    fn link(&self, address: &str) -> Result<Style> {
        if let Some(term) = address.strip_prefix("term:") {
            let unknown = || Error::new(format!("{} is not in the glossary", quoted(term)));
            return shelf::definition(term).map(Style::Term).ok_or_else(unknown);
        }
        if address.split_once('#').is_some_and(|(site, fragment)| {
            fragment.starts_with("v=") || site.is_empty() && fragment.contains('=')
        }) {
            return self.scenario(link::parse(address)?).map(Style::Scenario);
        }
        let is_web = ["https://", "http://"].iter().any(|scheme| address.starts_with(scheme));
        Ok(if is_web { Style::Web(address.to_owned()) } else { Style::Plain })
    }

    fn scenario(&self, pairs: Pairs) -> Result<Pairs> {
        let is_whole = link::check_source(Problem::of(&pairs)?, &pairs).is_ok()
            || pairs.has("hash")
            || pairs.get("exercise") == Some("fool") && pairs.has("capacity");
        if is_whole || pairs.has("lesson") {
            return Ok(pairs);
        }
        let lost = || Error::new("the link has no instance, and no stage comes before it");
        let base = self.base.as_ref().ok_or_else(lost)?;
        let is_kept = |key: &str| {
            !link::is_page_key(key)
                || lanes::KEYS.contains(&key)
                || key == "curve" && !pairs.has("solver")
        };
        Ok(lanes::vary(&base.only(is_kept), &pairs))
    }

    fn end_heading(&mut self, level: HeadingLevel) {
        let text = self.spans.iter().map(|span| span.text.as_str()).collect();
        match level {
            HeadingLevel::H1 if self.lesson.title.is_empty() => self.lesson.title = text,
            HeadingLevel::H1 | HeadingLevel::H2 => {
                self.end_page();
                self.page.title = text;
            }
            _ => self.end(BlockKind::Heading),
        }
        self.spans.clear();
    }

    /// A page's first link to stand alone is its stage, and the second its answer.
    fn end_paragraph(&mut self) {
        match &self.spans[..] {
            [Span { text, style: Style::Scenario(pairs) }]
                if self.page.answer.is_none() && !pairs.has("lesson") =>
            {
                let (label, scenario) = (text.clone(), pairs.clone());
                if self.page.stage.is_some() {
                    self.page.answer = Some(Answer { label, scenario, prose: Vec::new() });
                } else {
                    (self.base, self.page.stage) = (Some(scenario.clone()), Some(scenario));
                }
                self.spans.clear();
            }
            _ if self.quotes > 0 => self.end(BlockKind::Question),
            _ => self.end(BlockKind::Paragraph),
        }
    }

    fn end(&mut self, kind: BlockKind) {
        let spans = std::mem::take(&mut self.spans);
        let Page { prose, choices, answer, .. } = &mut self.page;
        let text = String::from_iter(spans.iter().map(|span| span.text.as_str()));
        if let (Some((mark @ ("[ ] " | "[x] "), text)), 1.., None) =
            (text.split_at_checked(4), self.quotes, &answer)
        {
            choices.push(Choice { text: text.to_owned(), is_right: mark == "[x] " });
        } else if !spans.is_empty() {
            answer.as_mut().map_or(prose, |answer| &mut answer.prose).push(Block { kind, spans });
        }
    }

    fn end_page(&mut self) {
        let page = std::mem::take(&mut self.page);
        if page != Page::default() {
            self.lesson.pages.push(page);
        }
    }
}
