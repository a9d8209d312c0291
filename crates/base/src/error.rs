use serde::{Deserialize, Serialize};

/// Why an input, a setting or a link was refused, in words for the person who gave it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{}{message}", self.place())]
pub struct Error {
    message: String,
    key: Option<String>,
    line: Option<u64>,
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    #[doc(hidden)]
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), key: None, line: None }
    }

    /// An error about one link key, which is also the flag and the form field of that name.
    #[doc(hidden)]
    pub fn about(key: &str, message: impl Into<String>) -> Self {
        Self { key: Some(key.to_owned()), ..Self::new(message) }
    }

    #[doc(hidden)]
    pub fn on_line(self, line: u64) -> Self {
        Self { line: Some(line), ..self }
    }

    /// The cause, without the key or line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The setting or link key at fault.
    pub fn key(&self) -> Option<&str> {
        self.key.as_deref()
    }

    /// The line of the file at fault, from 1.
    pub fn line(&self) -> Option<u64> {
        self.line
    }

    fn place(&self) -> String {
        match (self.line, &self.key) {
            (Some(line), _) => format!("line {line}: "),
            (None, Some(key)) => format!("{key}: "),
            (None, None) => String::new(),
        }
    }
}

/// A user's text as a message shows it: in quotes, without control characters, and not too long.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    let visible = |c: char| if c.is_control() { ' ' } else { c };
    let shown: String = text.chars().take(LONGEST).map(visible).collect();
    let cut = if text.chars().nth(LONGEST).is_some() { "…" } else { "" };
    format!("\"{shown}{cut}\"")
}
