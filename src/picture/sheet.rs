//! A picture with its legend, and the rectangles that it is laid out in.

use serde::{Deserialize, Serialize};

use super::tag::{Tag, path, tag, tenths};
use crate::base::Item;
use crate::formats::Labels;
use crate::problem::Instance;

/// About the width of a letter of a label.
pub const LETTER: f64 = 6.6;

/// The instance that a picture is of.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub instance: &'a Instance,
    pub labels: &'a Labels,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Picture {
    pub title: String,
    pub size: (f64, f64),
    pub shapes: Vec<Tag>,
    pub legend: Vec<Key>,
    pub targets: Vec<Target>,
}

/// A place that answers the pointer, where there are too many to give each an element for that.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Target {
    pub place: Rect,
    pub bin: Option<usize>,
    pub tip: String,
}

/// What the shapes of one class mean.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Key {
    pub class: String,
    pub words: String,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Rect {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

impl Picture {
    pub fn new(title: impl Into<String>, size: (f64, f64)) -> Self {
        Self { title: title.into(), size, ..Self::default() }
    }

    pub(super) fn area(&self) -> Rect {
        Rect {
            x: 2.0,
            y: 2.0,
            width: (self.size.0 - 4.0).max(1.0),
            height: (self.size.1 - 4.0).max(1.0),
        }
    }

    pub fn add(&mut self, shape: Tag) {
        self.shapes.push(shape);
    }

    /// Puts a class in the legend, unless it is there, and returns it.
    pub fn key<'a>(&mut self, class: &'a str, words: &str) -> &'a str {
        if self.legend.iter().all(|key| key.class != class) {
            self.legend.push(Key { class: class.to_owned(), words: words.to_owned() });
        }
        class
    }
}

impl Key {
    /// Its shape, in a box of 18 by 12.
    pub fn sample(&self) -> Tag {
        let outline = match self.class.split(' ').next().unwrap_or_default() {
            "line" | "edge" | "voyage" => "M1 6H17",
            "bound" | "cursor" | "moment" => "M9 0V12",
            "cut" => "M2 4H16V8H2z",
            "fitter" => "M9 10h-4l4-8l4 8z",
            "fewer" => "M9 12l-5-6l5-6l5 6z",
            "dot" => "M4.5 6a4.5 4.5 0 109 0a4.5 4.5 0 10-9 0",
            _ => "M2 1H16V11H2z",
        };
        path(&self.class, &outline)
    }
}

impl Rect {
    pub fn right(self) -> f64 {
        self.x + self.width
    }

    pub fn bottom(self) -> f64 {
        self.y + self.height
    }

    pub fn middle(self) -> (f64, f64) {
        (self.x + self.width / 2.0, self.y + self.height / 2.0)
    }

    /// The top `height` of it, and the rest.
    pub fn split_down(self, height: f64) -> (Self, Self) {
        let height = height.clamp(0.0, self.height.max(0.0));
        (Self { height, ..self }, Self { y: self.y + height, height: self.height - height, ..self })
    }

    /// The left `width` of it, and the rest after a gap.
    pub fn split_across(self, width: f64, gap: f64) -> (Self, Self) {
        let rest = (self.width - width - gap).max(0.0);
        (Self { width, ..self }, Self { x: self.x + width + gap, width: rest, ..self })
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.x < other.right()
            && other.x < self.right()
            && self.y < other.bottom()
            && other.y < self.bottom()
    }

    pub fn grown(self, by: f64) -> Self {
        Self {
            x: self.x - by,
            y: self.y - by,
            width: self.width + 2.0 * by,
            height: self.height + 2.0 * by,
        }
    }

    /// The part of a bin from `below` up to `below + size`, of its `capacity`.
    pub fn slice(self, below: u64, size: u64, capacity: u64) -> Self {
        let unit = self.height / capacity as f64;
        Self { y: self.bottom() - (below + size) as f64 * unit, height: size as f64 * unit, ..self }
    }

    /// What of it lies below `top`.
    pub fn under(self, top: f64) -> Self {
        self.split_down(top - self.y).1
    }

    pub fn tag(self, name: &'static str, class: &str) -> Tag {
        let placed = tag(name, class).at("x", self.x).at("y", self.y);
        placed.at("width", self.width.max(0.0)).at("height", self.height.max(0.0))
    }

    pub fn shape(self, class: &str) -> Tag {
        self.tag("rect", class)
    }

    /// As part of a path.
    pub fn outline(self) -> String {
        let mut outline = String::new();
        self.trace(&mut outline);
        outline
    }

    pub fn trace(self, outline: &mut String) {
        let Self { x, y, width, height } = self;
        for (command, length) in [('M', x), (' ', y), ('h', width), ('v', height), ('H', x)] {
            outline.push(command);
            tenths(length).append_to(outline);
        }
        outline.push('z');
    }
}

impl Target {
    /// The last of them that has this point.
    pub fn at(all: &[Self], (x, y): (f64, f64)) -> Option<&Self> {
        all.iter().rfind(|Self { place, .. }| {
            (place.x..=place.right()).contains(&x) && (place.y..=place.bottom()).contains(&y)
        })
    }
}

/// The first of the texts that fits, or else nothing.
pub fn fitting<S: AsRef<str>>(width: f64, texts: &[S]) -> &str {
    let fits = |text: &&str| text.chars().count() as f64 * LETTER <= width;
    texts.iter().map(S::as_ref).find(fits).unwrap_or_default()
}

/// As much of the text as fits.
pub fn clipped(width: f64, text: &str) -> String {
    let most = (width / (LETTER - 0.3)) as usize;
    if text.chars().count() <= most {
        return text.to_owned();
    }
    text.chars().take(most.saturating_sub(1)).chain(['…']).collect()
}

/// The value of `data-items`, by which pointing at a group lights its items everywhere.
pub fn listed(items: &[Item]) -> String {
    items.iter().take(200).map(|item| item.0.to_string()).collect::<Vec<_>>().join(" ")
}
