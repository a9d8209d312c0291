//! The inspector takes the stage: where an individual or a step came from, and what it changed.

mod family;
mod moves;
mod what_if;

use packscope::methods::lanes;
use packscope::place::Tab;
use std::sync::Arc;

use leptos::prelude::*;

use super::follow::Follow;
use crate::parts::buttons::segment;
use crate::parts::keys::on_shortcut;
use crate::state::{App, app};
use packscope::base::quoted;
use packscope::evolution::Birth;
use packscope::run::protocol::{Question, Request};
use packscope::scene::Story;

pub fn view(follow: Follow) -> AnyView {
    let app = app();
    let (player, pick) =
        (app.player, app.select(|place| Some(place.stage.inspector.as_ref()?.pick.clone())));
    let lane = app.select(|place| place.stage.inspector.as_ref().map_or(0, |own| own.lane));
    let birth = Memo::new(move |_| pick.get()?.ok());
    let is_told = move || player.story.with(|told| told.as_ref().map(|told| told.0) == birth.get());
    let is_lost = Memo::new(move |_| player.story.with(Option::is_none));
    Effect::new(move || {
        // A change on the bench takes the story away.
        is_lost.track();
        let is_missing =
            player.story.with_untracked(|told| told.as_ref().is_none_or(|told| told.1.is_none()));
        if let (Some(birth), Some(_)) = (birth.get(), player.digest.get())
            && (is_missing || !untrack(is_told))
        {
            player.send(Request::Ask(lane.get(), Question::Story(birth)));
        }
    });
    on_shortcut(move |key| (key == "Escape").then(|| app.inspect(None)).is_some());
    let body = move || {
        let text = match (birth.get(), player.story.get().filter(|_| is_told())) {
            (Some(birth), Some((_, Some(story)))) => {
                return untrack(|| telling(app, birth, story, follow));
            }
            (Some(_), None) => {
                return view! { <p class="quiet waiting">"Replaying that step…"</p> }.into_any();
            }
            _ => format!(
                "pick: the run has made no {} so far.",
                quoted(
                    &pick
                        .get()
                        .map(|pick| pick.map_or_else(|text| text, |birth| birth.to_string()))
                        .unwrap_or_default()
                )
            ),
        };
        view! { <p class="complaint waiting" role="alert">{text}</p> }.into_any()
    };
    // What opened the inspector is gone, so the keyboard carries on from here.
    let node = NodeRef::<leptos::html::Section>::new();
    Effect::new(move || {
        _ = node
            .get()
            .filter(|_| {
                app.place
                    .with_untracked(|place| !place.chrome.is_embedded && place.reading().is_none())
            })
            .map(|node| node.focus())
    });
    view! {
        <section class="inspector" aria-label="Inspector" tabindex="-1" node_ref=node>
            <button class="close" title="Back to the run (Esc)" on:click=move |_| app.inspect(None)>"Close"</button>
            {body}
        </section>
    }
    .into_any()
}

fn telling(app: App, birth: Birth, story: Arc<Story>, follow: Follow) -> AnyView {
    let unit = app.solver(app.player.inspected_lane()).map_or("step", |solver| solver.step);
    let (has_rivals, has_family) =
        (story.what_if.len() > 1, story.member.is_some() && !birth.is_on_bench());
    let wanted = app.select(|place| Some(place.stage.inspector.as_ref()?.tab));
    let shown = Memo::new(move |_| match wanted.get() {
        Some(Tab::WhatIf | Tab::Repeat) if has_rivals => Tab::WhatIf,
        Some(Tab::Family) if has_family => Tab::Family,
        _ => Tab::Moves,
    });
    let tabs = [
        (Tab::Moves, "Moves", has_family || has_rivals),
        (Tab::WhatIf, "What if", has_rivals),
        (Tab::Family, "Family tree", has_family),
    ];
    let tab = move |(own, title, is_there): (Tab, &'static str, bool)| {
        is_there.then(|| {
            segment(
                title,
                move || shown.get() == own,
                move || app.browse(|inspector| inspector.tab = own),
            )
        })
    };
    let title = match app.player.frames.read().len() {
        1 => story.title.clone(),
        _ => format!("Lane {}: {}", lanes::LETTERS[app.player.inspected_lane()], story.title),
    };
    let body = move || match shown.get() {
        Tab::WhatIf | Tab::Repeat => untrack(|| what_if::view(app, birth, story.clone())),
        Tab::Family => untrack(|| family::view(app, birth, unit)),
        Tab::Moves => untrack(|| moves::view(app, story.clone())),
    };
    view! {
        <div class="inspector-head">
            <h2>{title}<span class="quiet">{format!(" · {unit} {}", birth.step)}</span></h2>
            <div class="segmented" role="group" aria-label="Inspector views" hidden=!has_family && !has_rivals>{tabs.map(tab)}</div>
        </div>
        {move || follow.note(birth).map(|note| view! { <p class="trail" role="status">{note}</p> })}
        {body}
    }
    .into_any()
}
