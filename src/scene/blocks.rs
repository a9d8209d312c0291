//! Fragmentable items on the stage.

use serde::{Deserialize, Serialize};

use super::bins::Change;
use crate::base::Item;
use crate::fragment::Packing;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Blocks {
    pub packing: Packing,
    /// Who made the bins: a title, and the position at which its bins end.
    pub sections: Vec<(String, u32)>,
    /// The largest of the items that are in no block yet, and how many there are in all.
    pub waiting: Vec<Item>,
    pub waiting_count: u32,
    /// The bins of the newest blocks.
    pub change: Change,
    pub ladder: Vec<Rung>,
}

/// A lower bound on the cuts.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rung {
    pub name: String,
    pub cuts: u64,
    pub reason: String,
}

impl Blocks {
    #[must_use]
    pub fn rung(mut self, name: &str, cuts: u64, reason: &str) -> Self {
        self.ladder.push(Rung { name: name.to_owned(), cuts, reason: reason.to_owned() });
        self
    }
}
