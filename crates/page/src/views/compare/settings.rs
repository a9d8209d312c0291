//! Adding, removing and changing lanes.

use leptos::prelude::*;

use crate::parts::fields::Form;
use crate::state::{App, app};
use crate::views::setup;
use packscope::base::{Pairs, Values};
use packscope::methods::{self, lanes};
use packscope::problem::Problem;
use packscope::run::SEED;

pub fn section() -> AnyView {
    let app = app();
    let count = Memo::new(move |_| app.keys.with(lanes::count));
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
        change(app, |all| all.push(all[0].clone()));
    };
    let remove = move |_| {
        let index = chosen.get_untracked();
        change(app, |all| drop(all.remove(index)));
    };
    let fields = move || {
        let form = if chosen.get() == 0 { setup::form(app) } else { form(app, chosen.get()) };
        (setup::solver_choice(app.problem(), form), setup::solver_settings(app.problem(), form))
    };
    view! {
        <div class="segmented" role="group" aria-label="The lane to change">{[0, 1, 2, 3].map(tab)}</div>
        <div class="row">
            <button disabled=move || count.get() == lanes::LETTERS.len() on:click=add>"Add a lane"</button>
            <button disabled=move || count.get() <= 2 on:click=remove>{move || format!("Remove {}", lanes::LETTERS[chosen.get()])}</button>
        </div>
        {fields}
    }
    .into_any()
}

fn change(app: App, edit: impl FnOnce(&mut Vec<Pairs>)) {
    let draft = app.draft.get_untracked();
    let Ok(mut all) = lanes::all_settings(&draft, &app.keys.get_untracked()) else { return };
    edit(&mut all);
    app.draft.set(lanes::vary(&draft, &all[0]));
    app.keys.update(|keys| lanes::spell_out(keys, &all[1..]));
    app.reload();
}

/// The fields of a lane after the first. What is typed stays in the form, and reaches the link
/// once it is valid.
fn form(app: App, index: usize) -> Form {
    let saved = Memo::new(move |_| {
        lanes::all_settings(&app.draft.get(), &app.keys.get())
            .ok()
            .and_then(|all| all.get(index).cloned())
    });
    let typed = RwSignal::new(saved.get_untracked().unwrap_or_default());
    Effect::new(move || saved.get().into_iter().for_each(|saved| typed.set(saved)));
    let with_problem = move |settings: Pairs| {
        settings.with("problem", app.draft.with_untracked(Problem::of).unwrap_or_default().name())
    };
    let checked = move || {
        let pairs = with_problem(typed.get());
        let solver = methods::find(Problem::of(&pairs)?, &pairs)?;
        Values::read(&[solver.params, &[SEED]].concat(), &pairs)?;
        lanes::settings(&pairs)
    };
    let edit = move |(key, value): (&'static str, String)| {
        typed.set(lanes::vary(
            &with_problem(typed.get_untracked()),
            &Pairs::default().with(key, value),
        ));
        if let Ok(settings) = untrack(checked) {
            change(app, |all| all[index] = settings);
        }
    };
    Form {
        values: typed.into(),
        error: Signal::derive(move || checked().err()),
        edit: Callback::new(edit),
    }
}
