//! Weights that a person can follow.

use crate::proof::{self, Budget, Case, Step, Walk};

const MOST_SMALL: u128 = 60;
const MOST_STEPPED: u64 = 12;
/// Sizes, and steps of a proof.
const MOST_ROUNDED: usize = 40;

/// Those that need no LP, simplest first: the sizes; 1 for the largest items and 0 for the others;
/// sizes rounded to a few steps; and Martello and Toth's L2.
pub fn weights(case: &Case) -> impl Iterator<Item = Vec<u64>> {
    let capacity = case.capacity;
    let sum = case.most_waste().is_none().then(|| case.sizes.clone());
    let large = Vec::from_iter(case.sizes.iter().map(|size| u64::from(2 * size > capacity)));
    let large = (case.total(&large) > case.bins.into()).then_some(large);
    // The shares of sizes that fit a bin add up to less than one, so their steps to at most `most`.
    let stepped = (2..=MOST_STEPPED).filter_map(move |most| {
        let steps = |size: &u64| size * (most + 1) / (capacity + 1);
        with_threshold(case, case.sizes.iter().map(steps).collect(), most)
    });
    let l2 = std::iter::once_with(move || with_threshold(case, case.sizes.clone(), capacity));
    let counted = std::iter::once_with(|| counting(case));
    sum.into_iter().chain(large).chain(counted.flatten()).chain(stepped).chain(l2.flatten())
}

/// Only so many of the largest items share a bin.
fn counting(case: &Case) -> Option<Vec<u64>> {
    let items = case.sizes.iter().zip(&case.counts);
    let mut loads = vec![0];
    for size in items.flat_map(|(&size, &count)| std::iter::repeat_n(size, count as usize)) {
        loads.push(loads[loads.len() - 1] + size);
    }
    let mut largest = 0;
    let last = case.counts.iter().position(|&count| {
        largest += count as usize;
        let too_many = loads.partition_point(|&load| load + case.capacity < loads[largest]);
        largest as u64 > case.bins * (largest - too_many) as u64
    })?;
    Some((0..case.sizes.len()).map(|kind| u64::from(kind <= last)).collect())
}

/// `weights` let no bin weigh more than `most`. That stays so if the items under some size weigh
/// nothing, and those that leave room only for them weigh `most`. Returns the first that suffice.
fn with_threshold(case: &Case, mut weights: Vec<u64>, most: u64) -> Option<Vec<u64>> {
    let (mut total, mut large) = (case.total(&weights), 0);
    for small in (0..weights.len()).rev().take_while(|&kind| 2 * case.sizes[kind] <= case.capacity)
    {
        while case.sizes[large] + case.sizes[small] > case.capacity {
            total += u128::from(most - weights[large]) * u128::from(case.counts[large]);
            (weights[large], large) = (most, large + 1);
        }
        if total > u128::from(most) * u128::from(case.bins) {
            return Some(weights);
        }
        total -= u128::from(std::mem::take(&mut weights[small])) * u128::from(case.counts[small]);
    }
    None
}

/// A short proof gets the smallest whole weights that lie near its prices and still do.
pub fn rounded(case: &Case, mut steps: Vec<Step>) -> Vec<Step> {
    let is_short = case.sizes.len() <= MOST_ROUNDED && steps.len() <= MOST_ROUNDED;
    let mut walk = Walk::new(case.clone());
    for step in steps.iter_mut().filter(|_| is_short) {
        match step {
            Step::Suppose(bin) => _ = walk.suppose(bin),
            Step::Weights(prices) => {
                small(&walk.case, prices).into_iter().for_each(|weights| *prices = weights);
                walk.close();
            }
        }
    }
    steps
}

fn small(case: &Case, prices: &[u64]) -> Option<Vec<u64>> {
    let highest = u128::from(*prices.iter().max().filter(|&&highest| highest > 0)?);
    let near = |most: u128| {
        Vec::from_iter(
            prices.iter().map(|&price| ((u128::from(price) * most + highest / 2) / highest) as u64),
        )
    };
    (1..=MOST_SMALL).map(near).find(|weights| {
        proof::refute(case.clone(), &[Step::Weights(weights.clone())], Budget::BRIEF).is_ok()
    })
}
