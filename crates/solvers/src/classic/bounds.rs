//! Lower bounds on the number of bins (Martello and Toth, 1990).

use super::Instance;

/// The total size over the capacity, rounded up.
pub fn l1(instance: &Instance) -> u64 {
    instance.sizes.iter().sum::<u64>().div_ceil(instance.capacity)
}

/// Items above half the capacity need a bin each. For every threshold up to half the capacity,
/// the small items at or above it must fit the gaps that are that large, or open more bins.
pub fn l2(instance: &Instance) -> u64 {
    let capacity = instance.capacity;
    let mut sizes = instance.sizes.clone();
    sizes.sort_unstable();
    let (small, large) = sizes.split_at(sizes.partition_point(|&size| 2 * size <= capacity));
    let mut gaps = large.iter().map(|size| capacity - size).peekable();
    let (mut small_total, mut gap_total, mut more_bins) = (0u64, 0, 0);
    for &threshold in small.iter().rev() {
        small_total += threshold;
        while let Some(gap) = gaps.next_if(|&gap| gap >= threshold) {
            gap_total += gap;
        }
        more_bins = more_bins.max(small_total.saturating_sub(gap_total).div_ceil(capacity));
    }
    large.len() as u64 + more_bins
}

#[cfg(test)]
mod tests {
    use super::super::samples;
    use super::*;

    #[test]
    fn l2_sees_gaps_that_nothing_fits() {
        let instance = Instance::new(100, vec![70, 70, 70, 35, 35, 35]);
        assert_eq!((l1(&instance), l2(&instance)), (4, 5));
    }

    #[test]
    fn l2_lies_between_l1_and_the_optimum() {
        for instance in samples::random(400, 10) {
            assert!(l1(&instance) <= l2(&instance), "{instance:?}");
            assert!(l2(&instance) <= samples::optimum(&instance), "{instance:?}");
        }
    }
}
