//! The places that First Fit need not try again.
//!
//! Loads only grow while First Fit works. So a node that refused a flavour at some moment will
//! refuse every VM of that flavour that runs at that moment. Moments are gathered into buckets, a
//! tree lies over the buckets, and each branch has a bit for each node that refused under it.

use super::{Instance, Moment, Place, Span};

const MOST_BUCKETS: usize = if cfg!(test) { 4 } else { 4096 };
/// With more flavours than this, too few VMs are alike for the memory to pay.
pub const MOST_FLAVOURS: usize = if cfg!(test) { 1000 } else { 64 };

/// It is only a memory of work done, so a copy starts empty.
#[derive(Default)]
pub struct Blocked {
    /// A bucket has two to the power of this many moments.
    shift: u32,
    buckets: usize,
    /// For each flavour, the branches of its tree. Branch `n` has the children `2n` and `2n + 1`.
    branches: Vec<Vec<u64>>,
}

impl Clone for Blocked {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl Blocked {
    fn prepare(&mut self, instance: &Instance) {
        let moments = instance.vms.iter().map(|vm| vm.span.end).max().unwrap_or(0);
        let moments = (moments as usize).next_power_of_two();
        self.buckets = moments.min(MOST_BUCKETS);
        self.shift = (moments / self.buckets).ilog2();
        self.branches = vec![Vec::new(); 2 * self.buckets * instance.flavours.len()];
    }

    /// A bit for each node of `servers`, set if it is known to refuse this flavour within `span`.
    pub fn known(
        &mut self,
        instance: &Instance,
        flavour: usize,
        span: Span,
        servers: usize,
    ) -> Vec<u64> {
        if self.branches.is_empty() {
            self.prepare(instance);
        }
        let tree = &self.branches[2 * self.buckets * flavour..];
        let mut bits = vec![0; (2 * servers).div_ceil(64)];
        let mut add =
            |branch: usize| bits.iter_mut().zip(&tree[branch]).for_each(|(all, own)| *all |= own);
        // Only buckets that lie wholly within the span count.
        let mut first = self.buckets + span.first.div_ceil(1 << self.shift) as usize;
        let mut end = self.buckets + (span.end >> self.shift) as usize;
        while first < end {
            if first % 2 == 1 {
                add(first);
            }
            if end % 2 == 1 {
                add(end - 1);
            }
            (first, end) = (first.div_ceil(2), end / 2);
        }
        bits
    }

    /// Remembers that a place refused a flavour at a moment. [`Self::known`] has been asked before.
    pub fn note(&mut self, flavour: usize, place: Place, moment: Moment) {
        let (tree, nodes) = (&mut self.branches[2 * self.buckets * flavour..], place.nodes());
        let (word, bits) = (nodes.start / 64, ((1 << nodes.len()) - 1) << (nodes.start % 64));
        let mut branch = self.buckets + (moment >> self.shift) as usize;
        while branch > 0 && tree[branch].get(word).is_none_or(|known| known & bits == 0) {
            let row = &mut tree[branch];
            row.resize(row.len().max(word + 1), 0);
            row[word] |= bits;
            branch /= 2;
        }
    }
}
