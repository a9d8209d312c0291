//! A student's side of an assignment: the name, what is still open, and handing in.

use crate::browser::focus_soon;
use std::collections::VecDeque;
use std::sync::Arc;

use leptos::prelude::*;

use crate::browser::host::{self, Host, Report, Visit};
use crate::browser::{DOWNLOAD_FAILED, program};
use crate::parts::dialog::dialog;
use crate::parts::fields::entry;
use crate::state::{App, app};
use crate::views::share;
use packscope::base::{Error, Result};
use packscope::course::assignment::{Grade, Sheet, identity};
use packscope::course::exercise::Verdict;
use packscope::course::{Asks, Lesson};
use packscope::place::Action;
use packscope::run::link;
use packscope_workers::channel::{Channel, Event};
use packscope_workers::exercise::{Ask, Told};
use packscope_workers::messages::{FromReader, ToReader};

#[derive(Clone, Copy)]
pub struct Assignment {
    app: App,
    /// The latest reading of it. Its parts are the same for every name.
    lesson: Signal<Arc<Lesson>>,
    sheet: Memo<Sheet>,
    /// The latest grade, with the sheet that it is of.
    graded: RwSignal<Option<(Sheet, Result<Grade>)>>,
    is_handed_in: RwSignal<bool>,
    host: Signal<Host>,
}

impl Assignment {
    pub fn new(lesson: Signal<Arc<Lesson>>) -> Self {
        let (app, own) = (app(), lesson.get_untracked());
        let sheet = app.select(|place| place.sheet().cloned().unwrap_or_default());
        let (graded, is_handed_in, id) =
            (grades(own.key.clone(), sheet), RwSignal::new(false), identity(&own));
        let unhosted =
            Self { app, lesson, sheet, graded, is_handed_in, host: Signal::stored(Host::Silent) };
        let own_id = id.clone();
        let report = Memo::new(move |_| {
            let (grade, is_handed_in) = (unhosted.grade()?.ok()?, is_handed_in.get());
            let is_begun = is_handed_in || !sheet.read().answers.is_empty();
            is_begun.then(|| Report {
                score: grade.mark,
                state: sheet.read().state(&own_id).0,
                is_handed_in,
            })
        });
        let resume = move |Visit { state, student }| {
            let kept =
                link::parse(&state).ok().filter(|state| state.get("assignment") == Some(&id));
            let mut kept = kept.and_then(|state| Sheet::read(&state).ok()).unwrap_or_default();
            if kept.student.is_empty() {
                kept.student = student;
            }
            app.act(Action::Resume(kept));
        };
        Effect::new(move || {
            let Some(Ok(grade)) = unhosted.grade() else { return };
            let mut exercises = own
                .parts
                .iter()
                .zip(&grade.parts)
                .filter(|(part, _)| matches!(part.asks, Asks::Exercise(_)))
                .peekable();
            if exercises.peek().is_some()
                && exercises.all(|(_, marking)| marking.verdict == Verdict::Right)
            {
                app.act(Action::Finish(own.key.clone()));
            }
        });
        Self { host: host::connect(resume, report), ..unhosted }
    }

    /// The grade of the answers as they are now. `None` while they are being marked.
    fn grade(self) -> Option<Result<Grade>> {
        self.graded.get().filter(|(own, _)| *own == *self.sheet.read()).map(|(_, grade)| grade)
    }

    /// Asks for the name, or shows it.
    pub fn name(self) -> AnyView {
        let (app, is_mending) = (self.app, RwSignal::new(false));
        let name = Memo::new(move |_| self.sheet.read().student.clone());
        let give = move |name: String| {
            is_mending.set(false);
            app.act(Action::Name(self.lesson.get_untracked(), name));
        };
        let body = move || {
            match (name.read().is_empty(), is_mending.get()) {
            (true, _) => entry("Your name", "Start", Signal::default(), RwSignal::default(), give),
            (false, true) => view! {
                {entry("Your name", "Change it", name.into(), RwSignal::default(), give)}
                <small>"Where each name has items of its own, another name gets other items."</small>
                <button class="link" on:click=move |_| { is_mending.set(false); app.act(Action::StartAnew) }>"Start afresh as someone else"</button>
            }
            .into_any(),
            (false, false) => view! {
                <p class="student">"Name: "<b>{name}</b>" "
                    <button class="link" hidden=move || self.host.get() == Host::NamesStudent on:click=move |_| { is_mending.set(true); focus_soon(".naming input") }>"Change the name"</button>
                </p>
            }
            .into_any(),
        }
        };
        view! { <div class="naming">{body}</div> }.into_any()
    }

    /// A button for each part, which says whether it is still open, and Hand in.
    pub fn progress(self) -> AnyView {
        let chip = move |(position, page): (usize, usize)| {
            let state = Memo::new(move |_| {
                let latest = self.graded.with(|graded| {
                    Some(graded.as_ref()?.1.as_ref().ok()?.parts.get(position)?.verdict)
                });
                match latest {
                    _ if self.sheet.read().answer(position).trim().is_empty() => ("○", "open"),
                    Some(Verdict::Unfinished | Verdict::Blank) => ("◐", "begun"),
                    _ => ("●", "answered"),
                }
            });
            view! {
                <button class="chip" aria-label=move || format!("Question {}: {}", position + 1, state.get().1) title=move || state.get().1
                    on:click=move |_| self.app.act(Action::Turn(self.lesson.get_untracked(), page))>
                    {move || format!("{} {}", state.get().0, position + 1)}
                </button>
            }
        };
        let pages = Vec::from_iter(self.lesson.read_untracked().parts.iter().map(|part| part.page));
        let count = pages.len();
        let open = move || {
            (0..count).filter(|&part| self.sheet.read().answer(part).trim().is_empty()).count()
        };
        view! {
            <div class="row parts" role="group" aria-label="Questions">
                {pages.into_iter().enumerate().map(chip).collect_view()}
                <span class="quiet">{move || format!("{} of {count} still open", open())}</span>
                {dialog("Hand in", "primary", move || self.hand_in())}
            </div>
        }
        .into_any()
    }

    fn hand_in(self) -> AnyView {
        let (lesson, sheet) = (self.lesson.get_untracked(), self.sheet);
        let has_name = Memo::new(move |_| !sheet.read().student.is_empty());
        Effect::new(move || self.is_handed_in.set(has_name.get()));
        on_cleanup(move || _ = self.is_handed_in.try_set(false));
        let (key, id) = (lesson.key.clone(), identity(&lesson));
        let address =
            Signal::derive(move || crate::state::address::whole(&sheet.read().link(&key)));
        let marks = move || match self.grade() {
            None => view! { <p class="quiet">"Marking your answers…"</p> }.into_any(),
            Some(Err(error)) => {
                view! { <p class="complaint" role="alert">{error.to_string()}</p> }.into_any()
            }
            Some(Ok(grade)) => {
                let line = |part: &packscope::course::exercise::Marking| view! { <li><b>{format!("{}% ", (100.0 * part.mark + 1e-9).floor())}</b>{part.reason.clone()}</li> };
                view! {
                    <p class="total">{format!("Your mark is {}%: {}.", grade.percent(), grade.points_in_words())}</p>
                    <ol>{grade.parts.iter().map(line).collect_view()}</ol>
                }
                .into_any()
            }
        };
        let advice = move || match self.host.get() {
            Host::Answered | Host::NamesStudent if sheet.read().state(&id).1.is_empty() => {
                "Your mark and your answers are sent to the course platform. This link is your own copy of them."
            }
            Host::Answered | Host::NamesStudent => {
                "Your mark is sent to the course platform, but that has no room for every answer. Send your teacher this link too."
            }
            Host::Awaited | Host::Silent => {
                "Send your teacher this link. It holds your name and all your answers. If you change one, send the new link."
            }
        };
        let whole = view! { {marks}<p>{advice}</p>{share::link_to_send(address)} };
        view! {
            {move || (!has_name.get()).then(|| view! { <p>"Give your name first."</p>{self.name()} })}
            {move || share::left_out(self.app)}
            <div class="handing-in" hidden=move || !has_name.get()>{whole}</div>
        }
        .into_any()
    }
}

/// Has a reader worker mark the sheet whenever it changes.
fn grades(key: String, sheet: Memo<Sheet>) -> RwSignal<Option<(Sheet, Result<Grade>)>> {
    // Replies come in the order of the questions.
    let (graded, asked) = (RwSignal::new(None), StoredValue::new(VecDeque::new()));
    let channel = StoredValue::new_local(Channel::start(&program("reader"), move |event| {
        let outcome = match event {
            Event::Reply(FromReader::Exercise(told)) => match *told {
                Ok(Told::Grade(grade)) => Ok(grade),
                other => Err(other.err().unwrap_or(Error::new(DOWNLOAD_FAILED))),
            },
            Event::Failed => Err(Error::new(DOWNLOAD_FAILED)),
            _ => return,
        };
        if let Some(sheet) = asked.try_update_value(VecDeque::pop_front).flatten() {
            graded.set(Some((sheet, outcome)));
        }
    }));
    Effect::new(move || {
        asked.update_value(|asked| asked.push_back(sheet.get()));
        channel.with_value(|channel| {
            channel.send(&ToReader::Exercise(Ask::Grade(key.clone(), sheet.get())))
        });
    });
    graded
}
