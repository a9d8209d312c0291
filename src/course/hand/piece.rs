//! What a hand can pick up.

use crate::base::Item;

/// An item or a VM, or the part of an item that lies in one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Piece {
    pub item: Item,
    /// Its bin or server, from 0. `None` while it waits.
    pub from: Option<usize>,
}

impl Piece {
    pub fn waiting(item: Item) -> Self {
        Self { item, from: None }
    }
}
