//! Blocks into pages, each with its stage and its button.

use pulldown_cmark::{Event, HeadingLevel, Tag};

use super::blocks::Raw;
use super::questions::{has_choices, is_open};
use super::reader::{Reader, Reading};
use crate::base::{Error, Result};
use crate::course::lesson::{Answer, Asks, Block, Lesson, Page, Span, Style, plain};

/// `is_teachers` is false for the lessons that come with Packscope. `student` gets the items of each set.
pub fn read(
    text: &str,
    is_teachers: bool,
    checks_exercises: bool,
    student: &str,
) -> Result<Lesson> {
    // Whether a question is a prediction depends on a button further down its page.
    let pages = Reader::new(text, Reading::default()).lesson()?.pages;
    let has_run =
        |page: &Page| page.answer.as_ref().is_some_and(|answer| !answer.scenario.has("exercise"));
    let pages_with_run = (0..pages.len()).filter(|&at| has_run(&pages[at])).collect();
    let options = Reading {
        numbers_parts: is_teachers,
        checks_exercises,
        student: student.to_owned(),
        pages_with_run,
    };
    Ok(Lesson { student: student.to_owned(), ..Reader::new(text, options).lesson()? })
}

impl Reader<'_> {
    fn lesson(mut self) -> Result<Lesson> {
        while let Some(event) = self.peek() {
            if let &Event::Start(Tag::Heading {
                level: level @ (HeadingLevel::H1 | HeadingLevel::H2),
                ..
            }) = event
            {
                self.take();
                let title = plain(&self.spans_to_end()?);
                if level == HeadingLevel::H1 && self.lesson.title.is_empty() {
                    self.lesson.title = title;
                } else {
                    self.end_page();
                    self.page.title = title;
                }
                continue;
            }
            let Some(mut raw) = self.raw()? else { break };
            // Choices that follow a question belong to it, even without their >.
            let mut after = None;
            if let Raw::Quote(inner) = &mut raw
                && is_open(inner)
                && matches!(self.peek(), Some(Event::Start(Tag::List(_))))
            {
                after = self.raw()?;
                inner.extend(after.take_if(|list| has_choices(list)));
            }
            for raw in [raw].into_iter().chain(after) {
                self.blocks(raw).into_iter().for_each(|block| self.add(block));
            }
        }
        self.end_page();
        if self.lesson.title.is_empty() || self.lesson.pages.is_empty() {
            return Err(Error::new(
                "A lesson needs a title line that starts with #, and some text.",
            ));
        }
        Ok(self.lesson)
    }

    fn add(&mut self, mut block: Block) {
        // A link may stand alone inside a question or a list too.
        let inner = match &mut block {
            Block::Question(question) => Vec::from([&mut question.prose]),
            Block::List(_, items) => items.iter_mut().collect(),
            _ => Vec::new(),
        };
        let had_answer = self.page.answer.is_some();
        let is_listed = |blocks: &Vec<Block>| blocks.len() == 1;
        for blocks in inner.into_iter().filter(|blocks| !is_listed(blocks)) {
            blocks.retain(|block| !self.takes_link(block));
        }
        if !self.takes_link(&block) {
            let Page { prose, answer, .. } = &mut self.page;
            answer
                .as_mut()
                .filter(|_| had_answer)
                .map_or(prose, |answer| &mut answer.prose)
                .push(block);
        }
    }

    /// A page's first link to stand alone is its stage, and the second its button.
    fn takes_link(&mut self, block: &Block) -> bool {
        let Block::Paragraph(spans) = block else { return false };
        let [Span { text, style: Style::Scenario(link) }] = &spans[..] else { return false };
        if self.page.answer.is_some() || link.has("lesson") {
            return false;
        }
        if self.page.stage.is_some() {
            self.page.answer =
                Some(Answer { label: text.clone(), scenario: link.clone(), prose: Vec::new() });
            self.awaits_run = false;
        } else {
            // A later link builds on the exercise as it was set, and not on one student's items.
            let part = link.get("part").and_then(|part| {
                self.lesson.parts.get(part.parse::<usize>().ok()?.checked_sub(1)?)
            });
            let base = match part.map(|part| &part.asks) {
                Some(Asks::Exercise(as_set)) => as_set,
                _ => link,
            };
            (self.base, self.page.stage) = (Some(base.clone()), Some(link.clone()));
        }
        true
    }

    fn end_page(&mut self) {
        let page = std::mem::take(&mut self.page);
        if page != Page::default() {
            self.lesson.pages.push(page);
        }
        self.questions = 0;
        self.awaits_run = self.options.pages_with_run.contains(&self.lesson.pages.len());
    }
}
