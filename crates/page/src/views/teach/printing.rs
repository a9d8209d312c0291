//! Printing an exercise or an assignment. Its sheets lie beside the page, and only paper shows them.

use std::time::Duration;

use leptos::prelude::*;

use crate::browser::ask_about_exercise;
use crate::parts::patch::drawn;
use crate::state::app;
use packscope::base::Pairs;
use packscope::course::assignment::paper::{MOST_VARIANTS, Side};
use packscope::picture::Tag;
use packscope_workers::exercise::{Ask, Told};

/// The sheet of the open task is made this long after it opens, so that the task itself comes first.
const DELAY: Duration = Duration::from_millis(1000);

/// The sheets that the dialog has asked for. They take the place of the open task's own.
#[derive(Clone, Copy, Default)]
pub struct Chosen(RwSignal<Option<Vec<Tag>>>);

/// What the browser prints, whether the dialog or its own menu asks it to.
pub fn printout() -> AnyView {
    let (link, Chosen(chosen)) = (app().select(|place| place.link_to_print()), expect_context());
    let own = RwSignal::new(Vec::new());
    Effect::new(move || {
        own.set(Vec::new());
        let Some(wanted) = link.get() else { return };
        let ask = move || {
            ask_about_exercise(Ask::Print(wanted.clone(), Side::Sheet, None), move |told| {
                if let (Ok(Told::Paper(tags)), true) =
                    (told, link.read_untracked().as_ref() == Some(&wanted))
                {
                    own.set(tags);
                }
            })
        };
        if let Ok(timer) = set_timeout_with_handle(ask, DELAY) {
            on_cleanup(move || timer.clear());
        }
    });
    // The open task's sheet is drawn only for printing, or its words would be in the document twice.
    let is_printing = RwSignal::new(false);
    window_event_listener(leptos::ev::beforeprint, move |_| is_printing.set(true));
    window_event_listener(leptos::ev::afterprint, move |_| is_printing.set(false));
    let sheets =
        move || chosen.get().or_else(|| is_printing.get().then(|| own.get())).unwrap_or_default();
    view! { <div class="printout" node_ref=drawn(sheets) /> }.into_any()
}

/// The body of the dialog.
pub fn form(link: Pairs) -> AnyView {
    let (Chosen(chosen), link) = (expect_context(), StoredValue::new(link));
    let (count, status) = (RwSignal::new("1".to_owned()), RwSignal::new(String::new()));
    on_cleanup(move || _ = chosen.try_set(None));
    let print = move |side: Side| {
        status.set("Making the pages…".to_owned());
        let variants = Some(count.get().trim().parse().unwrap_or(0));
        ask_about_exercise(Ask::Print(link.get_value(), side, variants), move |told| match told {
            Ok(Told::Paper(tags)) if status.try_set(String::new()).is_none() => {
                chosen.set(Some(tags));
                // The sheets are drawn before the next frame.
                request_animation_frame(|| drop(window().print()));
            }
            other => {
                _ = status.try_set(other.err().map(|error| error.to_string()).unwrap_or_default())
            }
        });
    };
    view! {
        <label class="field narrow">
            <b>"Variants"</b>
            <input type="number" min="1" max=MOST_VARIANTS prop:value=count on:input=move |event| count.set(event_target_value(&event)) />
        </label>
        <small>"Each numbered variant has items of its own in the exercises, and is the same every time. The questions are the same in all."</small>
        <div class="row">
            <button class="primary" on:click=move |_| print(Side::Sheet)>"Print the sheets"</button>
            <button on:click=move |_| print(Side::Key)>"Print the key"</button>
        </div>
        <p role="status">{status}</p>
    }
    .into_any()
}
