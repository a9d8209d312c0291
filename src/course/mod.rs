//! Lessons: Markdown with scenario links. `docs/teaching.md` is the format.

mod markdown;
mod shelf;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

use crate::base::{Error, Pairs, Result, quoted};
use crate::run::link;

/// Starts the `lesson` key of a teacher's own lesson, which travels in the link, compressed.
const PACKED: &str = "z:";
const LONGEST_TEXT: usize = 200_000;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Source {
    /// A link's `lesson` key; empty for the list of lessons.
    Key(String),
    /// The text of a Markdown file.
    Text(String),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Lesson {
    /// The `lesson` key that opens it.
    pub key: String,
    pub title: String,
    /// Never empty.
    pub pages: Vec<Page>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Page {
    pub title: String,
    /// What the stage shows when the page opens.
    pub stage: Option<Pairs>,
    pub prose: Vec<Block>,
    pub answer: Option<Answer>,
}

/// A button that runs a scenario, and the prose that waits for it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    pub label: String,
    pub scenario: Pairs,
    pub prose: Vec<Block>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Block {
    pub kind: BlockKind,
    pub spans: Vec<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum BlockKind {
    Paragraph,
    Heading,
    /// Asks the reader to predict.
    Question,
    ListItem,
    Code,
}

/// Always shown as text, whatever it holds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Span {
    pub text: String,
    pub style: Style,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Style {
    Plain,
    Strong,
    Emphasis,
    Code,
    /// A glossary term, with its definition.
    Term(String),
    /// A link to a run or, with a `lesson` key, to another lesson.
    Scenario(Pairs),
    /// An http or https address.
    Web(String),
}

pub fn read(source: &Source) -> Result<Lesson> {
    let (key, text) = match source {
        Source::Text(text) => (format!("{PACKED}{}", link::pack(text.as_bytes())), text.clone()),
        Source::Key(key) => (key.clone(), text_of(key)?),
    };
    if text.len() > LONGEST_TEXT {
        return Err(Error::about("lesson", "is past the limit of 200 kB"));
    }
    Ok(Lesson { key, ..markdown::read(text.trim_start_matches('\u{feff}'))? })
}

fn text_of(key: &str) -> Result<String> {
    if let Some(packed) = key.strip_prefix(PACKED) {
        let bytes = link::unpack("lesson", packed)?;
        return Ok(String::from_utf8_lossy(&bytes).into_owned());
    }
    shelf::text(key).ok_or_else(|| {
        let keys = shelf::LESSONS.map(|(key, _)| key).join(", ");
        Error::about("lesson", format!("must be one of {keys}, not {}", quoted(key)))
    })
}
