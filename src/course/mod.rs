//! Lessons, packing by hand and exercises. `docs/teaching.md` has their formats.

pub mod exercise;
pub mod hand;
mod lesson;
mod markdown;
pub mod marks;
pub mod practice;
mod shelf;
#[cfg(test)]
mod tests;
mod trace;
pub mod trial;
pub mod why;

use serde::{Deserialize, Serialize};

pub use self::lesson::*;
use crate::base::{Error, Result, deflated, quoted};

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

pub fn read(source: &Source) -> Result<Lesson> {
    let (key, text) = match source {
        Source::Text(text) => {
            (format!("{PACKED}{}", deflated::pack(text.as_bytes())), text.clone())
        }
        Source::Key(key) => (key.clone(), text_of(key)?),
    };
    if text.len() > LONGEST_TEXT {
        return Err(Error::about("lesson", "is past the limit of 200 kB"));
    }
    Ok(Lesson { key, ..markdown::read(text.trim_start_matches('\u{feff}'))? })
}

fn text_of(key: &str) -> Result<String> {
    if let Some(packed) = key.strip_prefix(PACKED) {
        let bytes = deflated::unpack("lesson", packed)?;
        return Ok(String::from_utf8_lossy(&bytes).into_owned());
    }
    shelf::text(key).ok_or_else(|| {
        let keys = shelf::LESSONS.map(|(key, _)| key).join(", ");
        Error::about("lesson", format!("must be one of {keys}, not {}", quoted(key)))
    })
}
