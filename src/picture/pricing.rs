//! Prices drawn on the items, and patterns as stacks of prices against the cost of one bin.

use super::bin::{Pen, piece};
use super::bulk::Bulk;
use super::sheet::{Picture, Rect, Target, clipped, fitting};
use super::tag::{Tag, label, path, tag};
use crate::base::{Item, sorting};
use crate::scene::words::{number, sizes_listed};
use crate::scene::{Group, Scene};

/// Sizes that get fewer pixels than this have no room for a label.
const LABELLED: f64 = 12.0;

struct Drawing<'a> {
    scene: &'a Scene,
    pen: Pen<'a>,
    /// The height of one bin, and of a price of 1.
    unit: f64,
}

/// A group with a share is a pattern in use, and one without is the new one.
pub fn draw(picture: &mut Picture, area: Rect, scene: &Scene, pen: Pen) {
    let (head, band) = area.split_down(36.0);
    let band = band.split_down(band.height - 22.0).0;
    let groups = scene.rows.iter().flat_map(|row| &row.groups);
    let (mut known, new): (Vec<&Group>, Vec<&Group>) =
        groups.partition(|group| group.share.is_some());
    let mut drawing = Drawing { scene, pen, unit: band.height };
    drawing.unit /= new.first().map_or(1.0, |group| drawing.worth(group).max(1.0));
    // Those that share a size with the new one explain its prices.
    let sizes =
        |group: &Group| Vec::from_iter(group.items.iter().map(|&item| pen.instance.size(item)));
    let wanted = new.first().map(|group| sizes(group)).unwrap_or_default();
    sorting::by_key(&mut known, |group| !sizes(group).iter().any(|size| wanted.contains(size)));
    let known = &known[..known.len().min(if area.width < 560.0 { 1 } else { 4 })];
    let pitch = (area.width / if area.width < 560.0 { 5.6 } else { 12.0 }).min(110.0);
    let (left, right) =
        band.split_across(band.width - pitch * (known.len() + 2) as f64 - 16.0, 16.0);
    let column = |at: usize| Rect { x: right.x + at as f64 * pitch, width: pitch * 0.84, ..right };
    let heading = |x: f64, width: f64, texts: &[&str]| {
        label("heading", (x, head.y + 13.0), &fitting(width, texts))
    };
    picture.key("item", "item, with its size");
    picture.key("item priced", "its price, in bins");
    let mut tags = vec![
        heading(left.x, left.width, &["Each size has a price", "Prices"]),
        drawing.sizes(picture, left),
    ];
    tags.push(heading(
        right.x,
        pitch * known.len() as f64,
        &["Patterns in use: each is worth 1", "In use"],
    ));
    tags.extend(known.iter().enumerate().map(|(at, group)| drawing.stack(column(at), group)));
    if let Some(group) = new.first() {
        let bin = column(known.len()).split_down(band.height - drawing.unit).1;
        let pieces = pen.places(&group.items, bin).into_iter();
        let pieces = pieces.map(|(item, at)| piece(item, at, "item", &pen.texts(item)));
        tags.push(label(
            "heading",
            (bin.x, head.y + 13.0),
            &clipped(2.0 * pitch, &scene.rows[0].title),
        ));
        tags.push(pen.vessel(picture, "", &group.items, bin).holding(pieces));
        tags.push(label("note", (bin.middle().0, band.bottom() + 15.0), &"it fits"));
        tags.push(drawing.stack(column(known.len() + 1), group));
    }
    let cost = format!("M{:.1} {:.1}H{:.1}", band.x, band.bottom() - drawing.unit, band.right());
    tags.insert(0, path(picture.key("line limit", "what one bin costs: 1"), &cost));
    picture.add(tag("g", "").holding(tags));
}

impl Drawing<'_> {
    fn price(&self, item: Item) -> f64 {
        let size = |item: Item| self.pen.instance.size(item);
        let same = self.scene.prices.iter().find(|(own, _)| size(*own) == size(item));
        same.map_or(0.0, |(_, price)| price.max(0.0))
    }

    fn worth(&self, group: &Group) -> f64 {
        group.items.iter().map(|&item| self.price(item)).sum()
    }

    /// Where there are more sizes than room, evenly spaced ones stand for the rest.
    fn sizes(&self, picture: &mut Picture, band: Rect) -> Tag {
        let (prices, instance) = (&self.scene.prices, self.pen.instance);
        let stride = prices.len().div_ceil((band.width / 4.0) as usize + 1);
        let pitch = (band.width / prices.len().div_ceil(stride) as f64).min(110.0);
        let (mut drawn, mut bulk) = (tag("g", ""), Bulk::default());
        for (position, &(item, price)) in prices.iter().step_by(stride).enumerate() {
            let column = Rect { x: band.x + position as f64 * pitch, width: pitch * 0.86, ..band };
            let high = |part: Rect, share: f64| part.split_down(band.height - self.unit * share).1;
            let (body, bar) = column.split_across(column.width * 0.5, 0.0);
            let (body, bar) = (
                high(body, instance.size(item) as f64 / instance.capacity as f64),
                high(bar, price),
            );
            let size = instance.show(instance.size(item));
            if pitch < LABELLED {
                bulk.add(position, "item", body);
                bulk.add(position, "item priced", bar);
                let tip = format!("Size {size}: price {}", number(price));
                picture.targets.push(Target {
                    place: Rect { width: pitch, ..column },
                    bin: None,
                    tip,
                });
                continue;
            }
            let texts = [
                format!("price {price:.2}"),
                format!("{price:.2}"),
                format!("{price:.2}").replace("0.", "."),
            ];
            let figure = label(
                "note strong halo",
                (column.middle().0, body.y.min(bar.y) - 5.0),
                &fitting(pitch - 1.0, &texts),
            );
            let count = || instance.sizes.iter().filter(|&&own| own == instance.size(item)).count();
            let texts =
                if pitch >= 30.0 { vec![format!("{}×{size}", count()), size] } else { vec![size] };
            let under = label(
                "note",
                (column.middle().0, band.bottom() + 15.0),
                &fitting(pitch - 1.0, &texts),
            );
            let bar = bar.shape("item priced").titled(&format_args!("Price {}", number(price)));
            let body = piece(item, body, "item", &self.pen.texts(item));
            drawn = drawn.and(body.and(bar).and(figure).and(under));
        }
        drawn.and(bulk.paths(""))
    }

    /// A pattern's prices on top of each other, with their sum above and its sizes below.
    fn stack(&self, place: Rect, group: &Group) -> Tag {
        let (mut drawn, mut floor, mut pending) = (tag("g", ""), place.bottom(), 0.0);
        for (index, &item) in group.items.iter().enumerate() {
            pending += self.price(item) * self.unit;
            if pending >= 2.0 || index + 1 == group.items.len() {
                floor -= pending;
                let at = Rect { y: floor, height: std::mem::take(&mut pending), ..place };
                let price = format!("{:.2}", self.price(item));
                drawn = drawn.and(piece(
                    item,
                    at,
                    "item priced",
                    &[format!("{}: {price}", self.pen.texts(item)[1]), price],
                ));
            }
        }
        let (worth, room, middle) =
            (number(self.worth(group)), place.width * 1.18, place.middle().0);
        let more = if group.share.is_none() { " > 1" } else { "" };
        let total = [format!("worth {worth}{more}"), format!("{:.2}{more}", self.worth(group))];
        let sizes = sizes_listed(self.pen.instance, &group.items);
        let sizes = [sizes.clone(), sizes.replace(' ', "")];
        drawn
            .and(label(
                "note strong halo",
                (middle, floor - 6.0),
                &fitting(room + 30.0 * more.len().min(1) as f64, &total),
            ))
            .and(label("note", (middle, place.bottom() + 15.0), &fitting(room, &sizes)))
    }
}
