//! A teacher makes an exercise of the open instance.

use leptos::prelude::*;

use crate::browser::fresh_seed;
use crate::parts::fields::select;
use crate::state::app;
use packscope::base::Pairs;
use packscope::course::exercise::{ANSWER_KEYS, KINDS, Kind, TASK_KEYS};
use packscope::formats::InstanceFormat;
use packscope::methods::{fit, full_bin, lanes};

pub fn form() -> AnyView {
    let app = app();
    let (kind, rule, is_set) =
        (RwSignal::new("trace".to_owned()), RwSignal::new("ffd".to_owned()), RwSignal::new(false));
    let chosen =
        move || Kind::of(&Pairs::default().with("exercise", kind.get())).unwrap_or(Kind::Trace);
    let kinds = KINDS.map(|(_, name, title)| (name.to_owned(), title.to_owned()));
    let rules = fit::SPECS
        .iter()
        .chain(full_bin::SPECS)
        .map(|spec| (spec.name.to_owned(), spec.title.to_owned()));
    let make = move |_| {
        let solver = if chosen().has_rule() {
            rule.get()
        } else if chosen() == Kind::Rule {
            "rule".to_owned()
        } else {
            "ff".to_owned()
        };
        let mut link = lanes::vary(&app.draft.get(), &Pairs::default().with("solver", solver));
        if chosen() == Kind::Fool {
            let options = app.player.loaded.get().map(|loaded| loaded.instance.options());
            link = lanes::settings(&link).unwrap_or_default();
            link.overlay(&options.unwrap_or_default());
        }
        let is_old = |key: &str| {
            TASK_KEYS.contains(&key)
                || ANSWER_KEYS.contains(&key)
                || lanes::KEYS.contains(&key)
                || key == "practice"
        };
        link.overlay(&app.keys.get().only(|key| !is_old(key)).with("exercise", kind.get()));
        if is_set.get() && chosen() != Kind::Fool {
            link.set("set", fresh_seed().to_string());
        }
        app.visit(&link);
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
