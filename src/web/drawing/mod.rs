//! Pictures and tables that change with every frame, as plain trees of tags. Leptos would set every
//! attribute of such a view again, and the browser would then style and lay out all of it; here
//! only what differs from the last frame is touched. Text always stays text.

mod patch;

use std::fmt::Display;

pub use patch::{draw_in, drawn};

use super::geometry::Rect;

/// An HTML or SVG element, or a text.
pub struct Tag {
    /// Empty for a text.
    name: &'static str,
    attributes: Vec<(&'static str, String)>,
    words: String,
    children: Vec<Tag>,
}

pub fn tag(name: &'static str, class: &str) -> Tag {
    let bare = Tag { name, attributes: Vec::new(), words: String::new(), children: Vec::new() };
    if class.is_empty() { bare } else { bare.with("class", &class) }
}

impl Tag {
    pub fn with(mut self, key: &'static str, value: &dyn Display) -> Self {
        self.attributes.push((key, value.to_string()));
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

    pub fn placed(self, Rect { x, y, width, height }: Rect) -> Self {
        self.at("x", x).at("y", y).at("width", width).at("height", height)
    }

    pub fn saying(self, words: &dyn Display) -> Self {
        self.and(Self { words: words.to_string(), ..tag("", "") })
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

/// The fill `url(#id)` of free room.
pub fn hatching(id: &str) -> Tag {
    let pattern = tag("pattern", "").with("id", &id).at("width", 6.0).at("height", 6.0);
    let pattern = pattern.with("patternUnits", &"userSpaceOnUse");
    let pattern = pattern.with("patternTransform", &"rotate(45)");
    tag("defs", "").and(pattern.and(path("hatch", &"M3 0V6")))
}

pub fn table_row(heading: &dyn Display, cells: &[String]) -> Tag {
    let heading = tag("th", "").with("scope", &"row").saying(heading);
    tag("tr", "").and(heading).holding(cells.iter().map(|cell| tag("td", "").saying(cell)))
}

/// A row that only says something, such as that rows are left out.
pub fn table_note(columns: usize, words: &dyn Display) -> Tag {
    tag("tr", "").and(tag("td", "").with("colspan", &columns).saying(words))
}
