//! Servers in detail: on each node, its VMs stacked over time. The top of a node is its capacity.

use leptos::prelude::*;

use super::layout::{LETTER, Layout};
use super::{Scene, flavours};
use crate::run::solvers::temporal::View;
use crate::run::solvers::temporal::view::{Band, Opened, SIZE};
use crate::web::drawing::{Tag, drawn, label, path, tag};
use crate::web::geometry::Rect;

/// Between two servers.
const GAP: f64 = 8.0;
/// The least height that shows a label.
const LINE: f64 = 10.0;

pub fn picture(scene: Scene, layout: Memo<Layout>, servers: fn(&View) -> &[Opened]) -> AnyView {
    let title = format!("{}: the VMs on each node over time", scene.name());
    let parts = drawn(move || {
        scene.view.with(|view| drawing(view, servers(view), scene.resource, layout.get()))
    });
    view! { <svg class="stacks" role="img" aria-label=title.clone() data-export=title node_ref=parts /> }
        .into_any()
}

fn drawing(view: &View, servers: &[Opened], resource: usize, layout: Layout) -> Vec<Tag> {
    let pitch = layout.height / servers.len() as f64;
    let height = ((pitch - GAP) / 2.0).max(1.0);
    // The part of the outlines' square that is on screen.
    let shown = layout.window.times.map(|time| SIZE * view.window.share_of(time));
    let stripes = tag("pattern", "").with("id", &"split").at("width", 40.0).at("height", 300.0);
    let stripes = stripes.with("patternUnits", &"userSpaceOnUse");
    let mut parts = vec![stripes.and(path("split-lines", &"M20 0V300"))];
    for (position, opened) in servers.iter().enumerate() {
        let top = position as f64 * pitch + GAP - 1.0;
        parts.push(label("server-number", (0.0, top + height + 5.0), &(opened.server + 1)));
        for (number, bands) in opened.stacks[resource].iter().enumerate() {
            let y = top + number as f64 * height;
            parts.push(node(bands, Rect { x: layout.left, y, width: layout.width, height }, shown));
            let beside = (layout.right() + 4.0, y + height / 2.0 + 4.0);
            parts.push(label("tick", beside, &format_args!("node {number}")));
        }
        let capacity = opened.capacity[resource].split(' ').next().unwrap_or_default();
        parts.push(label("tick end", (layout.left - 4.0, top + 8.0), &capacity));
    }
    let foot = layout.height + 13.0;
    parts.push(label("tick", (layout.right() + 16.0, foot), &"time"));
    parts.push(label("tick", (0.0, foot), &"server"));
    parts.extend(
        layout.inner_ticks().iter().map(|(x, text)| label("tick middle", (*x, foot), text)),
    );
    parts.push(path("time-line", &layout.upright(layout.window.cursor, layout.height)));
    parts
}

fn node(bands: &[Band], place: Rect, shown: [f64; 2]) -> Tag {
    let (Rect { x, y, width, height }, length) = (place, shown[1] - shown[0]);
    let outlines = tag("svg", "")
        .placed(place)
        .with("viewBox", &format_args!("{} 0 {length} {SIZE}", shown[0]))
        .with("preserveAspectRatio", &"none")
        .holding(bands.iter().map(outline));
    let named = bands.iter().filter_map(|band| {
        let [left, top, right, bottom] = band.room.map(f64::from);
        let [left, right] =
            [left, right].map(|at| width * ((at - shown[0]) / length).clamp(0.0, 1.0));
        let text = band.vm?.to_string();
        let fits =
            LETTER * text.len() as f64 <= right - left && (bottom - top) * height / SIZE >= LINE;
        let middle = y + (top + bottom) / 2.0 * height / SIZE + 4.0;
        fits.then(|| label("vm-name", (x + (left + right) / 2.0, middle), &text))
    });
    tag("g", "").and(tag("rect", "node").placed(place)).and(outlines).holding(named)
}

fn outline(band: &Band) -> Tag {
    tag("g", &format!("vm {}", flavours::class(band.flavour)))
        .with_some("data-item", band.vm.map(|vm| vm.0))
        .titled(&band.name)
        .and(path("", &band.outline))
        .holding(band.is_large.then(|| path("split", &band.outline)))
}
