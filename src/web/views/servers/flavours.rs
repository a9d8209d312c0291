//! The histogram of flavours, which is also the key to the VMs' colours.

use leptos::prelude::*;

use crate::run::solvers::temporal::View;
use crate::run::solvers::temporal::view::Bar;
use crate::web::drawing::{drawn, table_row, tag};
use crate::web::geometry::colour_of_flavour;

/// The class that colours every VM of a flavour.
pub fn class(flavour: Option<usize>) -> String {
    flavour.map_or("rare".to_owned(), |flavour| format!("c{}", colour_of_flavour(flavour)))
}

pub fn histogram(view: Memo<View>) -> AnyView {
    let bars = view.with_untracked(|view| view.flavours.clone());
    let most = bars.iter().map(|bar| bar.count).max().unwrap_or(1);
    let row = move |bar: &Bar| {
        let class =
            format!("bar {}{}", class(bar.flavour), if bar.is_large { " split" } else { "" });
        let count = format!("{}{}", bar.count, if bar.is_large { ", large" } else { "" });
        let length = tag("i", &class).with("style", &format!("width:{}%", 70 * bar.count / most));
        table_row(&bar.name, &[]).and(tag("td", "").and(length).saying(&count))
    };
    view! {
        <details class="flavours">
            <summary>"Flavours"</summary>
            <table aria-label="VMs of each flavour" node_ref=drawn(move || bars.iter().map(row).collect()) />
        </details>
    }
    .into_any()
}
