//! What is left to pack at a node of the search, and which bins may be used for it.

use std::sync::Arc;

use super::dominance::dominates;
use super::unpacked::Unpacked;
use super::{Lot, Order, Part, Pattern};

#[derive(Clone)]
pub struct Residual {
    pub order: Arc<Order>,
    pub demands: Vec<u32>,
    /// The total size of `demands`.
    pub load: u64,
    /// The number of bins fixed so far.
    pub fixed: u64,
    /// Each is known to be in no packing that meets the target.
    pub forbidden: Vec<Pattern>,
    /// Whether a forbidden bin also bars the bins that it dominates.
    pub by_dominance: bool,
    /// The most room that one bin may leave.
    pub most_waste: u64,
}

impl Residual {
    pub fn new(order: Arc<Order>) -> Self {
        let loads = order.sizes.iter().zip(&order.demands).map(|(size, &n)| size * u64::from(n));
        Self {
            demands: order.demands.clone(),
            load: loads.sum(),
            fixed: 0,
            forbidden: Vec::new(),
            by_dominance: false,
            most_waste: order.capacity,
            order,
        }
    }

    pub fn fix(&mut self, lot: &Lot) {
        lot.take_from(&mut self.demands);
        self.load -= lot.pattern.load * u64::from(lot.copies);
        self.fixed += u64::from(lot.copies);
    }

    pub fn release(&mut self, lot: &Lot) {
        lot.return_to(&mut self.demands);
        self.load += lot.pattern.load * u64::from(lot.copies);
        self.fixed -= u64::from(lot.copies);
    }

    pub fn stock(&self) -> Unpacked {
        Unpacked::new(self.order.clone(), self.demands.clone())
    }

    /// The kinds of which something is left.
    pub fn kinds(&self) -> impl Iterator<Item = usize> {
        (0..self.demands.len()).filter(|&kind| self.demands[kind] > 0)
    }

    /// The fixed bins, and as many more as the total size needs.
    pub fn size_bound(&self) -> u64 {
        self.fixed + self.load.div_ceil(self.order.capacity)
    }

    /// In a packing of `target` bins, no bin wastes more than all of them together.
    pub fn cap_waste(&mut self, target: u64) {
        let space = target.saturating_sub(self.fixed).saturating_mul(self.order.capacity);
        self.most_waste = space.saturating_sub(self.load).min(self.order.capacity);
    }

    /// Whether the items are there and the waste is within the cap.
    pub fn admits(&self, pattern: &Pattern) -> bool {
        self.order.capacity - pattern.load <= self.most_waste && pattern.is_within(&self.demands)
    }

    /// The first forbidden bin, from the one at `from`, that bars a bin of these parts.
    pub fn barred_by(&self, parts: &[Part], load: u64, from: usize) -> Option<usize> {
        let bars = |forbidden: &Pattern| match self.by_dominance {
            true => load <= forbidden.load && dominates(&self.order, forbidden, parts),
            false => load == forbidden.load && *forbidden.parts == *parts,
        };
        self.forbidden[from..].iter().position(bars).map(|at| from + at)
    }

    pub fn is_barred(&self, pattern: &Pattern) -> bool {
        self.barred_by(&pattern.parts, pattern.load, 0).is_some()
    }
}
