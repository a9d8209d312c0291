//! A run's files.

use leptos::prelude::*;

use super::row::{Action, row};
use crate::parts::fields::select;
use crate::state::app;
use packscope::base::Error;
use packscope::problem::{Instance, Problem};
use packscope::run::export::Export;
use packscope::run::protocol::Loaded;
use packscope_workers::export::Wanted;

pub fn files(loaded: &Loaded, failure: RwSignal<Option<String>>) -> AnyView {
    let player = app().player;
    let lane = RwSignal::new("0".to_owned());
    let chosen = move || lane.get_untracked().parse().unwrap_or(0);
    let fail = Callback::new(move |error: Error| failure.set(Some(error.to_string())));
    let save = move |wanted| player.save(chosen(), wanted, fail);
    let action =
        move |caption, kind| -> Action { (caption, Box::new(move || save(Wanted::Data(kind)))) };
    let history = move || {
        if let Some(frame) = untrack(|| player.frame(chosen())) {
            save(Wanted::History(frame.history.clone()));
        }
    };
    let history: Action = ("CSV", Box::new(history));
    let has_plan = loaded.instance.whole_items().is_some();
    let plan = has_plan.then(|| {
        let draw: Action = ("SVG", Box::new(move || save(Wanted::CutPlan)));
        row(
            "Cut plan".into(),
            "To print: equal bars grouped, with names, lengths and offcuts.",
            vec![draw],
        )
    });
    let stock = (loaded.problem == Problem::Stock).then(|| {
        let help =
            "For the next job: the bars that are left, and the offcuts that are worth keeping.";
        let title = if loaded.labels.remarks.others.is_empty() {
            "Stock after this job"
        } else {
            "Stock after this material alone"
        };
        row(title.into(), help, vec![action("CSV", Export::StockCsv)])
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
        Instance::Stock(_) => (None, "The pieces, and below them the stock."),
        Instance::Temporal(_) => (None, "A row for each VM."),
    };
    let mut instance = vec![action("CSV", Export::InstanceCsv)];
    instance.extend(native.map(|caption| action(caption, Export::Instance)));
    let packing = match loaded.problem {
        Problem::Temporal => "The best so far: each VM's server and nodes.",
        Problem::Classic | Problem::Fragment | Problem::Stock => {
            "The best so far, with your labels, and identical bins grouped."
        }
    };
    view! {
        {lanes}
        <section>
            <h3>"Data"</h3>
            {has_plan.then(|| super::job::files(loaded, failure))}
            {row("Packing".into(), packing, vec![action("CSV", Export::PackingCsv), action("JSON", Export::PackingJson)])}
            {plan}
            {stock}
            {row("History".into(), "The values behind every curve.", vec![history])}
            {row("Instance".into(), caveat, instance)}
        </section>
    }
    .into_any()
}
