//! "On other lists", beside a rule's portrait.

use leptos::prelude::*;

use crate::browser::ask_reader;
use crate::parts::dialog::dialog;
use crate::parts::patch::drawn;
use crate::state::app;
use packscope::base::{Error, Result};
use packscope::course::elsewhere::{self, Row};
use packscope_workers::messages::{FromReader, ToReader};

pub fn button(lane: usize) -> AnyView {
    dialog("On other lists", "link", move || body(lane))
}

fn body(lane: usize) -> AnyView {
    let held = RwSignal::new(None::<Result<Vec<Row>>>);
    let settings = app().player.loaded.get_untracked().and_then(|run| run.lanes.get(lane).cloned());
    ask_reader(&ToReader::Elsewhere(settings.unwrap_or_default()), move |reply| {
        held.try_set(Some(match reply {
            Ok(FromReader::Elsewhere(rows)) => rows,
            other => Err(other.err().unwrap_or_else(|| Error::new("The rule gave no result."))),
        }));
    });
    let shown = move || match held.get() {
        None => view! { <p class="quiet">"The rule is at work on twelve lists…"</p> }.into_any(),
        Some(Err(error)) => {
            view! { <p class="complaint" role="alert">{error.to_string()}</p> }.into_any()
        }
        Some(Ok(rows)) => {
            let table = drawn(move || vec![elsewhere::table(&rows)]);
            view! {
                <div class="scroller" tabindex="0" role="group" aria-label="Results" node_ref=table />
                <small>{elsewhere::NOTE}</small>
            }
            .into_any()
        }
    };
    view! { <div class="trial" aria-live="polite">{shown}</div> }.into_any()
}
