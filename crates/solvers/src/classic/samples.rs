//! Tiny instances and an exhaustive search, shared by the tests.

use std::sync::Arc;

use super::{Instance, Packing};
use crate::base::{Item, Random};

/// First Fit Decreasing needs three bins; two are enough.
pub fn fools_ffd() -> Instance {
    Instance::new(10, vec![5, 4, 4, 3, 2, 2])
}

pub fn packing(bins: &[&[u32]]) -> Packing {
    bins.iter().map(|bin| bin.iter().copied().map(Item)).collect()
}

/// `cases` seeded instances of up to `most` items, with small and large capacities and sizes.
pub fn random(cases: u64, most: usize) -> impl Iterator<Item = Arc<Instance>> {
    (0..cases).map(move |seed| {
        let mut random = Random::new(seed);
        let capacity = [7, 20, 100, 1000, 1 << 50][random.below(5)];
        let low = random.between(1, capacity / 3);
        let high = random.between(low, capacity);
        let sizes = (0..=random.below(most)).map(|_| random.between(low, high)).collect();
        Arc::new(Instance::new(capacity, sizes))
    })
}

/// The fewest bins, by dynamic programming over subsets.
pub fn optimum(instance: &Instance) -> u64 {
    let mut best = vec![(u64::MAX, 0); 1 << instance.count()];
    best[0] = (1, 0);
    for packed in 0..best.len() {
        let (bins, load) = best[packed];
        for (item, &size) in instance.sizes.iter().enumerate() {
            let fits = load + size <= instance.capacity;
            let next = if fits { (bins, load + size) } else { (bins + 1, size) };
            if packed & 1 << item == 0 {
                best[packed | 1 << item] = next.min(best[packed | 1 << item]);
            }
        }
    }
    best[best.len() - 1].0
}
