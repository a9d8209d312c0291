//! Weights on the items, the heaviest bin, and the total dealt out to too few bins.

use super::sheet::{Picture, Rect, clipped, fitting};
use super::tag::{Tag, label, path, tag};
use crate::scene::argument::{Argument, Division, Thing};

/// The height of the division, with its heading and labels.
const STRIP: f64 = 92.0;
/// Up to so many units of weight are drawn one by one.
const MOST_UNITS: f64 = 150.0;

pub fn draw(argument: &Argument, size: (f64, f64)) -> Picture {
    let mut picture = Picture::new("Why", size);
    let whole = picture.area();
    let (top, strip) =
        whole.split_down(if argument.things.is_empty() { 0.0 } else { whole.height - STRIP });
    if !argument.things.is_empty() {
        let pitch = (whole.width / 4.5).min(150.0);
        let (left, right) =
            top.split_across(top.width - pitch * argument.bins.len() as f64 - 20.0, 20.0);
        picture.key("item", "item, with its size");
        picture.key("item priced", "weight");
        picture.add(heading(left, &argument.headings[0]));
        picture.add(things(&argument.things, band(left)));
        picture.add(heading(right, &argument.headings[1]));
        for (position, (title, items, weight)) in argument.bins.iter().enumerate() {
            let place =
                Rect { x: right.x + pitch * position as f64, width: pitch * 0.86, ..band(right) };
            let walls = place.shape(picture.key("waste", "free room"));
            picture.add(tag("g", "").and(walls).and(stack(&argument.things, items, place)));
            picture.add(badge((place.middle().0, place.y - 13.0), weight, place.width));
            picture.add(label(
                "note",
                (place.middle().0, place.bottom() + 15.0),
                &clipped(pitch, title),
            ));
        }
    }
    if let Some(division) = &argument.division {
        divide(&mut picture, division, &argument.holder, strip.split_down(STRIP).0);
    }
    picture
}

fn heading(area: Rect, words: &str) -> Tag {
    label("heading", (area.x, area.y + 13.0), &clipped(area.width / 1.1, words))
}

/// What is left between the weights above and the words below. It is one bin high.
fn band(area: Rect) -> Rect {
    area.split_down(area.height - 30.0).0.split_down(48.0).1
}

fn badge((x, y): (f64, f64), weight: &str, room: f64) -> Tag {
    let texts = [weight, weight.strip_prefix('0').filter(|rest| rest.len() > 1).unwrap_or(weight)];
    let text = fitting(room - 2.0, &texts);
    let width = (7.0 * text.chars().count() as f64 + 12.0).min(room);
    let back = Rect { x: x - width / 2.0, y: y - 9.0, width, height: 18.0 };
    let parts = [back.shape("item priced").at("rx", 9.0), label("size", (x, y + 4.2), &text)];
    tag("g", "").holding(parts.into_iter().filter(|_| !text.is_empty()))
}

/// Every item if there is room, or else one of each size, or else evenly spaced sizes.
fn things(all: &[Thing], band: Rect) -> Tag {
    let longest = all.iter().map(|one| one.weight.len().max(one.name.len().min(6))).max();
    let most = (band.width / (7.0 * longest.unwrap_or(1) as f64 + 10.0)).max(1.0) as usize;
    let is_each = all.iter().map(|thing| thing.count).sum::<u64>() <= most as u64;
    let copies = |(kind, thing): (usize, &Thing)| {
        std::iter::repeat_n(kind, if is_each { thing.count } else { thing.count.min(1) } as usize)
    };
    let kinds: Vec<usize> = all.iter().enumerate().flat_map(copies).collect();
    let stride = kinds.len().div_ceil(most).max(1);
    let pitch = (band.width / kinds.len().div_ceil(stride) as f64).min(130.0);
    let one = |(position, &kind): (usize, &usize)| {
        let (thing, x) = (&all[kind], band.x + position as f64 * pitch);
        let height = (band.height * thing.share).max(1.0);
        let body = Rect { x, y: band.bottom() - height, width: pitch * 0.88, height };
        let (middle, name) = (body.middle(), [thing.name.clone(), thing.name.replace(' ', "")]);
        let name = fitting(pitch - 2.0, &name);
        let under = match (is_each, height < 14.0) {
            (true, false) => String::new(),
            (true, true) => name.to_owned(),
            (false, _) => format!("×{}", thing.count),
        };
        tag("g", "")
            .with("data-kind", &kind)
            .titled(&format_args!(
                "{} of {}, each of weight {}",
                thing.count, thing.name, thing.weight
            ))
            .and(body.shape("item"))
            .holding((height >= 14.0).then(|| label("size", (middle.0, middle.1 + 4.2), &name)))
            .and(badge((middle.0, body.y - 12.0), &thing.weight, pitch))
            .and(label("note", (middle.0, band.bottom() + 15.0), &under))
    };
    let sample = format!("one size in {stride} is shown");
    let sample = (stride > 1).then(|| label("note end", (band.right(), band.y - 12.0), &sample));
    tag("g", "").holding(kinds.iter().step_by(stride).enumerate().map(one)).holding(sample)
}

fn stack(all: &[Thing], items: &[usize], bin: Rect) -> Tag {
    let (mut drawn, mut floor) = (tag("g", ""), bin.bottom());
    let height: f64 = items.iter().map(|&kind| all[kind].share).sum();
    for thing in items.iter().take(200).map(|&kind| &all[kind]) {
        let height = bin.height * thing.share / height.max(1.0);
        floor -= height;
        let (place, y) = (Rect { y: floor, height, ..bin }, floor + height / 2.0);
        drawn = drawn.and(place.shape("item"));
        if height >= 17.0 {
            let name = fitting(0.6 * bin.width, std::slice::from_ref(&thing.name));
            let name = label("size", (bin.x + 0.3 * bin.width, y + 4.2), &name);
            drawn = drawn.and(name).and(badge(
                (bin.x + 0.77 * bin.width, y),
                &thing.weight,
                0.44 * bin.width,
            ));
        }
    }
    drawn
}

fn divide(picture: &mut Picture, division: &Division, holder: &str, area: Rect) {
    let Division { holders, each, total, words, .. } = division;
    let (held, bar) = (*holders as f64 * each, area.split_down(62.0).0.split_down(26.0).1);
    // However little is left over, it must be seen.
    let spare = if *total > held { (bar.width * (1.0 - held / total)).max(6.0) } else { 0.0 };
    let (inside, outside) = bar.split_across(bar.width - spare, 0.0);
    let filled = Rect { width: inside.width * (total / held).min(1.0), ..inside };
    picture.add(heading(area, &division.heading));
    picture.add(filled.shape("item priced"));
    if spare > 0.0 {
        let class = picture.key("spare", "left over");
        picture.add(outside.shape(class));
        picture.add(label("note end bad", (bar.right(), bar.bottom() + 29.0), &words[1]));
    }
    if total.max(held) <= MOST_UNITS && total.fract() == 0.0 && each.fract() == 0.0 {
        let unit = bar.width / total.max(held);
        let tick =
            |at: u64| format!("M{:.1} {:.1}v{:.1}", bar.x + unit * at as f64, bar.y, bar.height);
        picture.add(path("parting", &(1..*total as u64).map(tick).collect::<String>()));
    }
    if held == 0.0 {
        return;
    }
    let pitch = inside.width / *holders as f64;
    if pitch < 6.0 {
        let all = format!("{holders} {holder}s, each of {}", words[0]);
        picture.add(inside.grown(2.0).shape("walls"));
        return picture.add(label("note", (inside.middle().0, bar.bottom() + 16.0), &all));
    }
    for number in 0..*holders {
        let place = Rect {
            x: inside.x + pitch * number as f64,
            y: bar.y - 3.0,
            width: pitch,
            height: bar.height + 6.0,
        };
        let texts = [format!("{holder} {}: {}", number + 1, words[0]), words[0].clone()];
        picture.add(place.shape("walls marked"));
        picture.add(label(
            "note",
            (place.middle().0, bar.bottom() + 16.0),
            &fitting(pitch - 4.0, &texts),
        ));
    }
}
