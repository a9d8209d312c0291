//! Bars at their true lengths, beside the rack that they come from.

use std::collections::BTreeMap;

use super::bar::{self, Alike, Stick};
use super::blocks::tray;
use super::rack;
use super::sheet::{LETTER, Picture, Rect, fitting, listed};
use super::tag::{label, tag};
use crate::base::Item;
use crate::formats::Labels;
use crate::scene::Bars;
use crate::scene::bars::money;
use crate::scene::words::counted;
use crate::stock::{Instance, Kind, Row};

/// The least and the most from one bar to the next.
const PITCH: (f64, f64) = (15.0, 46.0);
const TRAY: f64 = 44.0;
/// Of more pieces than this, a row that stands for several bars shows no names.
const MOST_NAMED: usize = 50_000;

struct Drawing<'a> {
    bars: &'a Bars,
    instance: &'a Instance,
    labels: &'a Labels,
    /// The name of each size whose pieces all have the same.
    names: BTreeMap<u64, Option<&'a str>>,
}

pub fn draw(picture: &mut Picture, bars: &Bars, instance: &Instance, labels: &Labels) {
    let (area, pieces) = (picture.area(), &instance.pieces);
    let (area, rack) = match area.width {
        620.0.. => area.split_across(area.width - 236.0, 16.0),
        _ => {
            let (rack, rest) = area.split_down(rack::height(instance, area.height / 3.0));
            (rest, rack)
        }
    };
    picture.key(
        "item",
        if bars.prices.is_some() {
            "piece, with what it is worth and its length"
        } else {
            "piece, with its length"
        },
    );
    rack::draw(picture, rack, bars, instance);
    let uncut = (bars.uncut.1 > 0).then_some((
        &bars.uncut,
        "left uncut, as the stock has run out",
        "item dropped",
    ));
    let waiting = bars
        .waiting
        .as_ref()
        .filter(|own| own.1 > 0 || uncut.is_none())
        .map(|own| (own, "waiting", "item waiting"));
    let trays = Vec::from_iter(waiting.into_iter().chain(uncut));
    let (body, mut foot) = area.split_down(area.height - TRAY * trays.len() as f64);
    for ((first, count), words, class) in trays {
        let chip = |&piece: &Item| (piece, pieces.show(pieces.size(piece)), class);
        let title = if *count == 0 {
            "No piece is waiting".to_owned()
        } else {
            format!("{} {words}", counted(count, "piece"))
        };
        tray(picture, foot, &title, *count, first.iter().map(chip));
        foot = foot.split_down(TRAY).1;
    }
    let mut names = BTreeMap::new();
    for piece in
        Item::all(instance.count()).filter(|_| !labels.is_empty() && instance.count() <= MOST_NAMED)
    {
        names
            .entry(pieces.size(piece))
            .or_insert(labels.of(piece))
            .take_if(|name| Some(*name) != labels.of(piece));
    }
    Drawing { bars, instance, labels, names }.rows(picture, body);
}

impl Drawing<'_> {
    fn rows(&self, picture: &mut Picture, area: Rect) {
        let (Self { bars, instance, .. }, (head, body)) = (self, area.split_down(18.0));
        let wanted = bars.count.max(bars.most).max(1);
        let fitting_rows = ((body.height / PITCH.0) as usize).max(1);
        let latest = bars
            .placed
            .map(|(_, bar)| bar)
            .or(bars.exchanged.first().map(|&(bar, _)| bar))
            .unwrap_or(bars.first);
        let skipped = ((latest - bars.first) / fitting_rows * fitting_rows)
            .min(bars.rows.len().saturating_sub(fitting_rows));
        let (first, rows) = (
            bars.first + skipped,
            &bars.rows[skipped..bars.rows.len().min(skipped + fitting_rows)],
        );
        let pitch = (body.height / wanted.min(fitting_rows) as f64).min(PITCH.1);
        let names =
            Vec::from_iter(rows.iter().zip(first..).map(|(row, number)| self.name(row, number)));
        let widest = |texts: &mut dyn Iterator<Item = usize>| {
            texts.fold(6, usize::max) as f64 * LETTER + 12.0
        };
        let left = widest(&mut names.iter().map(|name| name.chars().count()));
        let letters = |kind: &Kind| {
            instance.pieces.scale.show(kind.length).len()
                + money(instance, kind.cost as f64).len()
                + 4
        };
        let right = widest(&mut instance.kinds.iter().map(letters));
        let longest = instance.kinds.iter().map(|kind| kind.length).fold(1, u64::max);
        let unit = (body.width - left - right).max(1.0) / longest as f64;

        let (title, noun) = match (&bars.prices, &bars.waiting) {
            (Some(_), _) => ("A plan that may use parts of bars", "patterns"),
            (_, Some(_)) => ("The bars", "bars"),
            _ => ("The plan", "patterns"),
        };
        let part = format!("{noun} {} to {} of {}", first + 1, first + rows.len(), bars.count);
        let titles = if rows.len() < bars.count {
            [format!("{title}: {part}"), part]
        } else {
            [title.to_owned(), "The plan".to_owned()]
        };
        picture.add(label(
            "heading",
            (head.x, head.y + 12.0),
            &fitting(head.width - 64.0, &titles),
        ));
        picture.add(label(
            "note end",
            (head.right(), head.y + 12.0),
            &if bars.prices.is_some() { "worth" } else { "each costs" },
        ));
        for (position, (row, name)) in rows.iter().zip(names).enumerate() {
            let (y, height) = (body.y + position as f64 * pitch, pitch - (pitch * 0.18).max(2.0));
            let place = |kind: usize| Rect {
                x: body.x + left,
                y,
                width: instance.kinds[kind].length as f64 * unit,
                height,
            };
            if let Some(&(_, old)) =
                bars.exchanged.iter().find(|&&(bar, _)| bar == first + position)
            {
                let given_back =
                    place(old).shape(picture.key("unused", "the dearer bar that was given back"));
                picture.add(given_back);
            }
            let (line, cost) = (y + height / 2.0 + 4.0, self.bar(picture, place(row.kind), row));
            let words = [
                label("note end strong", (body.x + left - 6.0, line), &name),
                label("note end", (body.right(), line), &cost),
            ];
            let named = tag("g", "").with("data-items", &listed(&row.pieces));
            picture.add(
                named
                    .with_some("data-name", bars.waiting.as_ref().map(|_| first + position + 1))
                    .holding(words),
            );
        }
    }

    fn name(&self, row: &Row, number: usize) -> String {
        match self.bars.waiting {
            Some(_) => format!("bar {}", number + 1),
            None => format!("{} ×", rack::count(row.bars)),
        }
    }

    /// Draws it, and returns what it costs or is worth.
    fn bar(&self, picture: &mut Picture, place: Rect, row: &Row) -> String {
        let (Self { bars, instance, labels, .. }, pieces) = (self, &self.instance.pieces);
        let is_placed = |piece: Item| bars.placed.is_some_and(|(own, _)| own == piece);
        let name = |piece: Item| {
            if row.bars > 1.0 {
                self.names.get(&pieces.size(piece)).copied().flatten()
            } else {
                labels.of(piece)
            }
        };
        let look = |piece: Item| (pieces.size(piece), name(piece), is_placed(piece));
        let alike = |same: &[Item]| {
            let (size, name, is_placed) = look(same[0]);
            let second =
                bars.prices.as_ref().map_or(name.unwrap_or_default().to_owned(), |prices| {
                    format!("worth {}", money(instance, prices.of(size)))
                });
            let class =
                if is_placed { picture.key("item active", "the piece just cut") } else { "item" };
            Alike {
                length: size - pieces.kerf,
                copies: same.len(),
                words: [pieces.show(size), second],
                class,
                item: (same.len() == 1).then_some(same[0]),
            }
        };
        let all = Vec::from_iter(row.pieces.chunk_by(|a, b| look(*a) == look(*b)).map(alike));
        let (kind, offcut) =
            (instance.kinds[row.kind], instance.offcut(row.kind, pieces.load(&row.pieces)));
        let (rest, _) = bar::draw(
            picture,
            place,
            Stick { length: kind.length, kerf: pieces.kerf, trim: instance.trim },
            &all,
        );
        let [length, offcut] = [kind.length, offcut].map(|length| pieces.scale.show(length));
        let (x, y) = rest.middle();
        picture.add(label(
            "note halo",
            (x, y + 4.0),
            &fitting(rest.width - 4.0, &[format!("{offcut} left"), offcut]),
        ));
        picture.add(label("note start halo", (place.right() + 5.0, y + 4.0), &length));
        match &bars.prices {
            Some(prices) => {
                money(instance, row.pieces.iter().map(|&piece| prices.of(pieces.size(piece))).sum())
            }
            None => instance.money.show(kind.cost),
        }
    }
}
