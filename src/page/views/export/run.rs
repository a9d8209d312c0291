//! A run's files.

use leptos::prelude::*;

use super::row::{Action, row};
use crate::formats::files::write::Solution;
use crate::formats::{Instance, Problem};
use crate::page::browser::save_text;
use crate::page::parts::fields::select;
use crate::page::state::app;
use crate::picture::plan;
use crate::run::export::Export;
use crate::run::protocol::{Loaded, Packed, Request};

pub fn files(loaded: &Loaded, failure: RwSignal<Option<String>>) -> AnyView {
    let player = app().player;
    let (name, lane) = (loaded.name.clone(), RwSignal::new("0".to_owned()));
    player.exported.set(None);
    Effect::new(move || match player.exported.get() {
        Some((kind, Ok(text))) => save_text(&text, &name, kind.ending()),
        Some((_, Err(error))) => failure.set(Some(error.to_string())),
        None => {}
    });
    on_cleanup(move || player.exported.set(None));
    let action = move |caption, kind| -> Action {
        (
            caption,
            Box::new(move || {
                player.send(Request::Export(lane.get_untracked().parse().unwrap_or(0), kind))
            }),
        )
    };
    let draw = player.with_packing(|loaded, Packed { packing, objective, lower_bound }| {
        let Loaded { name, instance, labels, .. } = loaded;
        let solution = Solution {
            name,
            instance,
            labels,
            packing,
            objective: *objective,
            lower_bound: *lower_bound,
        };
        save_text(&plan::document(&solution, &instance.classic()), name, "plan.svg");
    });
    let plan = (loaded.problem == Problem::Classic).then(|| {
        let draw: Action =
            ("SVG", Box::new(move || draw(lane.get_untracked().parse().unwrap_or(0))));
        row(
            "Cut plan".into(),
            "To print: equal bars grouped, with names, lengths and offcuts.",
            vec![draw],
        )
    });
    let lanes = (0..loaded.lanes.len())
        .zip('A'..)
        .map(|(index, letter)| (index.to_string(), letter.to_string()));
    let lanes = (loaded.lanes.len() > 1).then(|| {
        select("Lane", lanes.collect(), lane.into(), Signal::default(), move |index| {
            lane.set(index)
        })
    });
    let (native, caveat) = match &loaded.instance {
        Instance::Classic(_) => {
            (Some("BPPLIB"), "CSV keeps the labels and the kerf, which BPPLIB cannot hold.")
        }
        Instance::Fragment(_) => {
            (Some("P2"), "CSV keeps the labels, which the P2 format cannot hold.")
        }
        Instance::Temporal(_) => (None, "A row for each VM."),
    };
    let mut instance = vec![action("CSV", Export::InstanceCsv)];
    instance.extend(native.map(|caption| action(caption, Export::Instance)));
    let packing = match loaded.problem {
        Problem::Temporal => "The best so far: each VM's server and nodes.",
        _ => "The best so far, with your labels, and identical bins grouped.",
    };
    view! {
        {lanes}
        <section>
            <h3>"Data"</h3>
            {row("Packing".into(), packing, vec![action("CSV", Export::PackingCsv), action("JSON", Export::PackingJson)])}
            {plan}
            {row("History".into(), "The values behind every curve.", vec![action("CSV", Export::History)])}
            {row("Instance".into(), caveat, instance)}
        </section>
    }
    .into_any()
}
