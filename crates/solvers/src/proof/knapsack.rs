//! The heaviest bin that a case allows, by depth-first search. Two bounds cut it short: the best
//! weight for a unit of size, and a table from dynamic programming.

use super::case::Case;
use crate::base::interrupt;

/// What one search may take. Whatever is spent is taken off `work`.
#[derive(Clone, Copy)]
pub struct Budget {
    pub cells: u64,
    pub tries: u64,
    pub work: u64,
}

impl Budget {
    pub const CHECKER: Self = Self { cells: 1 << 25, tries: 1 << 28, work: 1 << 35 };
    /// A few tens of milliseconds for each search.
    pub const BRIEF: Self = Self { cells: 1 << 20, tries: 1 << 21, work: u64::MAX };
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Heaviest {
    /// With its weight.
    pub bin: Option<(u64, Vec<usize>)>,
    /// False if the budget ran out first.
    pub is_sure: bool,
}

#[derive(Clone, Copy)]
struct Good {
    kind: usize,
    size: u64,
    weight: i64,
    /// How many one bin can hold.
    most: u64,
}

/// Of the allowed bins that weigh at least `least`, which is 1 or more. The items must weigh less
/// than 2^63 in all, so that no sum here can overflow.
pub fn heaviest(case: &Case, weights: &[u64], least: u64, budget: &mut Budget) -> Heaviest {
    let left = || (0..case.sizes.len()).filter(|&kind| case.counts[kind] > 0);
    let smallest = left().filter(|&kind| weights[kind] > 0).map(|kind| case.sizes[kind]).min();
    let (Some(smallest), Some(waste)) = (smallest, case.most_waste()) else {
        return Heaviest { bin: None, is_sure: true };
    };
    // A bin that weighs anything has at most this much room beside its largest item.
    let widest = case.capacity - smallest;
    let good = |kind: usize| {
        let (size, weight) = (case.sizes[kind], weights[kind] as i64);
        Good { kind, size, weight, most: case.counts[kind].min(case.capacity / size) }
    };
    let goods: Vec<Good> =
        left().map(good).filter(|good| good.weight > 0 || good.size <= widest).collect();
    let mut search = Search { case, rates: best_rates(&goods), goods, waste, table: None };
    let few = 20 * case.sizes.len() as u64 + 1000;
    let first = search.run(least, few, budget);
    if first.is_sure {
        return first;
    }
    search.table = Table::new(&search.goods, widest, waste, budget);
    search.run(least, budget.tries, budget)
}

/// From each position on, the weight and size of the good with most weight for its size.
fn best_rates(goods: &[Good]) -> Vec<(u128, u128)> {
    let mut rates = vec![(0, 1); goods.len() + 1];
    for (position, good) in goods.iter().enumerate().rev() {
        let (own, after) = ((good.weight as u128, u128::from(good.size)), rates[position + 1]);
        rates[position] = if own.0 * after.1 > after.0 * own.1 { own } else { after };
    }
    rates
}

/// For each position and room, the most that the goods from there on can add. Where that takes too
/// many cells, sizes are rounded down to whole grains: what fitted still fits, so it stays a bound.
struct Table {
    rows: Vec<Vec<i64>>,
    grain: u64,
}

impl Table {
    fn new(goods: &[Good], widest: u64, waste: u64, budget: &mut Budget) -> Option<Self> {
        let bundles: u64 = goods.iter().map(|good| u64::from(good.most.ilog2()) + 1).sum();
        let grain = widest / (budget.cells / (bundles + 1)).max(1) + 1;
        budget.work = budget.work.checked_sub((bundles + 1) * (widest / grain + 1))?;
        // Too much room left over makes a bin worthless, but only exact sizes can tell.
        let end = |room: u64| if grain == 1 && room > waste { i64::MIN } else { 0 };
        let mut rows = vec![Vec::from_iter((0..=widest / grain).map(end))];
        for good in goods.iter().rev() {
            interrupt::check();
            let mut row = rows[rows.len() - 1].clone();
            // Bundles of 1, 2, 4, … items make up every count.
            let (mut left, mut bundle) = (good.most, 1);
            while left > 0 {
                let count = left.min(bundle);
                let grains = (good.size / grain * count).min(row.len() as u64) as usize;
                for room in (grains..row.len()).rev() {
                    row[room] = row[room].max(row[room - grains] + good.weight * count as i64);
                }
                (left, bundle) = (left - count, 2 * bundle);
            }
            rows.push(row);
        }
        rows.reverse();
        Some(Self { rows, grain })
    }

    fn bound(&self, position: usize, room: u64) -> Option<i64> {
        self.rows[position].get(usize::try_from(room / self.grain).ok()?).copied()
    }
}

struct Search<'a> {
    case: &'a Case,
    goods: Vec<Good>,
    rates: Vec<(u128, u128)>,
    waste: u64,
    table: Option<Table>,
}

impl Search<'_> {
    /// Whether the goods from `position` on might add `lacking` to a bin with this room.
    fn may_add(&self, position: usize, room: u64, lacking: i128) -> bool {
        let ((weight, size), lacking) = (self.rates[position], lacking.max(0));
        let by_table = self.table.as_ref().and_then(|table| table.bound(position, room));
        weight * u128::from(room) >= lacking as u128 * size
            && by_table.is_none_or(|most| i128::from(most) >= lacking)
    }

    /// Builds every bin that could matter, largest size first, and most copies first.
    fn run(&self, mut least: u64, tries: u64, budget: &mut Budget) -> Heaviest {
        let excluded: u64 = self.case.excluded.iter().map(|bin| bin.len() as u64).sum();
        let (mut taken, mut found) = (Vec::<(usize, u64)>::new(), Heaviest::default());
        let (mut room, mut weight, mut next, mut spent) = (self.case.capacity, 0, 0, 0);
        while spent < tries.min(budget.work) {
            interrupt::check();
            spent += 1;
            if self.goods.get(next).is_some_and(|good| good.size > room) {
                next += self.goods[next..].partition_point(|good| good.size > room);
            }
            if next < self.goods.len() && self.may_add(next, room, i128::from(least) - weight) {
                let Good { size, weight: each, most, .. } = self.goods[next];
                let count = most.min(room / size);
                taken.push((next, count));
                (room, weight) = (room - size * count, weight + i128::from(each * count as i64));
            } else if let Some((position, count)) = taken.pop() {
                let good = self.goods[position];
                (room, weight, next) =
                    (room + good.size, weight - i128::from(good.weight), position);
                taken.extend((count > 1).then_some((position, count - 1)));
            } else {
                found.is_sure = true;
                break;
            }
            let is_new = taken.last().is_some_and(|&(position, _)| position == next);
            next += 1;
            if is_new && weight >= least.into() {
                spent += taken.iter().map(|one| one.1).sum::<u64>().saturating_mul(excluded + 1);
                let kinds = |&(position, count): &(usize, u64)| {
                    std::iter::repeat_n(self.goods[position].kind, count as usize)
                };
                let bin: Vec<usize> = taken.iter().flat_map(kinds).collect();
                match (spent <= tries).then(|| self.case.exclusion(&bin)) {
                    // Whatever more goes into this bin, it stays excluded.
                    Some(Some(spare)) if spare >= room => next = self.goods.len(),
                    Some(None) if room <= self.waste => {
                        (found.bin, least) = (Some((weight as u64, bin)), weight as u64 + 1);
                    }
                    _ => {}
                }
            }
        }
        budget.work = budget.work.saturating_sub(spent);
        found
    }
}
