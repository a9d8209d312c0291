//! The dialog in which a teacher builds an assignment. The browser keeps it between visits.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;

use super::entry::{self, edit};
use super::{setting, tools};
use crate::browser::read_lesson;
use crate::state::address::link_to_share;
use crate::state::{App, app};
use packscope::base::Pairs;
use packscope::course::Source;
use packscope::course::assignment::outline::{Entry, Kind, Outline};
use packscope::place::{Action, Place};
use packscope::run::link;

/// How long typing must pause before the assignment is read again.
const TYPING_PAUSE: Duration = Duration::from_millis(400);

/// A page for this link, or why it cannot be one.
fn page_of(app: App, place: &Place) -> Result<Entry, &'static str> {
    let (kind, title, link): (Kind, &str, Option<Pairs>) =
        match (place.exercise(), place.stage_alone().to_hand_out()) {
            (Some(exercise), Some(task)) => (
                Kind::Exercise,
                exercise.kind.title(place.stage.draft.problem()),
                Some(task.link()),
            ),
            _ => {
                let link = link_to_share(app, |place| *place = place.stage_alone());
                (Kind::View, app.solver(0).map_or("", |solver| solver.title), link)
            }
        };
    match link {
        None => Err("There is no view to add until a run is on the stage and at rest."),
        Some(link) if link::asks_for_file(&link) => {
            Err("This instance is too large to travel in an assignment.")
        }
        Some(link) => {
            Ok(Entry { words: title.to_owned(), link: link::write(&link), ..Entry::new(kind) })
        }
    }
}

pub fn form() -> AnyView {
    let app = app();
    if !untrack(|| app.is_loading()) {
        app.player.pause();
    }
    let outline = Memo::new(move |_| app.with_work(|work, _| work.outline()));
    let kinds =
        Memo::new(move |_| Vec::from_iter(outline.read().entries.iter().map(|entry| entry.kind)));
    let (complaint, is_setting, is_clearing) =
        (RwSignal::new(""), RwSignal::new(false), RwSignal::new(false));
    let add = move |entry: Result<Entry, &'static str>| {
        complaint.set(entry.as_ref().err().copied().unwrap_or_default());
        is_setting.set(false);
        edit(app, |outline| outline.entries.extend(entry));
    };
    let adder = move |label: &'static str, kind: Kind| view! { <button on:click=move |_| add(Ok(Entry::new(kind)))>{label}</button> };
    let add_exercise =
        Callback::new(move |(exercise, _): (Place, Action)| add(page_of(app, &exercise)));
    let clear = move |_| {
        if is_clearing.get() {
            app.act(Action::Outline(Outline::default()));
        }
        is_clearing.update(|is| *is = !*is);
    };
    view! {
        <div class="builder">
            <p class="quiet">"Each view or exercise starts a page. To add another view, close this, set up the run, and come back. Formulas go between $ signs."</p>
            <label class="field">
                <b>"Title"</b>
                <input type="text" prop:value=move || outline.get().title on:input=move |event| edit(app, |outline| outline.title = event_target_value(&event)) />
            </label>
            {move || kinds.get().into_iter().enumerate().map(|(at, kind)| untrack(|| entry::view(app, outline, at, kind))).collect_view()}
            <div class="row">
                <button class="primary" on:click=move |_| add(page_of(app, &app.place.get()))>"Add this view"</button>
                {adder("Add text", Kind::Text)}
                {adder("Add a choice question", Kind::Choice)}
                {adder("Add a number question", Kind::Number)}
                <button aria-expanded=move || is_setting.get().to_string() on:click=move |_| is_setting.update(|is| *is = !*is)>"Add an exercise"</button>
            </div>
            {move || is_setting.get().then(|| view! { <div class="panel">{setting::form("Add it, on the items of this view", add_exercise)}</div> })}
            <p class="complaint" role="alert">{complaint}</p>
            {finished(outline)}
            <button class="link" hidden=move || kinds.read().is_empty() on:click=clear on:blur=move |_| is_clearing.set(false)>
                {move || if is_clearing.get() { "Press again to remove every entry" } else { "Start a new assignment" }}
            </button>
        </div>
    }
    .into_any()
}

/// What can be done with the assignment as it stands, or what it still lacks.
fn finished(outline: Memo<Outline>) -> AnyView {
    let (text, read) = (Memo::new(move |_| outline.read().markdown()), RwSignal::new(None));
    Effect::new(move || {
        let Ok(text) = text.get() else { return };
        let ask = move || {
            read_lesson(Source::Text(text.clone()), move |lesson| {
                drop(read.try_set(Some((text.clone(), lesson.map(Arc::new)))))
            })
        };
        if let Ok(timer) = set_timeout_with_handle(ask, TYPING_PAUSE) {
            on_cleanup(move || timer.clear());
        }
    });
    let lesson = Memo::new(move |_| match text.get() {
        Ok(text) => read.get().filter(|(own, _)| *own == text).map(|(_, lesson)| lesson),
        Err(error) => Some(Err(error)),
    });
    let body = move || match lesson.get() {
        Some(Ok(lesson)) => untrack(|| tools::view(&lesson)),
        Some(Err(error)) => {
            view! { <p class="notice" role="status">{error.to_string()}</p> }.into_any()
        }
        None => view! { <p class="quiet">"Checking the assignment…"</p> }.into_any(),
    };
    view! { <div class="finished">{body}</div> }.into_any()
}
