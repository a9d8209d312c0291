//! The cheapest set of whole bars that could carry some weight.

use super::case::common_divisor;
use crate::base::sorting;

/// A kind of bar: what one costs, the most weight that one carries, and how many there are.
#[derive(Clone, Copy, Debug)]
pub struct Carrier {
    pub cost: u64,
    pub carries: u64,
    pub count: u64,
}

struct Search {
    /// The lowest cost for a unit of weight comes first.
    kinds: Vec<Carrier>,
    /// From each position on, every cost is a multiple of this.
    steps: Vec<u128>,
    best: u128,
    /// Nothing can be cheaper than this, so the search ends when it gets there.
    floor: u128,
    tries: u64,
}

/// No bars that carry `total` cost less than this. `None` if all of them together carry too little.
///
/// It is the exact least cost if a search of `tries` steps finds that. Otherwise it is the cost if
/// bars could be bought in parts, raised to a sum that whole bars could come to.
pub fn least_cost(kinds: &[Carrier], total: u64, tries: u64) -> Option<u64> {
    let mut kinds = kinds.to_vec();
    kinds.retain(|kind| kind.carries > 0 && kind.count > 0);
    let cross = |a: &Carrier, b: &Carrier| u128::from(a.cost) * u128::from(b.carries);
    sorting::by(&mut kinds, |a, b| cross(a, b).cmp(&cross(b, a)));
    let mut steps = vec![0; kinds.len() + 1];
    for (at, kind) in kinds.iter().enumerate().rev() {
        steps[at] = common_divisor(steps[at + 1], kind.cost);
    }
    let steps = steps.into_iter().map(|step| step.max(1).into()).collect();
    let mut search = Search { kinds, steps, best: u128::MAX, floor: 0, tries };
    search.floor = search.in_parts(0, total.into())?.next_multiple_of(search.steps[0]);
    search.choose(0, total.into(), 0);
    let least = if search.tries > 0 { search.best } else { search.floor };
    Some(least.try_into().unwrap_or(u64::MAX))
}

impl Search {
    /// The least cost with the kinds from `first` on, if a part of a bar could be bought.
    fn in_parts(&self, first: usize, mut weight: u128) -> Option<u128> {
        let mut cost = 0;
        for kind in &self.kinds[first..] {
            let [each, carries, count] = [kind.cost, kind.carries, kind.count].map(u128::from);
            if weight <= carries * count {
                return Some(cost + (weight * each).div_ceil(carries));
            }
            (weight, cost) = (weight - carries * count, cost + each * count);
        }
        (weight == 0).then_some(cost)
    }

    /// Tries each number of bars of the kind at `at`, from the most that are of use.
    fn choose(&mut self, at: usize, weight: u128, spent: u128) {
        if weight == 0 {
            return self.best = self.best.min(spent);
        }
        let Carrier { cost, carries, count } = self.kinds[at];
        for taken in (0..=weight.div_ceil(carries.into()).min(count.into())).rev() {
            if self.best == self.floor || self.tries == 0 {
                return;
            }
            self.tries -= 1;
            let left = weight.saturating_sub(taken * u128::from(carries));
            let spent = spent + taken * u128::from(cost);
            let Some(more) = self.in_parts(at + 1, left) else { return };
            // Each bar less must be replaced by ones that are no cheaper for their weight.
            if left > 0 && spent + more >= self.best {
                return;
            }
            if spent + more.next_multiple_of(self.steps[at + 1]) < self.best {
                self.choose(at + 1, left, spent);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Random;

    fn by_trying_all(kinds: &[Carrier], total: u64) -> Option<u64> {
        let [kind, rest @ ..] = kinds else { return (total == 0).then_some(0) };
        let with = |taken: u64| {
            Some(
                taken * kind.cost
                    + by_trying_all(rest, total.saturating_sub(taken * kind.carries))?,
            )
        };
        (0..=kind.count).filter_map(with).min()
    }

    #[test]
    fn it_is_exact_with_enough_tries_and_never_too_high_without() {
        let mut random = Random::new(1);
        for _ in 0..2000 {
            let mut kind = |_| Carrier {
                cost: 2 * random.between(0, 9),
                carries: random.between(0, 12),
                count: random.between(0, 4),
            };
            let (kinds, total) = ([0; 4].map(&mut kind), random.between(0, 70));
            let least = by_trying_all(&kinds, total);
            assert_eq!(least_cost(&kinds, total, 9999), least, "{kinds:?} {total}");
            assert!(least_cost(&kinds, total, 2) <= least, "{kinds:?} {total}");
        }
    }
}
