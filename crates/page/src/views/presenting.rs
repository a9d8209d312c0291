//! Presenter mode, and the list of keys.

use leptos::prelude::*;
use packscope::place::Action;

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
    let is_on = app.select(|place| place.chrome.is_presenting);
    window_event_listener(leptos::ev::keydown, move |event| match shortcut(&event).as_deref() {
        Some("p") => app.act(Action::Present(!is_on.get_untracked())),
        Some("Escape")
            if is_on.get_untracked() && app.place.read_untracked().stage.inspector.is_none() =>
        {
            app.act(Action::Present(false))
        }
        _ => {}
    });
}

pub fn button() -> impl IntoView {
    let app = app();
    let is_on = app.select(|place| place.chrome.is_presenting);
    let toggle = move |event: web_sys::MouseEvent| {
        // With the focus on this button, Space would press it again instead of playing.
        event_target::<web_sys::HtmlElement>(&event).blur().ok();
        app.act(Action::Present(!is_on.get()));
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
