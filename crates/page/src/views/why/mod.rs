//! "Why?": the reason for the lower bound, and its certificate.

pub mod board;
mod cases;

use crate::parts::patch::drawn;
use packscope::picture::{reckoning, tag};
use std::sync::Arc;

use leptos::prelude::*;

use crate::browser::{ask_reader, read_blob};
use crate::parts::chooser::chooser;
use crate::parts::dialog::dialog;
use crate::state::app;
use packscope::base::{Error, Result};
use packscope::course::why::Why;
use packscope::problem::Instance;
use packscope::proof::Step;
use packscope_workers::export::Wanted;
use packscope_workers::file::File;
use packscope_workers::messages::{FromReader, ToReader};

/// There once the lane's run has ended.
pub fn button(lane: usize) -> AnyView {
    let player = app().player;
    let has_ended = Memo::new(move |_| {
        player.frame(lane).is_some_and(|frame| {
            frame.stop.is_some() && !frame.standing.is_partial && frame.fault.is_none()
        })
    });
    (move || has_ended.get().then(|| dialog("Why?", "link why", move || body(lane)))).into_any()
}

fn body(lane: usize) -> AnyView {
    let (player, found) = (app().player, RwSignal::new(None::<Result<Why>>));
    let Some((loaded, frame)) = untrack(|| player.loaded.get().zip(player.frame(lane))) else {
        return ().into_any();
    };
    let (bound, is_optimal) = (frame.standing.lower_bound, frame.standing.is_optimal());
    ask_reader(&ToReader::Why(loaded.instance.clone(), bound), move |reply| {
        found.try_set(Some(match reply {
            Ok(FromReader::Why(why)) => why,
            other => Err(other.err().unwrap_or_else(|| Error::new("No reason was found."))),
        }));
    });
    let [reached, least] =
        [frame.standing.objective, bound].map(|figure| loaded.instance.amount(figure));
    let is_stock = matches!(loaded.instance, Instance::Stock(_));
    let question = match is_optimal {
        _ if loaded.instance.fixed_fleet().is_some() => {
            format!("This run has {reached}. Could it be less?")
        }
        true if is_stock => format!("The plan has {reached}. Why can none cost less?"),
        false if is_stock => format!(
            "The plan has {reached}, and a cheaper one may exist. Why can none be below {least}?"
        ),
        true => format!("The packing has {reached}. Why can none have fewer?"),
        false => format!(
            "The packing has {reached}, and a better one may exist. Why can none have fewer than {least}?"
        ),
    };
    let shown = move || match (found.get(), &loaded.instance) {
        (Some(Ok(Why::Proof(steps))), Instance::Classic(instance)) => {
            let steps: Arc<[Step]> = steps.into();
            let files = files(loaded.instance.clone(), lane, is_optimal.then(|| steps.clone()));
            (cases::view(instance.clone(), bound, steps), files).into_any()
        }
        (Some(Ok(Why::Told(argument))), _) => {
            board::told(Memo::new(move |_| (*argument).clone()), |_| ())
        }
        (Some(Ok(Why::Reckoned(steps))), _) => reckoned(&steps),
        (Some(Ok(Why::Weighed(steps, weights))), _) => {
            let proof = weights.filter(|_| is_optimal).map(|weights| [weights].into());
            (reckoned(&steps), files(loaded.instance.clone(), lane, proof)).into_any()
        }
        (Some(Err(error)), _) => view! { <p role="alert">{error.to_string()}</p> }.into_any(),
        (
            Some(Ok(Why::Proof(_))),
            Instance::Fragment(_) | Instance::Temporal(_) | Instance::Stock(_),
        )
        | (None, _) => view! { <p class="quiet">"Looking for the simplest proof…"</p> }.into_any(),
    };
    view! { <div class="argument"><p class="goal">{question}</p>{shown}</div> }.into_any()
}

fn reckoned(steps: &[packscope::scene::reckoning::Step]) -> AnyView {
    let tags =
        Vec::from_iter(steps.iter().map(|step| tag("li", "").holding(reckoning::step(step))));
    view! { <ol class="steps reckoning" node_ref=drawn(move || tags.clone()) /> }.into_any()
}

/// `proof` is there if it shows the lane's own packing to be optimal.
fn files(instance: Instance, lane: usize, proof: Option<Arc<[Step]>>) -> AnyView {
    let (player, verdict) = (app().player, RwSignal::new(None::<Result<String>>));
    let can_save = proof.is_some();
    let fail = Callback::new(move |error| verdict.set(Some(Err(error))));
    let ask = move || {
        proof.iter().for_each(|proof| player.save(lane, Wanted::Certificate(proof.clone()), fail))
    };
    let check = move |files: Vec<File>| {
        let (Some(file), instance) = (files.into_iter().next(), instance.clone()) else { return };
        verdict.set(None);
        read_blob(file.blob, move |bytes| match bytes {
            Err(error) => _ = verdict.try_set(Some(Err(error))),
            Ok(bytes) => ask_reader(
                &ToReader::Verify(instance, serde_bytes::ByteBuf::from(bytes)),
                move |reply| {
                    verdict.try_set(match reply {
                        Ok(FromReader::Verified(words)) => Some(words),
                        other => other.err().map(Err),
                    });
                },
            ),
        });
    };
    let words = move || {
        verdict.get().map(|verdict| {
            verdict.map_or_else(|error| format!("✕ {error}"), |words| format!("✓ {words}"))
        })
    };
    view! {
        <div class="row">
            <button hidden=!can_save on:click=move |_| ask()>"Download the certificate"</button>
            {chooser("Check a certificate", "", check)}
            <p role="status" class:complaint=move || matches!(*verdict.read(), Some(Err(_)))>{words}</p>
        </div>
    }
    .into_any()
}
