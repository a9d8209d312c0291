//! Identical bins as one pattern, which is how a saw is set.

use crate::base::sorting;

use std::cmp::Reverse;
use std::collections::BTreeMap;

/// An item, or a fragment of one, as far as a user can tell it from another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Piece<'a> {
    pub size: Reverse<u64>,
    pub label: &'a str,
    /// For a fragment, the number of its item, from 1.
    pub part_of: Option<u32>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Bin<'a> {
    /// Its kind of stock, where there are several.
    pub kind: Option<usize>,
    pub free: u64,
    pub pieces: Vec<Piece<'a>>,
}

/// Each distinct bin with how often it occurs: kind by kind, the most frequent first, then the fullest.
pub fn patterns<'a>(bins: impl Iterator<Item = Bin<'a>>) -> Vec<(Bin<'a>, usize)> {
    let mut counts = BTreeMap::new();
    for mut bin in bins.filter(|bin| !bin.pieces.is_empty()) {
        bin.pieces.sort_unstable();
        *counts.entry(bin).or_insert(0) += 1;
    }
    let mut patterns: Vec<_> = counts.into_iter().collect();
    sorting::by_key(&mut patterns, |(bin, count)| (bin.kind, Reverse(*count)));
    patterns
}
