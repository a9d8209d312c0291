//! SVG and HTML as plain trees. Text always stays text.

use std::borrow::Cow;
use std::fmt::Display;

use serde::{Deserialize, Serialize};

/// An element, or a text.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Tag {
    /// Empty for a text.
    pub name: Cow<'static, str>,
    pub attributes: Vec<(Cow<'static, str>, String)>,
    pub words: String,
    pub children: Vec<Tag>,
}

pub fn tag(name: &'static str, class: &str) -> Tag {
    let bare = Tag { name: name.into(), ..Tag::default() };
    if class.is_empty() { bare } else { bare.with("class", &class) }
}

impl Tag {
    pub fn with(mut self, key: &'static str, value: &dyn Display) -> Self {
        self.attributes.push((key.into(), value.to_string()));
        self
    }

    pub fn with_some(self, key: &'static str, value: Option<impl Display>) -> Self {
        match value {
            Some(value) => self.with(key, &value),
            None => self,
        }
    }

    /// A length in pixels.
    pub fn at(self, key: &'static str, pixels: f64) -> Self {
        self.with(key, &tenths(pixels))
    }

    pub fn saying(self, words: &dyn Display) -> Self {
        self.and(Self { words: words.to_string(), ..Self::default() })
    }

    pub fn and(mut self, child: Self) -> Self {
        self.children.push(child);
        self
    }

    pub fn holding(mut self, children: impl IntoIterator<Item = Self>) -> Self {
        self.children.extend(children);
        self
    }

    /// The tooltip of an SVG element.
    pub fn titled(self, words: &dyn Display) -> Self {
        self.and(tag("title", "").saying(words))
    }

    pub fn attribute(&self, key: &str) -> Option<&str> {
        self.attributes.iter().find(|(own, _)| own == key).map(|(_, value)| value.as_str())
    }
}

/// Rounded, which is much quicker to write than with a format's precision.
pub fn tenths(value: f64) -> f64 {
    (value * 10.0).round() / 10.0
}

pub fn label(class: &str, (x, y): (f64, f64), words: &dyn Display) -> Tag {
    tag("text", class).at("x", x).at("y", y).saying(words)
}

pub fn path(class: &str, outline: &dyn Display) -> Tag {
    tag("path", class).with("d", outline)
}
