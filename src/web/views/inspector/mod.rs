//! The inspector: one individual's making, or one step, move by move.

pub mod board;
mod family;
mod latest;

use std::sync::Arc;

use leptos::prelude::*;

pub use latest::latest_step;

use super::transport::{icon, shortcut};
use crate::evolution::Birth;
use crate::run::protocol::Request;
use crate::run::story::Story;
use crate::web::app::{App, app};
use crate::web::drawing::drawn;

#[derive(Clone, Copy, PartialEq)]
enum Tab {
    Moves,
    WhatIf,
    Ancestry,
}

pub fn view() -> impl IntoView {
    let app = app();
    let player = app.player;
    let pick = app.key("pick");
    let birth = Memo::new(move |_| pick.get().as_deref().and_then(Birth::parse));
    // A solver without a population is inspected a step at a time, so the inspector keeps up.
    Effect::new(move |before: Option<Option<u64>>| {
        let frame = player.digest.get().and_then(|_| super::stage::frame(0));
        let step = frame.filter(|frame| frame.population.is_none()).map(|frame| frame.step);
        if let (Some(Some(before)), Some(step)) = (before, step)
            && before != step
        {
            app.set_key("move", None);
            app.set_key("pick", Some(Birth { step, number: 0 }.to_string()));
        }
        step.or(before.flatten())
    });
    let is_told = move || player.story.with(|told| told.as_ref().map(|told| told.0) == birth.get());
    Effect::new(move || {
        let is_missing =
            player.story.with_untracked(|told| told.as_ref().is_none_or(|told| told.1.is_none()));
        if let (Some(birth), Some(_)) = (birth.get(), player.digest.get())
            && (is_missing || !untrack(is_told))
        {
            player.send(Request::Explain(birth));
        }
    });
    let tab = RwSignal::new(Tab::Moves);
    let body = move || match (birth.get(), player.story.get().filter(|_| is_told())) {
        (Some(birth), Some((_, Some(story)))) => telling(app, birth, story, tab).into_any(),
        (Some(_), None) => view! { <p class="quiet">"Replaying that step…"</p> }.into_any(),
        (Some(Birth { step: 0, .. }), _)
            if untrack(|| super::stage::frame(0))
                .is_some_and(|frame| frame.population.is_none()) =>
        {
            view! { <p class="quiet">"Nothing has happened yet. Take a step forward."</p> }
                .into_any()
        }
        _ => {
            let text = format!(
                "pick: the run has made no {} so far.",
                crate::base::quoted(&pick.get().unwrap_or_default())
            );
            view! { <p class="complaint" role="alert">{text}</p> }.into_any()
        }
    };
    let close = move |_| {
        app.is_new_place.set_value(true);
        app.set_key("move", None);
        app.set_key("pick", None);
    };
    view! {
        <section class="inspector" aria-label="Inspector">
            <button class="close" on:click=close>"← Back to the packing"</button>
            {body}
        </section>
    }
}

fn telling(app: App, birth: Birth, story: Arc<Story>, tab: RwSignal<Tab>) -> impl IntoView {
    let step = untrack(|| app.solver()).map_or("step", |solver| solver.step);
    let tabs = [
        (Tab::Moves, "Moves", true),
        (Tab::WhatIf, "What if", !story.what_if.is_empty()),
        (Tab::Ancestry, "Ancestry", story.member.is_some()),
    ];
    let current = Memo::new(move |_| {
        let wanted = tab.get();
        if tabs.iter().any(|&(own, _, is_there)| own == wanted && is_there) {
            wanted
        } else {
            Tab::Moves
        }
    });
    let button = move |(own, title, is_there): (Tab, &'static str, bool)| {
        let is_pressed = move || (current.get() == own).to_string();
        is_there.then(|| view! { <button aria-pressed=is_pressed on:click=move |_| tab.set(own)>{title}</button> })
    };
    let (title, has_tabs) = (story.title.clone(), story.member.is_some());
    let body = move || match current.get() {
        Tab::Moves => moves(app, story.clone()).into_any(),
        Tab::WhatIf => family::what_if(story.clone()).into_any(),
        Tab::Ancestry => family::ancestry(app, birth).into_any(),
    };
    view! {
        <div class="inspector-head">
            <h2>{title}<span class="quiet">{format!(" · {step} {}", birth.step)}</span></h2>
            {has_tabs.then(|| view! { <div class="segmented" role="group" aria-label="Inspector views">{tabs.map(button)}</div> })}
        </div>
        {body}
    }
}

fn moves(app: App, story: Arc<Story>) -> impl IntoView {
    let (count, key) = (story.moves.len().max(1), app.key("move"));
    // Links count moves from 1, as the page does.
    let number = Memo::new(move |_| {
        key.get().and_then(|text| text.parse::<usize>().ok()).unwrap_or(1).clamp(1, count)
    });
    let go = move |to: usize| app.set_key("move", Some(to.clamp(1, count).to_string()));
    let keys = window_event_listener(leptos::ev::keydown, move |event| {
        match shortcut(&event).as_deref() {
            Some("]") => go(number.get_untracked() + 1),
            Some("[") => go(number.get_untracked() - 1),
            _ => {}
        }
    });
    on_cleanup(move || keys.remove());
    let mut first = 1;
    let chapters = story.moves.chunk_by(|a, b| a.phase == b.phase).take(12).map(|chapter| {
        let span = first..first + chapter.len();
        first = span.end;
        let start = span.start;
        let current = move || span.contains(&number.get()).then_some("step");
        view! { <button class="chip" aria-current=current on:click=move |_| go(start)>{chapter[0].phase.clone()}</button> }
    });
    let chapters = chapters.collect_view();
    let parents = family::parents(app, &story);
    let story = StoredValue::new(story);
    let sentence =
        move || story.with_value(|story| Some(story.moves.get(number.get() - 1)?.sentence.clone()));
    let board = drawn(move || {
        story.with_value(|story| {
            board::rows(&story.rows_after(number.get()), story.moves.get(number.get() - 1))
        })
    });
    view! {
        <div class="move-controls">
            <button class="icon" aria-label="Previous move" title="Previous move" on:click=move |_| go(number.get() - 1)>{icon("M11 3v10L4 8z")}</button>
            <button class="primary" on:click=move |_| go(number.get() + 1)>"Next move"</button>
            <input type="range" aria-label="Move" min="1" max=count prop:value=move || number.get().to_string()
                on:input=move |event| go(event_target_value(&event).parse().unwrap_or(1)) />
            <span class="quiet">{move || format!("{} of {count}", number.get())}</span>
            <span class="chips">{chapters}</span>
        </div>
        <p class="sentence" aria-live="polite">{sentence}</p>
        <div class="board scroller" tabindex="0" role="group" aria-label="The bins after this move"><div node_ref=board />{parents}</div>
    }
}
