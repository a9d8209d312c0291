//! Marking a lower bound with its reason, for any problem.

use super::verdict::{Marking, Model, Verdict};
use crate::base::{Error, Pairs, Result, quoted};
use crate::problem::Problem;

/// The bound that a reason proves, and how, as a sentence without its full stop.
pub type Proof = (u64, String);

pub fn given<'a>(answer: &'a Pairs, key: &str) -> Option<&'a str> {
    answer.get(key).map(str::trim).filter(|text| !text.is_empty())
}

/// The position of the first reason that proves most.
pub fn strongest(proofs: &[Proof]) -> usize {
    (0..proofs.len()).rev().max_by_key(|&reason| proofs[reason].0).unwrap_or(0)
}

/// The position of the reason with this name.
pub fn reason(name: &str, reasons: &[(&str, &str)]) -> Result<usize> {
    reasons.iter().position(|reason| reason.0 == name).ok_or_else(|| {
        let names = Vec::from_iter(reasons.iter().map(|reason| reason.0)).join(", ");
        Error::about("reason", format!("must be one of {names}, not {}", quoted(name)))
    })
}

/// `best` is the bound that earns full marks, and `prove` says what the reason of a name proves.
pub fn mark(
    problem: Problem,
    answer: &Pairs,
    best: u64,
    prove: impl FnOnce(&str) -> Result<Proof>,
) -> Result<Marking> {
    let (claim, name) = match (given(answer, "bound"), given(answer, "reason")) {
        (Some(claim), Some(name)) => (claim, name),
        (claim, name) => {
            let verdict = claim.or(name).map_or(Verdict::Blank, |_| Verdict::Unfinished);
            let wanted = match problem {
                Problem::Classic | Problem::Stock => "Give a number of bins, and a reason.",
                Problem::Fragment => "Give a number of cuts, and a reason.",
                Problem::Temporal => "Give the servers that are needed at that time, and a reason.",
            };
            return Ok(Marking::void(verdict, wanted));
        }
    };
    let claim: u64 = claim.parse().map_err(|_| {
        Error::about("bound", format!("must be a whole number, not {}", quoted(claim)))
    })?;
    let (proven, how) = prove(name)?;
    Ok(match claim {
        _ if claim > proven => {
            Marking::wrong(0.0, format!("That reason does not prove {claim}. {how}."))
        }
        _ if claim >= best => Marking::right(conclusion(problem, claim, &how)),
        _ => Marking::wrong(
            0.5 * claim as f64 / best as f64,
            format!("{claim} is a lower bound, but a higher one can be proven."),
        ),
    })
}

pub fn model(problem: Problem, reason: &str, (bound, how): &Proof) -> Model {
    let answer = Pairs::default().with("bound", bound.to_string()).with("reason", reason);
    Model::told(conclusion(problem, *bound, how), answer)
}

fn conclusion(problem: Problem, bound: u64, how: &str) -> String {
    format!("{how}, so no packing has fewer than {}.", problem.amount(bound))
}
