//! Finds the proof for a certificate: the simplest reason why some number of bins is too few.
//! It owes nothing to the run that found the packing, so runs without a certificate pay nothing.

mod cases;
mod simple;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use self::cases::{Log, Patience};
use super::Order;
use crate::classic::{Instance, Packing};
use crate::lp;
use crate::proof::{self, Budget, Case, Certificate, Step};

/// With more sizes than this, the LP is slow, and is first made smaller.
const MANY_KINDS: usize = 250;

/// The proof that the items need `bins` bins, if one is found while `goes_on`, and passes the checker.
pub fn prove(instance: &Instance, bins: u64, goes_on: Patience) -> Option<Vec<Step>> {
    let too_few = bins.checked_sub(1).filter(|_| instance.rounding.is_none())?;
    let case = Case::new(instance.capacity, &instance.sizes, too_few);
    let checked = |steps: Vec<Step>| {
        proof::refute(case.clone(), &steps, Budget::CHECKER).is_ok().then_some(steps)
    };
    let alone = |weights: Vec<u64>| checked(vec![Step::Weights(weights)]);
    if let Some(steps) = simple::weights(&case).find_map(alone) {
        return Some(steps);
    }
    let order = Arc::new(Order::new(instance));
    let is_small = order.kinds() <= MANY_KINDS;
    if let Some(prices) = is_small.then(|| Log::prices(&order, too_few, goes_on)).flatten() {
        return checked(simple::rounded(&case, vec![Step::Weights(prices)]));
    }
    (order.kinds() <= lp::MOST_ROWS).then_some(())?;
    checked(simple::rounded(&case, Log::cases(&order, too_few, !is_small, goes_on)?))
}

pub fn with_packing(proof: Vec<Step>, packing: &Packing) -> Certificate {
    let bins = packing.bins().map(|bin| bin.iter().map(|&item| item.into()).collect());
    Certificate { packing: bins.collect(), stock: Vec::new(), proof }
}
