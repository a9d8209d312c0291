//! Keyboard shortcuts.

use leptos::prelude::*;
use wasm_bindgen::JsCast;

/// What takes nearly every key for itself.
const TEXT: &str = "textarea, .editor, input:not([type=range], [type=checkbox], [type=file])";

/// The key pressed, unless it is meant for a field, a dialog or the browser. A slider or a menu keeps
/// the focus once it has been touched, so it gets only the keys that choose its value.
pub fn shortcut(event: &web_sys::KeyboardEvent) -> Option<String> {
    let target = event.target()?.dyn_into::<web_sys::Element>().ok();
    let inside = |selector: &str| {
        target.as_ref().is_some_and(|target| matches!(target.closest(selector), Ok(Some(_))))
    };
    let is_taken = inside("dialog")
        || match event.key().as_str() {
            "Escape" => inside(".editor"),
            "PageDown" | "PageUp" => inside("textarea, .editor"),
            " " => inside(TEXT) || inside("button, summary, [type=checkbox], [type=file]"),
            "ArrowLeft" | "ArrowRight" | "Home" | "End" => {
                inside(TEXT) || inside("input, select, .fold[open]")
            }
            _ => inside(TEXT) || inside("select, .fold[open]"),
        };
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
