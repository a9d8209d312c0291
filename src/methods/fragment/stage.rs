//! Blocks of sizes, as real bins and items for the stage.

use crate::fragment::{Kind, Packing, Reduction};
use crate::scene::blocks::Section;
use crate::scene::{Bins, Blocks, Change};

pub const PERFECT_TITLES: [&str; 2] =
    ["Items that fill bins (rule E1)", "Pairs, or an item and slack, that fill a bin (rule E2)"];

/// Lays out `blocks`, of which each section takes the number beside its title. `change` counts in
/// blocks.
pub fn lay_out<'a>(
    reduction: &Reduction,
    blocks: impl Iterator<Item = &'a [Kind]>,
    sections: &[(&str, usize)],
    change: Change,
) -> Blocks {
    let (mut dealer, mut packing, mut ends) = (reduction.dealer(), Packing::default(), vec![]);
    let (mut blocks, mut fresh) = (blocks.enumerate(), Vec::new());
    for &(title, count) in sections.iter().filter(|(_, count)| *count > 0) {
        let mut left_out = 0;
        for ((position, block), after) in blocks.by_ref().take(count).zip((0..count).rev()) {
            if position.min(after) >= Blocks::MOST_SHOWN {
                left_out += dealer.pass_over(block);
                continue;
            }
            let start = packing.bin_count() as u32;
            dealer.lay_out(std::iter::once(block), &mut packing);
            fresh.extend((start..packing.bin_count() as u32).filter(|_| change.has(position)));
        }
        let end = packing.bin_count() as u32;
        ends.push(Section { title: title.to_owned(), end, left_out });
    }
    let left_out = ends.iter().map(|section| section.left_out).sum();
    if dealer.add_empty_bins(left_out, &mut packing) > 0 {
        let (title, end) = ("Empty bins".to_owned(), packing.bin_count() as u32);
        ends.push(Section { title, end, left_out: 0 });
    }
    let (waiting, ladder) =
        (|| dealer.rest().filter_map(|(_, part)| part.item()), reduction.ladder);
    let shown = Blocks {
        packing,
        sections: ends,
        waiting: waiting().take(Bins::WAITING_SHOWN).collect(),
        waiting_count: waiting().count() as u32,
        change: Change { fresh, ..change },
        ladder: Vec::new(),
    };
    shown
        .rung("L1", ladder.l1, "Every item is at least one fragment, more if above a bin.")
        .rung("L2", ladder.l2, "After E1 a block takes two items, unless slack fills it up.")
        .rung("L3", ladder.l3, "After E2 a block takes three items, unless slack fills it up.")
        .rung("L0", ladder.l0, "Each extra bin that uncut items would need costs a cut.")
        .rung("L3*", ladder.l3_star(), "The higher of L3 and L0.")
}

/// A whole solution: the perfect blocks, and then those that a solver found, which `change` counts.
pub fn of_solution(
    reduction: &Reduction,
    blocks: &[&[Kind]],
    title: &str,
    mut change: Change,
) -> Blocks {
    let perfect = |which: usize| (PERFECT_TITLES[which], reduction.perfect[which].count());
    let sections = [perfect(0), perfect(1), (title, blocks.len())];
    change.fresh.iter_mut().for_each(|block| *block += (sections[0].1 + sections[1].1) as u32);
    lay_out(reduction, reduction.perfect_blocks().chain(blocks.iter().copied()), &sections, change)
}

pub fn with_l_plus(blocks: Blocks, reduction: &Reduction) -> Blocks {
    blocks.rung("L+", reduction.ladder.l_plus, "A block with a cut has more items than bins.")
}
