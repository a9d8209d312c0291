//! A teacher marks the links that were handed in.

use leptos::prelude::*;

use super::markers::Markers;
use crate::browser::{ask_about_exercise, read_blob, save_text};
use crate::parts::chooser::chooser;
use crate::parts::patch::drawn;
use packscope::base::{Pairs, Result};
use packscope::course::marks::{List, Table};
use packscope::picture::{tables, tag};
use packscope::run::link;
use packscope_workers::exercise::{Ask, Told};
use packscope_workers::file::File;

/// The body of its dialog. `open` is the task that is on the page, if one is.
pub fn form(open: Option<Pairs>) -> AnyView {
    let (text, task) = (
        RwSignal::new(String::new()),
        RwSignal::new(open.as_ref().map(link::write).unwrap_or_default()),
    );
    // Each press has a number, so that the list of an earlier one is never shown.
    let (press, list) =
        (StoredValue::new(0_u32), RwSignal::new(None::<Result<(List, Option<Pairs>)>>));
    let begin = move || {
        list.set(None);
        press.update_value(|press| *press += 1);
        press.get_value()
    };
    let mark = move |own: u32, bytes: Result<Vec<u8>>| {
        let show = move |outcome| {
            drop((press.try_get_value() == Some(own)).then(|| list.try_set(Some(outcome))))
        };
        let task = task
            .try_get_untracked()
            .filter(|text| !text.trim().is_empty())
            .map(|text| link::parse(&text))
            .transpose();
        match bytes.and_then(|bytes| Ok((bytes, task?))) {
            Ok((bytes, task)) => {
                ask_about_exercise(Ask::List(bytes, task.clone()), move |told| match told {
                    Ok(Told::List(read)) => show(Ok((read, task.clone()))),
                    other => other.err().into_iter().for_each(|error| show(Err(error))),
                })
            }
            Err(error) => show(Err(error)),
        }
    };
    let take = move |files: Vec<File>| {
        let (Some(File { blob, .. }), own) = (files.into_iter().next(), begin()) else { return };
        read_blob(blob, move |bytes| mark(own, bytes));
    };
    let outcome = move || {
        list.get().map(|list| match list {
            Ok((list, task)) => untrack(|| results(list, task)),
            Err(error) => {
                view! { <p class="complaint" role="alert">{error.to_string()}</p> }.into_any()
            }
        })
    };
    view! {
        <label class="field">
            <b>"Links, one on each line, or cells from a spreadsheet"</b>
            <textarea rows="4" wrap="off" spellcheck="false" on:input=move |event| { begin(); text.set(event_target_value(&event)) } />
        </label>
        <label class="field">
            <b>"The task that was set"</b>
            <input type="text" spellcheck="false" prop:value=task on:input=move |event| { begin(); task.set(event_target_value(&event)) } />
            <small>"An answer to any other task earns 0. If this is empty, each answer is marked by the task that it names."</small>
        </label>
        <div class="row">
            <button class="primary" on:click=move |_| mark(begin(), Ok(text.get().into_bytes()))>"Mark them"</button>
            {chooser("Mark a CSV file", "", take)}
        </div>
        {outcome}
    }
    .into_any()
}

fn results(List { headings, entries }: List, task: Option<Pairs>) -> AnyView {
    let (count, waiting) = (
        entries.len(),
        Vec::from_iter(entries.iter().map(|entry| entry.unmarked("It is being marked…"))),
    );
    let markers = Markers::start(entries, task);
    let done = Memo::new(move |_| markers.marks.read().iter().flatten().count());
    // The table of a large class is drawn again only now and then, and for each of its last rows.
    let drawn_at =
        Memo::new(
            move |_| if done.get() + 20 >= count { done.get() } else { done.get() / 20 * 20 },
        );
    let table = Memo::new(move |_| {
        drawn_at.with(|_| ());
        let marks = markers.marks.get_untracked().into_iter().zip(&waiting);
        Table::of(
            headings.clone(),
            marks.map(|(marked, waiting)| marked.unwrap_or_else(|| waiting.clone())).collect(),
        )
    });
    let rows = drawn(move || {
        let table = table.read();
        let (header, hidden) = (table.header(), table.long_columns());
        let shown = |cells: Vec<String>| {
            Vec::from_iter(
                (0..).zip(cells).filter(|(at, _)| !hidden.contains(at)).map(|(_, cell)| cell),
            )
        };
        let head =
            tag("tr", "").holding(shown(header).iter().map(|title| tag("th", "").saying(title)));
        let body = tag("tbody", "").holding(table.cells().map(|cells| tables::row(shown(cells))));
        vec![tag("table", "").and(tag("thead", "").and(head)).and(body)]
    });
    let is_done = move || done.get() == count;
    let summary = move || {
        let table = table.read();
        let unmarked = table.rows.iter().filter(|row| row.mark.is_none()).count();
        let remarks = table.rows.iter().filter(|row| !row.remark.is_empty()).count();
        match is_done() {
            true => format!(
                "Rows with a mark: {}. Without one: {unmarked}. With a remark: {remarks}.",
                count - unmarked
            ),
            false => format!("Marked {} of {count}…", done.get()),
        }
    };
    view! {
        <div class="row">
            <progress aria-label="Rows marked" max=count value=done hidden=is_done />
            <span role="status">{summary}</span>
            <button hidden=is_done on:click=move |_| markers.cancel()>"Cancel"</button>
            <button hidden=move || !is_done() on:click=move |_| save_text(&table.read().csv(), "exercise", "marks.csv")>"Export the table"</button>
        </div>
        <div class="scroller marks" tabindex="0" role="group" aria-label="Marks" node_ref=rows />
    }
    .into_any()
}
