//! The answers that are typed or chosen.

use crate::browser::focus_soon;
use crate::state::App;
use leptos::prelude::*;

use super::tutor::Tutor;
use crate::parts::fields::{entry, select};
use crate::views::compare;
use crate::views::why::board;
use packscope::classic::bounds;
use packscope::course::exercise::{self};
use packscope::place::{Action, Answer};
use packscope::problem::{Instance, Problem};
use packscope::proof::Case;
use packscope_workers::exercise::Ask;

pub fn change(app: App, change: impl FnOnce(&mut Answer)) {
    let mut answer = app.place.read_untracked().answer();
    change(&mut answer);
    app.act(Action::Answer(answer));
}

/// Asks for the name, or shows it. An assignment has one name for all its exercises, and asks for that itself.
pub fn name(tutor: Tutor) -> AnyView {
    let student =
        tutor.app.select(|place| place.exercise().and_then(|exercise| exercise.student.clone()));
    let is_mending = RwSignal::new(false);
    let ask = move |name: String| {
        is_mending.set(false);
        tutor.ask(|link| Ask::ForStudent(link, name));
    };
    let is_in_assignment = tutor.app.place.read_untracked().sheet().is_some();
    let body = move || {
        match student.get() {
        None if is_in_assignment => view! { <p class="notice">"In this exercise, each name gets items of its own. Give your name at the top of the assignment."</p> }.into_any(),
        Some(_) if is_in_assignment => ().into_any(),
        None => (view! { <p>"In this exercise, each name gets items of its own."</p> }, entry("Your name", "Start", Signal::default(), RwSignal::default(), ask)).into_any(),
        Some(name) if is_mending.get() => {
            focus_soon(".mending input");
            view! { <div class="mending">{entry("Your name", "Change it, and get its items", Signal::stored(name), RwSignal::default(), ask)}</div> }.into_any()
        }
        Some(name) => view! {
            <p class="student">"These are the items of "<b>{name}</b>". "<button class="link" on:click=move |_| is_mending.set(true)>"Change the name"</button></p>
        }
        .into_any(),
    }
    };
    body.into_any()
}

pub fn bound(tutor: Tutor) -> AnyView {
    let (app, answer) = (tutor.app, tutor.app.select(|place| place.answer()));
    let problem = app.place.read_untracked().stage.draft.problem();
    let unit = match problem {
        Problem::Classic => "Bins",
        Problem::Fragment => "Cuts",
        Problem::Temporal => "Servers",
        Problem::Stock => "Cost",
    };
    let options = [("", "Choose…")]
        .iter()
        .chain(exercise::reasons(problem))
        .map(|(name, words)| ((*name).to_owned(), (*words).to_owned()));
    let chosen = Signal::derive(move || answer.get().reason);
    view! {
        <div class="row entry">
            <label>
                {unit}
                <input type="number" min="0" prop:value=move || answer.get().bound
                    on:input=move |event| change(app, |answer| answer.bound = event_target_value(&event)) />
            </label>
            {select("Because", options.collect(), chosen, Signal::default(), move |name| change(app, |answer| answer.reason = name))}
        </div>
    }
    .into_any()
}

/// The student's weights, against one bin less than they claim.
pub fn weights(tutor: Tutor) -> AnyView {
    let app = tutor.app;
    let (claim, given) =
        (app.select(|place| place.answer().bound), app.select(|place| place.answer().weights));
    let board = move || {
        let instance = match app.player.loaded.get()?.instance.clone() {
            Instance::Classic(instance) => instance,
            Instance::Fragment(_) | Instance::Temporal(_) | Instance::Stock(_) => return None,
        };
        let (case, first) = exercise::weights(&instance, None);
        let claim = claim.get().parse().unwrap_or(bounds::l1(&instance) + 1);
        let text = Signal::derive(move || {
            Some(given.get()).filter(|text| !text.is_empty()).unwrap_or_else(|| first.clone())
        });
        let case = Case { bins: claim.clamp(2, 1000) - 1, ..case };
        Some(board::view(instance, case, None, text, move |text| {
            change(app, |answer| answer.weights = text)
        }))
    };
    view! { <div class="argument">{board}</div> }.into_any()
}

/// The rule and the exact solver pack the items side by side.
pub fn items(tutor: Tutor) -> AnyView {
    let app = tutor.app;
    let value = app.select(|place| place.stage.draft.data().unwrap_or_default().to_owned());
    let run = move |items: String| app.act(Action::TryItems(items));
    let has_run = app.select(|place| !place.stage.lanes.is_empty());
    (entry("Sizes", "Try them", value.into(), tutor.is_edited, run), move || {
        has_run.get().then(compare::lanes)
    })
        .into_any()
}
