//! What is known while a lesson's text is read.

use std::iter::Peekable;

use pulldown_cmark::{Event, OffsetIter, Options, Parser};

use crate::base::{Error, Pairs};
use crate::course::exercise::{self, similar};
use crate::course::lesson::{Asks, Lesson, Page, Part};

const EXTENSIONS: Options =
    Options::ENABLE_TABLES.union(Options::ENABLE_TASKLISTS).union(Options::ENABLE_MATH);

pub struct Reader<'a> {
    text: &'a str,
    events: Peekable<OffsetIter<'a>>,
    /// Where the latest event starts in the text.
    offset: usize,
    /// How many quotes and lists are open.
    pub depth: usize,
    pub lesson: Lesson,
    pub page: Page,
    /// The latest stage of any page, which a link without an instance changes.
    pub base: Option<Pairs>,
    /// The questions of this page so far.
    pub questions: usize,
    /// Whether this page has a button that runs a scenario, still to come.
    pub awaits_run: bool,
    pub options: Reading,
}

/// How a lesson is read.
#[derive(Clone, Default)]
pub struct Reading {
    /// Whether its exercises' links say which part they are, so that their answers are handed in.
    pub numbers_parts: bool,
    /// Whether to look for a right answer to each exercise, which can take a second.
    pub checks_exercises: bool,
    /// The name that gets its own items in each set.
    pub student: String,
    /// The pages, from 0, that have a button. A first reading finds them.
    pub pages_with_run: Vec<usize>,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str, options: Reading) -> Self {
        let events = Parser::new_ext(text, EXTENSIONS).into_offset_iter().peekable();
        let (offset, depth, lesson, page, base, questions) = Default::default();
        let awaits_run = options.pages_with_run.contains(&0);
        Self { text, events, offset, depth, lesson, page, base, questions, awaits_run, options }
    }

    pub fn peek(&mut self) -> Option<&Event<'a>> {
        self.events.peek().map(|(event, _)| event)
    }

    pub fn take(&mut self) -> Option<Event<'a>> {
        let (event, range) = self.events.next()?;
        self.offset = range.start;
        Some(event)
    }

    /// Whether the latest event starts with a character that a backslash makes literal.
    pub fn is_escaped(&self) -> bool {
        self.text[..self.offset].ends_with('\\')
    }

    pub fn line(&self) -> u64 {
        1 + self.text.as_bytes()[..self.offset].iter().filter(|&&byte| byte == b'\n').count() as u64
    }

    pub fn fault(&self, error: &Error) -> Error {
        Error::new(error.to_string()).on_line(self.line())
    }

    pub fn warn(&mut self, what: &str) {
        const MOST_WARNINGS: usize = 50;
        if self.lesson.warnings.len() < MOST_WARNINGS {
            let warning = format!("Line {}: {what}", self.line());
            if self.lesson.warnings.last() != Some(&warning) {
                self.lesson.warnings.push(warning);
            }
        }
    }

    /// Returns the part's position.
    pub fn add_part(&mut self, asks: Asks, points: Option<f64>) -> usize {
        self.lesson.has_points |= points.is_some();
        let page = self.lesson.pages.len() + 1;
        self.lesson.parts.push(Part { page, points: points.unwrap_or(1.0), asks });
        self.lesson.parts.len() - 1
    }

    /// Makes an exercise's link a part, unless it is one already. Returns the link to follow.
    pub fn add_exercise(&mut self, mut link: Pairs, points: Option<f64>) -> Pairs {
        if self.options.numbers_parts {
            // An address that was pasted from the page may have the teacher's name.
            link.remove("student");
        }
        if self.options.checks_exercises {
            match exercise::check(&link) {
                Err(error) => self.warn(&format!("this exercise cannot be done: {error}")),
                Ok(()) if exercise::mark(&link, None).is_ok_and(|marking| marking.mark > 0.0) => {
                    self.warn(
                        "the link of this exercise holds an answer, which every student gets.",
                    )
                }
                Ok(()) => {}
            }
        }
        if exercise::prompt(&link).is_err() {
            return link;
        }
        let asks = Asks::Exercise(link.clone());
        let known = self.lesson.parts.iter().position(|part| part.asks == asks);
        let position = known.unwrap_or_else(|| self.add_part(asks, points));
        if !self.options.numbers_parts {
            return link;
        }
        if exercise::is_set(&link) && !self.options.student.trim().is_empty() {
            // If the set has nothing for this name, the exercise's own page says so.
            link = similar::for_student(&link, &self.options.student).unwrap_or(link);
        }
        link.with("part", (position + 1).to_string())
    }
}
