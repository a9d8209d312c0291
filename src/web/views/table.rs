//! The table behind a picture.

use leptos::prelude::*;

use crate::web::drawing::{Tag, drawn, tag};

/// A fold that holds a table with these headings. `rows` is called only while it is open.
pub fn table_behind(
    headings: &'static [&'static str],
    rows: impl Fn() -> Vec<Tag> + 'static,
) -> AnyView {
    fold(headings, Box::new(rows))
}

fn fold(headings: &'static [&'static str], rows: Box<dyn Fn() -> Vec<Tag>>) -> AnyView {
    let is_open = RwSignal::new(false);
    let toggle = move |event: web_sys::Event| {
        is_open.set(event_target::<web_sys::Element>(&event).has_attribute("open"))
    };
    let table = drawn(move || {
        let heading = |heading: &&str| tag("th", "").with("scope", &"col").saying(heading);
        let head = tag("thead", "").and(tag("tr", "").holding(headings.iter().map(heading)));
        vec![head, tag("tbody", "").holding(if is_open.get() { rows() } else { Vec::new() })]
    });
    view! {
        <details class="table-behind" on:toggle=toggle>
            <summary>"Table"</summary>
            <div class="scroller" tabindex="0" role="group" aria-label="The picture as a table">
                <table node_ref=table />
            </div>
        </details>
    }
    .into_any()
}
