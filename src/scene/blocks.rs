//! Fragmentable items on the stage.

use serde::{Deserialize, Serialize};

use super::bins::Change;
use crate::base::Item;
use crate::fragment::Packing;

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
    pub ladder: Vec<Rung>,
}

/// The bins that one algorithm made.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Section {
    pub title: String,
    /// The position at which they end.
    pub end: u32,
    /// How many more there are than the packing holds.
    pub left_out: u32,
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

    #[must_use]
    pub fn rung(mut self, name: &str, cuts: u64, reason: &str) -> Self {
        self.ladder.push(Rung { name: name.to_owned(), cuts, reason: reason.to_owned() });
        self
    }
}
