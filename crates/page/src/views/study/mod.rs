//! Study: many runs, and what may be concluded from them.

mod chart;
mod form;
mod results;
mod table;

use leptos::prelude::*;

use crate::state::study_link;

pub fn view() -> AnyView {
    let study = study_link();
    let key = study.app.key("study");
    study.follow(key.get_untracked());
    Effect::new(move || study.follow(key.get()));
    let refusal = move || {
        Some(view! {
            <div class="notice" role="alert">
                <p>{study.refusal.get()?}</p>
                <button on:click=move |_| study.refusal.set(None)>"Dismiss"</button>
            </div>
        })
    };
    view! {
        <main class="workbench study">
            {form::panel(study)}
            <section class="theatre" aria-label="Results" tabindex="0">{refusal}{results::view(study)}</section>
        </main>
    }
    .into_any()
}
