//! A solution whose genes are bins. Two flat arrays hold it, so that a copy is two `memcpy`s and
//! an operator touches only the bins it changes.

use bytemuck::{Pod, Zeroable};
use serde::{Deserialize, Serialize};

use crate::base::{Item, bulk};
use crate::classic::{Instance, Packing};

/// Ends a bin's chain of items.
const END: Item = Item(u32::MAX);

const EMPTY: Gene = Gene { load: 0, count: 0, first: END };

/// One bin: its load, how many items it has, and the first of them.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Gene {
    pub load: u64,
    pub count: u32,
    first: Item,
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Chromosome {
    #[serde(with = "bulk")]
    pub genes: Vec<Gene>,
    /// For each item, the one after it in its bin.
    #[serde(with = "bulk")]
    next: Vec<Item>,
}

impl Chromosome {
    /// Removes every bin, keeping the memory.
    pub fn clear(&mut self, instance: &Instance) {
        self.genes.clear();
        self.next.resize(instance.count(), END);
    }

    /// A bin's items, the latest arrival first.
    #[inline]
    pub fn items(&self, bin: usize) -> impl Iterator<Item = Item> + Clone + '_ {
        let mut item = self.genes[bin].first;
        std::iter::from_fn(move || {
            let next = *self.next.get(item.index())?;
            Some(std::mem::replace(&mut item, next))
        })
    }

    /// The first two items of a bin that has at least two.
    #[inline]
    pub fn first_two(&self, bin: usize) -> [Item; 2] {
        let first = self.genes[bin].first;
        [first, self.next[first.index()]]
    }

    /// Lists the bins whose load is at most `load`. A branch here would often be mispredicted.
    pub fn bins_up_to(&self, load: u64, bins: &mut Vec<u32>) {
        bins.resize(self.genes.len(), 0);
        let mut count = 0;
        for (gene, bin) in self.genes.iter().zip(0..) {
            bins[count] = bin;
            count += usize::from(gene.load <= load);
        }
        bins.truncate(count);
    }

    /// Adds an empty bin at the end and returns its index.
    pub fn open(&mut self) -> usize {
        self.genes.push(EMPTY);
        self.genes.len() - 1
    }

    #[inline]
    pub fn put(&mut self, bin: usize, item: Item, size: u64) {
        let gene = &mut self.genes[bin];
        self.next[item.index()] = std::mem::replace(&mut gene.first, item);
        gene.load += size;
        gene.count += 1;
    }

    /// Gives a bin these items, in the order of [`Self::items`].
    pub fn refill(&mut self, bin: usize, items: impl DoubleEndedIterator<Item = (Item, u64)>) {
        self.genes[bin] = EMPTY;
        items.rev().for_each(|(item, size)| self.put(bin, item, size));
    }

    /// Adds a copy of one of `parent`'s bins at the end, and tells `note` each of its items.
    #[inline]
    pub fn inherit(&mut self, parent: &Self, bin: usize, mut note: impl FnMut(Item)) {
        self.genes.push(parent.genes[bin]);
        for item in parent.items(bin) {
            self.next[item.index()] = parent.next[item.index()];
            note(item);
        }
    }

    /// The mean of (load / capacity)². The sum is exact, so the order of the bins cannot make
    /// equal packings differ.
    pub fn fitness(&self, capacity: u64) -> f64 {
        let loads = self.genes.iter().map(|gene| gene.load);
        // Fewer than 2^20 squares under 2^44 fit 64 bits, which wasm adds much faster than 128.
        let squares = if capacity < 1 << 22 {
            loads.map(|load| load * load).sum::<u64>() as f64
        } else {
            loads.map(|load| u128::from(load).pow(2)).sum::<u128>() as f64
        };
        squares / (capacity as f64 * capacity as f64 * self.genes.len() as f64)
    }

    /// The bins in their order, each with its earliest arrival first.
    pub fn packing(&self) -> Packing {
        let (mut packing, mut items) = (Packing::default(), Vec::new());
        for bin in 0..self.genes.len() {
            items.extend(self.items(bin));
            packing.push(items.drain(..).rev());
        }
        packing
    }

    pub fn of(packing: &Packing, instance: &Instance) -> Self {
        let mut chromosome = Self::default();
        chromosome.clear(instance);
        for items in packing.bins() {
            let bin = chromosome.open();
            items.iter().for_each(|&item| chromosome.put(bin, item, instance.size(item)));
        }
        chromosome
    }
}

impl Clone for Chromosome {
    fn clone(&self) -> Self {
        Self { genes: self.genes.clone(), next: self.next.clone() }
    }

    fn clone_from(&mut self, source: &Self) {
        self.genes.clone_from(&source.genes);
        self.next.clone_from(&source.next);
    }
}
