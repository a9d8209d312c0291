//! A teacher makes an exercise of the open instance.

use leptos::prelude::*;

use crate::browser::{ask_about_exercise, fresh_seed};
use crate::parts::fields::select;
use crate::state::app;
use packscope::course::exercise::Kind;
use packscope::formats::InstanceFormat;

use packscope::place::{Action, Place};
use packscope::problem::Problem;
use packscope_workers::exercise::Ask;

/// `take` gets the exercise, and the action that opens it, once it is known to have a right answer.
pub fn form(button: &'static str, take: Callback<(Place, Action)>) -> AnyView {
    let problem = app().select(|place| place.stage.draft.problem());
    (move || form_for(problem.get(), button, take)).into_any()
}

fn form_for(problem: Problem, button: &'static str, take: Callback<(Place, Action)>) -> AnyView {
    let (app, all, rules) = (app(), Kind::all(problem), Kind::Trace.rules(problem));
    if all.is_empty() {
        return view! { <p>"There are no exercises on this problem. Choose another under the instance."</p> }.into_any();
    }
    let first_rule = if problem == Problem::Classic { "ffd" } else { "ff" };
    let (kind, rule, is_set) = (
        RwSignal::new("trace".to_owned()),
        RwSignal::new(first_rule.to_owned()),
        RwSignal::new(false),
    );
    let (complaint, is_checking) = (RwSignal::new(String::new()), StoredValue::new(false));
    let chosen =
        move || all.iter().find(|one| one.0.name() == kind.get()).map_or(Kind::Trace, |one| one.0);
    let kinds = Vec::from_iter(
        all.iter().map(|(kind, title)| (kind.name().to_owned(), (*title).to_owned())),
    );
    let rules = rules.into_iter().map(|(name, title)| (name.to_owned(), title.to_owned()));
    let make = move |_| {
        // The second press of a double click comes while the first is still being checked.
        if is_checking.get_value() {
            return;
        }
        is_checking.set_value(true);
        let options =
            app.player.loaded.get().map(|loaded| loaded.instance.options()).unwrap_or_default();
        let (kind, solver, set) = (chosen(), rule.get(), is_set.get().then(|| fresh_seed().into()));
        let exercise = app.place.read().with_exercise(kind, &solver, set, &options);
        let action = Action::SetExercise { kind, solver, set, options };
        complaint.set(String::new());
        ask_about_exercise(Ask::Check(exercise.link_to_mark().unwrap_or_default()), move |told| {
            is_checking.try_set_value(false);
            match told {
                Ok(_) => _ = take.try_run((exercise.clone(), action.clone())),
                Err(error) => {
                    _ = complaint.try_set(format!("This exercise cannot be set. {error}"))
                }
            }
        });
    };
    view! {
        {select("Task", kinds, kind.into(), Signal::default(), move |name| kind.set(name))}
        <div hidden=move || chosen().rules(problem).is_empty()>{select("Rule", rules.collect(), rule.into(), Signal::default(), move |name| rule.set(name))}</div>
        <label class="check" hidden=move || chosen() == Kind::Fool>
            <input type="checkbox" on:change=move |event| is_set.set(event_target_checked(&event)) />
            "Give each student's name other items like these"
        </label>
        <button class="primary" on:click=make>{button}</button>
        <p class="complaint" role="alert">{complaint}</p>
    }
    .into_any()
}
