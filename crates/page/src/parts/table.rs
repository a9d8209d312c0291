//! The table behind a picture.

use leptos::prelude::*;

use super::dialog::fold;
use super::patch::drawn;
use packscope::picture::Tag;

/// `tables` is called only while the fold is open.
pub fn table_behind(tables: impl Fn() -> Vec<Tag> + 'static) -> AnyView {
    fold("table-behind upward", "Table".into(), |is_open| {
        let content = drawn(move || if is_open.get() { tables() } else { Vec::new() });
        view! { <div class="scroller" tabindex="0" role="group" aria-label="The picture as a table" node_ref=content /> }.into_any()
    })
}
