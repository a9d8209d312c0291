//! Bins described by sizes instead of items. The paper says bin, pattern and column alike.

use std::sync::Arc;

use super::Order;
use crate::classic::Packing;

/// Some items of one size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Part {
    kind: u32,
    pub count: u32,
}

impl Part {
    pub fn new(kind: usize, count: u32) -> Self {
        Self { kind: kind as u32, count }
    }

    pub fn kind(self) -> usize {
        self.kind as usize
    }
}

/// What one bin holds, largest size first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    pub load: u64,
    pub parts: Arc<[Part]>,
}

impl Pattern {
    pub fn new(order: &Order, parts: Arc<[Part]>) -> Self {
        let load = parts.iter().map(|part| order.sizes[part.kind()] * u64::from(part.count)).sum();
        Self { load, parts }
    }

    /// The kind of each item.
    pub fn kinds(&self) -> impl Iterator<Item = usize> {
        self.parts.iter().flat_map(|part| std::iter::repeat_n(part.kind(), part.count as usize))
    }

    /// How many such bins `demands` could fill.
    pub fn most_copies(&self, demands: &[u32]) -> u32 {
        self.parts.iter().map(|part| demands[part.kind()] / part.count).min().unwrap_or(0)
    }

    pub fn is_within(&self, demands: &[u32]) -> bool {
        self.parts.iter().all(|part| part.count <= demands[part.kind()])
    }

    pub fn times(&self, copies: u32) -> Lot {
        Lot { pattern: self.clone(), copies }
    }
}

/// Bins that are all alike.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lot {
    pub pattern: Pattern,
    pub copies: u32,
}

impl Lot {
    pub fn take_from(&self, demands: &mut [u32]) {
        self.pattern.parts.iter().for_each(|part| demands[part.kind()] -= part.count * self.copies);
    }

    pub fn return_to(&self, demands: &mut [u32]) {
        self.pattern.parts.iter().for_each(|part| demands[part.kind()] += part.count * self.copies);
    }
}

pub fn bin_count(lots: &[Lot]) -> u64 {
    lots.iter().map(|lot| u64::from(lot.copies)).sum()
}

impl Order {
    /// The pattern of a bin that holds one item for each of `kinds`.
    pub fn pattern(&self, kinds: impl IntoIterator<Item = usize>) -> Pattern {
        let mut kinds: Vec<usize> = kinds.into_iter().collect();
        kinds.sort_unstable();
        let part = |equal: &[usize]| Part::new(equal[0], equal.len() as u32);
        Pattern::new(self, kinds.chunk_by(|a, b| a == b).map(part).collect())
    }

    /// Deals the items out to lots that meet the demands exactly.
    pub fn packing(&self, lots: &[Lot]) -> Packing {
        let mut next = vec![0; self.kinds()];
        let mut packing = Packing::default();
        for lot in lots {
            for _ in 0..lot.copies {
                packing.push(lot.pattern.kinds().map(|kind| {
                    next[kind] += 1;
                    self.items(kind)[next[kind] - 1]
                }));
            }
        }
        packing
    }
}
