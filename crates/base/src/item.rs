use bytemuck::{Pod, Zeroable};
use serde::{Deserialize, Serialize};

/// An item or a VM, by its position in the input. People see it counted from 1.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Hash,
    Pod,
    Zeroable,
    Serialize,
    Deserialize,
)]
#[repr(transparent)]
#[serde(transparent)]
pub struct Item(pub u32);

impl Item {
    /// The first `count` items, in input order.
    pub fn all(count: usize) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        (0..count as u32).map(Self)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl From<Item> for u64 {
    fn from(item: Item) -> Self {
        item.0.into()
    }
}

impl std::fmt::Display for Item {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}", self.0 + 1)
    }
}
