//! The whole page. Every view is a function of the state and the latest frames.

use leptos::prelude::*;

use super::parts::{figure, highlight};
use super::state::{App, StudyLink, address};
use super::views::{compare, explore, files, hand, header, learn, presenting, study};

pub fn page() -> impl IntoView {
    let app = App::new();
    provide_context(app);
    provide_context(StudyLink::new(app));
    provide_context(figure::Gallery::default());
    address::connect(app);
    files::listen(app);
    if let Some(waiting) = document().get_element_by_id("waiting") {
        waiting.remove();
    }
    presenting::listen(app);
    let (view, hidden) = (app.key("view"), app.key("hide"));
    let body = move || match view.get().as_deref() {
        Some("study") => study::view(),
        Some("compare") => compare::view(),
        Some("learn") => learn::view(),
        Some("hand") => hand::view(),
        _ => explore::view(),
    };
    view! {
        <div class="page" class:embedded=app.switch("embed") class:presenting=app.switch("present")
            data-hide=move || hidden.get().map(|parts| parts.replace(',', " "))
            data-resting=move || app.player.digest.get()>
            {header::header()}
            {body}
            {highlight::style()}
            {figure::definitions()}
        </div>
    }
}
