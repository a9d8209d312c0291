//! Orders as a workshop gets them.

use super::STOCK;
use crate::base::{Error, Kind, Param, Random, Result, Values, limits};
use crate::items::Entry;
use crate::{Data, Generator, List};

const fn length(key: &'static str, label: &'static str, default: &'static str) -> Param {
    Param::new(
        key,
        label,
        Kind::Whole(1, limits::CAPACITY),
        default,
        "Lengths are drawn evenly between these two.",
    )
}

pub const GENERATORS: &[Generator] = &[Generator {
    name: "order",
    title: "A workshop's order",
    help: "A few lengths are drawn, and each piece has one of them.",
    params: &[
        Param::new("n", "Pieces", Kind::Whole(1, limits::ITEMS as u64), "40", "How many pieces."),
        Param::new(
            "lengths",
            "Lengths",
            Kind::Whole(1, limits::ITEMS as u64),
            "8",
            "How many lengths are drawn.",
        ),
        length("smallest", "Shortest piece", "300"),
        length("largest", "Longest piece", "2500"),
        Param { default: "6000::60,4800::50,3600::39,2100:1:0,1400:1:0", ..STOCK },
    ],
    make: order,
}];

fn order(values: &Values, random: &mut Random) -> Result<Data> {
    let [smallest, largest] = ["smallest", "largest"].map(|key| values.whole(key));
    if smallest > largest {
        return Err(Error::about("smallest", format!("must be at most the longest, {largest}")));
    }
    let entry = |_| Entry { size: random.between(smallest, largest).into(), quantity: 0 };
    let mut entries = Vec::from_iter((0..values.count("lengths")).map(entry));
    for _ in 0..values.count("n") {
        let chosen = random.below(entries.len());
        entries[chosen].quantity += 1;
    }
    entries.retain(|entry| entry.quantity > 0);
    Ok(List::Items(entries).into())
}
