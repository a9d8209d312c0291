//! The course platform around an embedded page. The two speak SPLICE.

use std::time::Duration;

use js_sys::{Object, Reflect};
use leptos::prelude::*;
use wasm_bindgen::JsValue;

/// A page around this one that has not answered by then keeps no state.
const PATIENCE: Duration = Duration::from_secs(3);

/// What the platform knows from an earlier visit. Each is empty if it knows none.
pub struct Visit {
    pub state: String,
    pub student: String,
}

#[derive(Clone, PartialEq)]
pub struct Report {
    /// From 0 to 1.
    pub score: f64,
    pub state: String,
    pub is_handed_in: bool,
}

/// What the page knows of the platform.
#[derive(Clone, Copy, PartialEq)]
pub enum Host {
    Awaited,
    Silent,
    Answered,
    /// It has said who the student is, too.
    NamesStudent,
}

fn send(parent: &web_sys::Window, fields: &[(&str, JsValue)]) {
    let message = Object::new();
    fields.iter().for_each(|(key, value)| drop(Reflect::set(&message, &(*key).into(), value)));
    _ = parent.post_message(&message, "*");
}

/// For as long as the calling view lives: asks the platform for the earlier visit, and only then
/// sends it each report, so that a fresh page cannot overwrite that visit.
pub fn connect(resume: impl Fn(Visit) + 'static, report: Memo<Option<Report>>) -> Signal<Host> {
    let Some(parent) = window().parent().ok().flatten().filter(|parent| *parent != window()) else {
        return Signal::stored(Host::Silent);
    };
    let (host, id) =
        (RwSignal::new(Host::Awaited), format!("packscope-{}", super::hooks::fresh_seed()));
    send(&parent, &[("subject", "SPLICE.getState".into()), ("message_id", id.as_str().into())]);
    let source = parent.clone();
    let listener = window_event_listener(leptos::ev::message, move |event| {
        let field = |key: &str| {
            Reflect::get(&event.data(), &key.into())
                .ok()
                .and_then(|value| value.as_string())
                .unwrap_or_default()
        };
        let is_from_parent = event.source().is_some_and(|from| Object::is(&from, &source));
        if is_from_parent
            && field("subject") == "SPLICE.getState.response"
            && field("message_id") == id
        {
            let visit = Visit { state: field("state"), student: field("user_id") };
            let next = if visit.student.is_empty() { Host::Answered } else { Host::NamesStudent };
            resume(visit);
            host.try_set(next);
        }
    });
    on_cleanup(move || listener.remove());
    let give_up = move || {
        host.try_update(|host| *host = if *host == Host::Awaited { Host::Silent } else { *host })
    };
    set_timeout(move || _ = give_up(), PATIENCE);
    Effect::new(move || {
        if let Some(Report { score, state, is_handed_in }) =
            report.get().filter(|_| host.get() != Host::Awaited)
        {
            let subject = ("subject", "SPLICE.reportScoreAndState".into());
            send(
                &parent,
                &[
                    subject,
                    ("score", score.into()),
                    ("state", state.into()),
                    ("handed_in", is_handed_in.into()),
                ],
            );
        }
    });
    host.into()
}
