//! Presenter mode, and the list of keys.

use leptos::prelude::*;

use crate::parts::keys::shortcut;
use crate::state::{App, app};

const SHORTCUTS: [(&str, &str); 10] = [
    ("Space or K", "Play or pause"),
    ("→ and ←", "One step on, and back"),
    ("Home and End", "Reset, and run to the end"),
    ("+ and −", "Faster, and slower"),
    (
        "] and [, Esc",
        "In the inspector: next and previous move, and close it. Space and the arrows work on the story",
    ),
    (". and ,", "On and back in a lesson"),
    ("P and Esc", "Presenter mode, and back"),
    ("Page Down and Up", "While presenting: on and back, as a remote control sends them"),
    ("→ and ←, 1 to 9", "By hand: choose an item, and put it in that bin"),
    ("N and U", "By hand: a new bin, and undo"),
];

pub fn listen(app: App) {
    let is_on = app.switch("present");
    window_event_listener(leptos::ev::keydown, move |event| match shortcut(&event).as_deref() {
        Some("p") => present(app, !is_on.get_untracked()),
        Some("Escape") if is_on.get_untracked() && !app.keys.read_untracked().has("pick") => {
            present(app, false)
        }
        _ => {}
    });
}

pub fn button() -> impl IntoView {
    let app = app();
    let is_on = app.switch("present");
    let toggle = move |event: web_sys::MouseEvent| {
        // With the focus on this button, Space would press it again instead of playing.
        event_target::<web_sys::HtmlElement>(&event).blur().ok();
        present(app, !is_on.get());
    };
    view! {
        <button class="roomy present" on:click=toggle>
            {move || if is_on.get() { "Stop presenting" } else { "Present" }}
        </button>
    }
}

pub fn shortcuts() -> AnyView {
    let row = |(keys, effect): (&'static str, &'static str)| {
        view! { <tr><th scope="row"><kbd>{keys}</kbd></th><td>{effect}</td></tr> }
    };
    view! { <table><tbody>{SHORTCUTS.map(row)}</tbody></table> }.into_any()
}

fn present(app: App, is_on: bool) {
    app.set_key("present", is_on.then(|| "1".to_owned()));
}
