//! What all VMs ask for over time, counted in servers, under the lower bound.

use std::fmt::Write;

use leptos::ev::PointerEvent;
use leptos::prelude::*;

use super::Scene;
use super::layout::Layout;
use crate::run::solvers::temporal::View;
use crate::run::solvers::temporal::view::COLUMNS;
use crate::web::browser::pointer_at;
use crate::web::drawing::{Tag, drawn, label, path};

/// Room above the bound for its label.
const HEAD: f64 = 7.0;

pub fn picture(scene: Scene) -> AnyView {
    let (Scene { view, navigator, resource }, (node, layout)) = (scene, scene.area());
    let pointed = RwSignal::new(None);
    let point = move |event: PointerEvent| {
        let [across, _] = layout.get_untracked().shares(pointer_at(&event));
        pointed.set(Some(across).filter(|across| (0.0..1.0).contains(across)));
        if event.buttons() == 1 {
            navigator.point_at(across);
        }
    };
    let read_out = move || {
        let window = navigator.window.get();
        view.with(|view| {
            let heat = &view.heat[resource];
            let at = pointed.get().and_then(|across| {
                let time = window.time_at(across);
                let servers =
                    heat.demand.get((view.window.share_of(time) * COLUMNS as f64) as usize)?;
                Some(format!("{:.1} at time {}", f64::from(*servers), window.written(time)))
            });
            at.unwrap_or_else(|| format!("peak {:.1}", f64::from(heat.peak)))
        })
    };
    let title = format!("{}: total demand, in servers", scene.name());
    view! {
        <p class="resource-title"><strong>{scene.name()}</strong>" demand in servers, "{read_out}</p>
        <div class="demand" node_ref=node on:pointerdown=point on:pointermove=point on:pointerleave=move |_| pointed.set(None)>
            <svg role="img" aria-label=title.clone() data-export=title
                node_ref=drawn(move || drawing(&view.read(), resource, layout.get())) />
        </div>
    }
    .into_any()
}

fn drawing(view: &View, resource: usize, layout: Layout) -> Vec<Tag> {
    let (bound, moment) = (view.bound.0, view.bound.1);
    let (left, right, floor) = (layout.left, layout.right(), (layout.size.1 - 1.0).max(HEAD));
    let x = |column: usize| {
        layout.x(view.window.time_at(column as f64 / COLUMNS as f64)).clamp(left, right) as i32
    };
    let mut area = format!("M{} {floor}", x(0));
    for (column, &servers) in view.heat[resource].demand.iter().enumerate() {
        let y = floor - (floor - HEAD) * f64::from(servers) / bound as f64;
        _ = write!(area, "V{}H{}", y.round() as i32, x(column + 1));
    }
    vec![
        path("demand-area", &format_args!("{area}V{floor}Z")),
        path(
            "bound-line",
            &format_args!("M{left} {HEAD}H{right}{}", layout.upright(moment, floor)),
        ),
        path("time-line", &layout.upright(layout.window.cursor, floor)),
        label("tick end", (left - 5.0, HEAD + 4.0), &bound),
        label("tick", (right + 4.0, HEAD + 4.0), &"bound"),
        label("tick end", (left - 5.0, floor), &0),
    ]
}
