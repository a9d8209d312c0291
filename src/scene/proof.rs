//! Branch-and-price on the stage, one phase at a time.

use serde::{Deserialize, Serialize};

use super::bins::Bins;
use super::board::Scene;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Proof {
    /// The best packing so far.
    Packing(Bins),
    /// The latest LP's patterns, each with its share.
    Fractions(Scene),
    /// The LP's prices, and the best pattern at those.
    Prices(Scene),
    Tree(Tree),
}

/// The latest part of the search tree, and one node of it in full.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Tree {
    /// In the order they were opened.
    pub nodes: Vec<Node>,
    pub opened: u64,
    /// A position in `nodes`.
    pub chosen: usize,
    /// The bins that are fixed and forbidden there.
    pub decided: Scene,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Node {
    pub number: u64,
    /// Its depth and its column, and the column of its parent.
    pub place: (u32, u32),
    pub parent_column: Option<u32>,
    pub forbids: bool,
    /// What the edge into it decides, such as "fix 18 + 12".
    pub decision: String,
    pub fate: Fate,
    /// Its LP's value, or in a few words why it closed.
    pub finding: String,
    /// All of that in sentences.
    pub account: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Fate {
    Open,
    Pruned,
    Packed,
    /// Closed because its branches are, or given up.
    Left,
}
