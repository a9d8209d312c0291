//! The page. Every view is a function of the app's state and the latest frames.

mod bins;
mod blocks;
mod compare;
mod explore;
mod export;
mod fields;
mod files;
mod hand;
mod header;
mod highlight;
mod inspector;
mod islands;
mod learn;
mod population;
mod presenting;
mod proof;
mod servers;
mod setup;
mod share;
mod stage;
mod status;
mod study;
mod table;
mod transport;

use leptos::prelude::*;

pub use table::table_behind;

use super::address;
use super::app::App;

pub fn page() -> impl IntoView {
    let app = App::new();
    provide_context(app);
    provide_context(study::Lab::new(app));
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
        _ => explore::view().into_any(),
    };
    view! {
        <div class="page" class:embedded=app.switch("embed") class:presenting=app.switch("present")
            data-hide=move || hidden.get().map(|parts| parts.replace(',', " "))
            data-resting=move || app.player.digest.with(Option::is_some)>
            {header::header()}
            {body}
            {highlight::style()}
        </div>
    }
}
