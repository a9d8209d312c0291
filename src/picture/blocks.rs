//! Bins lie on their sides, so that an item that is cut runs straight on into the next.

use std::fmt::Write;

use super::bin::piece;
use super::bulk::{Bulk, MOST_SINGLE};
use super::sheet::{LETTER, Picture, Rect, Target, clipped, fitting};
use super::strips::{self, Strips};
use super::tag::{label, tag, tenths};
use crate::base::Item;
use crate::formats::Labels;
use crate::fragment::{Instance, Packing};
use crate::scene::Blocks;
use crate::scene::blocks::Section;
use crate::scene::words::counted;

/// Pieces narrower than this many pixels are drawn together with those after them.
const THINNEST: f64 = 2.0;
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

/// Titled runs of a packing's bins. Those past its end are drawn as outlines.
pub struct Laying<'a> {
    pub instance: &'a Instance,
    pub labels: &'a Labels,
    pub packing: &'a Packing,
    pub sections: &'a [Section],
    /// This many pieces or more are drawn in bulk, without labels.
    pub most_single: usize,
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
        let share = |bin: usize| self.capacity(bin) as f64 / instance.capacity as f64;
        let (ends, mut start) = (self.sections.iter().map(|section| section.end as usize), 0);
        let ranges = Vec::from_iter(ends.map(|end| std::mem::replace(&mut start, end)..end));
        let bins = strips::Bins {
            sections: &ranges,
            share: &share,
            continues: &|bin| packing.continues(bin),
        };
        let (strips, mut placed) = (Strips::new(&bins, (area.width, area.height)), Vec::new());
        for ((section, bins), Section { title, left_out, .. }) in
            strips.sections.iter().zip(&ranges).zip(self.sections)
        {
            let (drawn, all) = (section.bins.len(), bins.len() + *left_out as usize);
            let which = if bins.start < packing.bin_count() { "the last " } else { "showing " };
            let part =
                if drawn < all { format!(": {which}{drawn} of {all} bins") } else { String::new() };
            let title = clipped(area.width, &format!("{title}{part}"));
            picture.add(label("heading", (area.x, area.y + section.title_baseline - 4.0), &title));
            let moved = section.bins.iter().map(|rect| Rect {
                x: rect.x + area.x,
                y: rect.y + area.y,
                ..*rect
            });
            placed.extend((bins.end - drawn..).zip(moved));
        }
        self.fill(picture, &placed, tone);
        placed
    }

    fn capacity(&self, bin: usize) -> u64 {
        match bin < self.packing.bin_count() {
            true => self.instance.capacity_of(self.packing.bin(bin)),
            false => self.instance.capacity,
        }
    }

    fn fill(
        &self,
        picture: &mut Picture,
        placed: &[(usize, Rect)],
        tone: &dyn Fn(usize, Item) -> String,
    ) {
        let Self { instance, packing, .. } = *self;
        let used = placed.iter().filter(|(bin, _)| *bin < packing.bin_count());
        let is_bulk =
            used.map(|&(bin, _)| packing.pieces(bin).len()).sum::<usize>() >= self.most_single;
        let (mut under, mut over, mut pieces, mut slacks) =
            (Bulk::default(), Bulk::default(), vec![], vec![]);
        let waste = picture.key("waste", "slack: room left empty");
        for (position, &(bin, rect)) in placed.iter().enumerate() {
            if bin >= packing.bin_count() {
                under.add(position, if is_bulk { "unused solid" } else { "unused" }, rect);
                continue;
            }
            let (unit, mut left, mut pending) =
                (rect.width / self.capacity(bin) as f64, rect.x, 0.0);
            let (all, mut slack) = (packing.pieces(bin), self.capacity(bin));
            for (index, (item, amount)) in all.clone().enumerate() {
                (pending, slack) = (pending + amount as f64 * unit, slack.saturating_sub(amount));
                if pending >= THINNEST || index + 1 == all.len() {
                    let place = Rect { x: left, width: pending, ..rect };
                    if is_bulk {
                        under.add(position, &tone(bin, item), place);
                    } else {
                        let drawn = piece(item, place, &tone(bin, item), &self.texts(item, amount));
                        pieces.push(drawn.with("data-bin", &bin));
                    }
                    left += std::mem::take(&mut pending);
                }
            }
            if slack > 0 {
                let (room, shown) =
                    (rect.split_across(left - rect.x, 0.0).1, instance.scale.show(slack));
                let (texts, (x, y)) = ([format!("slack {shown}"), shown], room.middle());
                under.add(position, waste, room);
                slacks.push(label("note halo", (x, y + 4.0), &fitting(room.width - 2.0, &texts)));
            }
            if is_bulk {
                let texts =
                    all.take(MOST_NAMED).map(|(item, amount)| piece_text(instance, item, amount));
                let more = if packing.pieces(bin).len() > MOST_NAMED { " + …" } else { "" };
                let tip = Vec::from_iter(texts).join(" + ") + more;
                picture.targets.push(Target { place: rect, bin: Some(bin), tip });
            } else {
                over.add(0, "walls", rect);
            }
            if packing.continues(bin + 1) {
                let class = picture.key("cut", "a cut");
                let (x, bottom, top) =
                    (tenths(rect.right() - 1.0), tenths(rect.bottom()), tenths(rect.y));
                let outline = over.outline(if is_bulk { position } else { 0 }, class);
                _ = write!(outline, "M{x} {bottom}V{top}l-5-10h12l-5 10V{bottom}z");
            }
        }
        let [pieces, slacks] = [pieces, slacks].map(|layer| tag("g", "").holding(layer));
        picture.shapes.extend([under.paths(""), pieces, slacks, over.paths("")]);
    }

    /// Never the bare amount of a part, which would read as a whole item.
    fn texts(&self, item: Item, amount: u64) -> [String; 3] {
        let plain = piece_text(self.instance, item, amount);
        let long = self.labels.of(item).map_or(plain.clone(), |label| format!("{label} {plain}"));
        let is_whole = amount == self.instance.size(item);
        let short = if is_whole {
            plain.clone()
        } else {
            format!("{}…", self.instance.scale.show(amount))
        };
        [long, plain, short]
    }
}

/// A line of loose items under a title. `chips` are the first of `count`.
pub(super) fn tray(
    picture: &mut Picture,
    area: Rect,
    title: &str,
    count: usize,
    chips: impl Iterator<Item = (Item, String, &'static str)>,
) {
    picture.add(label("heading", (area.x, area.y + 15.0), &title));
    let (mut x, mut left, mut tags) = (area.x, count, Vec::new());
    let more = (count.to_string().len() as f64 * LETTER + 12.0).max(44.0);
    for (item, text, class) in chips {
        let width = (text.len() as f64 * 7.0 + 12.0).max(26.0);
        if x + width > area.right() - if left > 1 { more } else { 0.0 } {
            break;
        }
        picture.key("item waiting", "waiting");
        tags.push(piece(item, Rect { x, y: area.y + 21.0, width, height: 20.0 }, class, &[text]));
        (x, left) = (x + width + 3.0, left - 1);
    }
    tags.extend(
        (left > 0).then(|| label("note start", (x + 2.0, area.y + 35.0), &format_args!("+{left}"))),
    );
    picture.add(tag("g", "").holding(tags));
}

pub(super) fn draw(picture: &mut Picture, blocks: &Blocks, instance: &Instance, labels: &Labels) {
    let (packing, used) = (&blocks.packing, blocks.packing.bin_count());
    let unfilled = (instance.bins as usize).saturating_sub(blocks.bin_count());
    let rest = (unfilled > 0).then(|| Section {
        title: "Bins still to fill".to_owned(),
        end: (used + unfilled) as u32,
        left_out: 0,
    });
    let sections = &Vec::from_iter(blocks.sections.iter().cloned().chain(rest));
    let tray_height = if blocks.waiting_count > 0 { 46.0 } else { 0.0 };
    let (area, foot) = picture.area().split_down(picture.area().height - tray_height);
    picture.key("item", "item, or part of one");
    let new = match (blocks.change.fresh.is_empty(), blocks.change.is_latest) {
        (true, _) => "item",
        (_, true) => picture.key("item active", "new block"),
        _ => picture.key("item earlier", "new at the last improvement"),
    };
    let tone = |bin: usize, _| if blocks.change.has(bin) { new } else { "item" }.to_owned();
    let is_large = instance.count() > MOST_SINGLE;
    let most_single = if is_large { 0 } else { MOST_SINGLE };
    let placed =
        Laying { instance, labels, packing, sections, most_single }.draw(picture, area, &tone);
    let starts =
        placed.iter().filter(|&&(bin, _)| !is_large && bin < used && !packing.continues(bin));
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
            blocks.waiting_count as usize,
            chips,
        );
    }
}
