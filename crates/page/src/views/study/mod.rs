//! Study: many runs, and what may be concluded from them.

mod chart;
mod form;
mod line;
mod results;
mod table;

use leptos::prelude::*;

use crate::state::study_link;
use packscope_workers::study::messages::Order;

pub fn view() -> AnyView {
    let study = study_link();
    study.follow_address();
    let notices = move || {
        let words = study.notices.with(|all| (!all.is_empty()).then(|| all.join(" ")))?;
        Some(view! {
            <div class="notice" role="alert">
                <p>{words}</p>
                <button on:click=move |_| study.notices.set(Vec::new())>"Dismiss"</button>
            </div>
        })
    };
    let deletion = Memo::new(move |_| study.form.get().undo.clone());
    let undo = move || {
        Some(view! {
            <div class="notice study-undo" role="status">
                <p>{deletion.get()?}" You can undo this until you reload or leave the page."</p>
                <button on:click=move |_| study.order(Order::Undo)>"Undo"</button>
                <button on:click=move |_| study.order(Order::DismissUndo)>"Dismiss"</button>
            </div>
        })
    };
    view! {
        <main class="workbench study">
            {form::panel(study)}
            <section class="theatre" aria-label="Results" tabindex="0">
                <p class="notice" role="alert" hidden=move || !study.is_storage_refused.get()>
                    "This browser will not store the study. Export its results before you leave the page."
                </p>
                {notices}
                {undo}
                {results::view(study)}
            </section>
        </main>
    }
    .into_any()
}
