//! "Fork": a new lane with the run's past, and other settings from this step on.

use leptos::prelude::*;
use packscope::base::{Pairs, Param, Values};
use packscope::methods::lanes;
use packscope::place::Action;

use crate::parts::dialog::fold;
use crate::parts::fields::Form;
use crate::state::app;

pub fn button() -> AnyView {
    let app = app();
    let is_possible =
        Memo::new(move |_| app.solver(0).is_some_and(|solver| !solver.midway.is_empty()));
    let body =
        move |is_open: Signal<bool>| (move || is_open.get().then(|| untrack(form))).into_any();
    (move || is_possible.get().then(|| fold("upward fork", "Fork".into(), body))).into_any()
}

fn form() -> AnyView {
    let app = app();
    let (Some(solver), Some(loaded)) = (app.solver(0), app.player.loaded.get()) else {
        return ().into_any();
    };
    app.player.pause();
    let params: Vec<Param> =
        solver.params.iter().filter(|param| solver.midway.contains(&param.key)).copied().collect();
    // Earlier forks count, so that the fields start from what is in force now.
    let mut now = loaded.lanes[0].clone();
    let earlier = lanes::forks(loaded.problem, &now)
        .into_iter()
        .filter(|fork| fork.step <= app.player.step());
    earlier.for_each(|fork| now.set(fork.param.key, fork.value.to_string()));
    let (values, now) = (RwSignal::new(now.clone()), StoredValue::new(now));
    let error = Signal::derive(move || Values::read(solver.params, &values.get()).err());
    let changes = move || -> Pairs {
        values
            .get()
            .only(|key| values.read().get(key) != now.read_value().get(key))
            .iter()
            .map(|(key, value)| (key, value.trim()))
            .collect()
    };
    let form = Form {
        values: values.into(),
        error,
        edit: Callback::new(move |(key, text): (&str, String)| values.write().set(key, text)),
    };
    let is_idle = move || error.with(Option::is_some) || changes().iter().next().is_none();
    view! {
        <p>"Change a setting. A new lane gets this run's past, and goes on from here in its own way."</p>
        {form.table(&params, "Advanced settings")}
        <button class="primary" disabled=is_idle on:click=move |_| app.act(Action::Fork(changes()))>
            {move || format!("Fork after {} {}", solver.step, app.player.step())}
        </button>
    }
    .into_any()
}

/// Appears once a setting has been changed in the middle of a run.
pub fn offer() -> AnyView {
    let app = app();
    let step = Memo::new(move |_| {
        app.with_work(|work, place| {
            work.fork_on_offer()
                .filter(|offer| offer.change(place).is_some())
                .map(|offer| offer.step)
        })
    });
    let offer = move || {
        let (step, unit) = (step.get()?, app.solver(0)?.step);
        Some(view! {
            <p class="fork-offer" role="status">
                "The run has started again. "
                <button class="link" on:click=move |_| app.act(Action::ForkInstead)>{format!("Make the change after {unit} {step} instead, in a new lane")}</button>
            </p>
        })
    };
    offer.into_any()
}

/// A lane's forks, each with a button that removes it.
pub fn list(lane: usize, values: Signal<Pairs>) -> AnyView {
    let (app, problem) = (app(), app().problem());
    let forks = Memo::new(move |_| {
        let all = lanes::forks(problem.get(), &values.get()).into_iter();
        Vec::from_iter(all.map(|fork| {
            (
                fork.key(),
                format!(
                    "After step {}: {}. ",
                    fork.step,
                    lanes::setting_in_words(fork.param, &fork.value.to_string())
                ),
            )
        }))
    });
    let one = move |(key, words): (String, String)| {
        view! { <p class="proposal">{words}<button class="link" on:click=move |_| app.act(Action::DropFork(lane, key.clone()))>"Remove this fork"</button></p> }
    };
    (move || forks.get().into_iter().map(one).collect_view()).into_any()
}
