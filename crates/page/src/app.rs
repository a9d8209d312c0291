//! The whole page. Every view is a function of the state and the latest frames.

use leptos::prelude::*;
use packscope::place::Screen;

use super::parts::{figure, highlight};
use super::state::{App, StudyLink, address};
use super::views::{
    compare, explore, files, gallery, hand, header, learn, presenting, study, teach,
};

pub fn page() -> impl IntoView {
    let app = App::new();
    provide_context(app);
    provide_context(StudyLink::new(app));
    provide_context(figure::Figures::default());
    provide_context(teach::printing::Chosen::default());
    address::connect(app);
    files::listen(app);
    let front = gallery::Front::take(app);
    presenting::listen(app);
    let (screen, chrome) =
        (app.select(|place| place.screen()), app.select(|place| place.chrome.clone()));
    let body = move || match screen.get() {
        Screen::Gallery => front.view(),
        Screen::Explore => explore::view(),
        Screen::Compare => compare::view(),
        Screen::Study => study::view(),
        Screen::Learn => learn::view(),
        Screen::ByHand => hand::view(),
    };
    let hidden = move || {
        let names = Vec::from_iter(chrome.read().hidden.iter().map(|part| part.name()));
        (!names.is_empty()).then(|| names.join(" "))
    };
    view! {
        <div class="page" class:embedded=move || chrome.read().is_embedded class:presenting=move || chrome.read().is_presenting
            data-hide=hidden class:loading=move || app.is_loading() || app.is_reading_file.get()
            data-resting=move || app.player.digest.get().filter(|_| !app.is_loading())>
            {header::header()}
            {body}
            {highlight::style()}
            {figure::definitions()}
        </div>
        {teach::printing::printout()}
    }
}
