//! The items not yet packed, with a quick way to the largest that fits.

use std::sync::Arc;

use super::{Lot, Order};

#[derive(Clone)]
pub struct Unpacked {
    pub order: Arc<Order>,
    pub left: Vec<u32>,
    /// For a kind that has run out: a later kind, with nothing left in between.
    skips: Vec<u32>,
}

impl Unpacked {
    pub fn new(order: Arc<Order>, left: Vec<u32>) -> Self {
        Self { skips: (1..=order.kinds() as u32).collect(), order, left }
    }

    /// The first kind from `from` on of which something is left.
    pub fn next(&mut self, from: usize) -> Option<usize> {
        let mut kind = from;
        while self.left.get(kind) == Some(&0) {
            kind = self.skips[kind] as usize;
        }
        let mut passed = from;
        while passed < kind {
            passed = std::mem::replace(&mut self.skips[passed], kind as u32) as usize;
        }
        (kind < self.left.len()).then_some(kind)
    }

    /// The same, among the kinds that fit into `room`.
    pub fn next_fitting(&mut self, from: usize, room: u64) -> Option<usize> {
        let fits = *self.order.sizes.get(from)? <= room;
        self.next(if fits { from } else { self.order.first_fitting(room) })
    }

    pub fn take(&mut self, lot: &Lot) {
        lot.take_from(&mut self.left);
    }
}
