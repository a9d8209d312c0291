//! The Export dialog: the run's data as files, and every picture on the page.

mod animation;
mod job;
mod pictures;
mod row;
mod run;
mod study;

use leptos::prelude::*;
use packscope::place::Screen;

use crate::state::{App, app, study_link};

/// The body of the Export dialog.
pub fn choices() -> AnyView {
    let app = app();
    let is_study = app.place.read_untracked().screen() == Screen::Study;
    let is_waiting =
        Memo::new(move |_| !is_study && (app.is_loading() || app.is_reading_file.get()));
    let body = move || {
        match is_waiting.get() {
true => view! { <p role="status">"The run is still loading. Its files will be offered here once it is shown."</p> }.into_any(),
false => untrack(|| rows(app, is_study)),
}
    };
    body.into_any()
}

fn rows(app: App, is_study: bool) -> AnyView {
    let failure = RwSignal::new(None::<String>);

    let loaded = app.player.loaded.get_untracked().filter(|_| !is_study);
    let older = app
        .why_older()
        .filter(|_| !is_study)
        .map(|why| format!("These are the files of the last valid run. {why}"));
    let pictures =
        pictures::rows(app, loaded.as_ref().map_or("study", |loaded| &loaded.name), failure);
    let data = match is_study {
        true => study::downloads(study_link()),
        false => loaded.map(|loaded| run::files(&loaded, failure)),
    };
    let has_pictures = !pictures.is_empty();
    let has_any = has_pictures || data.is_some();

    view! {
        {older.map(|words| view! { <p class="notice" role="alert">{words}</p> })}
        <p hidden=has_any>"There is nothing to export yet."</p>
        <p class="complaint" role="alert" hidden=move || failure.with(Option::is_none)>{failure}</p>
        {data}
        <section hidden=!has_pictures><h3>"Pictures, as they are on the page now"</h3>{pictures}</section>
    }
    .into_any()
}
