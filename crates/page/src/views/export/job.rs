//! One export of all the materials in the open file.

use leptos::prelude::*;

use super::row::{Action, row};
use crate::browser::{ask_reader, ask_solver, save_text};
use crate::state::open_file;
use packscope::base::{Error, Result};
use packscope::formats::files::stem;
use packscope::problem::Problem;
use packscope::run::export::Export;
use packscope::run::protocol::Loaded;
use packscope_workers::file::File;
use packscope_workers::messages::{FromReader, FromSolver, ToReader, ToSolver};

/// Nothing unless the instance is one material of several.
pub fn files(loaded: &Loaded, failure: RwSignal<Option<String>>) -> Option<AnyView> {
    let others = Some(&loaded.labels.remarks.others).filter(|others| !others.is_empty())?;
    let Some(file) = open_file().in_use() else {
        let words = format!("The job also has {others}. Open its file again to export all of it.");
        return Some(view! { <p>{words}</p> }.into_any());
    };
    let is_working = RwSignal::new(false);
    let action = |caption, kind| -> Action {
        let file = file.clone();
        let done = move |result: Result<()>| {
            is_working.try_set(false);
            failure.try_set(result.err().map(|error| error.to_string()));
        };
        let start = move || {
            is_working.set(true);
            save(file.clone(), kind, done);
        };
        (caption, Box::new(start))
    };
    let mut actions = vec![
        action("SVG", None),
        action("CSV", Some(Export::PackingCsv)),
        action("JSON", Some(Export::PackingJson)),
    ];
    actions.extend(
        (loaded.problem == Problem::Stock)
            .then(|| action("Stock after it", Some(Export::StockCsv))),
    );
    let help = "The cut plan and the packing for every material in the file, each solved by our best method.";
    let view = view! {
        {row("Whole job".into(), help, actions)}
        <p role="status" hidden=move || !is_working.get()>"Solving every material, for at most ten seconds…"</p>
    };
    Some(view.into_any())
}

/// The reader reads the instances, a solver solves them, and the reader writes them.
fn save(file: File, kind: Option<Export>, done: impl Fn(Result<()>) + Copy + 'static) {
    let name = stem(file.name()).to_owned();
    let fail = move |error: Option<Error>| done(error.map_or(Ok(()), Err));
    let write = move |job| {
        let name = name.clone();
        ask_reader(&ToReader::WriteJob((kind, name.clone(), job)), move |reply| match reply {
            Ok(FromReader::Export((ending, text))) => {
                save_text(&text, &name, &ending);
                done(Ok(()));
            }
            other => fail(other.err()),
        });
    };
    ask_reader(&ToReader::ReadJob(file), move |reply| match reply {
        Ok(FromReader::Job(Ok(instances))) => {
            let write = write.clone();
            ask_solver(&ToSolver::Materials(instances), move |reply| match reply {
                Ok(FromSolver::Materials(Ok(job))) => write(job),
                Ok(FromSolver::Materials(Err(error))) => fail(Some(error)),
                other => fail(other.err()),
            });
        }
        Ok(FromReader::Job(Err(error))) => fail(Some(error)),
        other => fail(other.err()),
    });
}
