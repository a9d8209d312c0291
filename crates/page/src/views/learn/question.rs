//! Answering a lesson's question. A prediction stays in the browser, and a marked answer goes into the link.

use leptos::prelude::*;

use crate::state::{App, app};
use packscope::course::{Form, Question, plain};
use packscope::place::Action;

/// What the questions of a page need to know of it.
#[derive(Clone, Copy)]
pub struct Setting {
    /// Whether it has a button that runs the solver.
    pub has_run: bool,
    /// Once that is pressed, a prediction cannot be changed.
    pub is_settled: Signal<bool>,
    /// Whether marks wait until the assignment is handed in.
    pub hides_marks: bool,
}

fn said(app: App, question: &Question) -> Memo<String> {
    let (part, position) = (question.part, question.position);
    Memo::new(move |_| {
        app.with_work(|work, place| match place.sheet().zip(part) {
            Some((sheet, part)) => sheet.answer(part).to_owned(),
            None => work.prediction(place, position),
        })
    })
}

/// `choices` are the words of each choice, already drawn.
pub fn form(question: &Question, choices: Vec<AnyView>, setting: Setting) -> AnyView {
    let (app, part, position) = (app(), question.part, question.position);
    let (said, own) = (said(app, question), StoredValue::new(question.clone()));
    let say =
        move |text: String| match part.filter(|_| app.place.read_untracked().sheet().is_some()) {
            Some(part) => app.act(Action::AnswerPart(part, text)),
            None => app.act(Action::Predict(position, text)),
        };
    let is_locked = move || part.is_none() && setting.has_run && setting.is_settled.get();
    let label = part.map_or("Your prediction".to_owned(), |part| {
        format!("Your answer to question {}", part + 1)
    });
    let choose = move |(number, words): (usize, AnyView)| {
        view! {
            <button aria-pressed=move || (said.get() == number.to_string()).to_string() disabled=is_locked
                on:click=move |_| say(number.to_string())>{words}</button>
        }
    };
    let field = match question.form {
        Form::Choice(_) => view! { <div class="row choices" role="group" aria-label=label>{(1..).zip(choices).map(choose).collect_view()}</div> }.into_any(),
        Form::Open if !setting.has_run => return ().into_any(),
        Form::Open | Form::Number { .. } => {
            let hint = if question.form == Form::Open { "Type your prediction, or press a bin" } else { "Type a number" };
            view! {
                <input type="text" aria-label=label placeholder=hint autocomplete="off" maxlength="200"
                    disabled=is_locked prop:value=said on:input=move |event| say(event_target_value(&event)) />
            }
            .into_any()
        }
    };
    let verdict = move || {
        let (said, question) =
            (Some(said.get()).filter(|said| !said.trim().is_empty())?, own.read_value());
        let (is_right, text) = match (part, question.judge(&said), &question.form) {
            (None, ..) if setting.has_run => return None,
            (_, None, Form::Number { .. }) => (Some(false), "That is not a number.".to_owned()),
            (Some(_), ..) if setting.hides_marks => return None,
            (_, Some(true), _) => (Some(true), "✓ That is right.".to_owned()),
            (_, Some(false), Form::Choice(_)) => {
                (Some(false), format!("✕ No, it is “{}”.", question.right_answer()?))
            }
            (_, Some(false), _) => (Some(false), "✕ That is not right.".to_owned()),
            (_, None, _) => return None,
        };
        Some(badge(is_right, text))
    };
    (field, view! { <div aria-live="polite">{verdict}</div> }).into_any()
}

/// The prediction, to stand beside what happened.
pub fn outcome(question: &Question) -> Option<AnyView> {
    let said = app().with_work(|work, place| work.prediction(place, question.position));
    let is_right = question.judge(&said);
    let said = question.chosen(&said).map_or(said, |choice| plain(&choice.spans));
    let text = match (is_right, question.right_answer()) {
        _ if said.trim().is_empty() => return None,
        (Some(true), _) => format!("✓ You predicted “{said}”, and so it is."),
        (Some(false), Some(right)) => format!("✕ You predicted “{said}”, but it is “{right}”."),
        _ => format!("You predicted “{said}”. What happened:"),
    };
    Some(badge(is_right, text))
}

fn badge(is_right: Option<bool>, text: String) -> AnyView {
    view! { <p class="predicted badge" class:good=is_right == Some(true) class:bad=is_right == Some(false)>{text}</p> }.into_any()
}
