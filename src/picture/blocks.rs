//! Bins lie on their sides, so that an item that is cut runs straight on into the next.

use std::ops::Range;

use super::bin::{Bulk, piece};
use super::sheet::{Picture, Rect, clipped, fitting};
use super::strips::{self, Strips};
use super::tag::{label, path, tag};
use crate::base::Item;
use crate::formats::items::Labels;
use crate::fragment::{Instance, Packing};
use crate::scene::Blocks;
use crate::scene::words::counted;

/// Pieces narrower than this many pixels are drawn together with those after them.
const THINNEST: f64 = 2.0;
/// With more pieces than this, they are drawn as a few paths.
const MOST_SINGLE: usize = 300;

/// "7", or "3 of 7" for part of an item.
pub fn piece_text(instance: &Instance, item: Item, amount: u64) -> String {
    let size = instance.scale.show(instance.size(item));
    if amount == instance.size(item) {
        size
    } else {
        format!("{} of {size}", instance.scale.show(amount))
    }
}

/// Titled runs of a packing's bins. Those past its end are drawn as outlines.
pub struct Laying<'a> {
    pub instance: &'a Instance,
    pub labels: &'a Labels,
    pub packing: &'a Packing,
    pub sections: Vec<(String, Range<usize>)>,
}

impl Laying<'_> {
    /// `tone` gives the class of an item in a bin. Returns each bin that was drawn, with its place.
    pub(super) fn draw(
        &self,
        picture: &mut Picture,
        area: Rect,
        tone: &dyn Fn(usize, Item) -> String,
    ) -> Vec<(usize, Rect)> {
        let Self { instance, packing, .. } = *self;
        let capacity = |bin: usize| {
            if bin < packing.bin_count() {
                instance.capacity_of(packing.bin(bin))
            } else {
                instance.capacity
            }
        };
        let share = |bin: usize| capacity(bin) as f64 / instance.capacity as f64;
        let ranges: Vec<_> = self.sections.iter().map(|(_, bins)| bins.clone()).collect();
        let bins = strips::Bins {
            sections: &ranges,
            share: &share,
            continues: &|bin| packing.continues(bin),
        };
        let (strips, mut placed) = (Strips::new(&bins, (area.width, area.height)), Vec::new());
        for (section, (title, bins)) in strips.sections.iter().zip(&self.sections) {
            let drawn = section.bins.len();
            let part = if drawn < bins.len() {
                format!(" (the last {drawn} of {} bins)", bins.len())
            } else {
                String::new()
            };
            let title = clipped(area.width, &format!("{title}{part}"));
            picture.add(label("heading", (area.x, area.y + section.title_baseline - 4.0), &title));
            let moved = section.bins.iter().map(|rect| Rect {
                x: rect.x + area.x,
                y: rect.y + area.y,
                ..*rect
            });
            placed.extend((bins.end - drawn..).zip(moved));
        }
        let (mut walls, mut unused, mut cuts, mut pieces) =
            (String::new(), String::new(), String::new(), Vec::new());
        let used = placed.iter().filter(|(bin, _)| *bin < packing.bin_count());
        let is_bulk = used.map(|&(bin, _)| packing.pieces(bin).len()).sum::<usize>() > MOST_SINGLE;
        let (mut bulk, mut slacks) = (Bulk::default(), Vec::new());
        for &(bin, rect) in &placed {
            if bin >= packing.bin_count() {
                unused += &rect.outline();
                continue;
            }
            walls += &rect.outline();
            if packing.continues(bin + 1) {
                cuts += &format!(
                    "M{:.1} {:.1}V{:.1}l-5-9h10l-5 9z",
                    rect.right(),
                    rect.bottom(),
                    rect.y
                );
                picture.key("cut", "a cut");
            }
            let (unit, mut left, mut pending) = (rect.width / capacity(bin) as f64, rect.x, 0.0);
            let (all, mut slack) = (packing.pieces(bin), capacity(bin));
            for (index, (item, amount)) in all.clone().enumerate() {
                (pending, slack) = (pending + amount as f64 * unit, slack.saturating_sub(amount));
                if pending >= THINNEST || index + 1 == all.len() {
                    let place = Rect { x: left, width: pending, ..rect };
                    if is_bulk {
                        bulk.add(&tone(bin, item), place);
                    } else {
                        let drawn = piece(item, place, &tone(bin, item), &self.texts(item, amount));
                        pieces.push(drawn.with("data-bin", &bin));
                    }
                    left += std::mem::take(&mut pending);
                }
            }
            let slack =
                [format!("slack {}", instance.scale.show(slack)), instance.scale.show(slack)];
            let at = ((left + rect.right()) / 2.0, rect.middle().1 + 4.0);
            let slack = fitting(rect.right() - left - 2.0, &slack);
            slacks.extend((!slack.is_empty()).then(|| label("note halo", at, &slack)));
            let target = || rect.shape("target").with("data-bin", &bin);
            pieces.extend(is_bulk.then(target));
        }
        let waste = picture.key("waste", "slack");
        picture.shapes.extend([
            path(waste, &walls),
            bulk.paths(""),
            tag("g", "").holding(pieces),
            tag("g", "").holding(slacks),
            path("walls", &walls),
        ]);
        picture.shapes.extend(
            [path("unused", &unused)]
                .into_iter()
                .chain((!cuts.is_empty()).then(|| path("cut", &cuts))),
        );
        placed
    }

    /// Never the bare amount of a part, which would read as a whole item.
    fn texts(&self, item: Item, amount: u64) -> [String; 3] {
        let plain = piece_text(self.instance, item, amount);
        let long = self.labels.of(item).map_or(plain.clone(), |label| format!("{label} {plain}"));
        [
            long,
            plain.clone(),
            plain.split_once(" of ").map_or(plain.clone(), |(part, _)| format!("{part}…")),
        ]
    }
}

/// A line of loose items under a title.
pub(super) fn tray(
    picture: &mut Picture,
    area: Rect,
    title: &str,
    chips: impl ExactSizeIterator<Item = (Item, String, &'static str)>,
) {
    picture.add(label("heading", (area.x, area.y + 15.0), &title));
    let (mut x, mut left, mut tags) = (area.x, chips.len(), Vec::new());
    for (item, text, class) in chips {
        let width = (text.len() as f64 * 7.0 + 12.0).max(26.0);
        if x + width > area.right() - if left > 1 { 44.0 } else { 0.0 } {
            tags.push(label("note start", (x + 2.0, area.y + 35.0), &format_args!("+{left}")));
            break;
        }
        picture.key("item waiting", "waiting");
        tags.push(piece(item, Rect { x, y: area.y + 21.0, width, height: 20.0 }, class, &[text]));
        (x, left) = (x + width + 3.0, left - 1);
    }
    picture.add(tag("g", "").holding(tags));
}

pub(super) fn draw(picture: &mut Picture, blocks: &Blocks, instance: &Instance, labels: &Labels) {
    let (packing, used, mut start) = (&blocks.packing, blocks.packing.bin_count(), 0);
    let ends = blocks.sections.iter().map(|(title, end)| (title.clone(), *end as usize));
    let rest = (used < instance.bins as usize)
        .then(|| ("Bins still to fill".to_owned(), instance.bins as usize));
    let sections =
        ends.chain(rest).map(|(title, end)| (title, std::mem::replace(&mut start, end)..end));
    let tray_height = if blocks.waiting_count > 0 { 46.0 } else { 0.0 };
    let (area, foot) = picture.area().split_down(picture.area().height - tray_height);
    picture.key("item", "item, or part of one");
    let new = match (blocks.change.fresh.is_empty(), blocks.change.is_latest) {
        (true, _) => "item",
        (_, true) => picture.key("item active", "new block"),
        _ => picture.key("item earlier", "new at the last improvement"),
    };
    let tone = |bin: usize, _| if blocks.change.has(bin) { new } else { "item" }.to_owned();
    let placed = Laying { instance, labels, packing, sections: sections.collect() }
        .draw(picture, area, &tone);
    let starts = placed.iter().filter(|&&(bin, _)| bin < used && !packing.continues(bin));
    let costs = starts.filter_map(|&(bin, rect)| {
        let cuts = (bin + 1..used).take_while(|&next| packing.continues(next)).count();
        let cost = if cuts == 0 { "no cut".to_owned() } else { counted(cuts, "cut") };
        let texts = [
            format!("block of {}: {cost}", counted(cuts + 1, "bin")),
            format!("block: {cost}"),
            cost,
        ];
        let text = fitting(rect.width + 4.0, &texts);
        (!text.is_empty()).then(|| label("note start", (rect.x, rect.y - 4.0), &text))
    });
    picture.add(tag("g", "").holding(costs));
    if blocks.waiting_count > 0 {
        let chips = blocks
            .waiting
            .iter()
            .map(|&item| (item, instance.scale.show(instance.size(item)), "item waiting"));
        tray(
            picture,
            foot,
            &format!("{} in no block yet", counted(blocks.waiting_count, "item")),
            chips,
        );
    }
}
