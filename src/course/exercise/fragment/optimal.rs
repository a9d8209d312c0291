//! `optimal`: find the fewest cuts.

use std::sync::Arc;

use crate::base::Item;
use crate::course::exercise::verdict::{Marking, Model, Verdict};
use crate::course::hand::{Block, Cutting, Piece};
use crate::fragment::exact::Exact;
use crate::fragment::{Instance, Reduction};
use crate::scene::words::counted;

/// The search for the optimum ends here, proven or not.
const MOST_STEPS: u32 = 600;

/// The best packing that the exact solver finds, and the cuts that it proves necessary.
pub fn solve(instance: &Arc<Instance>) -> (Cutting, u64) {
    let mut exact = Exact::new(Reduction::new(instance.clone()).into(), 1);
    for _ in 0..MOST_STEPS {
        if exact.stop().is_none() {
            exact.step();
        }
    }
    let (packing, mut best) = (exact.reduction().packing(&exact.best), Cutting::empty(instance));
    for position in 0..packing.bin_count() {
        let bin = packing.bin(position) as usize;
        packing.pieces(position).for_each(|(item, amount)| best.add(item, bin, amount));
    }
    (best, exact.lower_bound())
}

pub fn mark(hand: &Cutting) -> Marking {
    if let Some(bin) = hand.overfull() {
        return Marking::wrong(0.0, format!("Bin {} is overfull.", bin + 1));
    }
    let packing = hand.packing();
    if packing.check(&hand.instance).is_err() {
        let verdict = if packing.piece_count() == 0 { Verdict::Blank } else { Verdict::Unfinished };
        let waiting = counted(hand.waiting().len(), "item");
        return Marking::void(verdict, format!("{waiting} still to place."));
    }
    let ((best, bound), cuts) = (solve(&hand.instance), packing.objective());
    let own = counted(cuts, "cut");
    match best.cuts() {
        _ if cuts == bound => Marking::right(format!("No packing has fewer than your {own}.")),
        best if cuts <= best => {
            Marking::right(format!("The exact solver finds nothing better than your {own}."))
        }
        best => Marking::wrong(
            0.5 * (best + 1) as f64 / (cuts + 1) as f64,
            format!(
                "You make {own}, and it can be done with {best}. Try for more blocks: each one saves a cut."
            ),
        ),
    }
}

fn copy(block: &Block, from: &Cutting, to: &mut Cutting) {
    for (&bin, &item) in
        block.bins.iter().flat_map(|bin| block.items.iter().map(move |item| (bin, item)))
    {
        to.add(item, bin, from.amount(Piece { item, from: Some(bin) }));
    }
}

/// `begun` with its waiting items in its empty bins, with as few cuts as the solver finds.
fn completed(begun: &Cutting) -> Option<Cutting> {
    let (whole, items) = (&*begun.instance, begun.waiting());
    let bins = Vec::from_iter((0..begun.bin_count()).filter(|&bin| begun.load(bin) == 0));
    let rooms = Vec::from_iter(bins.iter().map(|&bin| begun.room(bin)));
    if items.is_empty() || begun.sum(&items) > rooms.iter().sum() {
        return items.is_empty().then(|| begun.clone());
    }
    let rest = Instance {
        sizes: items.iter().map(|&item| whole.size(item)).collect(),
        capacity: *rooms.iter().max()?,
        bins: bins.len() as u32,
        unequal: if whole.unequal.is_empty() { Vec::new() } else { rooms },
        ..whole.clone()
    };
    let (best, mut all) = (solve(&rest.into()).0, begun.clone());
    for (own, &item) in Item::all(items.len()).zip(&items) {
        best.pieces_of(own).into_iter().for_each(|(bin, amount)| all.add(item, bins[bin], amount));
    }
    Some(all)
}

/// Keeps each of the hand's blocks that some best packing can have, in their order.
pub fn model(hand: &Cutting) -> Model {
    let (mut best, mut kept) = (solve(&hand.instance).0, Cutting::empty(&hand.instance));
    let is_whole = |block: &Block| block.sum > 0 && block.sum == hand.sum(&block.items);
    for block in hand.blocks().into_iter().filter(is_whole) {
        let mut more = kept.clone();
        copy(&block, hand, &mut more);
        let all = more.overfull().is_none().then(|| completed(&more)).flatten();
        if let Some(all) = all.filter(|all| all.cuts() <= best.cuts()) {
            (best, kept) = (all, more);
        }
    }
    let mut model = Model::starting(kept.write(), kept == Cutting::empty(&hand.instance));
    for block in best.blocks() {
        if block.items.first().is_some_and(|&item| !kept.is_touched(item)) {
            copy(&block, &best, &mut kept);
            let why = format!(
                "{} makes a block of {}, which costs {} and leaves {} empty.",
                best.sizes_listed(&block.items),
                counted(block.bins.len(), "bin"),
                counted(block.cuts, "cut"),
                best.show(block.slack)
            );
            model.step(kept.write(), why);
        }
    }
    model
}
