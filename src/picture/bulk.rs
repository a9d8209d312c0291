//! Boxes too many for an element each.

use super::sheet::Rect;
use super::tag::{Tag, path, tag};

/// With more items than this, they are drawn in bulk.
pub const MOST_SINGLE: usize = 300;
/// A browser goes through a whole path for each tile of the screen that it touches, and again when
/// any of it changes. So a path holds only this many bins.
const BINS_A_PART: usize = 24;

/// Parts, each with a path for each class.
#[derive(Default)]
pub struct Bulk(Vec<Vec<(String, String)>>);

impl Bulk {
    /// The outline of a class, for the bin that is drawn at `position`.
    pub fn outline(&mut self, position: usize, class: &str) -> &mut String {
        self.0.resize_with(self.0.len().max(position / BINS_A_PART + 1), Vec::new);
        let part = &mut self.0[position / BINS_A_PART];
        let at = part.iter().position(|(own, _)| own == class).unwrap_or_else(|| {
            part.push((class.to_owned(), String::new()));
            part.len() - 1
        });
        &mut part[at].1
    }

    pub fn add(&mut self, position: usize, class: &str, place: Rect) {
        place.trace(self.outline(position, class));
    }

    /// `also` is added to each class.
    pub fn paths(self, also: &str) -> Tag {
        let one = |(class, outline): (String, String)| path(&(class + also), &outline);
        let part = |part: Vec<_>| tag("g", "").holding(part.into_iter().map(one));
        tag("g", "").holding(self.0.into_iter().map(part))
    }
}
