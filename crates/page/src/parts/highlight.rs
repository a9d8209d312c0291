//! Pointing at or focusing anything with `data-item="7"`, or `data-items="7 8 9"`, outlines those
//! items in every view, and `data-name="A3"` that group and the words for it.
//! One style rule does it, so no picture needs a listener or a redraw.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event};

pub fn style() -> impl IntoView {
    let rule = RwSignal::new(String::new());
    let point = move |event: &Event| {
        let new = rule_for(event).unwrap_or_default();
        if rule.with_untracked(|old| *old != new) {
            rule.set(new);
        }
    };
    window_event_listener(leptos::ev::pointerover, move |event| point(&event));
    window_event_listener(leptos::ev::focusin, move |event| point(&event));
    view! { <style inner_html=rule></style> }
}

fn rule_for(event: &Event) -> Option<String> {
    let element = event
        .target()?
        .dyn_into::<Element>()
        .ok()?
        .closest("[data-item],[data-items],[data-name]")
        .ok()??;
    let items = element
        .get_attribute("data-item")
        .or_else(|| element.get_attribute("data-items"))
        .unwrap_or_default();
    let numbers = items.split(' ').filter_map(|item| item.parse::<u32>().ok());
    let name = element
        .get_attribute("data-name")
        .filter(|name| !name.is_empty() && name.chars().all(|c| c.is_ascii_alphanumeric()));
    let lit = numbers
        .map(|item| format!("[data-item=\"{item}\"]"))
        .chain(name.map(|name| format!("[data-name=\"{name}\"]")));
    let lit = lit.collect::<Vec<_>>().join(",");
    Some(format!(
        ":is({lit})>:is(rect,path){{stroke:var(--accent);stroke-width:3}}span:is({lit}){{background:var(--accent);color:var(--on-accent)}}"
    ))
}
