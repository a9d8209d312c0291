//! One generation, rank by rank: each individual's chance to be a parent, and what became of it.

use crate::picture::axis::Axis;
use crate::picture::plot;
use crate::picture::sheet::{Picture, Rect, clipped};
use crate::picture::tag::{label, path, tag};
use crate::scene::lab::{Fate, Selection};

const CLASSES: [&str; 4] = ["tint-0", "tint-1", "tint-2", "tint-3"];
/// With more individuals than this, marks are not pressed one by one.
const MOST_SINGLE: usize = 400;

pub fn draw(Selection { title, fates }: &Selection, size: (f64, f64)) -> Picture {
    let mut picture = Picture::new("Selection", size);
    let (head, rest) = picture.area().split_down(18.0);
    if fates.is_empty() {
        picture.add(label("note", picture.area().middle(), &"Step on to see who is selected."));
        return picture;
    }
    let events = Vec::from_iter(
        (0..4).filter(|&event| fates.iter().any(|fate| fate.events[event].is_some())),
    );
    let body = rest.split_down(rest.height - 32.0).0.split_across(34.0, 0.0).1;
    let row = (body.height * 0.15).clamp(26.0, 44.0);
    let (chart, mut below) = body.split_down(body.height - row * events.len() as f64);
    let (over, chart) = chart.split_down(17.0);
    let x =
        Axis { low: 0.5, high: fates.len() as f64 + 0.5, pixels: (body.x, body.right() - 10.0) };
    let most = fates.iter().map(|fate| 100.0 * fate.chance).fold(1.0, f64::max);
    let y = Axis { low: 0.0, high: most, pixels: (chart.bottom(), chart.y) };
    let whole = Axis { pixels: (body.bottom(), body.y), ..y };
    let pitch = x.pixel(1.0) - x.pixel(0.0);
    let slot = |rank: usize, within: Rect| Rect {
        x: x.pixel(rank as f64 + 0.5),
        width: (pitch * 0.8).max(1.0),
        ..within
    };
    let bars = fates
        .iter()
        .enumerate()
        .map(|(rank, fate)| slot(rank, chart).under(y.pixel(100.0 * fate.chance)).outline());
    let class = picture.key("demand", "its chance to be a parent");
    picture.shapes = vec![
        label("heading", (head.x, head.y + 12.0), &clipped(head.width, title)),
        plot::rows(x, y),
        plot::columns(x, whole, x.ticks(60.0, 1.0)),
        plot::frame(x, whole, "rank, from the fittest to the least fit"),
        label(
            "note start strong halo",
            (over.x + 4.0, over.y + 11.0),
            &"Its chance to be a parent, in %",
        ),
        path(class, &bars.collect::<String>()),
    ];
    for event in events {
        let (band, rest) = below.split_down(row);
        let (words, marks) = band.split_down(16.0);
        let class = picture.key(CLASSES[event], Fate::EVENTS[event]);
        let own = fates
            .iter()
            .enumerate()
            .filter_map(|(rank, fate)| Some((rank, slot(rank, marks), fate.events[event]?)));
        let text = format!("It {} ({} of them)", Fate::EVENTS[event], own.clone().count());
        picture.add(label("note start strong halo", (words.x + 4.0, words.y + 13.0), &text));
        picture.add(match fates.len() <= MOST_SINGLE {
            true => tag("g", "pressable").holding(own.map(|(rank, place, birth)| {
                place
                    .shape(class)
                    .with("data-birth", &birth)
                    .titled(&format_args!("Rank {}", rank + 1))
            })),
            false => path(class, &own.map(|(_, place, _)| place.outline()).collect::<String>()),
        });
        below = rest;
    }
    picture
}
