//! Islands on the stage.

use serde::{Deserialize, Serialize};

use super::bins::Bins;
use super::board::Row;
use crate::base::Item;
use crate::classic::Packing;
use crate::classic::island::Voyage;
use crate::evolution::Member;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Islands {
    pub cards: Vec<Card>,
    /// The island with the best packing of all, and the one that the page has opened.
    pub leader: usize,
    pub opened: Option<usize>,
    /// Whether each island sends its migrants to the next.
    pub is_ring: bool,
    /// Those at the end of this generation.
    pub voyages: Vec<Voyage>,
    /// The best packing of the island that is open, or else of all.
    pub shown: Bins,
    pub contrast: Option<Contrast>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Card {
    pub best: Member,
    /// The island on which its best was born.
    pub home: usize,
    /// A sample of its best's bins, fullest first, and whether the latest migrant had each.
    pub bins: Packing,
    pub imported: Vec<bool>,
    /// What came of that migrant, in a few words.
    pub fate: String,
    /// In percent.
    pub diversity: f64,
}

/// Why genes are bins: the same two parents crossed item by item, and bin by bin.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Contrast {
    /// Items, with the name of the bin that each parent gives them.
    pub genes: Vec<(Item, [String; 2])>,
    /// The first item whose gene comes from the second parent.
    pub cut: Item,
    pub parents: [Row; 2],
    pub by_items: Row,
    pub by_bins: Row,
}
