//! The set-up, folded into one line: instance, solver and settings.

mod form;
mod instance;
mod knobs;
mod solver;

use leptos::prelude::*;

pub use form::form;
pub use solver::{choice as solver_choice, paper, settings as solver_settings};

use crate::parts::dialog::fold;
use crate::parts::fields::select;
use crate::state::app;
use packscope::formats::InstanceFormat;
use packscope::place::{Action, Draft};
use packscope::problem::Problem;

/// The instance's fold, and after it those of the view.
pub fn line(others: impl IntoView + 'static) -> AnyView {
    let loaded = app().player.loaded;
    let summary =
        move || loaded.get().map_or("Instance".to_owned(), |loaded| loaded.instance.describe());
    let instance = fold("instance", Signal::derive(summary), |_| {
        (problem_field(), instance::section()).into_any()
    });
    view! { <div class="setup setup-line" role="group" aria-label="Set-up">{instance}{others}</div> }.into_any()
}

pub fn solver_folds() -> AnyView {
    let app = app();
    let title = Signal::derive(move || {
        app.solver(0)
            .map_or("Solver", |solver| solver.short_title.unwrap_or(solver.title))
            .to_owned()
    });
    let choice = fold("solver", title, |_| solver_choice(app.problem(), form(app)));
    let mut is_unfolded = Signal::default();
    let settings = fold("settings", "Settings".into(), |is_open| {
        is_unfolded = is_open;
        (move || {
            is_open.get().then(|| {
                untrack(|| {
                    (
                        super::fork::list(0, form(app).values),
                        solver_settings(app.problem(), form(app)),
                    )
                })
            })
        })
        .into_any()
    });
    // Each setting is in one place at a time.
    (choice, settings, move || (!is_unfolded.get()).then(|| untrack(knobs::view))).into_any()
}

fn problem_field() -> AnyView {
    let app = app();
    let problem = app.problem();
    let options =
        Problem::ALL.map(|problem| (problem.name().to_owned(), problem.title().to_owned()));
    let help = move || match problem.get() {
        Problem::Classic => "Whole items, into as few bins as possible.",
        Problem::Fragment => "Items may be cut to fit the bins, as seldom as possible.",
        Problem::Temporal => "VMs that come and go, onto as few servers as possible.",
        Problem::Stock => {
            "Pieces, from bars of several lengths and prices, as cheaply as possible."
        }
    };
    let choose = move |name: String| {
        let chosen = Problem::ALL.into_iter().find(|problem| problem.name() == name);
        app.act(Action::Replace(Draft::first_example(chosen.unwrap_or_default())));
    };
    let name = Signal::derive(move || problem.get().name().to_owned());
    select("Problem", options.into(), name, Signal::derive(move || help().to_owned()), choose)
}
