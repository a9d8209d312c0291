//! What a plan takes from the stock, and the offcuts that it leaves.

use std::collections::BTreeMap;

use packscope_solvers::stock::{Instance, Kind, Packing};

/// The offcuts that are worth keeping, longest first, as kinds that cost nothing.
pub fn offcuts(packing: &Packing, instance: &Instance) -> Vec<Kind> {
    let (mut counts, shortest) = (BTreeMap::new(), instance.worth_keeping());
    let lengths =
        packing.each().map(|(kind, items)| instance.offcut(kind, instance.pieces.load(items)));
    lengths
        .filter(|&length| length >= shortest)
        .for_each(|length| *counts.entry(length).or_insert(0) += 1);
    counts
        .into_iter()
        .rev()
        .map(|(length, count)| Kind { length, count: Some(count), cost: 0 })
        .collect()
}

/// The keys `shopping_list`, `offcuts` and `uncut`, each with its comma.
pub(super) fn json(packing: &Packing, instance: &Instance) -> String {
    let (pieces, money) = (&instance.pieces, instance.money);
    let taken = instance
        .kinds
        .iter()
        .zip(packing.used(instance))
        .enumerate()
        .filter(|(_, (_, used))| *used > 0);
    let taken = taken.map(|(at, (kind, used))| {
        let (length, each, cost) = (pieces.scale.show(kind.length), money.show(kind.cost), money.show(kind.cost * used));
        format!("{{\"stock\": {at}, \"stock_length\": {length}, \"bars\": {used}, \"each\": {each}, \"cost\": {cost}}}")
    });
    let kept = offcuts(packing, instance).into_iter().map(|kind| {
        format!(
            "{{\"length\": {}, \"count\": {}}}",
            pieces.scale.show(kind.length),
            kind.count.unwrap_or(0)
        )
    });
    let uncut = packing.uncut.iter().map(|&item| pieces.show(pieces.size(item)));
    let [taken, kept, uncut] =
        [Vec::from_iter(taken), kept.collect(), uncut.collect()].map(|all| all.join(", "));
    format!("\"shopping_list\": [{taken}],\n  \"offcuts\": [{kept}],\n  \"uncut\": [{uncut}],\n  ")
}
