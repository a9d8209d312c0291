use serde::{Deserialize, Serialize};

use crate::base::{Digest, Item, Rounding, Scale, bulk};

/// Items and a capacity, as exact integers. No size is zero or above the capacity.
///
/// A kerf is added to every size and to the capacity. That charges it between pieces and not
/// after the last, and no solver needs to know of it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Instance {
    pub capacity: u64,
    #[serde(with = "bulk")]
    pub sizes: Vec<u64>,
    pub kerf: u64,
    pub scale: Scale,
    pub rounding: Option<Rounding>,
}

impl Instance {
    /// An instance of whole numbers without a kerf.
    pub fn new(capacity: u64, sizes: Vec<u64>) -> Self {
        Self { capacity, sizes, kerf: 0, scale: Scale::default(), rounding: None }
    }

    pub fn count(&self) -> usize {
        self.sizes.len()
    }

    #[inline]
    pub fn size(&self, item: Item) -> u64 {
        self.sizes[item.index()]
    }

    pub fn load(&self, items: &[Item]) -> u64 {
        items.iter().map(|&item| self.size(item)).sum()
    }

    /// Sorts largest first; equal sizes in input order.
    pub fn sort_decreasing(&self, items: &mut [Item]) {
        items.sort_unstable_by_key(|&item| (std::cmp::Reverse(self.size(item)), item));
    }

    /// All items, in the order of [`Self::sort_decreasing`].
    pub fn decreasing(&self) -> Vec<Item> {
        let keyed = |item| (std::cmp::Reverse(self.size(item)), item);
        let mut keys: Vec<_> = Item::all(self.count()).map(keyed).collect();
        keys.sort_unstable();
        keys.into_iter().map(|(_, item)| item).collect()
    }

    /// Adds everything that a solver can see.
    pub fn digest(&self, digest: &mut Digest) {
        digest.number(self.capacity);
        digest.numbers(self.sizes.iter().copied());
    }

    /// A size, a bin's load or the capacity in the user's units, without the kerf added here.
    pub fn show(&self, size: u64) -> String {
        self.scale.show(size.saturating_sub(self.kerf))
    }

    /// The free room of a bin with this load, in the user's units.
    pub fn show_room(&self, load: u64) -> String {
        self.scale.show(self.capacity - load.max(self.kerf))
    }
}
