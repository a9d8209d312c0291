//! The whole fleet against time: what is in use, what is stranded, the active servers and the queue.

use super::view::View;
use crate::picture::nodes::STRANDED;
use crate::picture::sheet::{Picture, Rect, fitting};
use crate::picture::tag::{label, path, tag};
use crate::scene::queue::Queue;
use crate::scene::words::counted;
use crate::temporal::online::Cause;

/// The number of servers at the top of the curves.
fn top(view: View) -> u64 {
    let (fleet, bound) = (view.window.fleet as u64, view.servers.bound.0);
    if view.servers.queue.is_some() { fleet } else { fleet.max(bound) }
}

/// One resource, counted in servers, so that the gap under the active servers is what they waste.
pub fn totals(picture: &mut Picture, view: View, band: Rect, resource: usize) {
    let (heat, top, mut shapes) = (&view.servers.heat[resource], top(view), Vec::new());
    let is_placed = heat.met.iter().any(|&level| level > 0.0);
    for (is_shown, class, words, values) in [
        (heat.met != heat.demand, "unmet", "demand not placed yet", &heat.demand),
        (heat.met != heat.with_stranded, "stranded", STRANDED, &heat.with_stranded),
        (is_placed, "demand", "total in use", &heat.met),
        (is_placed, "line active-servers", "active servers", &view.servers.active),
    ] {
        if is_shown {
            shapes.push(path(picture.key(class, words), &view.steps(band, values, top as f64)));
        }
    }
    let y = |level: u64| band.bottom() - band.height * level as f64 / top as f64;
    let levels = (0..=top).filter(|&level| top <= 5 || level == 0 || level == top);
    let grid: String =
        levels.map(|level| format!("M{:.1} {:.1}H{:.1}", band.x, y(level), band.right())).collect();
    picture.add(tag("g", "").and(path("grid", &grid)).holding(shapes));
}

/// The names to the left of the first panel's curves.
pub fn scale(picture: &mut Picture, view: View, band: Rect) {
    let (right, top) = (band.x - 5.0, top(view));
    let texts = [counted(top, "server"), top.to_string()];
    picture.add(label("note end", (right, band.y + 7.0), &fitting(right, &texts)));
    picture.add(label(
        "note end strong",
        (right, band.bottom()),
        &fitting(right, &["whole fleet", "all"]),
    ));
}

/// The VMs that wait, in the colour of the reason why the first of them does.
pub fn queue(picture: &mut Picture, view: View, band: Rect, queue: &Queue, is_first: bool) {
    let band = band.split_down(7.0).1;
    let longest = queue.lengths.iter().copied().fold(0.0, f32::max);
    let mut shapes = vec![band.shape("ground")];
    for (is_scattered, class, words) in [
        (true, "scattered", "waiting: free room is in pieces"),
        (false, "short", "waiting: the fleet is full"),
    ] {
        let is_own = |cause: &Option<Cause>| {
            cause.is_some_and(|cause| (cause == Cause::Scattered) == is_scattered)
        };
        let own = queue
            .lengths
            .iter()
            .zip(&queue.causes)
            .map(|(&length, cause)| if is_own(cause) { length } else { 0.0 });
        if queue.causes.iter().any(is_own) {
            let outline = view.steps(band, &Vec::from_iter(own), longest.into());
            shapes.push(path(picture.key(class, words), &outline));
        }
    }
    if is_first {
        let (right, most) = (band.x - 5.0, longest as u64);
        let texts = [format!("up to {}", counted(most, "VM")), most.to_string()];
        shapes.push(label("note end strong", (right, band.y + 9.0), &fitting(right, &["queue"])));
        shapes.push(label(
            "note end small",
            (right, band.y + 21.0),
            &fitting(right, &texts[usize::from(most == 0)..]),
        ));
        shapes.extend((most == 0).then(|| {
            label("note small", (band.middle().0, band.middle().1 + 4.0), &"no VM waits")
        }));
    }
    picture.add(tag("g", "").holding(shapes));
}
