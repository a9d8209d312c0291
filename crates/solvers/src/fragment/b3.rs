//! B3 (section 4.4, figure 3): blocks of three, each drawn evenly from those still possible, until
//! none is.
//!
//! The paper lists all the 3-partitions and then draws from the list. Where there are millions,
//! drawing two sizes and looking up the third is much quicker and just as even, so the list is
//! made only once such draws keep failing.

use std::sync::Arc;

use super::stock::{Kind, Sizes, Stock};
use super::{Blocks, Event};
use crate::base::{Observer, Random, interrupt};

/// Past this many distinct sizes, the quadratic listing takes more than seconds.
pub const MOST_KINDS: usize = 32_000;

/// Three kinds, smallest first, that sum to one or two capacities.
type Triple = [Kind; 3];

#[derive(Clone, Default)]
pub struct B3 {
    /// Every triple of the instance, if they are few.
    all: Option<Arc<[Triple]>>,
    /// The kinds to draw from, while the triples are not listed. Some may have run out.
    live: Vec<Kind>,
    listed: Vec<Triple>,
}

impl B3 {
    /// For use on any part of `stock`.
    pub fn new(sizes: &Sizes, stock: &Stock) -> Self {
        let live: Vec<Kind> = stock.supplied().collect();
        let few = 256 + 4 * live.len();
        let all: Vec<Triple> = three_sum(sizes, &live).take(few + 1).collect();
        Self { all: (all.len() <= few).then(|| all.into()), ..Self::default() }
    }

    pub fn begin(&mut self, stock: &Stock) {
        self.listed.clear();
        self.live.clear();
        let Some(all) = &self.all else { return self.live.extend(stock.supplied()) };
        // Without a branch, which the processor would guess wrong half the time.
        self.listed.extend_from_slice(all);
        let mut kept = 0;
        for &triple in all.iter() {
            self.listed[kept] = triple;
            kept += usize::from(is_possible(triple, stock));
        }
        self.listed.truncate(kept);
    }

    /// Adds one block, or returns false because none is possible.
    #[inline]
    pub fn next_block(
        &mut self,
        sizes: &Sizes,
        stock: &mut Stock,
        blocks: &mut Blocks,
        random: &mut Random,
        observer: &mut impl Observer<Event>,
    ) -> bool {
        let guessed = if self.live.is_empty() { None } else { self.guess(sizes, stock, random) };
        let Some(triple) = guessed.or_else(|| self.draw_listed(stock, random)) else {
            return false;
        };
        let mut slack = 0;
        for kind in triple.into_iter().rev() {
            if stock.count(kind) == 0 {
                slack += 1;
            } else {
                stock.counts[kind.index()] -= 1;
                blocks.put(kind);
            }
        }
        let total: u64 = triple.iter().map(|&kind| sizes.of(kind)).sum();
        let bins = 1 + u32::from(total > sizes.capacity);
        blocks.close(bins, slack, stock);
        let kinds = || blocks.kinds(blocks.count() - 1).to_vec();
        observer.see(|| Event::Triple { kinds: kinds(), bins, slack });
        true
    }

    #[inline]
    fn draw_listed(&mut self, stock: &Stock, random: &mut Random) -> Option<Triple> {
        while !self.listed.is_empty() {
            let position = random.below(self.listed.len());
            if is_possible(self.listed[position], stock) {
                return Some(self.listed[position]);
            }
            self.listed.swap_remove(position);
        }
        None
    }

    /// Draws the two smallest sizes of a triple. When that has failed for about as long as
    /// listing would take, it lists the triples instead.
    fn guess(&mut self, sizes: &Sizes, stock: &Stock, random: &mut Random) -> Option<Triple> {
        let mut failures = 0;
        while failures < self.live.len().pow(2) / 32 {
            interrupt::check();
            let positions = [(); 2].map(|()| random.below(self.live.len()));
            if let Some(&spent) = positions.iter().find(|&&at| stock.supply(self.live[at]) == 0) {
                self.live.swap_remove(spent);
                continue;
            }
            let [first, second] = positions.map(|position| self.live[position]);
            let pair = sizes.of(first) + sizes.of(second);
            let rest =
                if pair < sizes.capacity { sizes.capacity } else { 2 * sizes.capacity } - pair;
            let in_order = first <= second && sizes.of(second) <= rest;
            let third = in_order.then(|| sizes.kind(rest)).flatten();
            match third.map(|third| [first, second, third]) {
                Some(triple) if is_possible(triple, stock) => return Some(triple),
                _ => failures += 1,
            }
        }
        self.live.clear();
        self.listed.extend(three_sum(sizes, &stock.supplied().collect::<Vec<_>>()));
        None
    }
}

/// Whether the stock has all three, and at least one of them is an item rather than slack.
#[inline]
fn is_possible([a, b, c]: Triple, stock: &Stock) -> bool {
    let (same_ab, same_bc) = (u64::from(a == b), u64::from(b == c));
    (stock.supply(a) > same_ab + (same_ab & same_bc))
        & (stock.supply(b) > same_bc)
        & (stock.count(c) > 0)
}

/// 3SUM for one and for two capacities: for each smallest size, the other two close in from both
/// ends of the sorted `kinds`.
fn three_sum(sizes: &Sizes, kinds: &[Kind]) -> impl Iterator<Item = Triple> {
    let starts = (0..kinds.len()).flat_map(|first| [(first, 1), (first, 2)]);
    starts.flat_map(move |(first, bins)| {
        let wanted = bins * sizes.capacity - sizes.of(kinds[first]);
        interrupt::check();
        let (mut low, mut end) = (first, kinds.len());
        std::iter::from_fn(move || {
            while low < end {
                let triple = [kinds[first], kinds[low], kinds[end - 1]];
                let sum = sizes.of(triple[1]) + sizes.of(triple[2]);
                low += usize::from(sum <= wanted);
                end -= usize::from(sum >= wanted);
                if sum == wanted {
                    return Some(triple);
                }
            }
            None
        })
    })
}
