//! A table of results.

use leptos::prelude::*;

use crate::browser::attribute_at;
use crate::parts::patch::drawn;
use packscope::picture::tag;
use packscope::study::Table;

/// With `open`, each row's first cell is a button that passes the row's position to it.
pub fn view(name: &'static str, table: Memo<Table>, open: Option<Callback<usize>>) -> AnyView {
    let content = drawn(move || {
        let Table { header, rows, names, .. } = &*table.read();
        let class = |column: usize| if column >= *names { "figure" } else { "" };
        let head = |(column, text): (usize, &String)| {
            tag("th", class(column)).with("scope", &"col").saying(text)
        };
        let row = |(index, cells): (usize, &Vec<String>)| {
            let cell = |(column, text): (usize, &String)| match column {
                0 if open.is_some() => {
                    let button = tag("button", "link").with("data-row", &index).saying(text);
                    tag("th", "").with("scope", &"row").and(button)
                }
                0 => tag("th", "").with("scope", &"row").saying(text),
                _ => tag("td", class(column)).saying(text),
            };
            tag("tr", "").holding(cells.iter().enumerate().map(cell))
        };
        vec![
            tag("thead", "").and(tag("tr", "").holding(header.iter().enumerate().map(head))),
            tag("tbody", "").holding(rows.iter().enumerate().map(row)),
        ]
    });
    let press = move |event: web_sys::MouseEvent| {
        let row = attribute_at(&event, "data-row").and_then(|row| row.parse().ok());
        open.zip(row).into_iter().for_each(|(open, row)| open.run(row));
    };
    view! {
        <div class="study-table" hidden=move || table.with(|table| table.rows.is_empty())>
            <small>{move || table.with(|table| table.caption.clone())}</small>
            <div class="scroller" tabindex="0" role="group" aria-label=name><table node_ref=content on:click=press /></div>
        </div>
    }
    .into_any()
}
