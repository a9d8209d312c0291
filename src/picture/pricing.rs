//! Prices drawn on the items, and the pattern whose prices add up to more than one bin.

use super::bin::{Pen, piece};
use super::sheet::{Picture, Rect, clipped, fitting};
use super::tag::{Tag, label, path, tag};
use crate::base::Item;
use crate::scene::words::number;
use crate::scene::{Group, Scene};

pub fn draw(picture: &mut Picture, area: Rect, scene: &Scene, pen: Pen) {
    let (left, right) =
        area.split_across(area.width * if area.width < 560.0 { 0.5 } else { 0.62 }, 18.0);
    picture.key("item", "item, with its size");
    picture.key("item priced", "its price, in bins");
    let scale =
        |band: Rect| band.split_down(band.height * 0.2).1.split_down(band.height * 0.8 - 22.0).0;
    let stride = scene.prices.len().div_ceil((left.width / 4.0) as usize + 1);
    let part = if stride > 1 { format!(" (one in {stride})") } else { String::new() };
    let title = [format!("Each size has a price{part}"), "Prices".to_owned()];
    picture.add(label("heading", (left.x, left.y + 13.0), &fitting(left.width, &title)));
    let (band, pitch) =
        (scale(left), (left.width / scene.prices.len().div_ceil(stride) as f64).min(110.0));
    let mut sizes = Vec::new();
    for (position, &(item, price)) in scene.prices.iter().step_by(stride).enumerate() {
        let column = Rect { x: band.x + position as f64 * pitch, width: pitch * 0.86, ..band };
        let (body, bar) = column.split_across(column.width * 0.5, 0.0);
        let body = body.slice(0, pen.instance.size(item), pen.instance.capacity);
        let bar = Rect {
            y: band.bottom() - band.height * price.clamp(0.0, 1.15),
            height: band.height * price.clamp(0.0, 1.15),
            ..bar
        };
        let texts = [
            format!("price {price:.2}"),
            format!("{price:.2}"),
            format!("{price:.2}").replace("0.", "."),
        ];
        let figure = label(
            "note strong",
            (column.middle().0, body.y.min(bar.y) - 5.0),
            &fitting(pitch - 1.0, &texts),
        );
        let size = [format!("size {}", pen.texts(item)[1]), pen.texts(item)[1].clone()];
        let under =
            label("note", (column.middle().0, band.bottom() + 15.0), &fitting(pitch - 1.0, &size));
        let bar = bar.shape("item priced").titled(&format_args!("Price {}", number(price)));
        sizes.push(piece(item, body, "item", &pen.texts(item)).and(bar).and(figure).and(under));
    }
    picture.add(tag("g", "").holding(sizes));
    if let Some((row, group)) = scene.rows.first().and_then(|row| Some((row, row.groups.first()?)))
    {
        picture.add(label("heading", (right.x, right.y + 13.0), &clipped(right.width, &row.title)));
        let drawn = pattern(picture, scale(right), scene, group, pen);
        picture.add(drawn);
    }
}

/// The pattern in its bin, and beside it its prices, stacked against the cost of a bin.
fn pattern(picture: &mut Picture, band: Rect, scene: &Scene, group: &Group, pen: Pen) -> Tag {
    let price = |item: Item| {
        let same =
            scene.prices.iter().find(|(own, _)| pen.instance.size(*own) == pen.instance.size(item));
        same.map_or(0.0, |(_, price)| price.max(0.0))
    };
    let width = (band.width * 0.4).min(110.0);
    let (bin, rest) = band.split_across(width, band.width * 0.14);
    let (stack, worth) =
        (Rect { width, ..rest }, group.items.iter().map(|&item| price(item)).sum::<f64>());
    // A stack far above one bin is drawn smaller, with the line at its own height.
    let unit = band.height * (1.12 / worth).min(1.0);
    let pieces = pen
        .places(&group.items, bin)
        .into_iter()
        .map(|(item, at)| piece(item, at, "item", &pen.texts(item)));
    let mut drawn = pen.vessel(picture, "", &group.items, bin).holding(pieces);
    let (mut floor, mut pending) = (band.bottom(), 0.0);
    for (index, &item) in group.items.iter().enumerate() {
        pending += price(item) * unit;
        if pending >= 2.0 || index + 1 == group.items.len() {
            floor -= pending;
            let at = Rect { y: floor, height: std::mem::take(&mut pending), ..stack };
            drawn = drawn.and(piece(item, at, "item priced", &[format!("{:.2}", price(item))]));
        }
    }
    let (line, middle) = (band.bottom() - unit, stack.middle().0);
    let total = [format!("worth {} > 1", number(worth)), format!("{worth:.2}")];
    let total = if worth > 1.0 { fitting(width + 30.0, &total) } else { &total[1] };
    let cost = path(
        picture.key("line limit", "what one bin costs: 1"),
        &format_args!("M{} {line:.1}h{}", stack.x - 8.0, width + 16.0),
    );
    drawn
        .and(cost)
        .and(label("note strong", (middle, floor.min(line) - 6.0), &total))
        .and(label(
            "note",
            (bin.middle().0, band.bottom() + 15.0),
            &fitting(width + 20.0, &["its sizes fit a bin", "sizes"]),
        ))
        .and(label(
            "note",
            (middle, band.bottom() + 15.0),
            &fitting(width + 20.0, &["its prices added", "prices"]),
        ))
}
