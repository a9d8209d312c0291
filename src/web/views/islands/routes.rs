//! Migration, as a map and in words.

use std::f64::consts::TAU;

use js_sys::Math;

use crate::classic::island::Migration;
use crate::run::solvers::island::View;
use crate::web::drawing::{Tag, label, path, tag};

type Point = (f64, f64);

/// The islands lie on a circle of this radius around the master.
const RADIUS: f64 = 48.0;
const MASTER: Point = (0.0, 0.0);
/// With more islands than this, they are dots without numbers.
const MOST_NUMBERED: usize = 16;

pub fn map(view: &View) -> Vec<Tag> {
    let count = view.tiles.len();
    let size = (130.0 / count as f64).clamp(1.0, 10.0);
    let at = |island: usize| {
        let angle = TAU * island as f64 / count as f64;
        (RADIUS * Math::sin(angle), -RADIUS * Math::cos(angle))
    };
    let has_master = matches!(view.migration, Migration::Master { .. });
    // Between close neighbours an arrow has no room, so it runs inside the circle.
    let (inward, margin) = if count > 8 { (0.72, 6.0 / count as f64) } else { (1.0, size) };
    let inside = |island: usize| (at(island).0 * inward, at(island).1 * inward);
    let route_to = |to: usize, head: f64| match view.migration {
        Migration::Master { .. } => arrow(MASTER, at(to), size, head),
        Migration::Ring { .. } if count > 1 => {
            arrow(inside(to + count - 1), inside(to), margin, head)
        }
        _ => String::new(),
    };
    let routes: String = (0..count).map(|to| route_to(to, 0.0)).collect();
    let mut travelled: String =
        view.voyages.iter().map(|voyage| route_to(voyage.to, 5.0)).collect();
    if let Some(voyage) = view.voyages.first().filter(|_| has_master) {
        travelled += &arrow(at(voyage.from), MASTER, 10.0, 5.0);
    }
    let port = |(x, y): Point, size: f64, name: String, class: &'static str| {
        let circle = tag("circle", "").at("cx", x).at("cy", y).at("r", size);
        tag("g", class).and(circle).and(label("", (x, y), &name))
    };
    let island = |island: usize| {
        let name = if count <= MOST_NUMBERED { (island + 1).to_string() } else { String::new() };
        port(at(island), size, name, if island == view.leader { "port leader" } else { "port" })
    };
    let master = has_master.then(|| port(MASTER, 10.0, "M".to_owned(), "port"));
    let ports = tag("g", "").holding((0..count).map(island).chain(master));
    vec![path("route", &routes), ports, path("voyage", &travelled)]
}

/// A line that stops `margin` short of both points, with a head of this length.
fn arrow(from: Point, to: Point, margin: f64, head: f64) -> String {
    let (across, down) = (to.0 - from.0, to.1 - from.1);
    let length = (across * across + down * down).sqrt();
    let (dx, dy) = (across / length, down / length);
    let point = |along: f64, aside: f64| {
        format!("{:.1} {:.1}", from.0 + dx * along - dy * aside, from.1 + dy * along + dx * aside)
    };
    let (end, head) = (length - margin, head.min(length / 3.0));
    let (tip, barbs) = (point(end, 0.0), [0.6, -0.6].map(|side| point(end - head, side * head)));
    format!("M{}L{tip}M{}L{tip}L{}", point(margin, 0.0), barbs[0], barbs[1])
}

pub fn news(view: &View) -> String {
    let settled = view.voyages.iter().filter(|voyage| voyage.has_settled).count();
    let outcome = match view.voyages.len() - settled {
        0 => "It replaces the worst there.".to_owned(),
        _ => format!(
            "It replaces the worst on {settled} of {}; the rest have its equal.",
            view.voyages.len()
        ),
    };
    match (view.migration, view.voyages.first()) {
        _ if view.tiles.len() == 1 => "One island has nobody to exchange with.".to_owned(),
        (Migration::None, _) => "No migration: every island evolves alone.".to_owned(),
        (Migration::Master { .. }, Some(voyage)) => format!(
            "Migration: the master (M) hands island {}'s best to the others. {outcome}",
            voyage.from + 1
        ),
        (Migration::Master { generations }, None) if view.generation < generations => format!(
            "The master (M) will share the best packing after each generation up to {generations}."
        ),
        (Migration::Master { .. }, None) => {
            "The master (M) has stopped sharing: every island now evolves alone.".to_owned()
        }
        (Migration::Ring { .. }, Some(_)) => {
            format!("Migration: every island sends its best to the next. {outcome}")
        }
        (Migration::Ring { interval }, None) => format!(
            "The next migration round the ring is in generation {}.",
            (view.generation / interval + 1) * interval
        ),
    }
}
