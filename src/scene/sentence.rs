//! A sentence as a list of spans, so that the words for an item or a bin can light it in the picture.

use std::fmt::{self, Display};

use serde::{Deserialize, Serialize};

use crate::base::Item;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sentence(Vec<Span>);

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Span {
    pub words: String,
    /// The thing in the picture that the words name, if they name one.
    pub about: Option<Mention>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mention {
    /// An item or a VM.
    Item(Item),
    /// With the name that the picture gives it, such as "A3".
    Group(Holder, String),
}

/// Something that the picture draws with a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Holder {
    Bin,
    Block,
    Server,
    Island,
    Bar,
}

/// Joins its parts into a [`Sentence`]. A string literal is filled in as by `format!`. Any other
/// part is text or another sentence, whose spans are kept:
/// `sentence!("The {size} is too large for ", bin(3), ".")`.
macro_rules! sentence {
    (@add $all:ident) => {};
    (@add $all:ident $words:literal $(, $($rest:tt)*)?) => {
        $all += std::fmt::format(format_args!($words));
        $crate::scene::sentence!(@add $all $($($rest)*)?);
    };
    (@add $all:ident $part:expr $(, $($rest:tt)*)?) => {
        $all += $part;
        $crate::scene::sentence!(@add $all $($($rest)*)?);
    };
    ($($parts:tt)+) => {{
        let mut all = $crate::scene::Sentence::default();
        $crate::scene::sentence!(@add all $($parts)+);
        all
    }};
}

pub(crate) use sentence;

impl Sentence {
    /// Words that name one thing in the picture.
    pub fn naming(thing: Mention, words: String) -> Self {
        Self(vec![Span { words, about: Some(thing) }])
    }

    pub fn spans(&self) -> &[Span] {
        &self.0
    }

    /// With a capital first letter.
    #[must_use]
    pub fn capitalised(mut self) -> Self {
        if let Some(letter) = self.0.first_mut().and_then(|span| span.words.get_mut(..1)) {
            letter.make_ascii_uppercase();
        }
        self
    }
}

impl Holder {
    /// "bin A3"
    pub fn named(self, name: impl Display) -> Sentence {
        let noun = match self {
            Self::Bin => "bin",
            Self::Block => "block",
            Self::Server => "server",
            Self::Island => "island",
            Self::Bar => "bar",
        };
        Sentence::naming(Mention::Group(self, name.to_string()), format!("{noun} {name}"))
    }
}

impl<T: Into<Self>> std::ops::AddAssign<T> for Sentence {
    fn add_assign(&mut self, more: T) {
        for span in more.into().0 {
            match self.0.last_mut() {
                Some(last) if last.about.is_none() && span.about.is_none() => {
                    last.words += &span.words;
                }
                _ => self.0.push(span),
            }
        }
    }
}

impl From<String> for Sentence {
    fn from(words: String) -> Self {
        Self(Vec::from_iter((!words.is_empty()).then_some(Span { words, about: None })))
    }
}

impl From<&str> for Sentence {
    fn from(words: &str) -> Self {
        words.to_owned().into()
    }
}

impl From<&Self> for Sentence {
    fn from(sentence: &Self) -> Self {
        sentence.clone()
    }
}

impl Display for Sentence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|span| f.write_str(&span.words))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sentence_keeps_what_its_parts_name_and_finds_nothing_in_plain_words() {
        let (label, inner) = ("bin 7", sentence!(Holder::Bin.named("A3"), " is full"));
        let whole = sentence!(inner.capitalised(), " of {label}.");
        assert_eq!(whole.to_string(), "Bin A3 is full of bin 7.");
        let named = Vec::from_iter(whole.spans().iter().map(|span| span.about.clone()));
        assert_eq!(named, [Some(Mention::Group(Holder::Bin, "A3".to_owned())), None]);
    }
}
