//! Servers over time. Cores and memory each have a panel, with the whole fleet's curves on top and
//! a row for each node under them. Beside the panels are each node's gauges at the cursor.

mod curves;
mod fleet;
mod gauges;
mod plan;
mod view;

pub use plan::{Plan, rows};

use self::plan::Bands;
use self::view::View;
use super::axis::Axis;
use super::heat;
use super::sheet::{Key, LETTER, Picture, Rect, fitting};
use super::tag::{Tag, label, path, tag};
use crate::base::sorting;
use crate::scene::Servers;
use crate::scene::clock::Clock;
use crate::scene::window::Window;
use crate::scene::words::{amount, cause_told, counted, flavour_named};
use crate::temporal::Instance;

/// `window` is what is on screen, and `only` the one resource to show, if the viewer has chosen one.
pub(super) fn draw(
    picture: &mut Picture,
    servers: &Servers,
    instance: &Instance,
    window: Window,
    only: Option<usize>,
) {
    let as_run = instance.after_waiting(&servers.waits);
    let view = View { servers, instance: &as_run, window, clock: Clock::of(instance) };
    let plan = Plan::new(picture.size, servers, only);
    headline(picture, view);
    for (position, &(resource, bands)) in plan.panels.iter().enumerate() {
        title(picture, view, bands.curves, resource);
        curves::totals(picture, view, bands.curves, resource);
        if let Some(queue) = &servers.queue {
            curves::queue(picture, view, bands.queue, queue, position == 0);
        }
        fleet::draw(picture, view, bands, resource);
        let times = times(picture, view, bands);
        picture.add(times);
    }
    let first = plan.panels[0].1;
    curves::scale(picture, view, first.curves);
    fleet::names(picture, view, first, plan.is_wide);
    gauges::draw(picture, view, plan.gauges);
    // A short legend is cut off at its end, so what cannot be guessed comes first.
    let is_plain = |key: &Key| !["stranded", "scattered", "short"].contains(&key.class.as_str());
    sorting::by_key(&mut picture.legend, is_plain);
    let foot = (0.0, first.queue.bottom() + 14.0);
    picture.add(label("note start", foot, &fitting(first.fleet.x - 24.0, &["time →"])));
}

/// Who waits at the cursor and why or, where nobody has to, the moment that forces the bound.
fn headline(picture: &mut Picture, View { servers, instance, clock, .. }: View) {
    let (bound, time) = (counted(servers.bound.0, "server"), clock.time(servers.window.cursor));
    let texts = match servers.queue.as_ref().map(|queue| queue.at_cursor) {
        None => {
            let time = clock.time(servers.bound.1);
            vec![
                format!("the VMs that run at {time} need at least {bound}"),
                format!("{time} needs {bound}"),
            ]
        }
        Some(None) => vec![format!("At {time}, no VM waits.")],
        Some(Some((vm, _, free))) => {
            let (size, (cause, _)) = (
                flavour_named(instance, instance.vm(vm).flavour()),
                cause_told(instance, vm, free),
            );
            let waits = format!("At {time}, VM {vm} ({size}) waits.");
            vec![
                format!("{waits} {cause}"),
                format!("VM {vm} waits. {cause}"),
                waits,
                format!("VM {vm} waits."),
            ]
        }
    };
    let (width, text) = (picture.size.0, fitting(picture.size.0, &texts));
    picture.add(label("note strong", (width / 2.0, 12.0), &text));
}

/// The name of a panel and, for a heat map, its colour scale.
fn title(picture: &mut Picture, View { servers, instance, .. }: View, band: Rect, resource: usize) {
    let (name, y) = (["Cores", "Memory"][resource], band.y - 7.0);
    let full = amount(instance, resource, instance.capacity()[resource]);
    if servers.is_detailed {
        let texts = [
            format!("{name}: a node’s height is {full}"),
            format!("{name}, {full}"),
            name.to_owned(),
        ];
        return picture.add(label("heading", (band.x, y), &fitting(band.width, &texts)));
    }
    let texts = [
        format!("{full} in use on a node"),
        full.clone(),
        instance.show(resource, instance.capacity()[resource]),
    ];
    let width = (band.width * 0.2).min(80.0);
    let end = fitting((band.width - width - 66.0) * 1.2, &texts);
    let x = band.right() - end.len() as f64 * LETTER / 1.2 - width - 3.0;
    let ramp = Rect { x, y: y - 9.0, width, height: 10.0 };
    let image =
        ramp.tag("image", "").with("preserveAspectRatio", &"none").with("href", &heat::ramp());
    let scale = [
        ramp.shape("ground"),
        image,
        label("note small end", (x - 3.0, y), &0),
        label("note small start", (ramp.right() + 3.0, y), &end),
    ];
    picture.add(tag("g", "").and(label("heading", (band.x, y), &name)).holding(scale));
}

/// A panel's time axis, the moment that forces the bound, and the cursor.
fn times(picture: &mut Picture, view: View, Bands { curves: band, queue, .. }: Bands) -> Tag {
    let (window, foot) = (view.window, queue.bottom());
    let [low, high] = window.times;
    let plain = || {
        let gap = LETTER * window.written(high).len() as f64 + 24.0;
        Axis { low, high, pixels: (band.x, band.right()) }.ticks(gap, window.unit)
    };
    let ticks = view.clock.ticks(window.times, band.width / 52.0).unwrap_or_else(plain);
    let is_clear = |(time, text): &(f64, String)| {
        view.x(band, *time) + LETTER * text.len() as f64 / 2.0 <= band.right() + 2.0
    };
    let tick =
        |(time, text): (f64, String)| label("note", (view.x(band, time), foot + 14.0), &text);
    let mut tags: Vec<Tag> = ticks.into_iter().filter(is_clear).map(tick).collect();

    let is_apart = (window.cursor - view.servers.bound.1).abs() > window.unit / 2.0;
    let has_bound = view.servers.queue.is_none();
    for (is_shown, class, words, time) in [
        (has_bound, "bound", "the moment that forces the bound", view.servers.bound.1),
        (is_apart || !has_bound, "cursor", "the time of the gauges", window.cursor),
    ] {
        if is_shown && (low..=high).contains(&time) {
            let line = format!("M{:.1} {}V{foot:.0}", view.x(band, time), band.y - 3.0);
            tags.push(path(picture.key(class, words), &line));
        }
    }
    tag("g", "").holding(tags)
}
