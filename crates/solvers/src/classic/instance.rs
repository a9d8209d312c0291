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
        let mut items = Vec::from_iter(Item::all(self.count()));
        let largest = self.sizes.iter().copied().max().unwrap_or(0);
        if largest > u32::MAX.into() {
            self.sort_decreasing(&mut items);
            return items;
        }
        // Plain numbers sort several times quicker than pairs.
        let key = |&item: &Item| (largest - self.size(item)) << 32 | u64::from(item.0);
        let mut keys = Vec::from_iter(items.iter().map(key));
        keys.sort_unstable();
        items.iter_mut().zip(keys).for_each(|(item, key)| *item = Item(key as u32));
        items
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_sizes_keep_their_order_however_large_they_are() {
        for unit in [1, u64::from(u32::MAX) / 3, 1 << 32, 1 << 50] {
            let instance = Instance::new(3 * unit, Vec::from([1, 3, 2, 3, 1].map(|n| n * unit)));
            assert_eq!(instance.decreasing(), [1, 3, 2, 0, 4].map(Item));
        }
    }
}
