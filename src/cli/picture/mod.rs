//! A packing as text.

mod classic;
mod fragment;
mod lines;
mod temporal;

use crate::problem::Packed;
use crate::run::Outcome;

pub fn draw(outcome: &Outcome) -> String {
    match outcome.packed() {
        Packed::Classic(packing, instance) => classic::draw(packing, instance),
        Packed::Fragment(packing, instance) => fragment::draw(packing, instance),
        Packed::Temporal(packing, instance) => temporal::draw(packing, instance),
    }
}
