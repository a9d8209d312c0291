//! Opening a teacher's own lesson.

use std::sync::Arc;

use leptos::prelude::*;
use packscope::place::Action;
use wasm_bindgen_futures::{JsFuture, spawn_local};

use crate::browser::read_lesson;
use crate::state::app;

use packscope::course::{Lesson, Source};

/// Refused before it is read; the reader has the exact limit.
const LARGEST_FILE: f64 = 1e6;

/// `opened` is told the lesson, with what was not understood in it.
pub fn chooser(opened: RwSignal<Option<Arc<Lesson>>>) -> AnyView {
    let app = app();
    let complaint = RwSignal::new(String::new());
    let chosen = move |event| {
        let input: web_sys::HtmlInputElement = event_target(&event);
        let Some(file) = input.files().and_then(|files| files.get(0)) else { return };
        input.set_value("");
        let name = file.name();
        let complain = move |why: &str| drop(complaint.try_set(format!("{name}: {why}")));
        if file.size() > LARGEST_FILE {
            return complain("this is too large to be a lesson.");
        }
        spawn_local(async move {
            let Some(text) =
                JsFuture::from(file.text()).await.ok().and_then(|text| text.as_string())
            else {
                return complain("the file could not be read.");
            };
            read_lesson(Source::Text(text), move |lesson| match lesson {
                Ok(lesson) => {
                    let lesson = Arc::new(lesson);
                    opened.try_set(Some(lesson.clone()));
                    app.act(Action::Turn(lesson, 1));
                }
                Err(error) => complain(&error.to_string()),
            });
        });
    };
    view! {
        <label class="field own-lesson">
            <b>"Open your own lesson"</b>
            <input type="file" accept=".md,.markdown,.txt" on:change=chosen />
            <small>"A Markdown file with scenario links. Share then gives a link that carries the whole lesson."</small>
        </label>
        <p class="complaint" role="alert">{complaint}</p>
    }
    .into_any()
}
