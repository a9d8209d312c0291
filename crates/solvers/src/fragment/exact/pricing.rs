//! The cheapest group of items whose sizes sum to a multiple of the capacity, from a table over
//! the residues modulo the capacity.

use crate::base::interrupt;
use crate::fragment::stock::{Kind, Sizes, Stock};

/// The price of a group that is worth exactly one block.
pub const ONE_BLOCK: u64 = 1 << 40;
const UNREACHED: u64 = 1 << 62;

/// How many of each kind a group holds, with slack counted as items of size 1.
pub type Pattern = Vec<(Kind, u64)>;

/// Prices under which no group of the stock costs less than `cheapest`. Groups share no items, so
/// there are at most (the price of everything) / `cheapest` of them, whatever the prices are.
#[derive(Clone)]
pub struct Prices {
    pub of_kind: Vec<u64>,
    pub cheapest: u64,
}

impl Prices {
    pub fn of(&self, kind: Kind, count: u64) -> u128 {
        u128::from(self.of_kind[kind.index()]) * u128::from(count)
    }

    pub fn total(&self, stock: &Stock) -> u128 {
        stock.supplied().map(|kind| self.of(kind, stock.supply(kind))).sum()
    }

    /// The most blocks that items of this total price can make.
    pub fn most_blocks(&self, total: u128) -> u64 {
        (total / u128::from(self.cheapest)).min(u32::MAX.into()) as u64
    }
}

/// Each kind's supply as bundles of 1, 2, 4, … items, so that every count is a choice of bundles.
/// A group with more of one kind than the capacity holds a smaller group, so those are left out.
pub fn bundles(sizes: &Sizes, stock: &Stock) -> Pattern {
    let mut bundles = Vec::new();
    for kind in stock.supplied() {
        let (mut rest, mut count) = (stock.supply(kind).min(sizes.capacity), 1);
        while rest > 0 {
            bundles.push((kind, count.min(rest)));
            (rest, count) = (rest.saturating_sub(count), 2 * count);
        }
    }
    bundles
}

/// The prices with their cheapest group, and up to `most` groups that cost less than a block.
#[inline(never)]
pub fn price(
    sizes: &Sizes,
    stock: &Stock,
    of_kind: Vec<u64>,
    most: usize,
) -> (Prices, Vec<Pattern>) {
    let (bundles, width) = (bundles(sizes, stock), sizes.capacity as usize);
    let shift = |(kind, count): (Kind, u64)| (count * sizes.of(kind) % sizes.capacity) as usize;
    // The lowest price of each residue from the bundles so far, and which bundles lowered it.
    let mut lowest = vec![UNREACHED; width];
    lowest[0] = 0;
    let mut lowered = vec![false; bundles.len() * width];
    let (mut shifted, mut closings) = (lowest.clone(), Vec::new());
    for (last, (&bundle, lowered)) in bundles.iter().zip(lowered.chunks_mut(width)).enumerate() {
        interrupt::check();
        let cost = of_kind[bundle.0.index()] * bundle.1;
        shifted.copy_from_slice(&lowest);
        shifted.rotate_right(shift(bundle));
        closings.push((shifted[0] + cost, last));
        for ((lowest, lowered), before) in lowest.iter_mut().zip(lowered).zip(&shifted) {
            *lowered = before + cost < *lowest;
            *lowest = (before + cost).min(*lowest);
        }
    }
    closings.sort_unstable();

    let trace = |last: usize| {
        let (mut pattern, mut residue): (Pattern, _) = (Vec::new(), 0);
        for (position, &(kind, count)) in bundles[..=last].iter().enumerate().rev() {
            if position == last || lowered[position * width + residue] {
                residue = (residue + width - shift((kind, count))) % width;
                match pattern.last_mut() {
                    Some(same) if same.0 == kind => same.1 += count,
                    _ => pattern.push((kind, count)),
                }
            }
        }
        pattern
    };
    let bargains = closings.iter().take_while(|(cost, _)| *cost < ONE_BLOCK - (ONE_BLOCK >> 20));
    let patterns = bargains.take(most).map(|&(_, last)| trace(last)).collect();
    (Prices { of_kind, cheapest: closings.first().map_or(ONE_BLOCK, |first| first.0) }, patterns)
}
