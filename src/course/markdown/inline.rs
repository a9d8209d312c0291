//! The words of a paragraph: their styles, links and formulas.

use pulldown_cmark::{Event, Tag, TagEnd};

use super::formula;
use super::reader::Reader;
use crate::base::{Error, Pairs, Result, quoted};
use crate::course::lesson::{Span, Style, number};
use crate::course::shelf;
use crate::methods::lanes;
use crate::problem::Problem;
use crate::run::link;

const MOST_POINTS: f64 = 1e6;

/// Starts a line whose first character is escaped, so that it is taken for no box and no number.
pub const LITERAL: Span = Span { text: String::new(), style: Style::Code };

pub fn write(spans: &mut Vec<Span>, text: &str, style: Style) {
    match spans.last_mut() {
        Some(last) if last.style == style && !matches!(style, Style::Formula(_)) => {
            last.text += text
        }
        _ => spans.push(Span { text: text.to_owned(), style }),
    }
}

/// The lines of a paragraph as one.
pub fn joined(lines: Vec<Vec<Span>>) -> Vec<Span> {
    let mut spans: Vec<Span> = Vec::new();
    for mut line in lines {
        line.retain(|span| *span != LITERAL);
        if let (Some(last), Some(next)) = (spans.last(), line.first()) {
            let is_within = last.style == next.style && !matches!(last.style, Style::Formula(_));
            let style = if is_within { last.style.clone() } else { Style::Plain };
            write(&mut spans, " ", style);
        }
        line.into_iter().for_each(|span| write(&mut spans, &span.text, span.style));
    }
    spans
}

/// Takes "(2 points)" off the end of some words.
pub fn take_points(text: &mut String) -> Option<f64> {
    let (words, note) = text.trim_end().strip_suffix(')')?.rsplit_once('(')?;
    let (amount, unit) = note.trim().split_once(' ')?;
    let points = number(amount).filter(|points| (0.0..=MOST_POINTS).contains(points))?;
    let is_unit =
        ["point", "points", "mark", "marks"].contains(&unit.trim().to_lowercase().as_str());
    let length = words.trim_end().len();
    is_unit.then(|| {
        text.truncate(length);
        points
    })
}

fn is_inline(event: &Event) -> bool {
    match event {
        Event::Start(tag) => is_inline(&Event::End(tag.to_end())),
        Event::End(tag) => {
            matches!(tag, TagEnd::Strong | TagEnd::Emphasis | TagEnd::Link | TagEnd::Image)
        }
        Event::Rule => false,
        _ => true,
    }
}

impl Reader<'_> {
    pub fn has_words_next(&mut self) -> bool {
        self.peek().is_some_and(is_inline)
    }

    /// Reads words up to the next block or the end of this one. Also returns the box that starts
    /// them, if one does, and whether it is ticked.
    pub fn lines(&mut self) -> Result<(Vec<Vec<Span>>, Option<bool>)> {
        let (mut lines, mut spans, mut tick) = (Vec::new(), Vec::new(), None);
        // The styles that are open, innermost last.
        let mut styles: Vec<Style> = Vec::new();
        while let Some(event) = self.has_words_next().then(|| self.take()).flatten() {
            let style = styles.last().cloned().unwrap_or(Style::Plain);
            // Emphasis inside a link leaves it a link.
            let is_link = matches!(style, Style::Term(_) | Style::Scenario(_) | Style::Web(_));
            match event {
                Event::Start(Tag::Link { dest_url, .. }) => {
                    styles.push(self.link(&dest_url).map_err(|error| self.fault(&error))?);
                }
                Event::Start(Tag::Strong) if !is_link => styles.push(Style::Strong),
                Event::Start(Tag::Emphasis) if !is_link => styles.push(Style::Emphasis),
                Event::Start(tag) => {
                    if matches!(tag, Tag::Image { .. }) {
                        self.warn("an image is shown only as its description.");
                    }
                    styles.push(style);
                }
                Event::End(_) => drop(styles.pop()),
                Event::Code(text) if styles.is_empty() => write(&mut spans, &text, Style::Code),
                Event::InlineHtml(text) | Event::Html(text) => {
                    self.warn("HTML is shown as text.");
                    write(&mut spans, &text, style);
                }
                Event::InlineMath(text) | Event::DisplayMath(text) if is_link => {
                    write(&mut spans, &text, style)
                }
                Event::InlineMath(text) => self.formula(&mut spans, &text, false),
                Event::DisplayMath(text) => self.formula(&mut spans, &text, true),
                Event::Text(text) if spans.is_empty() && self.is_escaped() => {
                    spans.push(LITERAL);
                    write(&mut spans, &text, style);
                }
                Event::Text(text) | Event::Code(text) => write(&mut spans, &text, style),
                Event::SoftBreak | Event::HardBreak => lines.push(std::mem::take(&mut spans)),
                Event::TaskListMarker(is_ticked) => tick = Some(is_ticked),
                Event::FootnoteReference(_) | Event::Rule => {}
            }
        }
        lines.push(spans);
        Ok((lines, tick))
    }

    /// Makes a part of each exercise that these words link to.
    pub fn add_exercises(&mut self, spans: &mut [Span]) {
        for Span { text, style } in spans {
            if let Style::Scenario(link) = style
                && link.has("exercise")
                && !link.has("lesson")
            {
                *link = self.add_exercise(link.clone(), take_points(text));
            }
        }
    }

    fn formula(&mut self, spans: &mut Vec<Span>, latex: &str, is_displayed: bool) {
        match formula::mathml(latex, is_displayed) {
            Some(mathml) => write(spans, latex, Style::Formula(mathml)),
            None => {
                self.warn(&format!(
                    "the formula {} is not understood, and is shown as it was typed.",
                    quoted(latex)
                ));
                write(spans, &format!("${latex}$"), Style::Plain);
            }
        }
    }

    fn link(&mut self, address: &str) -> Result<Style> {
        if let Some(term) = address.strip_prefix("term:") {
            let unknown = || Error::new(format!("{} is not in the glossary", quoted(term)));
            return shelf::definition(term).map(Style::Term).ok_or_else(unknown);
        }
        let is_scenario = |(site, fragment): (&str, &str)| {
            let is_exercise = fragment.split('&').any(|pair| pair.starts_with("exercise="));
            fragment.starts_with("v=") || is_exercise || site.is_empty() && fragment.contains('=')
        };
        if address.split_once('#').is_some_and(is_scenario) {
            return self.scenario(link::parse(address)?).map(Style::Scenario);
        }
        if ["https://", "http://"].iter().any(|scheme| address.starts_with(scheme)) {
            return Ok(Style::Web(address.to_owned()));
        }
        self.warn(&format!(
            "{} is neither a scenario nor a web address, so it is no link.",
            quoted(address)
        ));
        Ok(Style::Plain)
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
}
