//! Bins that hold pieces of items. A band ties the two pieces of a cut item together, from the top
//! of one bin to the bottom of the next.

use std::fmt::Write;

use super::bin::piece;
use super::bulk::Bulk;
use super::grid::Grid;
use super::numbering;
use super::sheet::{Picture, Rect, Target, fitting};
use super::tag::{Tag, label, path, tag, tenths};
use crate::base::Item;
use crate::formats::Labels;
use crate::fragment::{Instance, Packing};

/// Pieces lower than this many pixels are drawn together with those above them.
const THINNEST: f64 = 1.0;
/// In a bin narrower than this, only whole items are labelled.
const NARROW: f64 = 26.0;
/// A tooltip lists this many pieces.
const MOST_NAMED: usize = 8;

/// "7", or "3 of 7" for part of an item.
pub fn piece_text(instance: &Instance, item: Item, amount: u64) -> String {
    let size = instance.scale.show(instance.size(item));
    if amount == instance.size(item) {
        size
    } else {
        format!("{} of {size}", instance.scale.show(amount))
    }
}

pub struct Laying<'a> {
    pub instance: &'a Instance,
    pub labels: &'a Labels,
    pub packing: &'a Packing,
    pub grid: Grid,
    /// Whether the pieces are too many for an element and a label each.
    pub is_bulk: bool,
    /// The class of an item in the bin at a position.
    pub tone: &'a dyn Fn(usize, Item) -> String,
    /// The number from 0 that answers a press on the bin at a position, if it has one.
    pub number: &'a dyn Fn(usize) -> Option<usize>,
}

/// The shapes of some bins, from the back to the front.
#[derive(Default)]
struct Layers {
    under: Bulk,
    pieces: Vec<Tag>,
    over: Bulk,
}

impl Laying<'_> {
    /// `placed` has the position of each bin in the packing, and its cell's place.
    pub fn draw(&self, picture: &mut Picture, placed: &[(usize, Rect)]) {
        let mut layers = Layers::default();
        for (at, &(bin, cell)) in placed.iter().enumerate() {
            let (part, place) = (if self.is_bulk { at } else { 0 }, self.place(bin, cell));
            self.fill(picture, &mut layers, (part, bin), place);
            let [left, top, right, bottom] =
                [place.x, place.y, place.right(), place.bottom()].map(tenths);
            _ = write!(layers.over.outline(part, "walls"), "M{left} {top}V{bottom}H{right}V{top}");
            let is_beside =
                |other: Option<&(usize, Rect)>| other.filter(|one| one.1.y == cell.y).copied();
            if self.packing.continues(bin + 1) {
                let edge = Rect { y: place.y - 2.5, height: 3.0, ..place };
                layers.over.add(part, picture.key("cut", "a cut"), edge);
                let next = is_beside(placed.get(at + 1)).map(|(bin, cell)| self.place(bin, cell));
                self.tie(&mut layers, (part, bin), Some(place), next);
            }
            if self.packing.continues(bin) && is_beside(placed[..at].last()).is_none() {
                self.tie(&mut layers, (part, bin - 1), None, Some(place));
            }
        }
        let Layers { under, pieces, over } = layers;
        picture.shapes.extend([under.paths(""), tag("g", "").holding(pieces), over.paths("")]);
    }

    fn capacity(&self, bin: usize) -> u64 {
        self.instance.capacity_of(self.packing.bin(bin))
    }

    /// A smaller bin is lower.
    fn place(&self, bin: usize, cell: Rect) -> Rect {
        cell.slice(0, self.capacity(bin), self.instance.capacity)
    }

    fn fill(
        &self,
        picture: &mut Picture,
        layers: &mut Layers,
        (part, bin): (usize, usize),
        place: Rect,
    ) {
        let (all, capacity, number) =
            (self.packing.pieces(bin), self.capacity(bin), (self.number)(bin));
        let (mut below, mut pending) = (0, 0);
        for (index, (item, amount)) in all.clone().enumerate() {
            pending += amount;
            let (at, tone) = (place.slice(below, pending, capacity), (self.tone)(bin, item));
            if at.height >= THINNEST || index + 1 == all.len() {
                match self.is_bulk {
                    true => layers.under.add(part, &tone, at),
                    false => layers.pieces.push(
                        piece(
                            item,
                            at,
                            &tone,
                            &self.texts(item, amount)[..if at.width < NARROW { 2 } else { 3 }],
                        )
                        .with_some("data-bin", number),
                    ),
                }
                below += std::mem::take(&mut pending);
            }
        }
        if below < capacity {
            let (room, shown) = (
                place.slice(below, capacity - below, capacity),
                self.instance.scale.show(capacity - below),
            );
            layers.under.add(part, picture.key("waste", "slack: room left empty"), room);
            let (texts, (x, y)) = ([format!("{shown} empty")], room.middle());
            if !self.is_bulk && room.height >= 14.0 {
                layers.pieces.push(label(
                    "note halo",
                    (x, y + 4.0),
                    &fitting(room.width - 2.0, &texts),
                ));
            }
        }
        if self.is_bulk {
            let more = if all.len() > MOST_NAMED { " + …" } else { "" };
            let texts =
                all.take(MOST_NAMED).map(|(item, amount)| piece_text(self.instance, item, amount));
            let name = number.map(|number| format!("Bin {}: ", number + 1)).unwrap_or_default();
            let tip = format!("{name}{}{more}", Vec::from_iter(texts).join(" + "));
            picture.targets.push(Target { place, bin: number, tip });
        }
    }

    /// The band from the last piece of `bin` to the first of the next. Where a line ends between the
    /// two, each gets its half.
    fn tie(
        &self,
        layers: &mut Layers,
        (part, bin): (usize, usize),
        from: Option<Rect>,
        to: Option<Rect>,
    ) {
        let ends = self.packing.pieces(bin).last().zip(self.packing.pieces(bin + 1).next());
        let (Some(((item, first), (_, second))), Some(own)) = (ends, from.or(to)) else { return };
        let (gap, capacity) = (self.grid.gap(), self.capacity(bin));
        let half = |x: f64| Rect { x, y: own.middle().1 - 2.0, width: 0.0, height: 4.0 };
        let start = from.map_or(half(own.x - gap / 2.0), |place| {
            place.slice(capacity - first, first, capacity)
        });
        let end = to.map_or(half(own.right() + gap / 2.0), |place| {
            place.slice(0, second, self.capacity(bin + 1))
        });
        let corners = [
            (start.right(), start.y),
            (end.x, end.y),
            (end.x, end.bottom()),
            (start.right(), start.bottom()),
        ];
        let corners = corners.map(|(x, y)| format!("{} {}", tenths(x), tenths(y)));
        let (outline, tone) = (format!("M{}z", corners.join("L")), (self.tone)(bin, item));
        match self.is_bulk {
            true => layers.under.outline(part, &tone).push_str(&outline),
            false => layers
                .pieces
                .push(tag("g", "tie").with("data-item", &item.0).and(path(&tone, &outline))),
        }
    }

    /// Never the bare amount of a part, which would read as a whole item.
    fn texts(&self, item: Item, amount: u64) -> [String; 3] {
        let plain = piece_text(self.instance, item, amount);
        let long = self.labels.of(item).map_or(plain.clone(), |label| format!("{label} {plain}"));
        let short = match amount == self.instance.size(item) {
            true => plain.clone(),
            false => format!("{}…", self.instance.scale.show(amount)),
        };
        [long, plain, short]
    }
}

/// The frames around these bins: one for each line that they take.
pub fn frames(grid: Grid, bins: &[(usize, Rect)]) -> impl Iterator<Item = Rect> {
    let lines = bins.chunk_by(|a, b| a.1.y == b.1.y);
    lines.map(move |line| grid.frame(line[0].1, line[line.len() - 1].1))
}

/// Words in the top of a frame: the first of `texts` that fits.
pub fn frame_label(class: &str, frame: Rect, texts: &[String]) -> Tag {
    let within = |room: f64| {
        texts.iter().find(|text| numbering::width(text) <= room).map_or("", String::as_str)
    };
    let (text, is_small) = match within(frame.width - 4.0) {
        "" => (within(frame.width / numbering::SMALL), true),
        text => (text, false),
    };
    let class = if is_small { format!("{class} small") } else { class.to_owned() };
    label(&class, (frame.middle().0, frame.y + 11.5), &text)
}
