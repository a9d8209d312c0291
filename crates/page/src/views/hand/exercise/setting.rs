//! A teacher makes an exercise of the open instance.

use leptos::prelude::*;

use crate::browser::fresh_seed;
use crate::parts::fields::select;
use crate::state::app;
use packscope::course::exercise::{KINDS, Kind};
use packscope::formats::InstanceFormat;
use packscope::methods::{fit, full_bin};
use packscope::place::Action;

pub fn form() -> AnyView {
    let app = app();
    let (kind, rule, is_set) =
        (RwSignal::new("trace".to_owned()), RwSignal::new("ffd".to_owned()), RwSignal::new(false));
    let chosen =
        move || KINDS.iter().find(|one| one.1 == kind.get()).map_or(Kind::Trace, |one| one.0);
    let kinds = KINDS.map(|(_, name, title)| (name.to_owned(), title.to_owned()));
    let rules = fit::SPECS
        .iter()
        .chain(full_bin::SPECS)
        .map(|spec| (spec.name.to_owned(), spec.title.to_owned()));
    let make = move |_| {
        let options = app.player.loaded.get().map(|loaded| loaded.instance.options());
        app.act(Action::SetExercise {
            kind: chosen(),
            solver: rule.get(),
            set: is_set.get().then(|| fresh_seed().into()),
            options: options.unwrap_or_default(),
        });
    };
    view! {
        {select("Task", kinds.into(), kind.into(), Signal::default(), move |name| kind.set(name))}
        <div hidden=move || !chosen().has_rule()>{select("Rule", rules.collect(), rule.into(), Signal::default(), move |name| rule.set(name))}</div>
        <label class="check" hidden=move || chosen() == Kind::Fool>
            <input type="checkbox" on:change=move |event| is_set.set(event_target_checked(&event)) />
            "Give each student's name other items like these"
        </label>
        <button class="primary" on:click=make>"Make the exercise"</button>
        <small>"Share then gives its link. It is for practice: the solver is in every student's hands."</small>
    }
    .into_any()
}
