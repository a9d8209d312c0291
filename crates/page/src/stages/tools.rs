//! The controls under the stages of proofs, islands and stock.

use std::sync::Arc;

use leptos::prelude::*;

use crate::parts::buttons::segment;
use crate::state::app;
use packscope::scene::proof::Proof;
use packscope::scene::{Frame, Open, Stage};

pub fn of(frame: Signal<Arc<Frame>>) -> AnyView {
    match &frame.get_untracked().stage {
        Stage::Proof(_) => phases(frame),
        Stage::Islands(islands) => islands_list(islands.cards.len()),
        Stage::Bars(bars) if bars.waiting.is_none() => plan_or_prices(frame),
        _ => ().into_any(),
    }
}

/// The picture follows the step, until one phase is chosen. Pressing that again lets it follow.
fn phases(frame: Signal<Arc<Frame>>) -> AnyView {
    let app = app();

    let with_proof = move |read: &dyn Fn(&Proof) -> Option<Open>| match &frame.get().stage {
        Stage::Proof(proof) => read(proof),
        _ => None,
    };
    let shown = Memo::new(move |_| {
        with_proof(&|proof| {
            Some(match proof {
                Proof::Packing(_) => Open::Packing,
                Proof::Fractions(_) => Open::Fractions,
                Proof::Prices(_) => Open::Prices,
                Proof::Tree(_) => Open::Tree,
            })
        })
    });
    let phase = move |(own, title): (Open, &'static str)| {
        let toggle =
            move || app.look(|focus| focus.open = (focus.open != Some(own)).then_some(own));
        segment(title, move || shown.get() == Some(own), toggle)
    };
    let neighbour = move |offset: isize, title: &'static str, sign: &'static str| {
        let node = move || {
            with_proof(&|proof| {
                let Proof::Tree(tree) = proof else { return None };
                Some(Open::Number(tree.nodes.get(tree.chosen.checked_add_signed(offset)?)?.number))
            })
        };
        view! {
            <button class="chip" aria-label=title title=title hidden=move || shown.get() != Some(Open::Tree)
                aria-disabled=move || node().is_none().to_string() on:click=move |_| node().into_iter().for_each(|node| app.look(|focus| focus.open = Some(node)))>
                {sign}
            </button>
        }
    };
    let all = [
        (Open::Packing, "Packing"),
        (Open::Fractions, "Fractions"),
        (Open::Prices, "Prices"),
        (Open::Tree, "Tree"),
    ];
    view! {
        {neighbour(-1, "Previous node", "‹")}
        {neighbour(1, "Next node", "›")}
        <div class="segmented" role="group" aria-label="What the stage shows">{all.map(phase)}</div>
    }
    .into_any()
}

/// As with the phases, the picture follows the step until one is chosen.
fn plan_or_prices(frame: Signal<Arc<Frame>>) -> AnyView {
    let app = app();
    let shows_prices = Memo::new(
        move |_| matches!(&frame.get().stage, Stage::Bars(bars) if bars.prices.is_some()),
    );
    let one = move |(own, title): (Open, &'static str)| {
        let toggle =
            move || app.look(|focus| focus.open = (focus.open != Some(own)).then_some(own));
        segment(title, move || shows_prices.get() == (own == Open::Prices), toggle)
    };
    view! { <div class="segmented" role="group" aria-label="What the stage shows">{[(Open::Packing, "Plan"), (Open::Prices, "Prices")].map(one)}</div> }.into_any()
}

fn islands_list(count: usize) -> AnyView {
    let app = app();
    let open = app.select(|place| place.stage.focus.open);
    let islands = (1..=count)
        .filter(|_| count > 1)
        .map(|number| (Some(Open::Number(number as u64)), format!("Island {number}")));
    let all = [(None, "The best of all".to_owned())].into_iter().chain(islands);
    let option = move |(own, title): (Option<Open>, String)| {
        view! { <option value=own.map(Open::name).unwrap_or_default() prop:selected=move || open.get() == own>{title}</option> }
    };
    let options = all
        .chain([(Some(Open::Encodings), "Why are genes bins?".to_owned())])
        .map(option)
        .collect_view();
    let choose =
        move |event| app.look(|focus| focus.open = Open::parse(&event_target_value(&event)));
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
