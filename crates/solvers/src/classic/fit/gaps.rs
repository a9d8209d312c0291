//! The bins by their gap, for Sum of Squares.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::rule::squares_change;

#[derive(Clone, Default)]
pub struct Gaps {
    /// Each bin that is not full, after its gap.
    bins: BTreeSet<(u64, u32)>,
    counts: BTreeMap<u64, i64>,
    /// The gaps that most bins have come first.
    by_count: BTreeSet<(Reverse<i64>, u64)>,
}

impl Gaps {
    /// Puts an item in the bin that the rule chooses, which is `new` if it opens one.
    pub fn put(&mut self, size: u64, capacity: u64, new: usize) -> usize {
        let gap = self.choose(size, capacity);
        let taken = self.bins.extract_if((gap, 0)..=(gap, u32::MAX), |_| true).next();
        let bin = taken.inspect(|_| self.recount(gap, -1)).map_or(new as u32, |(_, bin)| bin);
        if gap > size {
            self.bins.insert((gap - size, bin));
            self.recount(gap - size, 1);
        }
        bin as usize
    }

    /// Short of filling it, a gap that c bins have changes the sum by at least 2 − 2c. So the search
    /// goes down the counts, and within one stops at the first gap that does that well.
    fn choose(&self, size: u64, capacity: u64) -> u64 {
        let count = |gap: u64| self.counts.get(&gap).copied().unwrap_or(0);
        let scored = |gap: u64| (squares_change(gap, size, count), gap);
        let mut best = scored(capacity).min(scored(if count(size) > 0 { size } else { capacity }));
        let mut next = self.by_count.first();
        while let Some(&(Reverse(bins), _)) = next.filter(|(bins, _)| 2 - 2 * bins.0 <= best.0) {
            let level = (Reverse(bins), size + 1)..=(Reverse(bins), u64::MAX);
            for &(_, gap) in self.by_count.range(level) {
                best = best.min(scored(gap));
                if best <= (2 - 2 * bins, gap) {
                    break;
                }
            }
            next = self.by_count.range((Reverse(bins - 1), 0)..).next();
        }
        best.1
    }

    fn recount(&mut self, gap: u64, change: i64) {
        let old = self.counts.remove(&gap).unwrap_or(0);
        self.by_count.remove(&(Reverse(old), gap));
        if old + change > 0 {
            self.counts.insert(gap, old + change);
            self.by_count.insert((Reverse(old + change), gap));
        }
    }
}
