//! A solution whose genes are blocks (section 3.2).

use super::stock::{Kind, Sizes, Stock};
use crate::base::{Digest, sorting};

#[derive(Clone, Copy, Debug)]
pub struct Block {
    start: u32,
    end: u32,
    pub bins: u32,
    pub slack: u64,
}

impl Block {
    /// Fragments and slack units. Lower is better.
    #[inline]
    pub fn score(&self) -> u64 {
        u64::from(self.end - self.start + self.bins - 1) + self.slack
    }
}

/// The blocks that hold items; bins that are in none of them are the paper's empty blocks. All
/// the items lie in one array, so that an operator touches only the blocks it changes.
#[derive(Clone, Debug, Default)]
pub struct Blocks {
    list: Vec<Block>,
    /// Also holds what released blocks left behind, until [`Self::copy_from`].
    kinds: Vec<Kind>,
    /// Where the block under construction starts in `kinds`.
    open: u32,
    cuts: u32,
}

impl Blocks {
    pub fn list(&self) -> &[Block] {
        &self.list
    }

    pub fn count(&self) -> usize {
        self.list.len()
    }

    pub fn cuts(&self) -> u32 {
        self.cuts
    }

    pub fn bins(&self) -> u32 {
        self.cuts + self.list.len() as u32
    }

    #[inline]
    pub fn kinds(&self, block: usize) -> &[Kind] {
        let Block { start, end, .. } = self.list[block];
        &self.kinds[start as usize..end as usize]
    }

    /// Each block's items, in the order in which they are laid into its bins.
    pub fn iter(&self) -> impl Iterator<Item = &[Kind]> {
        (0..self.count()).map(|block| self.kinds(block))
    }

    /// The length of the array of items, with what released blocks left behind.
    pub fn footprint(&self) -> usize {
        self.kinds.len()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.list[..]) + size_of_val(&self.kinds[..])
    }

    pub fn clear(&mut self) {
        self.list.clear();
        self.kinds.clear();
        (self.open, self.cuts) = (0, 0);
    }

    /// Adds an item, already taken from the stock, to the block under construction.
    #[inline]
    pub fn put(&mut self, kind: Kind) {
        self.kinds.push(kind);
    }

    /// The same for the first `count` of `kinds`.
    #[inline]
    pub fn put_first(&mut self, count: usize, kinds: &[Kind]) {
        append_first(count, kinds, &mut self.kinds);
    }

    /// The same for the items of one of `source`'s blocks.
    #[inline]
    pub fn put_copy(&mut self, source: &Self, block: usize) {
        source.append_to(block, &mut self.kinds);
    }

    #[inline]
    fn append_to(&self, block: usize, target: &mut Vec<Kind>) {
        let Block { start, end, .. } = self.list[block];
        append_first((end - start) as usize, &self.kinds[start as usize..], target);
    }

    /// Ends the block under construction, and takes its bins and slack from the stock.
    #[inline]
    pub fn close(&mut self, bins: u32, slack: u64, stock: &mut Stock) {
        let end = self.kinds.len() as u32;
        self.list.push(Block { start: std::mem::replace(&mut self.open, end), end, bins, slack });
        self.cuts += bins - 1;
        stock.bins -= bins;
        stock.slack -= slack;
    }

    /// Adds blocks without slack that lie end to end in `kinds`. Each of `ends` counts the items
    /// and the bins up to the end of one.
    pub fn put_run(&mut self, kinds: &[Kind], ends: &[(u32, u32)], stock: &mut Stock) {
        let (first, mut before) = (self.open, (0, 0));
        self.kinds.extend_from_slice(kinds);
        self.list.extend(ends.iter().map(|&(items, bins)| {
            let (start, earlier_bins) = std::mem::replace(&mut before, (items, bins));
            Block { start: first + start, end: first + items, bins: bins - earlier_bins, slack: 0 }
        }));
        self.open = self.kinds.len() as u32;
        self.cuts += before.1 - ends.len() as u32;
        stock.bins -= before.1;
    }

    /// Makes a block of items from the stock, and of the slack that completes their last bin.
    pub fn form(&mut self, kinds: &[Kind], sizes: &Sizes, stock: &mut Stock) {
        stock.take(kinds).expect("a block is formed from items in stock");
        let total: u64 = kinds.iter().map(|&kind| sizes.of(kind)).sum();
        let bins = total.div_ceil(sizes.capacity);
        self.kinds.extend(kinds);
        self.close(bins as u32, bins * sizes.capacity - total, stock);
    }

    /// Gives a block's bins and slack back, and adds its items to `loose`, for the caller to give
    /// back all at once. The last block takes its position.
    #[inline]
    pub fn release(&mut self, block: usize, stock: &mut Stock, loose: &mut Vec<Kind>) {
        self.append_to(block, loose);
        let Block { bins, slack, .. } = self.list.swap_remove(block);
        self.cuts -= bins - 1;
        stock.bins += bins;
        stock.slack += slack;
    }

    /// Becomes a copy of `source` without anything left behind, keeping the memory.
    pub fn copy_from(&mut self, source: &Self) {
        self.clear();
        for (position, block) in source.list.iter().enumerate() {
            let start = self.kinds.len() as u32;
            self.put_copy(source, position);
            self.list.push(Block { start, end: self.kinds.len() as u32, ..*block });
        }
        (self.open, self.cuts) = (self.kinds.len() as u32, source.cuts);
    }

    /// The shortest blocks first, so that a picture changes only where the solution does.
    pub fn sorted(&self) -> Self {
        let mut sorted = self.clone();
        let kinds = |block: &Block| &self.kinds[block.start as usize..block.end as usize];
        sorting::by_key(&mut sorted.list, |block| (block.bins, block.slack, kinds(block)));
        sorted
    }

    pub fn digest(&self, digest: &mut Digest) {
        self.iter().for_each(|kinds| digest.numbers(kinds.iter().map(|kind| kind.0)));
    }
}

/// Blocks are short and of any length, so a loop over one mostly ends in a mispredicted branch.
/// Copying too many items and dropping the rest does not.
#[inline(always)]
fn append_first(count: usize, kinds: &[Kind], target: &mut Vec<Kind>) {
    match kinds.first_chunk::<16>() {
        Some(plenty) if count <= plenty.len() => {
            target.extend_from_slice(plenty);
            target.truncate(target.len() - plenty.len() + count);
        }
        _ => target.extend_from_slice(&kinds[..count]),
    }
}
