//! The controls under the stages of proofs and of islands.

use std::sync::Arc;

use leptos::prelude::*;

use crate::parts::buttons::segment;
use crate::state::app;
use packscope::scene::proof::Proof;
use packscope::scene::{Frame, Stage};

pub fn of(frame: Signal<Arc<Frame>>) -> AnyView {
    match &frame.get_untracked().stage {
        Stage::Proof(_) => phases(frame),
        Stage::Islands(islands) => islands_list(islands.cards.len()),
        _ => ().into_any(),
    }
}

/// The picture follows the step, until one phase is chosen. Pressing that again lets it follow.
fn phases(frame: Signal<Arc<Frame>>) -> AnyView {
    let app = app();
    let open = app.key("open");
    let with_proof = move |read: &dyn Fn(&Proof) -> Option<String>| match &frame.get().stage {
        Stage::Proof(proof) => read(proof),
        _ => None,
    };
    let shown = Memo::new(move |_| {
        with_proof(&|proof| {
            let key = match proof {
                Proof::Packing(_) => "packing",
                Proof::Fractions(_) => "fractions",
                Proof::Prices(_) => "prices",
                Proof::Tree(_) => "tree",
            };
            Some(key.to_owned())
        })
    });
    let phase = move |(key, title): (&'static str, &'static str)| {
        let toggle = move || {
            app.set_key("open", (open.get().as_deref() != Some(key)).then(|| key.to_owned()))
        };
        segment(title, move || shown.get().as_deref() == Some(key), toggle)
    };
    let neighbour = move |offset: isize, title: &'static str, sign: &'static str| {
        let node = move || {
            with_proof(&|proof| {
                let Proof::Tree(tree) = proof else { return None };
                Some(tree.nodes.get(tree.chosen.checked_add_signed(offset)?)?.number.to_string())
            })
        };
        view! {
            <button class="chip" aria-label=title title=title hidden=move || shown.get().as_deref() != Some("tree")
                aria-disabled=move || node().is_none().to_string() on:click=move |_| node().into_iter().for_each(|node| app.set_key("open", Some(node)))>
                {sign}
            </button>
        }
    };
    let all = [
        ("packing", "Packing"),
        ("fractions", "Fractions"),
        ("prices", "Prices"),
        ("tree", "Tree"),
    ];
    view! {
        {neighbour(-1, "Previous node", "‹")}
        {neighbour(1, "Next node", "›")}
        <div class="segmented" role="group" aria-label="What the stage shows">{all.map(phase)}</div>
    }
    .into_any()
}

fn islands_list(count: usize) -> AnyView {
    let app = app();
    let open = app.key("open");
    let islands = (1..=count)
        .filter(|_| count > 1)
        .map(|number| (number.to_string(), format!("Island {number}")));
    let all = [(String::new(), "The best of all".to_owned())].into_iter().chain(islands);
    let option = move |(key, title): (String, String)| {
        view! { <option value=key.clone() prop:selected=move || open.get().unwrap_or_default() == key>{title}</option> }
    };
    let options = all
        .chain([("encodings".to_owned(), "Why are genes bins?".to_owned())])
        .map(option)
        .collect_view();
    let choose = move |event| {
        app.set_key("open", Some(event_target_value(&event)).filter(|key| !key.is_empty()))
    };
    view! { <select aria-label="What the stage shows" on:change=choose>{options}</select> }
        .into_any()
}

/// Cores or memory. `shown` is the one that is drawn while neither is chosen, if that is known.
pub fn resources(chosen: RwSignal<Option<usize>>, shown: Signal<Option<usize>>) -> AnyView {
    let one = move |(resource, title): (usize, &'static str)| {
        let toggle = move || chosen.set((chosen.get() != Some(resource)).then_some(resource));
        segment(title, move || chosen.get().or(shown.get()) == Some(resource), toggle)
    };
    view! { <div class="segmented" role="group" aria-label="The resource that is drawn">{[(0, "Cores"), (1, "Memory")].map(one)}</div> }.into_any()
}
