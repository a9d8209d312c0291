//! Getting about a fleet: dragging and the arrow keys pan, a press opens a server or moves the
//! cursor, and buttons and fields do the same.

use std::sync::Arc;
use std::time::Duration;

use leptos::ev::{KeyboardEvent, PointerEvent, WheelEvent};
use leptos::prelude::*;

use super::navigation::Navigator;
use super::tools::resources;
use crate::parts::dialog::fold;
use crate::parts::figure::Figure;
use crate::state::app;
use packscope::picture::servers::{Plan, rows};
use packscope::problem::Instance;
use packscope::run::protocol::Goal;
use packscope::scene::clock::Clock;
use packscope::scene::window::Window;
use packscope::scene::{Frame, Open, Servers, Stage};

/// A press that moves less than this many pixels is a click.
const WOBBLE: f64 = 4.0;
/// The most positions of the cursor's slider.
const NOTCHES: f64 = 500.0;
/// The running clock crosses the window in so many ticks of this length.
const TICKS: f64 = 120.0;
const TICK: Duration = Duration::from_millis(150);

pub fn of(frame: &Frame) -> &Servers {
    let Stage::Servers(servers) = &frame.stage else {
        unreachable!("a solver keeps to one kind of stage")
    };
    servers
}

#[derive(Clone, Copy)]
struct Grip {
    point: (f64, f64),
    window: Window,
    has_moved: bool,
}

pub fn area(
    figure: Figure,
    frame: Signal<Arc<Frame>>,
    navigator: Navigator,
    resource: RwSignal<Option<usize>>,
) -> AnyView {
    let grip = StoredValue::new(None::<Grip>);
    // A drag stays with the panel in which it began.
    let shares_from = move |anchor, point| {
        let size = figure.size.get_untracked();
        Plan::new(size, of(&frame.get_untracked()), resource.get_untracked()).shares(anchor, point)
    };
    let shares = move |point| shares_from(point, point);
    let press = move |event: PointerEvent| {
        let (point, window) = (figure.point(&event), navigator.window.get_untracked());
        grip.set_value((event.button() == 0).then_some(Grip { point, window, has_moved: false }));
        figure.node.get_untracked().map(|element| element.set_pointer_capture(event.pointer_id()));
    };
    let drag = move |event: PointerEvent| {
        let (Some(held), point) =
            (grip.get_value().filter(|_| event.buttons() == 1), figure.point(&event))
        else {
            return;
        };
        let (from, to) = (shares(held.point), shares_from(held.point, point));
        if from[1] < 0.0 {
            navigator.point_at(to[0]);
        } else if held.has_moved
            || (held.point.0 - point.0).abs() + (held.point.1 - point.1).abs() > WOBBLE
        {
            grip.set_value(Some(Grip { has_moved: true, ..held }));
            navigator.change(|_| held.window.panned([from[0] - to[0], from[1] - to[1]]));
        }
    };
    let release = move |event: PointerEvent| {
        let Some(held) =
            grip.try_update_value(Option::take).flatten().filter(|held| !held.has_moved)
        else {
            return;
        };
        let (frame, [across, down]) = (frame.get_untracked(), shares(figure.point(&event)));
        let server = held.window.servers[0] + (down * rows(of(&frame), &held.window)) as usize;
        if shares(held.point)[1] < 0.0 {
            navigator.point_at(across);
        } else if server < held.window.servers[1] {
            navigator.open(Some(server).filter(|&server| of(&frame).opened != Some(server)));
        }
    };
    // A plain wheel is left to scroll the page. A pinch on a touchpad arrives with Ctrl.
    let wheel = move |event: WheelEvent| {
        if event.ctrl_key() || event.meta_key() {
            event.prevent_default();
            let factor = if event.delta_y() < 0.0 { 0.8 } else { 1.25 };
            navigator.change(|window| window.scaled([factor, 1.0], shares(figure.point(&event))));
        }
    };
    view! {
        <div class="picture drawing fleet" data-stage="" node_ref=figure.node tabindex="0" role="group"
            aria-label="Every server. With Shift, arrow keys pan; plus and minus zoom."
            on:pointerdown=press on:pointermove=drag on:pointerup=release on:wheel=wheel on:keydown=move |event| steer(navigator, &event) />
    }
    .into_any()
}

fn steer(navigator: Navigator, event: &KeyboardEvent) {
    let down = 0.25f64.max(1.0 / navigator.window.get_untracked().height().max(1.0));
    let pan = |by| navigator.change(|window| window.panned(by));
    match (event.key().as_str(), event.shift_key()) {
        _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return,
        ("ArrowLeft", true) => pan([-0.25, 0.0]),
        ("ArrowRight", true) => pan([0.25, 0.0]),
        ("ArrowUp", _) => pan([0.0, -down]),
        ("ArrowDown", _) => pan([0.0, down]),
        ("+" | "=", _) => navigator.scale([0.5, 1.0]),
        ("-", _) => navigator.scale([2.0, 1.0]),
        _ => return,
    }
    event.prevent_default();
}

pub fn tools(
    frame: Signal<Arc<Frame>>,
    navigator: Navigator,
    resource: RwSignal<Option<usize>>,
) -> AnyView {
    let more = fold("upward", "Zoom and time".into(), |_| {
        let has_both = of(&frame.get_untracked()).resources.len() == 2;
        let alone = has_both.then(|| view! { <div class="row">"Show only "{resources(resource, Signal::default())}</div> });
        (zoom(navigator), alone, cursor(frame, navigator)).into_any()
    });
    (clock(navigator), more).into_any()
}

/// Moves the cursor through the window at an even pace, so that VMs arrive and leave on the gauges.
fn clock(navigator: Navigator) -> AnyView {
    let (player, ticking) = (app().player, RwSignal::new(None::<IntervalHandle>));
    let stop = move || {
        ticking.try_update(Option::take).flatten().into_iter().for_each(|timer| timer.clear())
    };
    on_cleanup(stop);
    let toggle = move |_| {
        if ticking.get_untracked().is_some() {
            return stop();
        }
        // The day can only be played once every VM has its place.
        player.go(Goal::Seek(u64::MAX));
        let window = navigator.window.get_untracked();
        let is_paused = navigator.focus.read_untracked().cursor.is_some();
        let from = Some(window.share_of(window.cursor))
            .filter(|share| is_paused && (0.0..0.95).contains(share));
        let across = StoredValue::new(from.unwrap_or(0.0));
        let tick = move || match across.get_value() {
            share if share < 1.0 => {
                navigator.point_at(share);
                across.set_value(share + 1.0 / TICKS);
            }
            _ => {
                stop();
                navigator.set_cursor(None);
            }
        };
        ticking.set(set_interval_with_handle(tick, TICK).ok());
    };
    let words = move || if ticking.get().is_some() { "Stop the clock" } else { "Run the clock" };
    view! { <button class="chip" on:click=toggle>{words}</button> }.into_any()
}

fn zoom(navigator: Navigator) -> AnyView {
    let axis = move |name: &'static str, axis: usize| {
        let buttons = [("−", "out", 2.0), ("+", "in", 0.5)].map(|(sign, way, factor)| {
            let label = format!("Zoom {way} on {}", name.to_ascii_lowercase());
            let factors = [0, 1].map(|one| if one == axis { factor } else { 1.0 });
            view! { <button class="chip" aria-label=label.clone() title=label on:click=move |_| navigator.scale(factors)>{sign}</button> }
        });
        view! { <span class="key">{name}{buttons}</span> }
    };
    let open = app().select(|place| place.stage.focus.open);
    let choose = move |event| {
        navigator
            .open(event_target_value(&event).parse().ok().and_then(|n: usize| n.checked_sub(1)))
    };
    view! {
        <div class="row">{axis("Time", 0)}{axis("Servers", 1)}<button class="chip" on:click=move |_| navigator.show_all()>"Show all"</button></div>
        <label class="key">
            "Open server"
            <input type="number" min="1" max=move || navigator.window.get().fleet.max(1).to_string()
                prop:value=move || open.get().map(Open::name).unwrap_or_default() on:input=choose />
        </label>
        <small>"On the picture: drag to pan, Ctrl and wheel to zoom, press a server to open it."</small>
    }
    .into_any()
}

fn cursor(frame: Signal<Arc<Frame>>, navigator: Navigator) -> AnyView {
    let window = navigator.window;
    let notches =
        move || window.with(|window| (window.length() / window.unit).round().min(NOTCHES));
    let notch = move || window.with(|window| (window.share_of(window.cursor) * notches()).round());
    let slide = move |event| {
        let notch: usize = event_target_value(&event).parse().unwrap_or(0);
        let window = window.get_untracked();
        navigator
            .set_cursor(Some(window.time_at(notch as f64 / untrack(notches)) + window.unit / 2.0));
    };
    let loaded = app().player.loaded;
    let time = move || match &loaded.get()?.instance {
        Instance::Temporal(trace) => Some(Clock::of(trace).time(window.get().cursor)),
        Instance::Classic(_) | Instance::Fragment(_) | Instance::Stock(_) => None,
    };
    view! {
        <div class="row time-cursor">
            <input type="range" aria-label="Time cursor" aria-valuetext=time min="0" max=move || notches().to_string()
                prop:value=move || notch().to_string() on:input=slide />
            <button class="chip" on:click=move |_| navigator.set_cursor(None)>"Follow the run"</button>
            <p><strong>"At "{time}": "</strong>{move || of(&frame.get()).at_cursor.clone()}</p>
        </div>
    }
    .into_any()
}
