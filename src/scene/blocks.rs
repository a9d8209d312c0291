//! Fragmentable items on the stage.

use serde::{Deserialize, Serialize};

use super::bins::Change;
use crate::base::Item;
use crate::fragment::{Instance, Packing};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Blocks {
    /// Of a large packing, only the blocks that the picture and its table can show.
    pub packing: Packing,
    pub sections: Vec<Section>,
    /// The largest of the items that are in no block yet, and how many there are in all.
    pub waiting: Vec<Item>,
    pub waiting_count: u32,
    /// The bins of the newest blocks.
    pub change: Change,
    /// The blocks whose items the last improvement regrouped, unless they are too many to draw.
    pub replaced: Packing,
    pub ladder: Vec<Rung>,
}

/// Bins that came about in the same way.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Section {
    pub role: Role,
    /// The position at which they end.
    pub end: u32,
    /// How many more there are than the packing holds.
    pub left_out: u32,
    /// With those that are left out.
    pub blocks: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    /// Single items and pairs that fill bins, which every method takes out first.
    Settled,
    Triples,
    EndToEnd,
    /// The best that a search has found.
    Found,
    /// What the last improvement left alone, what it took apart, and what it made of that.
    Unchanged,
    Replaced,
    New,
    Empty,
    Unfilled,
}

/// A lower bound on the cuts.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rung {
    pub name: String,
    pub cuts: u64,
    pub reason: String,
}

impl Blocks {
    /// A table lists no more bins than these first ones, and a picture draws no more than these
    /// last ones of a section.
    pub const MOST_SHOWN: usize = 512;

    /// With those that are left out.
    pub fn bin_count(&self) -> usize {
        let left_out = self.sections.iter().map(|section| section.left_out as usize);
        self.packing.bin_count() + left_out.sum::<usize>()
    }

    /// The number from 0 of the bin at this position, as the picture and the table give it.
    pub fn number(&self, position: usize, instance: &Instance) -> usize {
        if !instance.unequal.is_empty() {
            return self.packing.bin(position) as usize;
        }
        // Bins are left out before the last ones of a section, and after the first ones of all.
        let is_after_gap = |section: &&Section| position + Self::MOST_SHOWN >= section.end as usize;
        let gaps = self.sections.iter().filter(is_after_gap).map(|one| one.left_out as usize);
        position + gaps.sum::<usize>()
    }

    /// The position of the bin with this number, if the packing holds it.
    pub fn position(&self, number: usize, instance: &Instance) -> Option<usize> {
        (0..self.packing.bin_count()).find(|&position| self.number(position, instance) == number)
    }

    #[must_use]
    pub fn rung(mut self, name: &str, cuts: u64, reason: &str) -> Self {
        self.ladder.push(Rung { name: name.to_owned(), cuts, reason: reason.to_owned() });
        self
    }
}
