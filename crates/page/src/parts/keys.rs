//! Keyboard shortcuts.

use leptos::prelude::*;
use wasm_bindgen::JsCast;

/// The key pressed, unless it is meant for a field, a dialog or the browser.
pub fn shortcut(event: &web_sys::KeyboardEvent) -> Option<String> {
    let target = event.target()?.dyn_into::<web_sys::Element>().ok();
    let inside = |selector: &str| {
        target.as_ref().is_some_and(|target| matches!(target.closest(selector), Ok(Some(_))))
    };
    let is_taken = inside("input, textarea, select, dialog, .editor, .fold[open]")
        || event.key() == " " && inside("button, summary");
    let is_modified = event.ctrl_key() || event.meta_key() || event.alt_key();
    (!is_taken && !is_modified && !event.default_prevented()).then(|| event.key())
}

/// For as long as the calling view lives. `act` says whether the key was its own.
pub fn on_shortcut(act: impl Fn(&str) -> bool + 'static) {
    let listener = window_event_listener(leptos::ev::keydown, move |event| {
        if shortcut(&event).is_some_and(|key| act(&key)) {
            event.prevent_default();
        }
    });
    on_cleanup(move || listener.remove());
}
