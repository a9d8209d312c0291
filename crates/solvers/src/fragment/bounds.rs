//! The lower bounds of section 5, in cuts. The paper counts fragments, which are items + cuts.

use serde::{Deserialize, Serialize};

use super::stock::{Sizes, Stock};
use crate::classic;

/// The p of L0: how many of Fekete and Schepers' step functions are tried.
const LEVELS: u64 = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Ladder {
    /// Every bin that whole items would need beyond those given costs a cut.
    pub l0: u64,
    /// No cuts, other than those that large items force.
    pub l1: u64,
    /// After E1, a block has two items unless slack completes a single one.
    pub l2: u64,
    /// After E2, a block has three items unless slack completes one or two.
    pub l3: u64,
    /// Not in the paper: a block has more items than bins, unless slack completes a single one.
    pub l_plus: u64,
}

impl Ladder {
    pub fn new(sizes: &Sizes, after_e1: &Stock, after_e2: &Stock, forced_cuts: u64) -> Self {
        // The paper assumes no more bins than items. Any beyond that stay empty, without a cut.
        let bins = |stock: &Stock| u64::from(stock.bins).min(stock.item_count());
        let cuts = |stock: &Stock, blocks| forced_cuts + bins(stock).saturating_sub(blocks);
        let (singles, _) = most_singles(sizes, after_e1);
        let l2 = cuts(after_e1, (after_e1.item_count() + singles) / 2);
        let l3 =
            cuts(after_e2, (after_e2.item_count() + items_spared(sizes, after_e2)) / 3).max(l2);
        let lacking = classic_bins(sizes, after_e2).saturating_sub(after_e2.bins.into());
        // After E1, k items fit k bins uncut, so an optimal block with a cut has an item to spare.
        let spare_items = after_e2.item_count() - bins(after_e2);
        let l_plus = cuts(after_e2, spare_items + most_singles(sizes, after_e2).0);
        Self { l0: forced_cuts + lacking, l1: forced_cuts, l2, l3, l_plus }
    }

    pub fn l3_star(&self) -> u64 {
        self.l0.max(self.l3)
    }

    pub fn highest(&self) -> u64 {
        self.l3_star().max(self.l_plus)
    }
}

/// Lemma 7's 2x̂ + ŷ − v: after E2, the most items that slack can spare blocks of the three that
/// each would need.
pub fn items_spared(sizes: &Sizes, stock: &Stock) -> u64 {
    let (singles, slack_of_singles) = most_singles(sizes, stock);
    let (pairs, slack_of_pairs) = most_pairs(sizes, stock);
    let conflict = slack_of_singles > stock.slack - slack_of_pairs;
    // Not in the paper: a single takes two units of slack or more, and a pair one.
    (2 * singles + pairs - u64::from(conflict)).min(stock.slack)
}

/// x̂, and the slack that it takes.
fn most_singles(sizes: &Sizes, stock: &Stock) -> (u64, u64) {
    affordable(stock.items().rev().map(|kind| sizes.capacity - sizes.of(kind)), stock.slack)
}

/// ŷ, and the slack that it takes.
fn most_pairs(sizes: &Sizes, stock: &Stock) -> (u64, u64) {
    let (items, mut gaps) = (stock.items().map(|kind| sizes.of(kind)), Vec::new());
    pair_up(items, sizes.capacity, |large, small| gaps.push(sizes.capacity - large - small));
    gaps.sort_unstable();
    affordable(gaps.into_iter(), stock.slack)
}

/// First Fit Decreasing with at most two items a bin. `items` come smallest first, and `found` gets
/// the two sizes of each pair.
pub fn pair_up(
    mut items: impl DoubleEndedIterator<Item = u64>,
    capacity: u64,
    mut found: impl FnMut(u64, u64),
) {
    let mut smallest = items.next();
    // The unpaired items that fit beside the current large one, largest last.
    let mut fitting = Vec::new();
    while let Some(large) = items.next_back().or_else(|| smallest.take()).or_else(|| fitting.pop())
    {
        while let Some(small) = smallest.filter(|small| small + large <= capacity) {
            fitting.push(small);
            smallest = items.next();
        }
        if let Some(small) = fitting.pop() {
            found(large, small);
        }
    }
}

/// How many of the gaps, smallest first, the slack can fill, and their total.
fn affordable(gaps: impl Iterator<Item = u64>, slack: u64) -> (u64, u64) {
    let totals = gaps.scan(0, |total, gap| {
        *total += gap;
        Some(*total)
    });
    (1..).zip(totals.take_while(|&total| total <= slack)).last().unwrap_or((0, 0))
}

/// Fekete and Schepers' L*(p), a bound on the bins that the items need if none is cut.
fn classic_bins(sizes: &Sizes, stock: &Stock) -> u64 {
    let whole = stock.items().map(|kind| sizes.of(kind)).collect();
    let l2 = classic::bounds::l2(&classic::Instance::new(sizes.capacity, whole));
    (2..=LEVELS).map(|level| stepped_bins(sizes, stock, level)).fold(l2, u64::max)
}

/// The total of the sizes under the step function u(k), in bins. For each threshold ε, sizes under
/// ε count as nothing and those above 1 − ε as a whole bin.
fn stepped_bins(sizes: &Sizes, stock: &Stock, k: u64) -> u64 {
    let (capacity, bin) = (sizes.capacity, k * (k + 1));
    let stepped = |size: u64| {
        let (steps, rest) = (size * (k + 1) / capacity, size * (k + 1) % capacity);
        steps * if rest == 0 { k } else { k + 1 }
    };
    let kinds = stock.kinds().map(|(kind, count)| (sizes.of(kind), u64::from(count)));
    let mut total: u64 = kinds.clone().map(|(size, count)| count * stepped(size)).sum();
    let mut largest = kinds.clone().rev().peekable();
    let mut best = total;
    for (threshold, count) in kinds.take_while(|&(size, _)| 2 * size <= capacity) {
        while let Some((size, count)) = largest.next_if(|&(size, _)| size > capacity - threshold) {
            total += count * (bin - stepped(size));
        }
        best = best.max(total);
        total -= count * stepped(threshold);
    }
    best.div_ceil(bin)
}
