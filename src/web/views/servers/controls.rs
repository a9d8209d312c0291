//! The buttons and fields that do what the pointer does on the pictures.

use leptos::prelude::*;

use super::navigation::Navigator;
use crate::run::solvers::temporal::View;
use crate::web::app::app;

/// The most positions of the cursor's slider.
const NOTCHES: f64 = 500.0;

pub fn bar(view: Memo<View>, navigator: Navigator) -> AnyView {
    let zoom = move |name: &'static str, axis: usize| {
        let buttons = [("−", "out", 2.0), ("+", "in", 0.5)].map(|(sign, way, factor)| {
            let label = format!("Zoom {way} on {}", name.to_ascii_lowercase());
            let factors = [0, 1].map(|one| if one == axis { factor } else { 1.0 });
            view! {
                <button class="chip" aria-label=label.clone() title=label on:click=move |_| navigator.scale(factors)>{sign}</button>
            }
        });
        view! { <span class="key">{name}{buttons}</span> }
    };
    let open = app().key("open");
    let choose = move |event| {
        navigator
            .open(event_target_value(&event).parse().ok().and_then(|n: usize| n.checked_sub(1)))
    };
    view! {
        <div class="keys">
            {zoom("Time", 0)}
            {zoom("Servers", 1)}
            <button class="chip" on:click=move |_| navigator.show_all()>"Show all"</button>
            <label class="key">
                "Open server"
                <input type="number" min="1" max=move || view.with(|view| view.window.fleet.max(1).to_string())
                    prop:value=move || open.get().unwrap_or_default() on:input=choose />
            </label>
        </div>
    }
    .into_any()
}

pub fn cursor(view: Memo<View>, navigator: Navigator) -> AnyView {
    let window = navigator.window;
    let notches =
        move || window.with(|window| (window.length() / window.unit).round().min(NOTCHES));
    let notch = move || window.with(|window| (window.share_of(window.cursor) * notches()).round());
    let slide = move |event| {
        let notch: usize = event_target_value(&event).parse().unwrap_or(0);
        let window = window.get_untracked();
        let time = window.time_at(notch as f64 / untrack(notches));
        navigator.set_cursor(Some(time + window.unit / 2.0));
    };
    let time = move || window.with(|window| format!("time {}", window.written(window.cursor)));
    view! {
        <div class="keys time-cursor">
            <input type="range" aria-label="Time cursor" aria-valuetext=time min="0" max=move || notches().to_string()
                prop:value=move || notch().to_string() on:input=slide />
            <button class="chip" on:click=move |_| navigator.set_cursor(None)>"Busiest moment"</button>
            <p><strong>"At "{time}": "</strong>{move || view.with(|view| view.at_cursor.clone())}</p>
        </div>
    }
    .into_any()
}
