//! Opening the user's own files: dropped, chosen, pasted, or fetched from an address.

mod card;
mod catalogue;
mod corrections;

use crate::parts::dialog::close_folds;
use leptos::ev;
use leptos::prelude::*;
use packscope::place::{Action, Screen, View};
use wasm_bindgen::JsCast;

pub use card::prompt;

use crate::browser::text_blob;
use crate::parts::chooser::{chooser, listed};
use crate::parts::fields::fresh_id;
use crate::state::{App, OpenFile, open_file, study_link};
use packscope::base::{Pairs, quoted};
use packscope_workers::file::File;
use packscope_workers::study::messages::Order;

/// Takes what is dropped or pasted anywhere on the page, and the files that links name.
pub fn listen(app: App) {
    let (file, study) = (OpenFile::new(app), study_link());
    provide_context(file);
    let take = move |event: &web_sys::Event, data: Option<web_sys::DataTransfer>| {
        let Some(data) = data else { return };
        let target = event.target().and_then(|target| target.dyn_into::<web_sys::Element>().ok());
        let is_in_field = target.is_some_and(|target| {
            matches!(target.closest("input, textarea, dialog, .editor"), Ok(Some(_)))
        });
        let is_paste = event.type_() == "paste";
        let text = data.get_data("text/plain").unwrap_or_default();
        // A spreadsheet puts a picture of the cells on the clipboard beside their text.
        let files = match is_paste && !text.trim().is_empty() {
            true if is_in_field => return,
            true => vec![pasted(&text)],
            false => listed(data.files()),
        };
        if !files.is_empty() {
            event.prevent_default();
            // These two have no stage.
            if matches!(app.place.read_untracked().view, View::Gallery | View::Lessons) {
                app.act(Action::Show(Screen::Explore));
            }
            match app.place.read_untracked().screen() == Screen::Study {
                true => study.order(Order::Take(files)),
                false => file.take(files),
            }
        }
    };
    window_event_listener(ev::dragover, |event| event.prevent_default());
    window_event_listener(ev::drop, move |event| take(&event, event.data_transfer()));
    window_event_listener(ev::paste, move |event| {
        take(&event, event.unchecked_ref::<web_sys::ClipboardEvent>().clipboard_data());
    });
    Effect::new(move || {
        let wanted = file.linked.get();
        untrack(|| file.want(wanted));
    });
    Effect::new(move || app.is_reading_file.set(file.waiting.with(Option::is_some)));
    Effect::new(move || {
        let is_refused = file.is_shown.get()
            && file.reading.get().is_some_and(|reading| reading.error.is_some());
        app.refused_file.set(is_refused.then(|| quoted(&file.name())));
    });
}

/// The File tab of the set-up.
pub fn panel() -> AnyView {
    let file = open_file();
    let (id, text) = (fresh_id(), RwSignal::new(String::new()));
    // The open menu would cover what is said about the file.
    let take = move |files| {
        close_folds();
        file.take(files);
    };
    view! {
        {chooser("Choose a file", "", take)}
        <small>"Or drop one anywhere: CSV, a workbook, JSON, a benchmark file or a VM trace. It stays on your device."</small>
        {card::stock_chooser(file)}
        <small>"To cut from several lengths, give a second file with their lengths, counts and costs."</small>
        <details>
            <summary>"Paste from a spreadsheet"</summary>
            <div class="field">
                <label for=id.clone()>"Cells or a list"</label>
                <textarea id=id rows="4" spellcheck="false" on:input=move |event| text.set(event_target_value(&event)) />
                <button on:click=move |_| take(vec![pasted(&text.get())])>"Read them"</button>
            </div>
        </details>
        {catalogue::list()}
        <button class="link" hidden=move || !file.is_in_use() || file.is_shown.get() on:click=move |_| file.is_shown.set(true)>
            "Show how the file was read"
        </button>
    }
    .into_any()
}

fn pasted(text: &str) -> File {
    File {
        blob: text_blob(text, "text/plain"),
        given: Pairs::default().with("file", "Pasted text"),
    }
}
