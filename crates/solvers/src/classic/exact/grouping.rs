//! An instance of many sizes seen as one of few, by rounding neighbouring sizes to the same value
//! (Fernandez de la Vega and Lueker, 1981). Rounded up, its packings also hold the real items;
//! rounded down, its bounds also hold for them.

use std::sync::Arc;

use super::explorer::Explorer;
use super::incumbent::Incumbent;
use super::unpacked::Unpacked;
use super::{Lot, Order, bin_count};
use crate::base::{Random, Silent};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rounded {
    Up,
    Down,
}

#[derive(Clone)]
pub struct Grouping {
    rounded: Rounded,
    /// The first real kind of each group.
    firsts: Vec<usize>,
    best: Incumbent,
    explorer: Explorer,
}

impl Grouping {
    /// Makes at most `groups` groups, with equally many sizes in each.
    pub fn new(stock: &Unpacked, groups: usize, rounded: Rounded, random: Random) -> Self {
        let kinds: Vec<usize> =
            (0..stock.left.len()).filter(|&kind| stock.left[kind] > 0).collect();
        let (mut firsts, mut sizes, mut demands) = (Vec::new(), Vec::new(), Vec::new());
        // No group may lie across half the capacity: the larger items could never share a bin.
        let is_large = |&kind: &usize| 2 * stock.order.sizes[kind] > stock.order.capacity;
        let (large, small) = kinds.split_at(kinds.partition_point(is_large));
        let each = kinds.len().div_ceil(groups - 1);
        for group in large.chunks(each).chain(small.chunks(each)) {
            let model = if rounded == Rounded::Up { group[0] } else { group[group.len() - 1] };
            firsts.push(group[0]);
            sizes.push(stock.order.sizes[model]);
            demands.push(group.iter().map(|&kind| stock.left[kind]).sum());
        }
        let order = Order::without_items(stock.order.capacity, sizes, demands);
        let best = Incumbent::of(Arc::new(order), &mut Silent);
        let explorer = Explorer::new(&best, Arc::default(), u64::MAX, random);
        Self { rounded, firsts, best, explorer }
    }

    /// True once there is a packing from one dive, or a bound from the root's LP.
    pub fn advance(&mut self) -> bool {
        let has_enough = match self.rounded {
            Rounded::Up => self.explorer.has_dived(),
            Rounded::Down => self.explorer.search.tree.opened > 1,
        };
        if has_enough || self.best.is_optimal() || self.explorer.search.is_over() {
            return true;
        }
        self.explorer.step(&mut self.best, &mut Silent);
        false
    }

    /// A bound on the bins that the real items need.
    pub fn lower_bound(&self) -> u64 {
        if self.rounded == Rounded::Down { self.best.lower_bound } else { 0 }
    }

    /// The packing with the real items in it, if it holds them in fewer than `bins`.
    pub fn lots(&self, stock: &Unpacked, bins: u64) -> Option<Vec<Lot>> {
        if self.rounded == Rounded::Down || bin_count(&self.best.lots) >= bins {
            return None;
        }
        let (mut left, mut next) = (stock.left.clone(), self.firsts.clone());
        let mut deal = |group: usize| {
            while left[next[group]] == 0 {
                next[group] += 1;
            }
            left[next[group]] -= 1;
            next[group]
        };
        let bins =
            self.best.lots.iter().flat_map(|lot| std::iter::repeat_n(lot, lot.copies as usize));
        Some(
            bins.map(|lot| stock.order.pattern(lot.pattern.kinds().map(&mut deal)).times(1))
                .collect(),
        )
    }

    pub fn bytes(&self) -> usize {
        self.explorer.search.bytes()
    }
}
