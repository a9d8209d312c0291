//! Each gene's share of the population over time: it is born, spreads, and takes over or dies.

use super::matrix::tone;
use crate::picture::axis::Axis;
use crate::picture::plot;
use crate::picture::sheet::{LETTER, Picture, Rect, clipped};
use crate::picture::tag::{label, path, tag};
use crate::problem::Instance;
use crate::scene::lab::{Life, Lives};

const LOWEST_ROW: f64 = 22.0;
const RIGHT: f64 = 76.0;

pub fn fate(life: &Life) -> String {
    match (life.died, life.shares.last()) {
        (Some(step), _) => format!("died in {step}"),
        (None, last) => format!("{:.0}% now", 100.0 * last.map_or(0.0, |point| point.1)),
    }
}

pub fn draw(lives: &Lives, instance: &Instance, size: (f64, f64)) -> Picture {
    let mut picture = Picture::new("Genes", size);
    let (head, rest) = picture.area().split_down(18.0);
    let body = rest.split_down(rest.height - 32.0).0;
    let mut shown =
        Vec::from_iter(lives.lives.iter().enumerate().take((body.height / LOWEST_ROW) as usize));
    shown.sort_by_key(|(_, life)| (life.born, life.died.is_none()));
    let name = |life: &Life| {
        format!("{}{}", if life.gene.is_full { "✓ " } else { "" }, life.gene.named(instance))
    };
    let left = (shown.iter().map(|(_, life)| name(life).chars().count()).max().unwrap_or(0) as f64
        * LETTER
        + 8.0)
        .min(size.0 * 0.36);
    let x = Axis {
        low: 0.0,
        high: lives.last_step.max(1) as f64,
        pixels: (body.x + left, (body.right() - RIGHT).max(body.x + left + 1.0)),
    };
    let y = Axis { low: 0.0, high: 1.0, pixels: (body.bottom(), body.y) };
    let heading = format!(
        "The share of the population that has each {}. A full row is 100%.",
        instance.problem().group()
    );
    picture.shapes = vec![
        label("heading", (head.x, head.y + 12.0), &clipped(head.width, &heading)),
        plot::columns(x, y, x.ticks(64.0, 1.0)),
        plot::frame(x, y, &lives.unit),
    ];
    let pitch = body.height / shown.len().max(1) as f64;
    for (row, (number, life)) in shown.into_iter().enumerate() {
        let place = Rect {
            x: x.pixels.0,
            y: body.y + row as f64 * pitch + 2.0,
            width: x.pixels.1 - x.pixels.0,
            height: pitch - 2.0,
        };
        let points = life.shares.iter().copied().chain(life.died.map(|step| (step, 0.0)));
        let point = |(step, share): (u64, f32)| {
            format!(
                "L{:.1} {:.1}",
                x.pixel(step as f64),
                place.bottom() - (place.height * f64::from(share)).max(1.0)
            )
        };
        let (start, line) = (x.pixel(life.born as f64), place.middle().1 + 4.0);
        let end = if lives.last_step == 0 { format!("H{}", place.right()) } else { String::new() };
        let outline = format!(
            "M{start:.1} {:.1}{}{end}V{0:.1}z",
            place.bottom(),
            points.map(point).collect::<String>()
        );
        let birth = (life.born > 0).then(|| {
            path(
                picture.key("fitter", "its birth"),
                &format_args!("M{start:.1} {:.1}m0-8l4 8h-8z", place.bottom()),
            )
        });
        let drawn = tag("g", "pressable")
            .with("data-gene", &number)
            .titled(&format_args!("{}: born in {} {}", name(life), lives.unit, life.born))
            .and(place.shape("target"))
            .and(path("grid", &format_args!("M{} {}H{}", place.x, place.bottom(), place.right())))
            .and(path(tone(&mut picture, &life.gene, instance), &outline))
            .holding(birth)
            .and(label("note end", (place.x - 6.0, line), &clipped(left - 4.0, &name(life))))
            .and(label(
                if life.died.is_some() { "note start" } else { "note start strong" },
                (place.right() + 6.0, line),
                &fate(life),
            ));
        picture.add(drawn);
    }
    picture
}
