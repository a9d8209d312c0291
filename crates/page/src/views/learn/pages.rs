//! One page of a lesson at a time, and the buttons that turn them.

use std::sync::Arc;

use leptos::prelude::*;

use super::assignment::Assignment;
use super::prose::Prose;
use super::question::{self, Setting};
use crate::parts::keys::shortcut;
use crate::state::App;
use crate::views::setup;
use packscope::course::{Answer, Asks, Block, Lesson};
use packscope::place::{Action, Screen};

#[derive(Clone, Copy, PartialEq)]
enum Answering {
    NotAsked,
    Running,
    Shown,
}

/// The reader's prediction cannot be changed once it `is_settled`. `lesson` changes only with the student's name.
pub fn view(app: App, lesson: Signal<Arc<Lesson>>, is_settled: RwSignal<bool>) -> AnyView {
    let first = lesson.get_untracked();
    let (count, wanted) =
        (first.pages.len(), app.select(|place| place.reading().map_or(1, |reading| reading.page)));
    let number = Memo::new(move |_| wanted.get().min(count));
    let page = Memo::new(move |_| (number.get(), lesson.read().pages[number.get() - 1].clone()));
    let assignment = first.is_assignment().then(|| Assignment::new(lesson));
    let replaced =
        Memo::new(move |_| app.with_work(|work, place| place.replaced_stage(&lesson.read(), work)));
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
            app.act(Action::Turn(lesson.get_untracked(), to));
        }
    };
    let is_open_question =
        move || page.read().1.answer.is_some() && answering.get() == Answering::NotAsked;
    let go_on = move || match untrack(is_open_question) {
        true => page.get_untracked().1.answer.iter().for_each(ask),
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
        let (number, page) = page.get();
        let own = lesson.get_untracked();
        let setting = Setting {
            has_run: page.answer.is_some(),
            is_settled: is_settled.into(),
            hides_marks: own.has_points,
        };
        let prose = Prose { lesson: StoredValue::new(own), setting };
        let predictions = Vec::from_iter(page.prose.iter().filter_map(|block| match block {
            Block::Question(question) if question.part.is_none() => Some(question.clone()),
            _ => None,
        }));
        let answer = page.answer.map(|answer| {
            let (label, told) = (answer.label.clone(), answer.prose.clone());
            let after = Prose { setting: Setting { has_run: false, ..setting }, ..prose };
            let told = move || match answering.get() {
                Answering::NotAsked => None,
                Answering::Running => Some(view! { <p class="quiet">"The solver is at work…"</p> }.into_any()),
                Answering::Shown => Some(untrack(|| (predictions.iter().map(question::outcome).collect_view(), after.blocks(&told)).into_any())),
            };
            view! {
                <button class:primary=is_open_question on:click=move |_| ask(&answer)>{label}</button>
                <div class="prose answer" aria-live="polite">{told}</div>
            }
        });
        let title = (!page.title.is_empty()).then(|| view! { <h3>{page.title}</h3> });
        let exercises = assignment.map(|_| prose.exercises(number));
        view! { {title}{exercises}<div class="prose">{untrack(|| prose.blocks(&page.prose))}</div>{answer} }
    };
    let sets_exercise = first.parts.iter().any(|part| matches!(part.asks, Asks::Exercise(_)));
    let is_last = move || number.get() == count;
    let next = move |_| {
        if is_last() && !sets_exercise {
            app.act(Action::Finish(lesson.read().key.clone()));
        }
        if is_last() { app.act(Action::Show(Screen::Learn)) } else { turn(number.get() + 1) }
    };
    let cites =
        move || app.solver(0).filter(|_| count > 1 && assignment.is_none()).and_then(setup::paper);
    view! {
        <h2>{first.title.clone()}</h2>
        {assignment.map(Assignment::name)}
        {body}
        <p class="kept" hidden=move || replaced.with(Option::is_none)>
            <span>"The stage shows your own work."</span>
            <button class="link" on:click=move |_| replaced.get().into_iter().for_each(|own| app.act(Action::Follow(own)))>"Show the lesson's again"</button>
        </p>
        {cites}
        <div class="turner" hidden=count == 1 && assignment.is_none()>
            <div class="row" hidden=count == 1>
                <button aria-disabled=move || (number.get() == 1).to_string() on:click=move |_| turn(number.get() - 1)>"Back"</button>
                <span class="quiet" role="status">{move || format!("Page {} of {count}", number.get())}</span>
                <button class:primary=move || !is_open_question() && assignment.is_none() disabled=move || is_last() && assignment.is_some() on:click=next>
                    {move || if is_last() && assignment.is_none() { "Finish" } else { "Next" }}
                </button>
            </div>
            {assignment.map(Assignment::progress)}
        </div>
    }
    .into_any()
}
