//! "Why?": the reason for a lower bound, in a form that a student can follow.

pub mod counting;
mod fragments;
mod servers;
mod stock;
mod swapping;
#[cfg(test)]
mod tests;
pub mod weighing;

use crate::scene::reckoning;
use serde::{Deserialize, Serialize};

use crate::base::{Error, Result};
use crate::classic::exact::certify;
use crate::problem::Instance;
use crate::proof::Step;
use crate::scene::argument::Argument;

/// The steps that the search for a proof gets: about half a minute.
const MOST_STEPS: u32 = 20_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Why {
    /// For a classic instance: the steps of a certificate.
    Proof(Vec<Step>),
    Told(Box<Argument>),
    Reckoned(Vec<reckoning::Step>),
    /// For several stock lengths, with the step of a certificate if its weights are the whole reason.
    Weighed(Vec<reckoning::Step>, Option<Step>),
}

pub fn find(instance: &Instance, bound: u64) -> Result<Why> {
    if instance.rounding().is_some() {
        return Err(Error::new("These numbers had to be rounded, so their proof cannot be shown."));
    }
    match instance {
        Instance::Classic(own) => {
            let mut left = 0..MOST_STEPS;
            let none = "The solver has proven this bound, but no proof that is short enough to show was found.";
            let proof = certify::prove(own, bound, &mut || left.next().is_some());
            proof.map(Why::Proof).ok_or_else(|| Error::new(none))
        }
        Instance::Fragment(own) => Ok(Why::Reckoned(fragments::steps(own, bound))),
        Instance::Stock(own) => {
            let mut left = 0..MOST_STEPS / 10;
            let found = crate::stock::certify::weights(own, bound, &mut || left.next().is_some());
            let (weights, weighed) = found.ok_or_else(|| {
                Error::new("There are too many lengths for the proof to be shown.")
            })?;
            let steps = stock::steps(own, &weights, &weighed, bound);
            Ok(Why::Weighed(
                steps,
                (weighed.bound >= Some(bound)).then_some(Step::Weights(weights)),
            ))
        }
        Instance::Temporal(own) => Ok(Why::Told(servers::argument(own, bound).into())),
    }
}
