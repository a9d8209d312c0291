//! A whole job: every material of a file, solved and written as one export.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::channel::now;
use packscope::base::{Pairs, Result};
use packscope::formats::Labels;
use packscope::formats::files::write::Solution;
use packscope::methods::job;
use packscope::picture::plan;
use packscope::problem::{Instance, Packing};
use packscope::run::export::Export;

/// The milliseconds that all materials get together, unless they are proven optimal before.
const PATIENCE: f64 = 10_000.0;

#[derive(Serialize, Deserialize)]
pub struct Material {
    name: String,
    instance: Instance,
    labels: Arc<Labels>,
    packing: Packing,
    objective: u64,
    lower_bound: u64,
}

/// In the solver's worker. Each instance gets an equal share of the time that is left.
pub fn solve(instances: &[Pairs]) -> Result<Vec<Material>> {
    let end = now() + PATIENCE;
    let solve = |(index, pairs): (usize, &Pairs)| {
        let own_end = now() + (end - now()) / (instances.len() - index) as f64;
        job::solve(
            pairs,
            || now() < own_end,
            |solution| {
                let Solution { name, instance, labels, packing, objective, lower_bound } = solution;
                let (name, instance, labels) =
                    (name.to_owned(), instance.clone(), labels.clone().into());
                Material {
                    name,
                    instance,
                    labels,
                    packing: packing.clone(),
                    objective,
                    lower_bound,
                }
            },
        )
    };
    instances.iter().enumerate().map(solve).collect()
}

/// In the reader's worker: the end of the file's name, and its text. Without a `kind`, it is the cut plan.
pub fn write(kind: Option<Export>, name: &str, job: &[Material]) -> (String, String) {
    let job = Vec::from_iter(job.iter().map(|one| {
        let Material { name, instance, labels, packing, objective, lower_bound } = one;
        Solution {
            name,
            instance,
            labels,
            packing,
            objective: *objective,
            lower_bound: *lower_bound,
        }
    }));
    match kind {
        Some(kind) => (kind.ending().to_owned(), kind.write_job(name, &job)),
        None => ("plan.svg".to_owned(), plan::document(name, &job)),
    }
}
