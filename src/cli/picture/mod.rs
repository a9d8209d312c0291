//! A packing as text.

mod classic;
mod fragment;
mod lines;
mod stock;
mod temporal;

use crate::problem::Solved;
use crate::run::Outcome;

pub fn draw(outcome: &Outcome) -> String {
    match outcome.solved() {
        Solved::Classic(packing, instance) => classic::draw(packing, instance),
        Solved::Fragment(packing, instance) => fragment::draw(packing, instance),
        Solved::Stock(packing, instance) => stock::draw(packing, instance),
        Solved::Temporal(packing, instance) => temporal::draw(packing, instance),
    }
}
