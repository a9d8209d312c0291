//! A start for instances with much slack, which G+ hands out at random.

use std::collections::BTreeSet;

use crate::base::sorting;
use crate::fragment::Blocks;
use crate::fragment::stock::{Kind, Sizes, Stock};

/// Packs by First Fit Decreasing, and keeps the fullest bins as blocks while the slack lasts.
pub fn keep_fullest(sizes: &Sizes, stock: &mut Stock) -> Blocks {
    let mut counts = stock.counts.clone();
    let mut left: BTreeSet<Kind> = stock.kinds().map(|(kind, _)| kind).collect();
    let mut bins = Vec::new();
    while !left.is_empty() {
        let (mut room, mut kinds) = (sizes.capacity, Vec::new());
        while let Some(&kind) = left.range(..sizes.above(room)).next_back() {
            kinds.push(kind);
            room -= sizes.of(kind);
            counts[kind.index()] -= 1;
            if counts[kind.index()] == 0 {
                left.remove(&kind);
            }
        }
        bins.push((room, kinds));
    }
    sorting::by_key(&mut bins, |&(room, _)| room);
    let mut blocks = Blocks::default();
    for (room, kinds) in bins {
        if room <= stock.slack {
            blocks.form(&kinds, sizes, stock);
        }
    }
    blocks
}
