use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::Instance;
use crate::base::{Item, bulk};

/// Real bins with pieces of the user's items, block after block. An item that is cut ends one bin
/// and starts the next.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Packing {
    #[serde(with = "bulk")]
    items: Vec<Item>,
    #[serde(with = "bulk")]
    amounts: Vec<u64>,
    /// Where each bin starts in `items` and `amounts`.
    #[serde(with = "bulk")]
    starts: Vec<u32>,
    /// Which of the instance's bins each one is. That matters only if they are unequal.
    #[serde(with = "bulk")]
    bins: Vec<u32>,
}

impl Packing {
    pub fn open(&mut self, bin: u32) {
        self.starts.push(self.items.len() as u32);
        self.bins.push(bin);
    }

    /// Adds a piece to the bin opened last.
    pub fn put(&mut self, item: Item, amount: u64) {
        self.items.push(item);
        self.amounts.push(amount);
    }

    pub fn clear(&mut self) {
        self.items.clear();
        self.amounts.clear();
        self.starts.clear();
        self.bins.clear();
    }

    /// Lays items end to end, cutting where a bin ends. Only unequal bins need `own_bins`.
    pub fn add_block(
        &mut self,
        instance: &Instance,
        items: impl Iterator<Item = Item>,
        mut own_bins: impl Iterator<Item = u32>,
    ) {
        let mut room = 0;
        for item in items {
            let mut rest = instance.size(item);
            while rest > 0 {
                if room == 0 {
                    let bin = own_bins.next().unwrap_or(self.bin_count() as u32);
                    self.open(bin);
                    room = instance.capacity_of(bin);
                }
                let piece = rest.min(room);
                self.put(item, piece);
                (rest, room) = (rest - piece, room - piece);
            }
        }
        own_bins.for_each(|empty| self.open(empty));
    }

    pub fn bin_count(&self) -> usize {
        self.bins.len()
    }

    pub fn piece_count(&self) -> usize {
        self.items.len()
    }

    /// The instance's bin that stands at `position`.
    pub fn bin(&self, position: usize) -> u32 {
        self.bins[position]
    }

    pub fn pieces(&self, position: usize) -> impl ExactSizeIterator<Item = (Item, u64)> + Clone {
        let end = self.starts.get(position + 1).map_or(self.items.len(), |&end| end as usize);
        (self.starts[position] as usize..end).map(|piece| (self.items[piece], self.amounts[piece]))
    }

    /// Whether the bin at `position` starts with the rest of an item from the bin before.
    pub fn continues(&self, position: usize) -> bool {
        let start = self.starts.get(position).map_or(0, |&start| start as usize);
        start > 0 && self.pieces(position).next().is_some_and(|(i, _)| i == self.items[start - 1])
    }

    /// The positions of each run of bins that cuts join. An empty bin is a block of its own.
    pub fn blocks(&self) -> impl Iterator<Item = Range<usize>> {
        let mut start = 0;
        let ends = (1..=self.bin_count()).filter(|&position| !self.continues(position));
        ends.map(move |end| std::mem::replace(&mut start, end)..end)
    }

    /// The cuts: pieces less items.
    pub fn objective(&self) -> u64 {
        let mut items = self.items.clone();
        items.sort_unstable();
        items.dedup();
        (self.items.len() - items.len()) as u64
    }

    /// The independent checker: each bin once and not overfull, and every item's pieces add up.
    pub fn check(&self, instance: &Instance) -> Result<(), String> {
        let mut bins = self.bins.clone();
        bins.sort_unstable();
        if !bins.into_iter().eq(0..instance.bins) {
            return Err("its bins are not those of the instance".to_owned());
        }
        let mut missing = instance.sizes.clone();
        for (position, &bin) in self.bins.iter().enumerate() {
            for (item, amount) in self.pieces(position) {
                match missing.get_mut(item.index()) {
                    Some(rest) if (1..=*rest).contains(&amount) => *rest -= amount,
                    _ => return Err(format!("a piece of item {item} is empty or too much")),
                }
            }
            let load: u64 = self.pieces(position).map(|(_, amount)| amount).sum();
            if load > instance.capacity_of(bin) {
                return Err(format!("bin {} is overfull", bin + 1));
            }
        }
        match Item::all(missing.len()).find(|item| missing[item.index()] > 0) {
            Some(item) => Err(format!("part of item {item} is not packed")),
            None => Ok(()),
        }
    }
}
