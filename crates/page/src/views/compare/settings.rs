//! Adding, removing and changing lanes.

use leptos::prelude::*;

use crate::parts::fields::Form;
use crate::state::{App, app};
use crate::views::{fork, setup};
use packscope::base::Values;
use packscope::methods::{self, lanes};
use packscope::place::Action;
use packscope::run::SEED;

pub fn section() -> AnyView {
    let app = app();
    let count = app.select(|place| 1 + place.stage.lanes.len());
    let wanted = RwSignal::new(1);
    let chosen = Memo::new(move |_| wanted.get().min(count.get() - 1));
    let tab = move |index: usize| {
        view! {
            <button aria-label=format!("Lane {}", lanes::LETTERS[index]) aria-pressed=move || (chosen.get() == index).to_string()
                hidden=move || count.get() <= index on:click=move |_| wanted.set(index)>
                {lanes::LETTERS[index]}
            </button>
        }
    };
    let add = move |_| {
        wanted.set(count.get_untracked());
        app.act(Action::AddLane);
    };
    let remove = move |_| app.act(Action::RemoveLane(chosen.get_untracked()));
    // A new lane is a copy of the first, and would have its mistake.
    let is_refused = move || app.player.refusal.with(Option::is_some);
    let fields = move || {
        let form = if chosen.get() == 0 { setup::form(app) } else { form(app, chosen.get()) };
        (
            setup::solver_choice(app.problem(), form),
            fork::list(chosen.get(), form.values),
            setup::solver_settings(app.problem(), form),
        )
    };
    view! {
        <div class="segmented" role="group" aria-label="The lane to change">{[0, 1, 2, 3].map(tab)}</div>
        <div class="row">
            <button disabled=move || count.get() == lanes::LETTERS.len() || is_refused() on:click=add>"Add a lane"</button>
            <button disabled=move || count.get() <= 2 on:click=remove>{move || format!("Remove {}", lanes::LETTERS[chosen.get()])}</button>
        </div>
        {fields}
    }
    .into_any()
}

/// The fields of a lane after the first. What is typed stays in the form, and reaches the place
/// once it is valid.
fn form(app: App, index: usize) -> Form {
    let saved = Memo::new(move |_| app.place.read().lane(index).unwrap_or_default());
    // Until the lane changes by other means, the form shows what was typed over it.
    let typed = RwSignal::new((saved.get_untracked(), saved.get_untracked()));
    let shown = Memo::new(move |_| {
        typed.with(|(over, typed)| if *over == saved.get() { typed.clone() } else { saved.get() })
    });
    let error = move || {
        let draft = shown.get();
        let solver = methods::find(draft.problem(), draft.fields()).ok()?;
        Values::read(&[solver.params, &[SEED]].concat(), draft.fields()).err()
    };
    let edit = move |(key, text): (&'static str, String)| {
        let (before, action) = (shown.get_untracked(), Action::edit(index, key, text.clone()));
        let keeps_typed = matches!(action, Action::Type(..));
        app.act(action);
        let after = saved.get_untracked();
        typed.set((after.clone(), if keeps_typed { before.with(key, &text) } else { after }));
    };
    Form {
        values: Signal::derive(move || shown.read().fields().clone()),
        error: Signal::derive(error),
        edit: Callback::new(edit),
    }
}
