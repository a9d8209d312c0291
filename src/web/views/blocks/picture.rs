//! Bins lie on their sides, so that an item that is cut runs straight on into the next.

use super::{counted, piece_text};
use crate::base::Item;
use crate::formats::items::Labels;
use crate::fragment::{Instance, Packing};
use crate::run::solvers::fragment::View;
use crate::web::drawing::{Tag, hatching, label, path, tag};
use crate::web::geometry::strips::{Bins, Strips};
use crate::web::geometry::{Rect, colour_of};

/// The width of a digit.
const LETTER: f64 = 6.6;
/// Pieces narrower than this many pixels are drawn together with those after them.
const THINNEST: f64 = 2.0;

pub fn draw(view: &View, instance: &Instance, labels: &Labels, area: (f64, f64)) -> Option<Tag> {
    if area.0 <= 0.0 {
        return None;
    }
    let (packing, used) = (&view.packing, view.packing.bin_count());
    let mut ends: Vec<(&str, usize)> =
        view.sections.iter().map(|(title, end)| (&**title, *end as usize)).collect();
    if used < instance.bins as usize {
        ends.push(("Still to fill", instance.bins as usize));
    }
    let mut start = 0;
    let sections: Vec<_> =
        ends.iter().map(|&(_, end)| std::mem::replace(&mut start, end)..end).collect();
    let capacity = |bin: usize| {
        if bin < used { instance.capacity_of(packing.bin(bin)) } else { instance.capacity }
    };
    let share = |bin: usize| capacity(bin) as f64 / instance.capacity as f64;
    let strips = Strips::new(
        &Bins { sections: &sections, share: &share, continues: &|bin| packing.continues(bin) },
        area,
    );

    let mut drawing =
        Drawing { packing, instance, labels, pieces: Vec::new(), paths: Default::default() };
    let mut titles = Vec::new();
    for ((section, bins), (title, _)) in strips.sections.iter().zip(sections).zip(ends) {
        let part = if section.bins.len() < bins.len() {
            format!(", the last {} drawn", section.bins.len())
        } else {
            String::new()
        };
        let title = format!("{title} · {}{part}", counted(bins.len(), "bin"));
        titles.push(label("caption start", (1.0, section.title_baseline), &title));
        (bins.end - section.bins.len()..)
            .zip(&section.bins)
            .for_each(|(position, &rect)| drawing.bin(position, rect));
    }
    let Paths { bins, unused, cuts } = drawing.paths;
    let description = format!(
        "{} in {}. The table below the picture lists them.",
        counted(packing.blocks().count(), "block"),
        counted(used, "bin")
    );
    let picture = tag("svg", "")
        .with("role", &"img")
        .with("data-export", &"Packing")
        .with("aria-label", &description)
        .and(hatching("slack"))
        .and(path("", &bins).with("fill", &"url(#slack)"))
        .and(tag("g", "").holding(drawing.pieces))
        .and(path("walls", &bins))
        .and(path("walls unused", &unused))
        .and(path("cuts", &cuts));
    Some(picture.holding(titles))
}

struct Drawing<'a> {
    packing: &'a Packing,
    instance: &'a Instance,
    labels: &'a Labels,
    pieces: Vec<Tag>,
    paths: Paths,
}

#[derive(Default)]
struct Paths {
    bins: String,
    unused: String,
    cuts: String,
}

impl Drawing<'_> {
    fn bin(&mut self, position: usize, rect: Rect) {
        let Rect { x, y, width, height } = rect;
        let outline = format!("M{x:.1} {y:.1}h{width:.1}v{height:.1}H{x:.1}z");
        if position >= self.packing.bin_count() {
            return self.paths.unused.push_str(&outline);
        }
        self.paths.bins.push_str(&outline);
        if self.packing.continues(position + 1) {
            self.paths.cuts += &format!("M{:.1} {:.1}V{y:.1}l-4-8h8l-4 8z", x + width, y + height);
        }
        let unit = width / self.instance.capacity_of(self.packing.bin(position)) as f64;
        let (pieces, mut left, mut pending) = (self.packing.pieces(position), x, 0.0);
        let count = pieces.len();
        for (index, (item, amount)) in pieces.enumerate() {
            pending += amount as f64 * unit;
            if pending >= THINNEST || index + 1 == count {
                self.piece(item, amount, Rect { x: left, width: pending, ..rect });
                left += std::mem::take(&mut pending);
            }
        }
    }

    fn piece(&mut self, item: Item, amount: u64, place: Rect) {
        let plain = piece_text(self.instance, item, amount);
        let long = self.labels.of(item).map_or(plain.clone(), |label| format!("{label} {plain}"));
        let tip = format!("Item {item}: {long}");
        let texts = [long, plain, self.instance.scale.show(amount)];
        let text = texts
            .into_iter()
            .find(|text| text.chars().count() as f64 * LETTER <= place.width - 2.0);
        let middle = (place.x + place.width / 2.0, place.y + place.height / 2.0);
        let piece = tag("g", &format!("item c{}", colour_of(self.instance.size(item))))
            .with("data-item", &item.0)
            .titled(&tip)
            .and(tag("rect", "").placed(place));
        self.pieces.push(piece.holding(text.map(|text| label("", middle, &text))));
    }
}
