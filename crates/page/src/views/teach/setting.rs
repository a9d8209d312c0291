//! A teacher makes an exercise of the open instance.

use leptos::prelude::*;

use crate::browser::{ask_about_exercise, fresh_seed};
use crate::parts::fields::select;
use crate::state::app;
use packscope::course::exercise::{KINDS, Kind};
use packscope::formats::InstanceFormat;
use packscope::methods::{fit, full_bin};
use packscope::place::{Action, Place};
use packscope_workers::exercise::Ask;

/// `take` gets the exercise, and the action that opens it, once it is known to have a right answer.
pub fn form(button: &'static str, take: Callback<(Place, Action)>) -> AnyView {
    let app = app();
    let (kind, rule, is_set) =
        (RwSignal::new("trace".to_owned()), RwSignal::new("ffd".to_owned()), RwSignal::new(false));
    let complaint = RwSignal::new(String::new());
    let chosen =
        move || KINDS.iter().find(|one| one.1 == kind.get()).map_or(Kind::Trace, |one| one.0);
    let kinds = KINDS.map(|(_, name, title)| (name.to_owned(), title.to_owned()));
    let rules = fit::SPECS
        .iter()
        .chain(full_bin::SPECS)
        .map(|spec| (spec.name.to_owned(), spec.title.to_owned()));
    let make = move |_| {
        let options =
            app.player.loaded.get().map(|loaded| loaded.instance.options()).unwrap_or_default();
        let (kind, solver, set) = (chosen(), rule.get(), is_set.get().then(|| fresh_seed().into()));
        let exercise = app.place.read().with_exercise(kind, &solver, set, &options);
        let action = Action::SetExercise { kind, solver, set, options };
        complaint.set(String::new());
        ask_about_exercise(Ask::Check(exercise.link_to_mark().unwrap_or_default()), move |told| {
            match told {
                Ok(_) => _ = take.try_run((exercise.clone(), action.clone())),
                Err(error) => {
                    _ = complaint.try_set(format!("This exercise cannot be set. {error}"))
                }
            }
        });
    };
    view! {
        {select("Task", kinds.into(), kind.into(), Signal::default(), move |name| kind.set(name))}
        <div hidden=move || !chosen().has_rule()>{select("Rule", rules.collect(), rule.into(), Signal::default(), move |name| rule.set(name))}</div>
        <label class="check" hidden=move || chosen() == Kind::Fool>
            <input type="checkbox" on:change=move |event| is_set.set(event_target_checked(&event)) />
            "Give each student's name other items like these"
        </label>
        <button class="primary" on:click=make>{button}</button>
        <p class="complaint" role="alert">{complaint}</p>
    }
    .into_any()
}
