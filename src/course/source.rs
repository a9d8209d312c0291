//! Where a lesson's text comes from.

use serde::{Deserialize, Serialize};

use super::lesson::{Lesson, PACKED, is_teachers};
use super::{markdown, shelf};
use crate::base::{Error, Result, deflated, quoted};

const LONGEST_TEXT: usize = 200_000;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Source {
    /// A link's `lesson` key.
    Key(String),
    /// The same, with the name of the student who gets the items of each set.
    KeyFor(String, String),
    /// The text of a Markdown file. Its exercises are checked too.
    Text(String),
}

pub fn read(source: &Source) -> Result<Lesson> {
    let (key, text, student) = match source {
        Source::Text(text) => {
            (format!("{PACKED}{}", deflated::pack(text.as_bytes())), text.clone(), "")
        }
        Source::Key(key) => (key.clone(), text_of(key)?, ""),
        Source::KeyFor(key, student) => (key.clone(), text_of(key)?, student.as_str()),
    };
    if text.len() > LONGEST_TEXT {
        return Err(Error::about("lesson", "is past the limit of 200 kB"));
    }
    let (text, is_new) = (text.trim_start_matches('\u{feff}'), matches!(source, Source::Text(_)));
    let lesson = markdown::read(text, is_teachers(&key), is_new, student)?;
    Ok(Lesson { key, ..lesson })
}

/// The Markdown that a `lesson` key stands for.
pub fn text_of(key: &str) -> Result<String> {
    if let Some(packed) = key.strip_prefix(PACKED) {
        let bytes = deflated::unpack("lesson", packed)?;
        return Ok(String::from_utf8_lossy(&bytes).into_owned());
    }
    shelf::text(key).ok_or_else(|| {
        let keys = shelf::LESSONS.map(|(key, _)| key).join(", ");
        Error::about("lesson", format!("must be one of {keys}, not {}", quoted(key)))
    })
}
