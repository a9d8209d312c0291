//! Learn: a lesson's prose beside the live stage.

mod opening;
mod own;
mod prediction;
mod prose;

use std::sync::Arc;

use leptos::prelude::*;

use self::opening::read;
use super::{code, compare, explore, hand, setup};
use crate::parts::keys::shortcut;
use crate::state::{App, app};
use packscope::course::{Answer, BlockKind, Lesson, Source};
use packscope::place::{Action, Place, Screen};

#[derive(Clone, Copy, PartialEq)]
enum Answering {
    NotAsked,
    Running,
    Shown,
}

pub fn view() -> AnyView {
    let app = app();
    let key = app.select(|place| place.reading().map(|reading| reading.lesson.clone()));
    let fetched = RwSignal::new(None);
    Effect::new(move || {
        let wanted = key.get();

        read(Source::Key(wanted.clone().unwrap_or_default()), move |answer| {
            if key.try_get_untracked() == Some(wanted.clone()) {
                fetched.set(Some((wanted.clone(), answer.map(Arc::new))));
            }
        });
    });
    let lesson = Memo::new(move |_| {
        fetched.get().filter(|(own, _)| *own == key.get()).map(|(_, lesson)| lesson)
    });
    let lacks_stage = app.select(|place| place.stage.draft.is_empty());
    Effect::new(move || {
        if let (Some(Ok(lesson)), true) = (lesson.get(), lacks_stage.get()) {
            app.act(Action::Read(lesson));
        }
    });
    let is_settled = RwSignal::new(false);
    let point = Callback::new(move |bin: usize| {
        if !is_settled.get_untracked() {
            app.act(Action::Predict(format!("bin {}", bin + 1)));
        }
    });
    let solved = Callback::new(move |()| {
        let own = lesson.get().and_then(Result::ok);
        if let Some(lesson) =
            own.filter(|lesson| app.place.read_untracked().has_exercise_of(lesson))
        {
            app.act(Action::Finish(lesson.key.clone()));
        }
    });
    let body = move || match lesson.get() {
        None => view! { <p class="quiet">"Loading…"</p> }.into_any(),
        Some(Err(error)) => {
            view! { <p class="complaint" role="alert">{error.to_string()}</p> }.into_any()
        }
        Some(Ok(lesson)) => untrack(|| pages(app, lesson, is_settled)),
    };
    let is_by_hand = app.select(|place| place.task().is_some());
    let has_lanes = app.select(|place| !place.stage.lanes.is_empty());
    let theatre = move || match is_by_hand.get() {
        true => hand::theatre((), Some(solved)),
        false if has_lanes.get() => compare::theatre(()),
        false => explore::theatre(point),
    };
    view! {
        <main class="workbench learning">
            <article class="lesson panel" tabindex="0" aria-label="Lesson">
                <button class="link" hidden=move || key.with(Option::is_none) on:click=move |_| app.act(Action::Show(Screen::Learn))>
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

/// The reader's prediction cannot be changed once it `is_settled`.
fn pages(app: App, lesson: Arc<Lesson>, is_settled: RwSignal<bool>) -> AnyView {
    let (count, wanted) =
        (lesson.pages.len(), app.select(|place| place.reading().map_or(1, |reading| reading.page)));
    let title = lesson.title.clone();
    let lesson = StoredValue::new(lesson);
    let number = Memo::new(move |_| wanted.get().min(count));
    let page = move || lesson.get_value().pages[number.get() - 1].clone();
    let said = Memo::new(move |_| app.with_work(|work, place| work.prediction(place)));
    let replaced = Memo::new(move |_| {
        app.with_work(|work, place| place.replaced_stage(&lesson.get_value(), work))
    });
    let answering = RwSignal::new(Answering::NotAsked);
    Effect::new(move || {
        number.track();
        answering.set(Answering::NotAsked);
    });
    Effect::new(move || is_settled.set(answering.get() != Answering::NotAsked));
    Effect::new(move || {
        if app.player.digest.with(Option::is_some) && answering.get() == Answering::Running {
            answering.set(Answering::Shown);
        }
    });
    let ask = move |answer: &Answer| {
        app.act(Action::Follow(answer.scenario.clone()));
        answering.set(Answering::Running);
    };
    let turn = move |to: usize| {
        if (1..=count).contains(&to) {
            app.act(Action::Turn(lesson.get_value(), to));
        }
    };
    let is_open_question =
        move || page().answer.is_some() && answering.get() == Answering::NotAsked;
    let go_on = move || match untrack(is_open_question) {
        true => untrack(page).answer.iter().for_each(ask),
        false => turn(number.get_untracked() + 1),
    };
    let keys = window_event_listener(leptos::ev::keydown, move |event| {
        let is_remote = app.place.read_untracked().chrome.is_presenting;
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
    let sets_exercise = untrack(|| {
        lesson.get_value().pages[count - 1]
            .stage
            .as_ref()
            .is_some_and(|stage| Place::read(stage).is_ok_and(|own| own.exercise().is_some()))
    });
    let is_last = move || number.get() == count;
    let next = move |_| {
        if is_last() && !sets_exercise {
            app.act(Action::Finish(lesson.get_value().key.clone()));
        }
        if is_last() { app.act(Action::Show(Screen::Learn)) } else { turn(number.get() + 1) }
    };
    view! {
        <h2>{title}</h2>
        {body}
        <p class="kept" hidden=move || replaced.with(Option::is_none)>
            <span>"The stage shows your own work."</span>
            <button class="link" on:click=move |_| replaced.get().into_iter().for_each(|own| app.act(Action::Follow(own)))>"Show the lesson's again"</button>
        </p>
        {move || app.solver(0).filter(|_| count > 1).and_then(setup::paper)}
        <div class="row turner" hidden=count == 1>
            <button aria-disabled=move || (number.get() == 1).to_string() on:click=move |_| turn(number.get() - 1)>"Back"</button>
            <span class="quiet" role="status">{move || format!("Page {} of {count}", number.get())}</span>
            <button class:primary=move || !is_open_question() on:click=next>{move || if is_last() { "Finish" } else { "Next" }}</button>
        </div>
    }
    .into_any()
}
