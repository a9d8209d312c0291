//! The bar at the top: views, theme, and the dialogs.

use leptos::prelude::*;
use packscope::place::{Action, Screen};

use super::{export, hand, presenting, share, teach};
use crate::browser::storage;
use crate::parts::buttons::icon;
use crate::parts::dialog::dialog;
use crate::state::{App, app};

const SCREENS: [(Screen, &str); 6] = [
    (Screen::Gallery, "Gallery"),
    (Screen::Explore, "Explore"),
    (Screen::Compare, "Compare"),
    (Screen::Study, "Study"),
    (Screen::Learn, "Learn"),
    (Screen::ByHand, "By hand"),
];
const THEME_KEY: &str = "packscope.theme";

pub fn header() -> impl IntoView {
    let app = app();
    follow_theme(app);
    let shown = app.select(|place| place.screen());
    let open = move |screen| match screen {
        Screen::ByHand => hand::enter(app),
        _ => app.act(Action::Show(screen)),
    };
    let tab = move |(screen, title): (Screen, &'static str)| {
        let current = move || (shown.get() == screen).then_some("page");
        view! { <button aria-current=current on:click=move |_| open(screen)>{title}</button> }
    };
    let switch_theme = move |_| {
        app.is_dark.update(|is_dark| *is_dark = !*is_dark);
        let theme = if app.is_dark.get_untracked() { "dark" } else { "light" };
        storage().map(|storage| storage.set_item(THEME_KEY, theme));
    };
    view! {
        <header class="top">
            <h1><img src="icon.svg" alt="" width="24" height="24" />"Packscope"</h1>
            <a class="whole" target="_blank" rel="noreferrer" href=move || share::outside_frame(app)>
                "Open in a tab of its own"
            </a>
            <nav aria-label="Views">{SCREENS.map(tab)}</nav>
            <div class="actions">
                <button class="icon plain" aria-label="Dark theme" title="Dark theme"
                    aria-pressed=move || app.is_dark.get().to_string() on:click=switch_theme>
                    {icon("M8 1a7 7 0 100 14A7 7 0 008 1zm0 1.5v11a5.5 5.5 0 010-11z")}
                </button>
                <a class="button roomy manual" href="manual/index.html" target="_blank">"Manual"</a>
                {dialog("Keys", "roomy", presenting::shortcuts)}
                {presenting::button()}
                {dialog("Assignment", "roomy", teach::builder::form)}
                {dialog("Export", "", export::choices)}
                {dialog("Share", "primary", share::choices)}
            </div>
        </header>
    }
}

/// The stored choice, or else the system's.
fn follow_theme(app: App) {
    let stored = || storage()?.get_item(THEME_KEY).ok()?;
    let system = window().match_media("(prefers-color-scheme: dark)").ok().flatten();
    let query = system.clone();
    let choose = move || {
        let system_is_dark = query.as_ref().is_some_and(web_sys::MediaQueryList::matches);
        app.is_dark.set(stored().map_or(system_is_dark, |theme| theme == "dark"));
    };
    choose();
    if let Some(system) = system {
        let listener = wasm_bindgen::closure::Closure::<dyn Fn()>::new(choose).into_js_value();
        system.set_onchange(Some(&listener.into()));
    }
    Effect::new(move || {
        let theme = if app.is_dark.get() { "dark" } else { "light" };
        document().document_element().map(|root| root.set_attribute("data-theme", theme));
    });
}
