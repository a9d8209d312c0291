//! A packing as text.

mod classic;
mod fragment;
mod lines;
mod temporal;

use crate::formats::{Instance, Packing};
use crate::run::Outcome;

pub fn draw(outcome: &Outcome) -> String {
    match (&outcome.packing, &outcome.scenario.instance) {
        (Packing::Classic(p), Instance::Classic(i)) => classic::draw(p, i),
        (Packing::Fragment(p), Instance::Fragment(i)) => fragment::draw(p, i),
        (Packing::Temporal(p), Instance::Temporal(i)) => temporal::draw(p, i),
        _ => unreachable!("an outcome's packing has been checked against its instance"),
    }
}
