//! One upright bin, and the items in it.

use super::numbering::SMALL;
use super::sheet::{Picture, Rect, fitting, listed};
use super::tag::{Tag, label, tag};
use crate::base::Item;
use crate::classic::Instance;
use crate::formats::Labels;

/// Items lower than this many pixels are drawn together with those above them.
const THINNEST: f64 = 2.0;
/// The least height that shows a line of text.
const LINE: f64 = 8.5;
/// How far the items of an overfull bin are drawn above it.
const OVERFLOW: f64 = 14.0;

/// A box with the first of `texts` that fits it.
pub fn piece(item: Item, place: Rect, class: &str, texts: &[String]) -> Tag {
    let text = |scale: f64| {
        if place.height >= LINE { fitting((place.width - 1.0) / scale, texts) } else { "" }
    };
    let is_narrow = text(1.0).is_empty();
    let text = text(if is_narrow { SMALL } else { 1.0 });
    let is_roomy = place.height >= 26.0 && place.width >= 10.0 * text.len() as f64 + 8.0;
    let size = if place.height < 12.0 || is_narrow {
        "size small"
    } else if is_roomy {
        "size large"
    } else {
        "size"
    };
    let (x, y) = place.middle();
    let drop = [("size small", 3.2), ("size large", 5.2)]
        .iter()
        .find(|one| one.0 == size)
        .map_or(4.2, |one| one.1);
    tag("g", "")
        .with("data-item", &item.0)
        .titled(&format_args!("Item {item}: {}", texts[0]))
        .and(place.shape(class))
        .holding((!text.is_empty()).then(|| label(size, (x, y + drop), &text)))
}

#[derive(Clone, Copy)]
pub struct Pen<'a> {
    pub instance: &'a Instance,
    pub labels: &'a Labels,
}

impl Pen<'_> {
    /// An item's size after its label, and alone.
    pub fn texts(self, item: Item) -> [String; 2] {
        let size = self.instance.show(self.instance.size(item));
        [self.labels.of(item).map_or(size.clone(), |label| format!("{label} {size}")), size]
    }

    /// Where each item lies, from the bottom up.
    pub fn places(self, items: &[Item], bin: Rect) -> Vec<(Item, Rect)> {
        let (capacity, mut places) = (self.instance.capacity, Vec::new());
        let (mut below, mut pending) = (0, 0);
        for (index, &item) in items.iter().enumerate() {
            pending += self.instance.size(item);
            let place = bin.slice(below, pending, capacity);
            if place.height >= THINNEST || index + 1 == items.len() {
                places.push((item, place.under(bin.y - OVERFLOW)));
                below += std::mem::take(&mut pending);
            }
        }
        places
    }

    /// The bin's walls and its hatched free room, with a tooltip.
    pub fn vessel(self, picture: &mut Picture, name: &str, items: &[Item], bin: Rect) -> Tag {
        let load = self.instance.load(items);
        let (shown, room) =
            (self.instance.show(load), self.instance.show_room(load.min(self.instance.capacity)));
        tag("g", "")
            .with("data-name", &name)
            .with("data-items", &listed(items))
            .titled(&format_args!("Bin {name}: load {shown}, {room} free"))
            .and(bin.shape(picture.key("waste", "free room")))
    }
}
