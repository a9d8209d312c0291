//! The answers that are typed or chosen.

use leptos::prelude::*;

use super::tutor::Tutor;
use crate::parts::fields::select;
use crate::views::compare;
use crate::views::why::board;
use packscope::classic::bounds;
use packscope::course::exercise::{self, REASONS};
use packscope::methods::lanes;
use packscope::problem::Instance;
use packscope::proof::Case;
use packscope_workers::exercise::Ask;

/// The search for the optimum on the stage ends here, proven or not.
const MOST_STEPS: &str = "3000";

/// A labelled line of text with its button. Enter does the same.
fn entry(
    label: &'static str,
    button: &'static str,
    value: Signal<String>,
    submit: impl Fn(String) + 'static,
) -> AnyView {
    let node = NodeRef::<leptos::html::Input>::new();
    let send = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        node.get()
            .map(|input| input.value())
            .filter(|text| !text.trim().is_empty())
            .into_iter()
            .for_each(&submit);
    };
    view! {
        <form class="row entry" on:submit=send>
            <label>{label}<input type="text" autocomplete="off" spellcheck="false" node_ref=node prop:value=value /></label>
            <button class="primary">{button}</button>
        </form>
    }
    .into_any()
}

pub fn name(tutor: Tutor) -> AnyView {
    let ask = move |name: String| tutor.ask(|link| Ask::ForStudent(link, name));
    (
        view! { <p>"In this exercise, each name gets items of its own."</p> },
        entry("Your name", "Start", Signal::default(), ask),
    )
        .into_any()
}

pub fn bound(tutor: Tutor) -> AnyView {
    let (app, bound, reason) = (tutor.app, tutor.app.key("bound"), tutor.app.key("reason"));
    let options = [("", "Choose…")]
        .iter()
        .chain(&REASONS)
        .map(|(name, words)| ((*name).to_owned(), (*words).to_owned()));
    let chosen = Signal::derive(move || reason.get().unwrap_or_default());
    view! {
        <div class="row entry">
            <label>
                "Bins"
                <input type="number" min="0" prop:value=move || bound.get().unwrap_or_default()
                    on:input=move |event| app.set_key("bound", Some(event_target_value(&event))) />
            </label>
            {select("Because", options.collect(), chosen, Signal::default(), move |name| app.set_key("reason", Some(name)))}
        </div>
    }
    .into_any()
}

/// The student's weights, against one bin less than they claim.
pub fn weights(tutor: Tutor) -> AnyView {
    let (app, claim, given) = (tutor.app, tutor.app.key("bound"), tutor.app.key("weights"));
    let board = move || {
        let Instance::Classic(instance) = app.player.loaded.get()?.instance.clone() else {
            return None;
        };
        let (case, first) = exercise::weights(&instance, None);
        let claim =
            claim.get().and_then(|claim| claim.parse().ok()).unwrap_or(bounds::l1(&instance) + 1);
        let text = Signal::derive(move || given.get().unwrap_or_else(|| first.clone()));
        let case = Case { bins: claim.clamp(2, 1000) - 1, ..case };
        Some(board::view(instance, case, None, text, move |text| {
            app.set_key("weights", Some(text))
        }))
    };
    view! { <div class="argument">{board}</div> }.into_any()
}

/// The rule and the exact solver pack the items side by side.
pub fn items(tutor: Tutor) -> AnyView {
    let (app, rival) = (tutor.app, tutor.app.key(lanes::KEYS[0]));
    let value = Memo::new(move |_| tutor.link.read().get("items").unwrap_or_default().to_owned());
    let run = move |items: String| {
        let link = tutor
            .link
            .get_untracked()
            .only(|key| !["count", "labels", "name", "generator"].contains(&key));
        let settings = lanes::settings(&link).unwrap_or_default();
        let is_kept = |key: &str| {
            packscope::run::link::is_page_key(key)
                || settings.has(key)
                || ["capacity", "kerf"].contains(&key)
        };
        app.visit(
            &link
                .only(is_kept)
                .with("items", items)
                .with(lanes::KEYS[0], "solver:auto")
                .with("step", MOST_STEPS),
        );
    };
    let has_run = Memo::new(move |_| rival.with(Option::is_some));
    (entry("Sizes", "Try them", value.into(), run), move || has_run.get().then(compare::lanes))
        .into_any()
}
