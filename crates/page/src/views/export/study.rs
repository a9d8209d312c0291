//! A study's files.

use leptos::prelude::*;

use super::row::{Action, row};
use crate::state::StudyLink;
use packscope::study::export::Format;
use packscope_workers::study::messages::Order;

/// The study's part of the Export dialog; `None` if it has no results.
pub fn downloads(study: StudyLink) -> Option<AnyView> {
    let action = move |caption, format| -> Action {
        (caption, Box::new(move || study.order(Order::Export(format))))
    };
    let tables =
        vec![action("Markdown", Some(Format::Markdown)), action("LaTeX", Some(Format::Latex))];
    let rows = vec![
        row(
            "Runs".into(),
            "A row for each run of the chosen family, with its link.",
            vec![action("CSV", Some(Format::Csv))],
        ),
        row("Tables".into(), "The summary, the tests and the conclusion.", tables),
        row(
            "Results".into(),
            "To open again here, or with packscope study.",
            vec![action("Text", None)],
        ),
    ];
    study
        .board
        .with_untracked(Option::is_some)
        .then(|| view! { <section><h3>"Data"</h3>{rows}</section> }.into_any())
}
