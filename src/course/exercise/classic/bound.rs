//! `bound`: give a lower bound, and the reason for it.

use crate::base::{Error, Pairs, Result};
use crate::classic::{Instance, bounds};
use crate::course::exercise::claim;
use crate::course::exercise::verdict::{Marking, Model};
use crate::course::why::weighing::{self, Weighing};
use crate::problem::Problem;
use crate::proof::Case;
use crate::scene::words::counted;

/// Each one's name in a link, and its words. The simplest come first.
pub const REASONS: [(&str, &str); 5] = [
    ("sum", "The sizes add up to that much"),
    ("large", "Each item over half a bin needs its own"),
    ("count", "Only so many of the largest items share a bin"),
    ("gaps", "The gaps beside large items are too small for the others"),
    ("weights", "Weights of my own show it"),
];

/// What each reason but the last proves, and how.
pub fn proofs(instance: &Instance) -> [(u64, String); 4] {
    let (capacity, sizes) = (
        instance.capacity,
        Vec::from_iter(instance.decreasing().into_iter().map(|item| instance.size(item))),
    );
    let (total, large) =
        (sizes.iter().sum(), sizes.iter().filter(|&&size| 2 * size > capacity).count());
    let sharing = |largest: usize| {
        let loads = sizes[..largest]
            .iter()
            .rev()
            .scan(0, |load, size| Some(*load + size).inspect(|&sum| *load = sum));
        loads.take_while(|&load| load <= capacity).count()
    };
    let largest = (1..=sizes.len())
        .rev()
        .max_by_key(|&largest| largest.div_ceil(sharing(largest)))
        .unwrap_or(1);
    let (show, together) = (|size: u64| instance.scale.show(size), sharing(largest));
    let kerf =
        if instance.kerf > 0 { "With a kerf added to each and to the bin, the" } else { "The" };
    [
        (bounds::l1(instance), format!("{kerf} sizes add up to {}, and a bin holds {}", show(total), show(capacity))),
        (large as u64, format!("No two items over half a bin can share one, and there are {large}")),
        (largest.div_ceil(together) as u64, format!("Of the {largest} largest items, a bin takes at most {together}")),
        (bounds::l2(instance), "Items over half a bin get one each, gaps too small for the middling items are written off, and those are poured into what is left".to_owned()),
    ]
}

pub fn mark(instance: &Instance, answer: &Pairs) -> Result<Marking> {
    let proofs = proofs(instance);
    claim::mark(Problem::Classic, answer, proofs[claim::strongest(&proofs)].0, |name| match proofs
        .get(claim::reason(name, &REASONS)?)
    {
        Some(proof) => Ok(proof.clone()),
        None => by_weights(instance, claim::given(answer, "weights")),
    })
}

/// Every item weighs 1 until the student says otherwise.
pub fn weights(instance: &Instance, given: Option<&str>) -> (Case, String) {
    let case = Case::new(instance.capacity, &instance.sizes, u64::MAX);
    let text = given.map_or_else(|| vec!["1"; case.sizes.len()].join(","), str::to_owned);
    (case, text)
}

fn by_weights(instance: &Instance, given: Option<&str>) -> Result<(u64, String)> {
    let (case, text) = weights(instance, given);
    let weights = weighing::read(&text, &case)?;
    let total = case.total(&weights);
    let too_many = || Error::about("weights", "there are too many bins to find the heaviest");
    let proven = Weighing::new(case, weights).proven().ok_or_else(too_many)?;
    Ok((
        proven,
        format!(
            "The items weigh {total}, and it takes {} like the heaviest to carry that",
            counted(proven, "bin")
        ),
    ))
}

pub fn model(instance: &Instance) -> Model {
    let proofs = proofs(instance);
    let best = claim::strongest(&proofs);
    claim::model(Problem::Classic, REASONS[best].0, &proofs[best])
}
