//! Learn: a lesson's prose beside the live stage.

mod assignment;
mod own;
mod pages;
mod prose;
mod question;

use std::sync::Arc;

use leptos::prelude::*;

use super::teach::{builder, tools};
use super::{code, compare, explore, gallery, hand};
use crate::browser::read_lesson;
use crate::parts::dialog::dialog;
use crate::state::app;
use packscope::base::Result;
use packscope::course::{Block, Form, Lesson, Source};
use packscope::place::{Action, Screen};

pub fn view() -> AnyView {
    let app = app();
    let key = app.select(|place| place.reading().map(|reading| reading.lesson.clone()));
    let student =
        app.select(|place| place.sheet().map(|sheet| sheet.student.clone()).unwrap_or_default());
    let is_list = Memo::new(move |_| key.with(Option::is_none));
    let fetched = RwSignal::new(None);
    Effect::new(move || {
        let (wanted, name) = (key.get(), student.get());
        let Some(own) = wanted.clone() else { return };
        read_lesson(Source::KeyFor(own, name.clone()), move |answer| {
            if key.try_get_untracked() == Some(wanted.clone()) && student.get_untracked() == name {
                fetched.set(Some((wanted.clone(), answer.map(Arc::new))));
            }
        });
    });
    let read: Memo<Option<Result<Arc<Lesson>>>> = Memo::new(move |_| {
        fetched.get().filter(|(own, _)| *own == key.get()).map(|(_, lesson)| lesson)
    });
    let lesson = Memo::new(move |_| read.get()?.ok());
    let is_behind = Memo::new(move |_| app.with_work(|work, place| work.newer_sheet(place)));
    Effect::new(move || {
        if is_behind.with(Option::is_some) {
            app.act(Action::CatchUp);
        }
    });
    let lacks_stage = app.select(|place| place.stage.draft.is_empty());
    Effect::new(move || {
        if let (Some(lesson), true) = (lesson.get(), lacks_stage.get()) {
            app.act(Action::Read(lesson));
        }
    });
    let (is_settled, number) = (
        RwSignal::new(false),
        app.select(|place| place.reading().map_or(1, |reading| reading.page)),
    );
    // Pressing a bin answers the page's first question that is answered in words.
    let point = Callback::new(move |bin: usize| {
        let Some(lesson) = lesson.get_untracked().filter(|_| !is_settled.get_untracked()) else {
            return;
        };
        let open = lesson
            .pages
            .get(number.get_untracked() - 1)
            .into_iter()
            .flat_map(|page| &page.prose)
            .find_map(|block| match block {
                Block::Question(question) if question.form == Form::Open => Some(question.position),
                _ => None,
            });
        open.into_iter()
            .for_each(|position| app.act(Action::Predict(position, format!("bin {}", bin + 1))));
    });
    let solved = Callback::new(move |()| {
        let own = lesson.get().filter(|lesson| !lesson.is_assignment());
        if let Some(lesson) =
            own.filter(|lesson| app.place.read_untracked().has_exercise_of(lesson))
        {
            app.act(Action::Finish(lesson.key.clone()));
        }
    });
    // The pages stay while the lesson is read again for another name.
    let opened = Memo::new(move |_| read.get().map(|read| read.map(|lesson| lesson.key.clone())));
    let body = move || match (opened.get(), lesson.get_untracked()) {
        _ if is_list.get() => untrack(gallery::lessons),
        (Some(Ok(_)), Some(first)) => {
            let same = Memo::new(move |_| {
                lesson.get().filter(|own| own.key == first.key).unwrap_or_else(|| first.clone())
            });
            untrack(|| pages::view(app, same.into(), is_settled))
        }
        (Some(Err(error)), _) => {
            view! { <p class="complaint" role="alert">{error.to_string()}</p> }.into_any()
        }
        _ => view! { <p class="quiet">"Loading…"</p> }.into_any(),
    };
    let article = NodeRef::<leptos::html::Article>::new();
    Effect::new(move || {
        number.track();
        opened.track();
        article.get().inspect(|article| article.set_scroll_top(0));
        window().scroll_to_with_x_and_y(0.0, 0.0);
    });
    // Whoever has opened a lesson from its file is its teacher.
    let from_file = RwSignal::new(None::<Arc<Lesson>>);
    let teachers_tools = move || {
        let own = from_file.get().filter(|own| key.read().as_ref() == Some(&own.key))?;
        Some(
            view! { <details class="for-teacher" open=!own.warnings.is_empty()><summary>"For the teacher"</summary>{untrack(|| tools::view(&own))}</details> },
        )
    };
    let has = move |test: fn(&Lesson, usize) -> bool| {
        Memo::new(move |_| lesson.get().is_some_and(|lesson| test(&lesson, number.get())))
    };
    let (is_assignment, has_points) =
        (has(|lesson, _| lesson.is_assignment()), has(|lesson, _| lesson.has_points));
    let is_bare = has(|lesson, page| {
        lesson.is_assignment() && lesson.pages.iter().take(page).all(|page| page.stage.is_none())
    });
    let is_by_hand = app.select(|place| place.task().is_some());
    let has_lanes = app.select(|place| !place.stage.lanes.is_empty());
    let theatre = move || match is_by_hand.get() {
        _ if is_list.get() => ().into_any(),
        true => hand::theatre(
            (),
            hand::InLesson { solved: Some(solved), has_points: has_points.into() },
        ),
        false if has_lanes.get() => compare::theatre(()),
        false => explore::theatre(point),
    };
    view! {
        <main class="workbench learning" class:assignment=is_assignment class:bare=is_bare class:contents=is_list>
            <article class="lesson panel" tabindex="0" aria-label="Lesson" node_ref=article>
                <button class="link to-lessons" hidden=move || key.with(Option::is_none) on:click=move |_| app.act(Action::Show(Screen::Learn))>
                    "← All lessons"
                </button>
                {teachers_tools}
                {body}
                {move || key.with(Option::is_none).then(|| (own::chooser(from_file), dialog("Build an assignment", "", builder::form)))}
            </article>
            {theatre}
            {move || (!has_lanes.get() && !is_list.get()).then(code::aside)}
        </main>
    }
    .into_any()
}
