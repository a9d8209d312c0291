//! The islands on the stage: who migrates, a tile for each, and under them a packing or the two
//! encodings.

mod encodings;
mod routes;
mod tiles;

use leptos::prelude::*;

use super::bins;
use super::stage::Lane;
use crate::formats::Instance;
use crate::run::solvers::island::{ENCODINGS, View};
use crate::web::app::app;
use crate::web::drawing::drawn;

pub fn stage(view: Memo<View>, lane: Lane) -> AnyView {
    let Instance::Classic(instance) = lane.loaded.instance.clone() else { return ().into_any() };
    let app = app();
    let (open, count) = (app.key("open"), view.with_untracked(|view| view.tiles.len()));
    let opened = Memo::new(move |_| {
        open.get()?.parse::<usize>().ok()?.checked_sub(1).filter(|&island| island < count)
    });
    let contrast = Memo::new(move |_| view.with(|view| view.contrast.clone()));
    let has_contrast = Memo::new(move |_| contrast.with(Option::is_some));
    let (tiles, table) = (tiles::all(view, opened, &instance), tiles::table(view));
    let title = move || match (has_contrast.get(), opened.get()) {
        (true, _) => "The best two packings, crossed in two ways".to_owned(),
        (_, Some(island)) => format!("The best of island {}", island + 1),
        _ => "The best of all. Select an island to open it.".to_owned(),
    };
    let below = move || match has_contrast.get() {
        true => {
            let instance = instance.clone();
            let draw = move || contrast.get().map(|contrast| encodings::draw(contrast, &instance));
            view! { <div class="encodings" node_ref=drawn(move || draw().unwrap_or_default()) /> }
                .into_any()
        }
        false => {
            bins::stage(Memo::new(move |_| view.with(|view| view.shown.clone())), lane.clone())
        }
    };
    let toggle = move |_| app.set_key("open", (!has_contrast.get()).then(|| ENCODINGS.to_owned()));
    view! {
        <div class="islands">
            <div class="sea" hidden=has_contrast>
                <svg class="routes" role="img" aria-label="Migration routes" viewBox="-60 -60 120 120"
                    node_ref=drawn(move || view.with(routes::map)) />
                <div class="isles" role="group" aria-label="Islands">{tiles}</div>
            </div>
            <div class="stage-foot" hidden=has_contrast>
                <p class="news">{move || view.with(routes::news)}</p>
                {table}
            </div>
            <div class="islands-head">
                <strong>{title}</strong>
                <button class="link" on:click=toggle>{move || if has_contrast.get() { "Back to the islands" } else { "Why are genes bins?" }}</button>
            </div>
            {below}
        </div>
    }
    .into_any()
}
