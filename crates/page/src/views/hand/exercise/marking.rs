//! A teacher marks the links that were handed in.

use leptos::prelude::*;

use crate::browser::{ask_reader, read_blob, save_text};
use crate::parts::chooser::chooser;
use crate::parts::patch::drawn;
use crate::state::app;
use packscope::base::Result;
use packscope::course::marks::Table;
use packscope::picture::tables;
use packscope_workers::exercise::{Ask, Told};
use packscope_workers::file::File;
use packscope_workers::messages::{FromReader, ToReader};

/// The body of its dialog.
pub fn form() -> AnyView {
    let open = app().place.read_untracked().link_to_mark();
    let (has_task, task, text) =
        (open.is_some(), StoredValue::new(open), RwSignal::new(String::new()));
    let (is_strict, marked) =
        (RwSignal::new(has_task), RwSignal::new(None::<Result<(Table, String)>>));
    let mark = move |bytes: Vec<u8>| {
        let task = task.try_get_value().flatten().filter(|_| is_strict.get_untracked());
        ask_reader(&ToReader::Exercise(Ask::Table(bytes, task)), move |reply| {
            marked.try_set(
                match reply.and_then(|reply| {
                    if let FromReader::Exercise(told) = reply { told.map(Some) } else { Ok(None) }
                }) {
                    Ok(Some(Told::Table(table, csv))) => Some(Ok((table, csv))),
                    other => other.err().map(Err),
                },
            );
        });
    };
    let take = move |files: Vec<File>| {
        let Some(File { blob, .. }) = files.into_iter().next() else { return };
        read_blob(blob, move |bytes| match bytes {
            Ok(bytes) => mark(bytes),
            Err(error) => _ = marked.try_set(Some(Err(error))),
        });
    };
    let rows = drawn(move || {
        let Some(Ok((table, _))) = &*marked.read() else { return Vec::new() };
        let shown = table.link_column();
        vec![tables::table(
            &Vec::from_iter(table.header()[..shown].iter().map(String::as_str)),
            table.rows.len(),
            table.cells().map(|cells| tables::row(&cells[..shown])),
        )]
    });
    let save = move |_| {
        marked
            .get()
            .into_iter()
            .flatten()
            .for_each(|(_, csv)| save_text(&csv, "exercise", "marks.csv"))
    };
    view! {
        <label class="field">
            <b>"Links, one on each line, or cells from a spreadsheet"</b>
            <textarea rows="4" wrap="off" spellcheck="false" on:input=move |event| text.set(event_target_value(&event)) />
        </label>
        <label class="check" hidden=!has_task>
            <input type="checkbox" prop:checked=is_strict on:change=move |event| is_strict.set(event_target_checked(&event)) />
            "Only answers to the open exercise earn marks"
        </label>
        <div class="row">
            <button class="primary" on:click=move |_| mark(text.get().into_bytes())>"Mark them"</button>
            {chooser("Mark a CSV file", "", take)}
            <button hidden=move || !matches!(*marked.read(), Some(Ok(_))) on:click=save>"Export the table"</button>
        </div>
        <p class="complaint" role="alert">{move || marked.get().and_then(Result::err).map(|error| error.to_string())}</p>
        <div class="scroller marks" tabindex="0" role="group" aria-label="Marks" node_ref=rows />
    }
    .into_any()
}
