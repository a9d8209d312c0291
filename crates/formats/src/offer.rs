//! Corrections that the page offers as buttons.

use serde::{Deserialize, Serialize};

use crate::base::Pairs;
use crate::files::options;

/// A correction that takes one click: `key` is to have `value`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Offer {
    pub title: String,
    pub key: String,
    pub value: String,
}

impl Offer {
    pub fn new(title: impl Into<String>, key: &str, value: impl Into<String>) -> Self {
        Self { title: title.into(), key: key.to_owned(), value: value.into() }
    }

    /// Adds `part` to the list that the user has given for `key`.
    pub fn adding(title: impl Into<String>, given: &Pairs, key: &str, part: &str) -> Self {
        let parts: Vec<&str> = options::text(given, key).into_iter().chain([part]).collect();
        Self::new(title, key, parts.join(","))
    }

    pub fn skip(given: &Pairs, line: u64) -> Self {
        Self::adding(format!("Leave out line {line}"), given, "skip", &line.to_string())
    }

    pub fn keep(given: &Pairs, line: u64) -> Self {
        Self::adding(format!("Keep line {line}"), given, "keep", &line.to_string())
    }
}
