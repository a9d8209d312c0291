//! Finds the weights that prove a bound on the cost. It owes nothing to the run that found the plan.

use super::dealer::Dealer;
use super::node::Node;
use super::relaxation::Relaxation;
use super::{Instance, Packing, greedy};
use crate::classic::exact::certify::with_packing;
use crate::lp;
use crate::proof::stock::{Weighed, weigh};
use crate::proof::{Budget, Case, Certificate, Step};

/// Small weights are easier to follow, so the largest is tried as each of these in turn.
const LARGEST: [u64; 22] =
    [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 15, 16, 18, 20, 24, 30, 50, 100, 1000, 10_000, 1_000_000];

/// The sizes, largest first, with their counts.
pub fn pieces(instance: &Instance) -> Case {
    Case::new(0, &instance.pieces.sizes, 0)
}

/// The simplest weights that prove `bound`, or else the strongest that are found while `goes_on`.
pub fn weights(
    instance: &Instance,
    bound: u64,
    goes_on: &mut dyn FnMut() -> bool,
) -> Option<(Vec<u64>, Weighed)> {
    let (pieces, supplies) = (pieces(instance), instance.supplies());
    let weighed = |weights: Vec<u64>, budget| {
        Some((weights.clone(), weigh(&pieces, &supplies, &weights, budget).ok()?))
    };
    let proven = |found: &(Vec<u64>, Weighed)| found.1.bound.unwrap_or(u64::MAX).min(bound);
    let lengths = weighed(pieces.sizes.clone(), Budget::BRIEF);
    if lengths.as_ref().map(proven) == Some(bound) {
        return lengths;
    }
    let prices =
        prices(instance, bound, goes_on).and_then(|prices| weighed(prices, Budget::CHECKER));
    let best = prices.into_iter().chain(lengths).max_by_key(proven)?;
    let top = best.0.iter().copied().max().unwrap_or(0).max(1);
    let scaled = |largest: &u64| {
        let one = |&weight: &u64| {
            ((u128::from(weight) * u128::from(*largest) + u128::from(top / 2)) / u128::from(top))
                as u64
        };
        weighed(best.0.iter().map(one).collect(), Budget::BRIEF)
            .filter(|own| proven(own) >= proven(&best))
    };
    let simpler =
        LARGEST.iter().filter(|&&largest| largest < top).take_while(|_| goes_on()).find_map(scaled);
    simpler.or(Some(best))
}

/// Column generation until its prices prove `bound`, or can prove no more.
fn prices(instance: &Instance, bound: u64, goes_on: &mut dyn FnMut() -> bool) -> Option<Vec<u64>> {
    let dealer = Dealer::new(instance);
    let job = &dealer.job;
    (dealer.is_whole() && Relaxation::rows(job) <= lp::MOST_ROWS).then_some(())?;
    let (mut relaxation, mut root) =
        (Relaxation::new(job, &greedy::fill(job, 10, &mut 0)), Node::root(job));
    relaxation.move_to(&mut root);
    let mut best = (0, None);
    while best.0 < bound && goes_on() {
        if !relaxation.solve() {
            continue;
        }
        let priced = relaxation.price(job, &mut root);
        if priced.bound >= best.0 {
            best = (priced.bound, Some(priced.weights.iter().map(|&(_, weight)| weight).collect()));
        }
        if priced.added == 0 {
            break;
        }
    }
    best.1
}

pub fn certificate(proof: Vec<Step>, packing: &Packing) -> Certificate {
    Certificate {
        stock: packing.each().map(|(kind, _)| kind).collect(),
        ..with_packing(proof, &packing.bars)
    }
}
