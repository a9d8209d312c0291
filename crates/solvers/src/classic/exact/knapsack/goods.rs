//! Dual prices turned into integers, and the bound that they prove.

use crate::classic::exact::residual::Residual;

/// No bin is worth more than this, even in the table's coarse sizes, so sums fit 32 bits.
pub const MOST_WORTH: i32 = 1 << 30;

#[derive(Clone, Copy)]
pub struct Good {
    pub kind: usize,
    pub size: u64,
    pub price: i64,
    /// How many one bin may hold.
    pub most: u32,
}

/// What a knapsack chooses from, largest first.
#[derive(Clone)]
pub struct Goods {
    pub list: Vec<Good>,
    pub capacity: u64,
    /// The table counts sizes in grains of `2^coarseness`, rounded down.
    pub coarseness: u32,
    /// The integer that stands for a dual price of 1, the cost of a bin.
    pub one: i64,
    /// Σ demand · price.
    pub total: u64,
}

impl Goods {
    /// `duals` holds kinds with their prices. A `binary` knapsack takes at most one of each (5).
    pub fn new(residual: &Residual, duals: &[(usize, f64)], binary: bool, cells: u64) -> Self {
        let capacity = residual.order.capacity;
        let good = |&(kind, _): &(usize, f64)| {
            let size = residual.order.sizes[kind];
            let most = u64::from(residual.demands[kind]).min(capacity / size) as u32;
            Good { kind, size, price: 0, most: if binary { 1 } else { most } }
        };
        let mut list: Vec<Good> = duals.iter().map(good).collect();
        let mut coarseness = 0;
        // A row is filled once for each bundle of its good.
        let cells_at = |shift: u32| {
            let bundles = |good: &Good| u64::from(good.most.max(1).ilog2() + 1);
            list.iter().map(move |good| ((capacity - good.size) >> shift) * bundles(good))
        };
        while cells_at(coarseness).fold(0, u64::saturating_add) > cells {
            coarseness += 1;
        }
        // A not-a-number becomes zero too: any prices from zero up give a true bound.
        let usable = |&(_, dual): &(usize, f64)| if dual > 0.0 { dual.min(1e6) } else { 0.0 };
        let duals: Vec<f64> = duals.iter().map(usable).collect();
        let worth = fractional_worth(&list, &duals, capacity, coarseness);
        let one = (f64::from(MOST_WORTH) / (worth.max(1.0) * 1.001)) as i64;
        let mut total = 0;
        for (good, dual) in list.iter_mut().zip(duals) {
            good.price = (dual * one as f64) as i64;
            total += good.price as u64 * u64::from(residual.demands[good.kind]);
        }
        Self { list, capacity, coarseness, one, total }
    }

    /// A bin worth more than this lowers the LP's value. The margin is above the LP's tolerance.
    pub fn break_even(&self) -> i64 {
        self.one + (self.one >> 27) + 1
    }

    /// The most items that one bin can hold.
    pub fn most_items(&self) -> u64 {
        let mut room = self.capacity;
        let fitting = self.list.iter().rev().map(|good| {
            let count = u64::from(good.most).min(room / good.size);
            room -= count * good.size;
            count
        });
        fitting.sum()
    }
}

/// The worth of a bin if items could be cut, in the table's sizes. It only sets the scale.
fn fractional_worth(list: &[Good], duals: &[f64], capacity: u64, coarseness: u32) -> f64 {
    let heap = |(good, dual): (&Good, &f64)| {
        let (grains, most) = ((good.size >> coarseness) as f64 + 1e-9, f64::from(good.most));
        (dual / grains, grains * most)
    };
    let mut heaps: Vec<(f64, f64)> = list.iter().zip(duals).map(heap).collect();
    heaps.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut room = (capacity >> coarseness) as f64 + 1.0;
    let taken = heaps.iter().map(|&(rate, grains)| {
        let grains = grains.min(room);
        room -= grains;
        rate * grains
    });
    taken.sum()
}
