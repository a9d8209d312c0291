//! A classic packing on the stage.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::base::{Item, bulk};
use crate::classic::Packing;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Bins {
    pub packing: Packing,
    /// The first of the items not yet placed that the method knows, next first. None for a method that has no queue.
    pub waiting: Option<Vec<Item>>,
    pub news: News,
    /// The most bins that the stage has shown, so that the others stay put when one goes.
    pub most: usize,
    /// A note under each bin, in a long and a short form, or none at all.
    pub notes: Vec<[String; 2]>,
}

/// What the latest step did to the packing.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum News {
    #[default]
    None,
    /// A fit rule looked at the bins `tried`, and put the item on top of `bin`.
    Placed { item: Item, bin: usize, tried: Range<usize> },
    /// The last bin was filled in one go.
    Filled,
    /// A better packing took the stage. `before` is the one that it replaced, if that is small.
    Improved { change: Change, before: Packing },
}

/// Where the best solution differs from the best before it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Change {
    /// The positions of the new bins or servers, in order.
    #[serde(with = "bulk")]
    pub fresh: Vec<u32>,
    /// Whether the latest step made it.
    pub is_latest: bool,
}

impl Bins {
    /// More waiting items than this are counted, not drawn.
    pub const WAITING_SHOWN: usize = 60;

    pub fn under_way(packing: Packing, waiting: &[Item], news: News) -> Self {
        let waiting = Some(waiting.iter().copied().take(Self::WAITING_SHOWN).collect());
        Self { packing, waiting, news, ..Self::default() }
    }
}

impl Change {
    pub fn has(&self, position: usize) -> bool {
        self.fresh.binary_search(&(position as u32)).is_ok()
    }
}
