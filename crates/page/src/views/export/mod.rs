//! The Export dialog: the run's data as files, and every picture on the page.

mod pictures;
mod row;
mod run;
mod study;

use leptos::prelude::*;

use crate::state::{app, study_link};

/// The body of the Export dialog.
pub fn choices() -> AnyView {
    let app = app();
    let failure = RwSignal::new(None::<String>);
    let is_study = app.keys.with_untracked(|keys| keys.get("view") == Some("study"));
    let loaded = app.player.loaded.get_untracked().filter(|_| !is_study);
    let pictures =
        pictures::rows(app, loaded.as_ref().map_or("study", |loaded| &loaded.name), failure);
    let data = match is_study {
        true => study::downloads(study_link()),
        false => loaded.map(|loaded| run::files(&loaded, failure)),
    };
    let has_pictures = !pictures.is_empty();
    let has_any = has_pictures || data.is_some();
    view! {
        <p hidden=has_any>"There is nothing to export yet."</p>
        <p class="complaint" role="alert" hidden=move || failure.with(Option::is_none)>{failure}</p>
        {data}
        <section hidden=!has_pictures><h3>"Pictures, as they are on the page now"</h3>{pictures}</section>
    }
    .into_any()
}
