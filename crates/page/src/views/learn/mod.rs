//! Learn: a lesson's prose beside the live stage.

mod opening;
mod own;
mod prediction;
mod prose;

use std::sync::Arc;

use leptos::prelude::*;

use self::opening::{follow, read};
use super::{code, compare, explore, hand, setup};
use crate::parts::keys::shortcut;
use crate::state::{App, Progress, app};
use packscope::course::{Answer, BlockKind, Lesson, Source};
use packscope::methods::lanes;
use packscope::run::link;

#[derive(Clone, Copy, PartialEq)]
enum Answering {
    NotAsked,
    Running,
    Shown,
}

pub fn view() -> AnyView {
    let app = app();
    let key = app.key("lesson");
    let lesson = RwSignal::new(None);
    Effect::new(move || {
        let wanted = key.get();
        lesson.set(None);
        read(Source::Key(wanted.clone().unwrap_or_default()), move |answer| {
            if key.try_get_untracked() == Some(wanted.clone()) {
                lesson.set(Some(answer.map(Arc::new)));
            }
        });
    });
    let (said, is_settled) = (RwSignal::new(String::new()), RwSignal::new(false));
    let point = Callback::new(move |bin: usize| {
        if !is_settled.get_untracked() {
            said.set(format!("bin {}", bin + 1));
        }
    });
    let body = move || match lesson.get() {
        None => view! { <p class="quiet">"Loading…"</p> }.into_any(),
        Some(Err(error)) => {
            view! { <p class="complaint" role="alert">{error.to_string()}</p> }.into_any()
        }
        Some(Ok(lesson)) => untrack(|| pages(app, lesson, said, is_settled)),
    };
    let has = move |names: &'static [&'static str]| {
        Memo::new(move |_| app.keys.with(|keys| names.iter().any(|name| keys.has(name))))
    };
    let (is_by_hand, has_lanes) = (has(&["hand", "practice", "exercise"]), has(&lanes::KEYS));
    let theatre = move || match is_by_hand.get() {
        true => hand::theatre(()),
        false if has_lanes.get() => compare::theatre(()),
        false => explore::theatre(point),
    };
    view! {
        <main class="workbench learning">
            <article class="lesson panel" tabindex="0" aria-label="Lesson">
                <button class="link" hidden=move || key.with(Option::is_none) on:click=move |_| app.set_view(Some("learn"))>
                    "← All lessons"
                </button>
                {body}
                {move || key.with(Option::is_none).then(own::chooser)}
            </article>
            {theatre}
            {move || (!has_lanes.get()).then(code::aside)}
        </main>
    }
    .into_any()
}

/// `said` is the reader's prediction, which cannot be changed once it `is_settled`.
fn pages(
    app: App,
    lesson: Arc<Lesson>,
    said: RwSignal<String>,
    is_settled: RwSignal<bool>,
) -> AnyView {
    let (count, key) = (lesson.pages.len(), app.key("page"));
    let title = lesson.title.clone();
    let lesson = StoredValue::new(lesson);
    let number = Memo::new(move |_| {
        key.get().and_then(|text| text.parse().ok()).unwrap_or(1_usize).clamp(1, count)
    });
    let page = move || lesson.get_value().pages[number.get() - 1].clone();
    let set_stage = move || untrack(page).stage.iter().for_each(|stage| follow(app, stage));
    Effect::new(move || {
        if app.is_bare.get() {
            set_stage();
            app.is_new_place.set_value(false);
        }
    });
    let answering = RwSignal::new(Answering::NotAsked);
    Effect::new(move || {
        answering.set(Answering::NotAsked);
        said.set(String::new());
        if number.get() > 1 {
            Progress::Page(number.get()).keep(&lesson.get_value().key);
        }
    });
    Effect::new(move || is_settled.set(answering.get() != Answering::NotAsked));
    Effect::new(move || {
        if app.player.digest.with(Option::is_some) && answering.get() == Answering::Running {
            answering.set(Answering::Shown);
        }
    });
    let ask = move |answer: &Answer| {
        follow(app, &answer.scenario);
        answering.set(Answering::Running);
    };
    let turn = move |to: usize| {
        if (1..=count).contains(&to) {
            app.set_key("page", Some(to.to_string()));
            set_stage();
        }
    };
    let is_open_question =
        move || page().answer.is_some() && answering.get() == Answering::NotAsked;
    let go_on = move || match untrack(is_open_question) {
        true => untrack(page).answer.iter().for_each(ask),
        false => turn(number.get_untracked() + 1),
    };
    let keys = window_event_listener(leptos::ev::keydown, move |event| {
        let is_remote = app.keys.with_untracked(|keys| link::is_on(keys, "present"));
        match (shortcut(&event).as_deref(), is_remote) {
            (Some("."), _) | (Some("PageDown"), true) => go_on(),
            (Some(","), _) | (Some("PageUp"), true) => turn(number.get_untracked() - 1),
            _ => return,
        }
        event.prevent_default();
    });
    on_cleanup(move || keys.remove());
    let body = move || {
        let page = page();
        let (choices, is_run) = (StoredValue::new(page.choices), page.answer.is_some());
        let predicted = move || prediction::outcome(&choices.read_value(), &said.get());
        let asks = page.prose.iter().any(|block| block.kind == BlockKind::Question);
        let asks = asks && (is_run || !choices.read_value().is_empty());
        let form = asks.then(|| {
            (
                prediction::form(choices.get_value(), said, is_settled.into()),
                (!is_run).then_some(predicted),
            )
        });
        let answer = page.answer.map(|answer| {
            let (label, told) = (answer.label.clone(), answer.prose.clone());
            let told = move || match answering.get() {
                Answering::NotAsked => None,
                Answering::Running => Some(view! { <p class="quiet">"The solver is at work…"</p> }.into_any()),
                Answering::Shown => Some((untrack(predicted), prose::blocks(&told)).into_any()),
            };
            view! {
                <button class:primary=is_open_question on:click=move |_| ask(&answer)>{label}</button>
                <div class="prose answer" aria-live="polite">{told}</div>
            }
        });
        let title = (!page.title.is_empty()).then(|| view! { <h3>{page.title}</h3> });
        view! { {title}<div class="prose">{prose::blocks(&page.prose)}</div>{form}{answer} }
    };
    let is_last = move || number.get() == count;
    let next = move |_| {
        if is_last() && !app.keys.read_untracked().has("exercise") {
            Progress::Done.keep(&lesson.get_value().key);
        }
        if is_last() { app.set_view(Some("learn")) } else { turn(number.get() + 1) }
    };
    view! {
        <h2>{title}</h2>
        {body}
        {move || app.solver(0).filter(|_| count > 1).and_then(setup::paper)}
        <div class="row turner" hidden=count == 1>
            <button aria-disabled=move || (number.get() == 1).to_string() on:click=move |_| turn(number.get() - 1)>"Back"</button>
            <span class="quiet" role="status">{move || format!("Page {} of {count}", number.get())}</span>
            <button class:primary=move || !is_open_question() on:click=next>{move || if is_last() { "Finish" } else { "Next" }}</button>
        </div>
    }
    .into_any()
}
