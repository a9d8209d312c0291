//! "How good is mine?"

use leptos::prelude::*;
use packscope::place::Action;

use crate::browser::{ask_reader, fresh_seed};
use crate::parts::patch::drawn;
use crate::state::app;
use packscope::base::{Error, Result};
use packscope::course::trial::{Line, Trial};
use packscope::picture::tables;
use packscope_workers::messages::{FromReader, ToReader};

fn cells(Line { title, is_fresh, bins }: &Line) -> Vec<String> {
    let against = match bins[0] as i64 - bins[2] as i64 {
        0 => "the same".to_owned(),
        more @ 1.. => format!("✕ {more} more"),
        fewer => format!("✓ {} fewer", -fewer),
    };
    let lists = if *is_fresh { "fresh" } else { "seen" };
    [title.clone(), lists.to_owned()]
        .into_iter()
        .chain(bins.map(|bins| bins.to_string()))
        .chain([against])
        .collect()
}

/// The body of its dialog.
pub fn body() -> AnyView {
    let (app, held) = (app(), RwSignal::new(None::<Result<Trial>>));
    let mut pairs = app.place.read_untracked().stage.draft.fields().clone();
    pairs.remove("name");
    ask_reader(&ToReader::Trial(pairs, fresh_seed().into()), move |reply| {
        held.try_set(Some(match reply {
            Ok(FromReader::Trial(trial)) => *trial,
            other => Err(other.err().unwrap_or_else(|| Error::new("The trial gave no result."))),
        }));
    });
    let shown = move || match held.get() {
        None => view! { <p class="quiet">"Your code is at work on some thirty instances…"</p> }
            .into_any(),
        Some(Err(error)) => {
            view! { <p class="complaint" role="alert">{error.to_string()}</p> }.into_any()
        }
        Some(Ok(Trial { headings, note, rows, verdict, defeat: (words, link) })) => {
            let table = drawn(move || {
                vec![tables::table(
                    &headings.each_ref().map(String::as_str),
                    rows.len(),
                    rows.iter().map(|row| tables::row(cells(row))),
                )]
            });
            let show = link.map(|link| view! { <button class="primary" on:click=move |_| app.act(Action::Visit(link.clone()))>"Show it on the stage"</button> });
            view! {
                <p><b>{verdict}</b></p>
                <div class="scroller" tabindex="0" role="group" aria-label="Results" node_ref=table />
                <small>{note}</small>
                <h3>"Where it loses"</h3>
                <p>{words}</p>
                <div class="row">{show}</div>
            }
            .into_any()
        }
    };
    view! { <div class="trial" aria-live="polite">{shown}</div> }.into_any()
}
