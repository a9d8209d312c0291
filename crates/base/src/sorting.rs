//! A stable sort for places that are not hot. The standard one is compiled anew for each caller,
//! which adds some kilobytes to the page's download each time.

use std::cmp::Ordering;

pub fn by<T>(values: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let sources = order(values.len(), &|a, b| compare(&values[a], &values[b]));
    arrange(sources, &mut |a, b| values.swap(a, b));
}

pub fn in_order<T: Ord>(values: &mut [T]) {
    by(values, T::cmp);
}

pub fn by_key<T, K: Ord>(values: &mut [T], key: impl Fn(&T) -> K) {
    let keys: Vec<K> = values.iter().map(key).collect();
    arrange(order(keys.len(), &|a, b| keys[a].cmp(&keys[b])), &mut |a, b| values.swap(a, b));
}

#[inline(never)]
fn order(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut positions = Vec::from_iter(0..count);
    positions.sort_by(|&a, &b| compare(a, b));
    positions
}

/// Brings the value at `sources[at]` to each place `at`, one cycle after another.
#[inline(never)]
fn arrange(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut at = start;
        while sources[at] != start {
            swap(at, sources[at]);
            at = std::mem::replace(&mut sources[at], at);
        }
        sources[at] = at;
    }
}

#[cfg(test)]
mod tests {
    use crate::Random;

    #[test]
    fn it_gives_what_the_standard_stable_sort_gives() {
        let mut random = Random::new(1);
        for count in 0..60 {
            let mut values = Vec::from_iter((0..count).map(|at| (random.below(9), at)));
            let (mut expected, mut keyed) = (values.clone(), values.clone());
            expected.sort_by_key(|value| value.0);
            super::by(&mut values, |a, b| a.0.cmp(&b.0));
            super::by_key(&mut keyed, |value| value.0);
            assert_eq!([values, keyed], [expected.clone(), expected]);
        }
    }
}
