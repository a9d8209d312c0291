use serde::{Deserialize, Serialize};

use crate::base::{Digest, Item, Rounding, Scale, bulk};

/// Items, and bins that together hold them. No size is zero, but one may be above the capacity.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Instance {
    #[serde(with = "bulk")]
    pub sizes: Vec<u64>,
    /// That of every bin, or of the largest.
    pub capacity: u64,
    /// That of each bin; empty if they are all equal.
    #[serde(with = "bulk")]
    pub unequal: Vec<u64>,
    pub bins: u32,
    pub scale: Scale,
    pub rounding: Option<Rounding>,
}

impl Instance {
    pub fn count(&self) -> usize {
        self.sizes.len()
    }

    pub fn size(&self, item: Item) -> u64 {
        self.sizes[item.index()]
    }

    pub fn capacity_of(&self, bin: u32) -> u64 {
        self.unequal.get(bin as usize).copied().unwrap_or(self.capacity)
    }

    /// The room that stays free however the items are packed (section 3.1).
    pub fn slack(&self) -> u64 {
        let room: u64 = (0..self.bins).map(|bin| self.capacity_of(bin)).sum();
        room - self.sizes.iter().sum::<u64>()
    }

    /// Adds everything that a solver can see.
    pub fn digest(&self, digest: &mut Digest) {
        digest.numbers([self.capacity, self.bins.into()]);
        digest.numbers(self.unequal.iter().copied());
        digest.numbers(self.sizes.iter().copied());
    }
}
