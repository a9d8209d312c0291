//! From the user's instance to equal bins and items that fit one, and back to real pieces.

use std::ops::Deref;
use std::sync::Arc;

use super::bounds::Ladder;
use super::stock::{Kind, Sizes, Stock};
use super::{Blocks, Instance, Packing, perfect};
use crate::base::Item;

/// What an item of the reduced instance stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    /// One of the user's items, less any whole bins that it fills.
    Item(Item),
    /// One of the unequal bins: the filler that shrinks a large equal bin to its capacity.
    Bin(u32),
}

/// Both reductions keep the optimum, so a bound or a proof for the reduced instance holds for the
/// user's. Cutting whole bins off a large item keeps it only among equal bins; with unequal ones
/// the common capacity is above every item, so nothing is cut off.
pub struct Reduction {
    pub instance: Arc<Instance>,
    pub sizes: Sizes,
    /// The cuts that take whole bins off large items, which no solution avoids.
    pub forced_cuts: u64,
    /// The blocks of E1 and of E2.
    pub perfect: [Blocks; 2],
    /// What is left after them.
    pub stock: Stock,
    pub ladder: Ladder,
    /// By kind, and where each kind starts.
    parts: Vec<Part>,
    starts: Vec<u32>,
}

impl Reduction {
    pub fn new(instance: Arc<Instance>) -> Self {
        // Section 3.3: Z is above all the capacities together, so a block of k bins has exactly k
        // fillers, and they say which real bins it takes.
        let z = instance.unequal.iter().sum::<u64>() + 1;
        let capacity = if instance.unequal.is_empty() { instance.capacity } else { z };
        let fillers = instance.unequal.iter().zip(0..).map(|(own, bin)| (z - own, Part::Bin(bin)));
        // Section 3.4: of a large item only the last piece, from 1 to the capacity, is in question.
        let last_piece = |item| ((instance.size(item) - 1) % capacity + 1, Part::Item(item));
        let forced_cuts: u64 = instance.sizes.iter().map(|size| (size - 1) / capacity).sum();
        let mut parts: Vec<_> =
            Item::all(instance.count()).map(last_piece).chain(fillers).collect();
        parts.sort_unstable();

        let mut sizes = Sizes { capacity, increasing: vec![1] };
        let mut starts = vec![0];
        for (&(size, _), position) in parts.iter().zip(0..) {
            if sizes.increasing.last() != Some(&size) {
                sizes.increasing.push(size);
                starts.push(position);
            }
        }
        starts.push(parts.len() as u32);
        let counts = starts.windows(2).map(|ends| ends[1] - ends[0]).collect();
        let bins = instance.bins - forced_cuts as u32;
        let mut stock = Stock { counts, bins, slack: instance.slack() };

        let singles = perfect::e1(&sizes, &mut stock);
        let after_e1 = stock.clone();
        let pairs = perfect::e2(&sizes, &mut stock);
        let ladder = Ladder::new(&sizes, &after_e1, &stock, forced_cuts);
        let parts = parts.into_iter().map(|(_, part)| part).collect();
        let perfect = [singles, pairs];
        Self { instance, sizes, forced_cuts, perfect, stock, ladder, parts, starts }
    }

    /// The cuts of the user's instance, given blocks for the stock.
    pub fn cuts(&self, blocks: &Blocks) -> u64 {
        self.forced_cuts + u64::from(blocks.cuts())
    }

    pub fn perfect_blocks(&self) -> impl Iterator<Item = &[Kind]> {
        self.perfect.iter().flat_map(Blocks::iter)
    }

    pub fn dealer(&self) -> Dealer<&Self> {
        Dealer::new(self)
    }

    /// The real packing of the perfect blocks and then `blocks`, which use up the stock.
    pub fn packing(&self, blocks: &Blocks) -> Packing {
        let mut packing = Packing::default();
        let mut dealer = self.dealer();
        dealer.lay_out(self.perfect_blocks().chain(blocks.iter()), &mut packing);
        dealer.add_empty_bins(0, &mut packing);
        packing
    }
}

/// Hands out the parts of each kind in turn, of a reduction that it borrows or shares.
#[derive(Clone)]
pub struct Dealer<R> {
    reduction: R,
    /// The parts of the latest block.
    hand: Vec<Part>,
    next: Vec<u32>,
}

impl<R: Deref<Target = Reduction>> Dealer<R> {
    pub fn new(reduction: R) -> Self {
        Self { next: reduction.starts.clone(), hand: Vec::new(), reduction }
    }

    pub fn deal(&mut self, kind: Kind) -> Part {
        self.next[kind.index()] += 1;
        self.reduction.parts[self.next[kind.index()] as usize - 1]
    }

    /// The parts not yet dealt, largest kind first.
    pub fn rest(&self) -> impl Iterator<Item = (Kind, Part)> {
        (0..self.next.len() - 1).rev().flat_map(|kind| {
            let rest = self.next[kind] as usize..self.reduction.starts[kind + 1] as usize;
            self.reduction.parts[rest].iter().map(move |&part| (Kind(kind as u32), part))
        })
    }

    /// Adds these blocks to `packing`.
    pub fn lay_out<'b>(&mut self, blocks: impl Iterator<Item = &'b [Kind]>, packing: &mut Packing) {
        for kinds in blocks {
            self.deal_block(kinds);
            let (items, bins) = (self.hand.iter().filter_map(|part| part.item()), self.hand.iter());
            packing.add_block(&self.reduction.instance, items, bins.filter_map(|part| part.bin()));
        }
    }

    /// Once every part is dealt, adds the bins that no block needed, and returns how many those are.
    /// `left_out` counts the bins of the blocks that were passed over, which `packing` lacks.
    pub fn add_empty_bins(&self, left_out: u32, packing: &mut Packing) -> usize {
        if self.rest().next().is_some() {
            return 0;
        }
        let empty = packing.bin_count() as u32 + left_out..self.reduction.instance.bins;
        empty.clone().for_each(|bin| packing.open(bin));
        empty.len()
    }

    /// Deals a block, and returns its real cuts. `scratch` is working memory.
    pub fn count_cuts(&mut self, kinds: &[Kind], scratch: &mut Packing) -> u64 {
        scratch.clear();
        self.lay_out(std::iter::once(kinds), scratch);
        (scratch.piece_count() - self.hand.iter().filter_map(|part| part.item()).count()) as u64
    }

    /// Deals a block without laying it out, and returns the real bins that it takes.
    pub fn pass_over(&mut self, kinds: &[Kind]) -> u32 {
        self.deal_block(kinds);
        let Reduction { instance, sizes, forced_cuts, .. } = &*self.reduction;
        let total: u64 = kinds.iter().map(|&kind| sizes.of(kind)).sum();
        let large = self.hand.iter().filter(|_| *forced_cuts > 0).filter_map(|part| part.item());
        let cut_off: u64 = large.map(|item| (instance.size(item) - 1) / sizes.capacity).sum();
        (total.div_ceil(sizes.capacity) + cut_off) as u32
    }

    fn deal_block(&mut self, kinds: &[Kind]) {
        self.hand.clear();
        for &kind in kinds {
            let part = self.deal(kind);
            self.hand.push(part);
        }
    }
}

impl Part {
    pub fn item(self) -> Option<Item> {
        if let Self::Item(item) = self { Some(item) } else { None }
    }

    pub fn bin(self) -> Option<u32> {
        if let Self::Bin(bin) = self { Some(bin) } else { None }
    }
}
