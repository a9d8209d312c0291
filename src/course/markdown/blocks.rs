//! Paragraphs, lists, tables and code, before any of them is known to belong to a question.

use pulldown_cmark::{Event, Tag};

use super::inline::joined;
use super::reader::Reader;
use crate::base::{Error, Result};
use crate::course::lesson::{Block, Span, Style};

const DEEPEST: usize = 20;

/// A block as Markdown has it.
pub enum Raw {
    /// A paragraph's lines, and the box that starts it, if one does.
    Words(Vec<Vec<Span>>, Option<bool>),
    List(Option<u64>, Vec<Vec<Raw>>),
    Quote(Vec<Raw>),
    Done(Block),
}

impl Reader<'_> {
    /// Reads the next block. `None` at the end of the text, or of the block around it.
    pub fn raw(&mut self) -> Result<Option<Raw>> {
        if self.has_words_next() {
            return self.words().map(Some);
        }
        let tag = match self.take() {
            Some(Event::Start(tag)) => tag,
            Some(Event::Rule) => return Ok(Some(Raw::Words(Vec::new(), None))),
            _ => return Ok(None),
        };
        Ok(Some(match tag {
            Tag::BlockQuote(_) => Raw::Quote(self.inner()?),
            Tag::List(start) => {
                let mut items = Vec::new();
                while let Some(Event::Start(Tag::Item)) = self.take() {
                    items.push(self.inner()?);
                }
                Raw::List(start, items)
            }
            Tag::Table(_) => Raw::Done(self.table()?),
            Tag::CodeBlock(_) | Tag::HtmlBlock => {
                if tag == Tag::HtmlBlock {
                    self.warn("HTML is shown as text.");
                }
                let mut code = String::new();
                while let Some(Event::Text(text) | Event::Html(text)) = self.take() {
                    code += &text;
                }
                Raw::Done(Block::Code(code))
            }
            Tag::Heading { .. } => Raw::Done(Block::Heading(self.spans_to_end()?)),
            _ => {
                let words = self.words()?;
                self.take();
                words
            }
        }))
    }

    fn words(&mut self) -> Result<Raw> {
        self.lines().map(|(lines, tick)| Raw::Words(lines, tick))
    }

    /// The words of a heading or a cell.
    pub fn spans_to_end(&mut self) -> Result<Vec<Span>> {
        let mut spans = joined(self.lines()?.0);
        self.add_exercises(&mut spans);
        self.take();
        Ok(spans)
    }

    fn inner(&mut self) -> Result<Vec<Raw>> {
        if self.depth == DEEPEST {
            return Err(self.fault(&Error::new(format!(
                "lists and quotes are nested more than {DEEPEST} deep"
            ))));
        }
        self.depth += 1;
        let mut all = Vec::new();
        while let Some(raw) = self.raw()? {
            all.push(raw);
        }
        self.depth -= 1;
        Ok(all)
    }

    fn table(&mut self) -> Result<Block> {
        let mut rows = Vec::new();
        while let Some(Event::Start(Tag::TableHead | Tag::TableRow)) = self.take() {
            let mut cells = Vec::new();
            while let Some(Event::Start(Tag::TableCell)) = self.take() {
                cells.push(self.spans_to_end()?);
            }
            rows.push(cells);
        }
        Ok(Block::Table(rows))
    }

    /// The words of a paragraph, with a box that belongs to no question as it was typed.
    pub fn paragraph(&mut self, lines: Vec<Vec<Span>>, tick: Option<bool>) -> Vec<Span> {
        let mut spans = joined(lines);
        if let Some(is_ticked) = tick {
            self.warn(
                "a box outside a question is shown as text. Start the lines of a question with >.",
            );
            let text = if is_ticked { "[x] " } else { "[ ] " }.to_owned();
            spans.insert(0, Span { text, style: Style::Plain });
        }
        self.add_exercises(&mut spans);
        spans
    }
}
