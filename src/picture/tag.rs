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
    pub fn at(mut self, key: &'static str, pixels: f64) -> Self {
        let mut value = String::new();
        tenths(pixels).append_to(&mut value);
        self.attributes.push((key.into(), value));
        self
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

/// A length to a tenth of a pixel, which is much quicker to write than a float.
#[derive(Clone, Copy, PartialEq)]
pub struct Tenths(pub i32);

pub fn tenths(value: f64) -> Tenths {
    Tenths((value * 10.0).round() as i32)
}

impl Tenths {
    pub fn append_to(self, text: &mut String) {
        let digit = |number: u32| char::from(b'0' + (number % 10) as u8);
        let (all, mut unit) = (self.0.unsigned_abs(), 10);
        if self.0 < 0 {
            text.push('-');
        }
        while all / unit >= 10 {
            unit *= 10;
        }
        while unit >= 10 {
            text.push(digit(all / unit));
            unit /= 10;
        }
        if !all.is_multiple_of(10) {
            text.push('.');
            text.push(digit(all));
        }
    }
}

impl Display for Tenths {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let mut text = String::new();
        self.append_to(&mut text);
        out.write_str(&text)
    }
}

/// Without words it is no element, because a browser takes as long to lay out an empty one.
pub fn label(class: &str, (x, y): (f64, f64), words: &dyn Display) -> Tag {
    let text = Tag { words: words.to_string(), ..Tag::default() };
    if text.words.is_empty() { text } else { tag("text", class).at("x", x).at("y", y).and(text) }
}

pub fn path(class: &str, outline: &dyn Display) -> Tag {
    tag("path", class).with("d", outline)
}

#[cfg(test)]
mod tests {
    #[test]
    fn tenths_are_written_as_a_float_would_be() {
        for value in [0.0, 0.04, 0.25, -0.5, 7.0, 10.0, -120.07, 99_999.96, -214_748_364.8] {
            let rounded = (value * 10.0_f64).round() / 10.0;
            assert_eq!(super::tenths(value).to_string(), rounded.to_string());
        }
    }
}
