//! The answers that are typed or chosen.

use crate::state::App;
use leptos::prelude::*;

use super::tutor::Tutor;
use crate::parts::fields::select;
use crate::views::compare;
use crate::views::why::board;
use packscope::classic::bounds;
use packscope::course::exercise::{self, REASONS};
use packscope::place::{Action, Answer};
use packscope::problem::Instance;
use packscope::proof::Case;
use packscope_workers::exercise::Ask;

fn change(app: App, change: impl FnOnce(&mut Answer)) {
    let mut answer = app.place.read_untracked().answer();
    change(&mut answer);
    app.act(Action::Answer(answer));
}

/// A labelled line of text with its button. Enter does the same. `is_edited` is kept true while the
/// text has not been submitted.
fn entry(
    label: &'static str,
    button: &'static str,
    value: Signal<String>,
    is_edited: RwSignal<bool>,
    submit: impl Fn(String) + 'static,
) -> AnyView {
    let node = NodeRef::<leptos::html::Input>::new();
    let send = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        is_edited.set(false);
        node.get()
            .map(|input| input.value())
            .filter(|text| !text.trim().is_empty())
            .into_iter()
            .for_each(&submit);
    };
    view! {
        <form class="row entry" on:submit=send>
            <label>{label}<input type="text" autocomplete="off" spellcheck="false" node_ref=node prop:value=value
                on:input=move |event| is_edited.set(event_target_value(&event) != value.get()) /></label>
            <button class="primary">{button}</button>
        </form>
    }
    .into_any()
}

pub fn name(tutor: Tutor) -> AnyView {
    let ask = move |name: String| tutor.ask(|link| Ask::ForStudent(link, name));
    (
        view! { <p>"In this exercise, each name gets items of its own."</p> },
        entry("Your name", "Start", Signal::default(), RwSignal::default(), ask),
    )
        .into_any()
}

pub fn bound(tutor: Tutor) -> AnyView {
    let (app, answer) = (tutor.app, tutor.app.select(|place| place.answer()));
    let options = [("", "Choose…")]
        .iter()
        .chain(&REASONS)
        .map(|(name, words)| ((*name).to_owned(), (*words).to_owned()));
    let chosen = Signal::derive(move || answer.get().reason);
    view! {
        <div class="row entry">
            <label>
                "Bins"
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
            Instance::Fragment(_) | Instance::Temporal(_) => return None,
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
