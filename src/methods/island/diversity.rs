//! How far packings differ, judged on a sample of their bins.

use crate::classic::Instance;
use crate::classic::island::{Individual, Island};

/// A card draws, and diversity compares, at most this many evenly spaced bins of a packing.
const SAMPLED_BINS: usize = 40;

/// The percentage of the bins on an island that its best individual does not have.
pub fn within(instance: &Instance, island: &Island) -> f64 {
    unlike(instance, island.best(), island.population[1..].iter())
}

/// The percentage of the bins of `others` that `model` does not have; not a number if there are none.
pub fn unlike<'a>(
    instance: &Instance,
    model: &Individual,
    others: impl Iterator<Item = &'a Individual>,
) -> f64 {
    let model = &model.chromosome;
    let mut bin_of = vec![0; instance.count()];
    for bin in 0..model.genes.len() {
        model.items(bin).for_each(|item| bin_of[item.index()] = bin);
    }
    let (mut compared, mut different) = (0u32, 0u32);
    for Individual { chromosome, .. } in others {
        for bin in sample(chromosome.genes.len()) {
            let mut homes = chromosome.items(bin).map(|item| bin_of[item.index()]);
            let first = homes.next().expect("no bin is empty");
            let is_same = model.genes[first].load == chromosome.genes[bin].load
                && homes.all(|home| home == first);
            (compared, different) = (compared + 1, different + u32::from(!is_same));
        }
    }
    100.0 * f64::from(different) / f64::from(compared)
}

/// Evenly spaced positions among `bins`, with the first and the last.
pub fn sample(bins: usize) -> impl Iterator<Item = usize> {
    let count = bins.min(SAMPLED_BINS);
    (0..count).map(move |place| place * (bins - 1) / (count - 1).max(1))
}
