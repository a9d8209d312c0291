//! Blocks of sizes, as real bins and items for the stage.

use crate::fragment::{self, Kind, Packing, Reduction};
use crate::scene::blocks::{Role, Section};
use crate::scene::{Bins, Blocks, Change};

/// Lays out `blocks`, of which each section takes the number beside its role. `change` counts in
/// blocks.
pub fn lay_out<'a>(
    reduction: &Reduction,
    blocks: impl Iterator<Item = &'a [Kind]>,
    sections: &[(Role, usize)],
    change: Change,
) -> Blocks {
    let (mut dealer, mut packing, mut ends) = (reduction.dealer(), Packing::default(), vec![]);
    let (mut blocks, mut fresh) = (blocks.enumerate(), Vec::new());
    for &(role, count) in sections.iter().filter(|(_, count)| *count > 0) {
        let (first, mut left_out, mut passed) = (packing.bin_count(), 0, 0);
        for ((position, block), after) in blocks.by_ref().take(count).zip((0..count).rev()) {
            if position.min(after) >= Blocks::MOST_SHOWN {
                (left_out, passed) = (left_out + dealer.pass_over(block), passed + 1);
                continue;
            }
            let start = packing.bin_count() as u32;
            dealer.lay_out(std::iter::once(block), &mut packing);
            fresh.extend((start..packing.bin_count() as u32).filter(|_| change.has(position)));
        }
        let end = packing.bin_count() as u32;
        let starts = (first..end as usize).filter(|&bin| !packing.continues(bin));
        ends.push(Section { role, end, left_out, blocks: passed + starts.count() as u32 });
    }
    let left_out = ends.iter().map(|section| section.left_out).sum();
    if let empty @ 1.. = dealer.add_empty_bins(left_out, &mut packing) {
        let (end, blocks) = (packing.bin_count() as u32, empty as u32);
        ends.push(Section { role: Role::Empty, end, left_out: 0, blocks });
    }
    let (waiting, ladder) =
        (|| dealer.rest().filter_map(|(_, part)| part.item()), reduction.ladder);
    let shown = Blocks {
        packing,
        sections: ends,
        waiting: waiting().take(Bins::WAITING_SHOWN).collect(),
        waiting_count: waiting().count() as u32,
        change: Change { fresh, ..change },
        ..Blocks::default()
    };
    shown
        .rung("L1", ladder.l1, "An item that is larger than a bin must be cut.")
        .rung(
            "L2",
            ladder.l2,
            "A block needs two items, unless one fills a bin alone or with slack.",
        )
        .rung(
            "L3",
            ladder.l3,
            "Apart from exact pairs, a block needs three items, unless slack fills it up.",
        )
        .rung("L0", ladder.l0, "Each extra bin that uncut items would need costs a cut.")
        .rung("L3*", ladder.l3_star(), "The higher of L3 and L0.")
}

fn settled(reduction: &Reduction) -> usize {
    reduction.perfect.iter().map(|blocks| blocks.count()).sum()
}

/// A whole solution: the settled blocks, and then those that a solver found.
pub fn of_solution(reduction: &Reduction, found: &[&[Kind]]) -> Blocks {
    let sections = [(Role::Settled, settled(reduction)), (Role::Found, found.len())];
    let all = reduction.perfect_blocks().chain(found.iter().copied());
    lay_out(reduction, all, &sections, Change::default())
}

/// The same for a solution among equal bins that has improved on `old`. `change` says which of its
/// blocks are new. They come last, with the blocks that they replaced.
pub fn of_improvement(
    reduction: &Reduction,
    found: &[&[Kind]],
    change: &Change,
    old: &fragment::Blocks,
) -> Blocks {
    let those = |is_new: bool| {
        let positions = (0..found.len()).filter(move |&position| change.has(position) == is_new);
        positions.map(|position| found[position])
    };
    let kept = || reduction.perfect_blocks().chain(those(false));
    let (settled, new) = (settled(reduction), change.fresh.len());
    let sections =
        [(Role::Settled, settled), (Role::Unchanged, found.len() - new), (Role::New, new)];
    let all = (settled + found.len()) as u32;
    let change = Change { fresh: (all - new as u32..all).collect(), ..*change };
    let mut shown = lay_out(reduction, kept().chain(those(true)), &sections, change);
    let in_order = |kinds: &[Kind]| {
        let mut kinds = kinds.to_vec();
        kinds.sort_unstable();
        kinds
    };
    if u64::from(old.bins()) + reduction.forced_cuts <= 4 * Blocks::MOST_SHOWN as u64 {
        let (mut dealer, mut unchanged) =
            (reduction.dealer(), Vec::from_iter(those(false).map(in_order)));
        kept().for_each(|kinds| _ = dealer.pass_over(kinds));
        unchanged.sort_unstable();
        let is_gone = |kinds: &&[Kind]| {
            unchanged.binary_search(&in_order(kinds)).map(|at| unchanged.remove(at)).is_err()
        };
        dealer.lay_out(old.sorted().iter().filter(is_gone), &mut shown.replaced);
    }
    shown
}

pub fn with_l_plus(blocks: Blocks, reduction: &Reduction) -> Blocks {
    blocks.rung("L+", reduction.ladder.l_plus, "A block with a cut has more items than bins.")
}
