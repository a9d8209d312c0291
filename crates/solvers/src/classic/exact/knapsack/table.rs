//! The most that the goods from each position on can add to a bin with some room left.
//!
//! With a cell for every room the table is exact. Where that would be too many, sizes are rounded
//! down to whole grains: whatever fitted still fits, so the table stays an upper bound.

use super::goods::{Goods, MOST_WORTH};

pub struct Table {
    cells: Vec<i32>,
    /// Where the row of each position starts. The search takes large goods first, so a row is
    /// only as long as the room that the good before it leaves, and position 0 has none.
    starts: Vec<usize>,
    coarseness: u32,
    /// The price and size of the good with the best price per size, from each position on.
    best_rates: Vec<(u64, u64)>,
    pub work: u64,
}

impl Table {
    /// A bin that would leave more room than `most_waste` counts as worthless.
    pub fn new(goods: &Goods, most_waste: u64) -> Self {
        let (list, coarseness) = (&goods.list, goods.coarseness);
        let length = |position: usize| {
            ((goods.capacity - list[position - 1].size) >> coarseness) as usize + 1
        };
        let mut starts = vec![0; list.len() + 1];
        let mut cells = Vec::with_capacity((1..=list.len()).map(length).sum());

        let lost_to_rounding = goods.most_items().saturating_mul((1 << coarseness) - 1);
        let spare = most_waste.saturating_add(lost_to_rounding) >> coarseness;
        let empty = |room: usize| if room as u64 <= spare { 0 } else { -MOST_WORTH };
        cells.extend((0..length(list.len())).map(empty));

        let (mut before, mut work) = (Vec::new(), 0);
        for position in (1..list.len()).rev() {
            let (good, below, start) = (list[position], starts[position + 1], cells.len());
            starts[position] = start;
            cells.extend_from_within(below..below + length(position));
            let (earlier, row) = cells.split_at_mut(start);
            // Bundles of 1, 2, 4, … items make up every count.
            let (mut left, mut bundle) = (u64::from(good.most), 1);
            while left > 0 {
                let count = left.min(bundle);
                let (grains, price) =
                    ((good.size >> coarseness) * count, good.price * count as i64);
                if bundle > 1 {
                    before.clear();
                    before.extend_from_slice(row);
                }
                let without = if bundle > 1 { &before } else { &earlier[below..] };
                offer(row, without, grains as usize, price as i32);
                work += row.len() as u64 / 3;
                (left, bundle) = (left - count, 2 * bundle);
            }
        }
        Self { cells, starts, coarseness, best_rates: best_rates(goods), work }
    }

    #[inline]
    pub fn bound(&self, position: usize, room: u64) -> i64 {
        self.cells[self.starts[position] + (room >> self.coarseness) as usize].into()
    }

    /// Whether the goods from `position` on might add more than `needed`.
    #[inline]
    pub fn may_exceed(&self, position: usize, room: u64, needed: i64) -> bool {
        // Goods smaller than a grain are free in the table; their price per size still limits them.
        let by_rate = || {
            let (price, size) = self.best_rates[position];
            needed < 0 || u128::from(price) * u128::from(room) > needed as u128 * u128::from(size)
        };
        self.bound(position, room) > needed && (self.coarseness == 0 || by_rate())
    }

    pub fn bytes(&self) -> usize {
        4 * self.cells.len()
    }
}

/// Lets every room of `row` take a bundle on top of the best `without` it.
fn offer(row: &mut [i32], without: &[i32], grains: usize, price: i32) {
    let Some(roomy) = row.get_mut(grains..) else { return };
    for (cell, rest) in roomy.iter_mut().zip(without) {
        *cell = (*cell).max(rest + price);
    }
}

fn best_rates(goods: &Goods) -> Vec<(u64, u64)> {
    let mut rates = vec![(0, 1); goods.list.len() + 1];
    for (position, good) in goods.list.iter().enumerate().rev() {
        let (price, size) = rates[position + 1];
        let is_better =
            good.price as u128 * u128::from(size) > u128::from(price) * u128::from(good.size);
        rates[position] = if is_better { (good.price as u64, good.size) } else { (price, size) };
    }
    rates
}
