//! A proof being built: the LP's patterns and prices, what came of them, and the search tree.

mod prices;
mod rack;
mod tree;

use std::time::Duration;

use leptos::prelude::*;

use super::bins;
use super::stage::Lane;
use crate::formats::Instance;
use crate::run::solvers::exact::View;
use crate::run::solvers::exact::view::Piece;
use crate::web::app::app;
use crate::web::geometry::colour_of;

const SETTLING: Duration = Duration::from_millis(250);
const NO_LP: &str = "No LP has been solved so far. Quick heuristics go first, and if one of them \
                     meets the lower bound, that is the whole proof.";

pub fn stage(view: Memo<View>, lane: Lane) -> AnyView {
    let app = app();
    // `open` is "packing", "proof" or the number of a node.
    let open = app.key("open");
    let shows_proof = Memo::new(move |_| match open.get() {
        Some(open) => open != "packing",
        None => view.with(|view| view.leads_with_proof),
    });
    let tab = move |key: &'static str, title: &'static str| {
        let is_pressed = move || (shows_proof.get() == (key == "proof")).to_string();
        let choose = move |_| app.set_key("open", Some(key.to_owned()));
        view! { <button aria-pressed=is_pressed on:click=choose>{title}</button> }
    };
    let body = move || match shows_proof.get() {
        true => proof(view),
        false => bins::stage(Memo::new(move |_| view.with(|view| view.best.clone())), lane.clone()),
    };
    view! {
        <div class="segmented proof-tabs" role="group" aria-label="What the stage shows">
            {tab("packing", "Best packing")}
            {tab("proof", "Proof")}
        </div>
        {body}
    }
    .into_any()
}

fn proof(view: Memo<View>) -> AnyView {
    let round = Memo::new(move |_| view.with(|view| view.round.clone().unwrap_or_default()));
    let tree = Memo::new(move |_| view.with(|view| view.tree.clone().unwrap_or_default()));
    let has_begun = Memo::new(move |_| view.with(|view| view.round.is_some()));
    let is_settled = is_settled();
    let panels = move || {
        if !has_begun.get() {
            return view! { <p class="quiet">{NO_LP}</p> }.into_any();
        }
        view! {
            <div class="proof-row">
                {rack::rack(Memo::new(move |_| round.with(|round| round.patterns.clone())), is_settled)}
                {prices::chart(round)}
            </div>
            <div class="proof-row">
                {rack::rack(Memo::new(move |_| round.with(|round| round.outcome.clone())), is_settled)}
                {tree::picture(tree, is_settled)}
            </div>
            {tree::chosen(tree, is_settled)}
        }
        .into_any()
    };
    view! { <div class="proof scroller" tabindex="0" role="group" aria-label="The proof">{panels}</div> }
        .into_any()
}

/// Whether the run has been at rest for a moment. What is out of sight is drawn only then, so that
/// it delays neither the frames nor the answer to a pause.
fn is_settled() -> Memo<bool> {
    let digest = app().player.digest;
    let earlier = RwSignal::new(None);
    Effect::new(move || {
        let now = digest.get();
        set_timeout(move || drop(earlier.try_set(now)), SETTLING);
    });
    Memo::new(move |_| digest.with(Option::is_some) && digest.get() == earlier.get())
}

/// The class that gives a piece the colour of its size.
fn colour(piece: &Piece) -> String {
    let size = app().player.loaded.with_untracked(|loaded| match &loaded.as_ref()?.instance {
        Instance::Classic(instance) => instance.sizes.get(piece.item.index()).copied(),
        _ => None,
    });
    format!("c{}", colour_of(size.unwrap_or(0)))
}
