//! A classic packing on the stage, with what the latest step did to it.

use super::bin::{Pen, piece};
use super::bulk::{Bulk, MOST_SINGLE};
use super::numbering::{self, Name};
use super::sheet::{Picture, Rect, Target, fitting};
use super::shelf::Shelf;
use super::tag::{Tag, label, path, tag, tenths};
use crate::base::Item;
use crate::scene::words::counted;
use crate::scene::{Bins, News};

/// The most bins drawn, for each pixel of the width.
const BINS_A_PIXEL: f64 = 1.0;
const MOST_MOVING: usize = 150;
/// Above and below each row of bins that are drawn in bulk.
const BULK_MARGINS: (f64, f64) = (8.0, 4.0);

pub fn draw(picture: &mut Picture, area: Rect, bins: &Bins, bound: u64, pen: Pen) {
    let (count, bound) = (bins.packing.bin_count(), bound as usize);
    // A method that opens bins gets room in large steps, so that the others seldom move.
    let grown = |slots: &usize| Some(slots + slots.div_ceil(2));
    let mut roomy = std::iter::successors(Some(bound + bound.div_ceil(6)), grown);
    let slots = match bins.waiting {
        Some(_) => roomy.find(|&slots| slots >= count).unwrap_or(count),
        None => count.max(bins.most).max(bound),
    };
    picture.key("item", "item, with its size");
    let drawing = Drawing { bins, pen, bound };
    let ((last, gap), (above, below)) = match pen.instance.count() <= MOST_SINGLE {
        true => (drawing.singly(picture, area, slots), (16.0, 6.0)),
        false => (drawing.in_bulk(picture, area, slots), BULK_MARGINS),
    };
    if bound > 0 {
        let (x, top) = (tenths(last.right() + gap / 2.0), tenths(last.y - above));
        let class = picture.key("bound", &format!("lower bound: fewer than {bound} is impossible"));
        picture.add(path(class, &format_args!("M{x} {top}V{}", tenths(last.bottom() + below))));
    }
}

#[derive(Clone, Copy)]
struct Drawing<'a> {
    bins: &'a Bins,
    pen: Pen<'a>,
    bound: usize,
}

impl Drawing<'_> {
    /// The class of a bin's items, which it adds to the legend.
    fn tone(&self, picture: &mut Picture, bin: usize) -> &'static str {
        match &self.bins.news {
            News::Filled if bin + 1 == self.bins.packing.bin_count() => {
                picture.key("item active", "just filled")
            }
            News::Improved { change, .. } if change.has(bin) && change.is_latest => {
                picture.key("item active", "new in this best packing")
            }
            News::Improved { change, .. } if change.has(bin) => {
                picture.key("item earlier", "changed at the last improvement")
            }
            _ => "item",
        }
    }

    /// Returns the place of the bound's last bin, and the gap after it.
    fn singly(&self, picture: &mut Picture, area: Rect, slots: usize) -> (Rect, f64) {
        let (Self { bins, pen, bound }, count) = (*self, self.bins.packing.bin_count());
        let queue_width = if bins.waiting.is_some() { (area.width * 0.27).min(300.0) } else { 0.0 };
        let (left, queue) = area.split_across(area.width - queue_width, 8.0);
        // A refused item is drawn sticking out of the bin.
        let headroom = if bins.waiting.is_some() && slots <= 14 { area.height * 0.16 } else { 0.0 };
        let shelf = Shelf::new(
            slots,
            left,
            (20.0 + headroom, if bins.notes.is_empty() { 20.0 } else { 34.0 }),
        )
        .centred(left.width);
        let waiting = self.queue(picture, queue, shelf.bin(0));
        let mut starts = self.starts(&shelf, waiting.0);
        let name = |index: usize| Name {
            class: "note",
            at: (shelf.bin(index).middle().0, shelf.bin(index).bottom() + 15.0),
            texts: vec![format!("bin {}", index + 1), (index + 1).to_string()],
            is_needed: matches!(bins.news, News::Placed { bin, .. } if bin == index),
        };
        let mut names =
            numbering::write(&Vec::from_iter((0..count).map(name)), shelf.pitch.0).into_iter();
        let (mut vessels, mut pieces, mut ghosts) = (Vec::new(), Vec::new(), Vec::new());
        for index in 0..count.max(bound).max(bins.most) {
            let place = shelf.bin(index);
            if index >= count {
                let note = if index >= bound {
                    fitting(place.width, &["not needed", "saved"])
                } else {
                    ""
                };
                vessels.push(tag("g", "").and(place.shape("unused")).and(label(
                    "note",
                    place.middle(),
                    &note,
                )));
                continue;
            }
            let (items, tone) = (bins.packing.bin(index), self.tone(picture, index));
            let ghost = self.ghost(picture, index, place, place.y - headroom - 2.0);
            let top = ghost.as_ref().map_or(place.y, |(top, _)| *top);
            let vessel = pen
                .vessel(picture, &(index + 1).to_string(), items, place)
                .with("data-bin", &index);
            let (name, under) = (names.next().unwrap_or_default(), place.bottom() + 15.0);
            vessels.push(vessel.and(name).and(self.room(
                index,
                (place.middle().0, top - 5.0),
                shelf.pitch.0,
                ghost.is_some(),
            )));
            vessels.extend(bins.notes.get(index).map(|note| {
                label(
                    "note strong",
                    (place.middle().0, under + 14.0),
                    &fitting(shelf.pitch.0 - 4.0, note),
                )
            }));
            ghosts.extend(ghost.map(|(_, ghost)| ghost));
            for (item, at) in pen.places(items, place) {
                let is_placed = matches!(bins.news, News::Placed { item: own, .. } if own == item);
                let class = if is_placed {
                    picture.key("item active", "the item just placed")
                } else {
                    tone
                };
                let drawn = piece(item, at, class, &pen.texts(item)).with("data-bin", &index);
                let same = |(size, _): &(u64, Rect)| *size == pen.instance.size(item);
                let start = starts.iter().position(same).filter(|_| class == "item active");
                pieces.push(match start.map(|start| starts.swap_remove(start).1) {
                    Some(from) => moving(drawn, from, at, area.y),
                    None => drawn,
                });
            }
        }
        picture
            .shapes
            .extend([vessels, pieces, waiting.1, ghosts].map(|layer| tag("g", "").holding(layer)));
        (shelf.bin(bound.max(1) - 1), shelf.gap())
    }

    /// The free room, written above a bin.
    fn room(&self, bin: usize, at: (f64, f64), width: f64, is_refused: bool) -> Tag {
        let (instance, load) =
            (self.pen.instance, self.pen.instance.load(self.bins.packing.bin(bin)));
        let room = instance.show_room(load);
        let (class, texts) = match (is_refused, load == instance.capacity) {
            (true, _) => {
                ("note bad", [format!("only {room} free"), format!("only {room}"), "✕".to_owned()])
            }
            (_, true) => ("note", ["full", "✓", ""].map(str::to_owned)),
            _ => ("note strong", [format!("{room} free"), room, String::new()]),
        };
        label(class, at, &fitting(width - 5.0, &texts))
    }

    /// The outline of the latest item on top of a bin that refused it, and where that ends.
    fn ghost(
        &self,
        picture: &mut Picture,
        bin: usize,
        place: Rect,
        ceiling: f64,
    ) -> Option<(f64, Tag)> {
        let News::Placed { item, bin: chosen, tried } = &self.bins.news else { return None };
        let instance = self.pen.instance;
        let (load, size) = (instance.load(self.bins.packing.bin(bin)), instance.size(*item));
        if bin == *chosen || !tried.contains(&bin) || load + size <= instance.capacity {
            return None;
        }
        let at = place.slice(load, size, instance.capacity).under(ceiling);
        let class = picture.key("ghost", "tried here: it does not fit");
        let text = if at.height > 16.0 {
            fitting(at.width, &[instance.show(size) + "?"]).to_owned()
        } else {
            String::new()
        };
        Some((
            at.y,
            tag("g", "").and(at.shape(class)).and(label(
                "note bad halo",
                (at.middle().0, at.y + 14.0),
                &text,
            )),
        ))
    }

    /// The waiting items at the bins' scale, and the place of the first.
    fn queue(&self, picture: &mut Picture, area: Rect, bin: Rect) -> (Rect, Vec<Tag>) {
        let (instance, waiting) =
            (self.pen.instance, self.bins.waiting.as_deref().unwrap_or_default());
        let pitch = (area.width / instance.count() as f64).clamp(24.0, bin.width.clamp(24.0, 60.0));
        let place = |index: usize| Rect {
            x: area.x + 6.0 + index as f64 * pitch,
            width: pitch - 4.0,
            ..bin
        };
        let most = ((area.width - 6.0) / pitch + 0.2) as usize;
        let shown = waiting.iter().take(most).enumerate();
        let mut tags = Vec::from_iter(shown.map(|(index, &item)| {
            let at = place(index).slice(0, instance.size(item), instance.capacity);
            piece(item, at, picture.key("item waiting", "waiting"), &self.pen.texts(item))
        }));
        let left = instance.count() - self.bins.packing.item_count();
        for unknown in (waiting.len()..left.min(most)).map(|index| place(index).slice(0, 1, 3)) {
            let shape = unknown
                .shape(picture.key("unused unknown", "? still to come, and unknown to the rule"));
            tags.push(tag("g", "").and(shape).and(label(
                "note",
                (unknown.middle().0, unknown.middle().1 + 4.0),
                &"?",
            )));
        }
        let texts = [format!("↑ next, of {left} waiting"), format!("↑ next of {left}")];
        let under = (area.x + 8.0, bin.bottom() + 15.0);
        tags.extend((left > 0).then(|| label("note start", under, &fitting(area.width, &texts))));
        (place(0), tags)
    }

    /// The sizes that the latest step moved, each with where it was.
    fn starts(&self, shelf: &Shelf, queue: Rect) -> Vec<(u64, Rect)> {
        let instance = self.pen.instance;
        let sizes = |items: &[Item]| Vec::from_iter(items.iter().map(|&item| instance.size(item)));
        match &self.bins.news {
            _ if instance.count() > MOST_MOVING => Vec::new(),
            &News::Placed { item, .. } => {
                vec![(instance.size(item), queue.slice(0, instance.size(item), instance.capacity))]
            }
            News::Improved { before, .. } => {
                let now = &self.bins.packing;
                let is_gone = |&(at, items): &(usize, &[Item])| {
                    at >= now.bin_count() || sizes(items) != sizes(now.bin(at))
                };
                let gone = before.bins().enumerate().filter(is_gone);
                let places = gone.flat_map(|(at, items)| self.pen.places(items, shelf.bin(at)));
                places.map(|(item, place)| (instance.size(item), place)).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Where there are more bins than pixels, evenly spaced ones stand for the rest.
    fn in_bulk(&self, picture: &mut Picture, area: Rect, slots: usize) -> (Rect, f64) {
        let (instance, packing) = (self.pen.instance, &self.bins.packing);
        let stride = slots.div_ceil(((area.width * BINS_A_PIXEL) as usize).max(1)).max(1);
        let (head, rest) = area.split_down(18.0);
        let shelf = Shelf::new(slots.div_ceil(stride), rest, BULK_MARGINS).centred(area.width);
        let is_wide = shelf.pitch.0 >= 5.0;
        let (mut bulk, spare) = (Bulk::default(), picture.key("spare", "free room"));
        let mut full = 0;
        for (position, index) in (0..packing.bin_count()).step_by(stride).enumerate() {
            let chosen = match self.bins.news {
                News::Placed { bin, .. } => Some(bin).filter(|bin| bin / stride == position),
                _ => None,
            };
            let index = chosen.unwrap_or(index);
            let items = packing.bin(index);
            let (place, load) = (shelf.bin(position), instance.load(items));
            // Bins that touch would show a seam between two paths.
            let mut draw =
                |class: &str, at: Rect| bulk.add(if is_wide { position } else { 0 }, class, at);
            full += usize::from(load == instance.capacity);
            let place = if is_wide { place } else { Rect { width: shelf.pitch.0, ..place } };
            let tone = if chosen.is_some() {
                picture.key("item active", "took the latest item")
            } else {
                self.tone(picture, index)
            };
            if load < instance.capacity {
                let room = place.slice(load, instance.capacity - load, instance.capacity);
                // Any free room at all can be seen.
                draw(
                    spare,
                    Rect {
                        y: room.y.min(room.bottom() - 2.0),
                        height: room.height.max(2.0),
                        ..room
                    },
                );
            }
            match is_wide {
                true => {
                    self.pen.places(items, place).into_iter().for_each(|(_, at)| draw(tone, at))
                }
                false => draw(tone, place.slice(0, load, instance.capacity)),
            }
            if is_wide {
                let tip = format!("Bin {}: {} free", index + 1, instance.show_room(load));
                picture.targets.push(Target { place, bin: Some(index), tip });
            }
        }
        picture
            .legend
            .iter_mut()
            .filter(|key| key.class == "item")
            .for_each(|key| key.words = "items".to_owned());
        let thin = if is_wide { "" } else { " thin" };
        let (count, are) = (packing.bin_count(), if full == 1 { "is" } else { "are" });
        let heading = match stride {
            1 => format!("{}; {full} {are} full", counted(count, "bin")),
            _ => {
                let drawn = count.div_ceil(stride);
                format!(
                    "{count} bins. One in {stride} is drawn: {drawn}, of which {full} {are} full"
                )
            }
        };
        picture.add(bulk.paths(thin));
        picture.add(label("note start", (head.x, head.y + 12.0), &heading));
        (shelf.bin(self.bound.saturating_sub(1) / stride), shelf.gap())
    }
}

/// Lets an item travel in three phases: out of its old place, across at the height `top`, and in.
fn moving(piece: Tag, from: Rect, to: Rect, top: f64) -> Tag {
    let [x, y, lift] = [from.x - to.x, from.y - to.y, top - to.y].map(tenths);
    let lift = if x.0 == 0 { y } else { lift };
    let style = format!("--x:{x}px;--y:{y}px;--lift:{lift}px");
    piece
        .with("class", &"moving")
        .with("data-key", &format_args!("{style}{}", to.x))
        .with("style", &style)
}
