//! How `auto` walks the search tree: in attempts that each start from the root.
//!
//! Depth-first search can spend for ever below one early mistake, so short scouting attempts take
//! turns with ever longer attempts at a proof.

use std::sync::Arc;

use super::diving::{self, Criterion, NEARLY};
use super::dominance::strengthen;
use super::incumbent::Incumbent;
use super::master::Share;
use super::search::{self, Search};
use super::tree::Decision;
use super::{Event, Lot, pricing};
use crate::base::{Observer, Random};

/// The dead ends after which an attempt is given up; for a proof, times the attempt's number.
const SCOUT_DEAD_ENDS: u64 = 20;
const PROOF_DEAD_ENDS: u64 = 150;
/// Later attempts raise each score by a random share up to this, so that they differ.
const NOISE: f64 = 0.3;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Attempt {
    /// One greedy dive, for any packing better than the best.
    Dive,
    /// Fixes the LP's whole bins and searches below them, for a packing that meets the bound.
    Scout,
    /// Branches to make the tree small, and can refute the bound.
    Proof,
}

#[derive(Clone)]
pub struct Explorer {
    pub search: Search,
    random: Random,
    attempts: u64,
    /// Whether this attempt has branched yet, and the search's dead ends when it began.
    has_branched: bool,
    dead_ends_before: u64,
}

impl Explorer {
    /// The `reduced` bins are in a best packing, if that has at most `reduced_for` bins.
    pub fn new(best: &Incumbent, reduced: Arc<[Lot]>, reduced_for: u64, random: Random) -> Self {
        let pricing = pricing::Settings::QUICKEST;
        let settings = search::Settings { pricing, infers: true, reduced_for };
        let columns = best.lots.iter().map(|lot| lot.pattern.clone());
        let search = Search::new(best, settings, reduced, columns);
        Self { search, random, attempts: 0, has_branched: false, dead_ends_before: 0 }
    }

    pub fn has_dived(&self) -> bool {
        self.attempts > 0
    }

    pub fn step(&mut self, best: &mut Incumbent, observer: &mut impl Observer<Event>) {
        if self.is_spent() {
            self.restart(best, observer);
        }
        let Some(shares) = self.search.step(best, observer) else { return };
        self.search.round_down(&shares, best, observer);
        self.search.target = self.search.target.min(best.bins - 1);
        if self.search.tree.current().bound <= self.search.target {
            let decision = self.decide(shares, observer);
            self.search.open(decision, observer);
            self.has_branched = true;
        }
    }

    fn attempt(&self) -> Attempt {
        match self.attempts {
            0 => Attempt::Dive,
            2.. if self.attempts.is_power_of_two() => Attempt::Proof,
            _ => Attempt::Scout,
        }
    }

    fn is_spent(&self) -> bool {
        let allowed = match self.attempt() {
            Attempt::Dive => 1,
            Attempt::Scout => SCOUT_DEAD_ENDS,
            Attempt::Proof => PROOF_DEAD_ENDS * self.attempts,
        };
        self.search.dead_ends >= self.dead_ends_before + allowed
    }

    /// Goes back to the root, but keeps the bins that are forbidden there.
    fn restart(&mut self, best: &Incumbent, observer: &mut impl Observer<Event>) {
        observer.see(|| Event::Restarted);
        let is_lesson =
            |decision: &Decision| matches!(decision, Decision::Forbid(lot) if lot.copies == 0);
        let lessons =
            self.search.tree.path[1..].iter().take_while(|node| is_lesson(&node.decision));
        self.search.retreat(1 + lessons.count());
        self.search.target = best.lower_bound;
        self.attempts += 1;
        (self.has_branched, self.dead_ends_before) = (false, self.search.dead_ends);
    }

    fn decide(&mut self, shares: Vec<Share>, observer: &mut impl Observer<Event>) -> Decision {
        let attempt = self.attempt();
        if attempt == Attempt::Dive || (attempt == Attempt::Scout && !self.has_branched) {
            let whole = self.whole_bins(&shares);
            if !whole.is_empty() {
                return Decision::Batch(whole.into());
            }
        }
        let residual = &self.search.tree.residual;
        let candidates = diving::rank(shares, |share| {
            // Bins with a large item have the fewest rivals. A dive wants one that the LP nearly
            // fixes anyway; a proof, one that it is least sure of.
            let fraction = (share.value - f64::from(share.whole())).max(NEARLY);
            let weight = match attempt {
                Attempt::Proof => (fraction * (1.0 - fraction)).sqrt(),
                _ => share.value.min(1.0),
            };
            let noise = if self.attempts > 2 { 1.0 + NOISE * self.random.unit() } else { 1.0 };
            Criterion::L2.score(&residual.order, share) * weight * noise
        });
        let mut lot = candidates[0].share.dive(&residual.demands);
        observer.see(|| Event::Scored(candidates));
        let stronger = strengthen(&residual.order, &lot.pattern, &residual.demands);
        if lot.copies == 1 && !residual.is_barred(&stronger) {
            lot.pattern = stronger;
        }
        if attempt == Attempt::Dive { Decision::Batch([lot].into()) } else { Decision::Fix(lot) }
    }

    /// The LP's whole bins. A scout leaves out one bin here and there, to have room to manoeuvre.
    fn whole_bins(&mut self, shares: &[Share]) -> Vec<Lot> {
        let mut left = self.search.tree.residual.demands.clone();
        let lots = shares.iter().map(|share| {
            let held_back = u32::from(self.attempts > 0 && self.random.below(2) == 0);
            let copies = share.whole().saturating_sub(held_back);
            let lot = share.pattern.times(copies.min(share.pattern.most_copies(&left)));
            lot.take_from(&mut left);
            lot
        });
        lots.filter(|lot| lot.copies > 0).collect()
    }
}
