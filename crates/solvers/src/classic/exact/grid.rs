//! A bound for an instance of many sizes, from the LP on a grid of sizes that divides the capacity.
//!
//! An item between two points of the grid counts as part of an item at each. Any bin is then a
//! mixture of bins on the grid, so the prices hold for the real sizes when they are interpolated.
//! That loses far less than rounding the sizes down, unless many crowd beside a threshold.

use std::sync::Arc;

use super::incumbent::Incumbent;
use super::search::Search;
use super::unpacked::Unpacked;
use super::{Event, Order};
use crate::base::{Observer, Silent};

/// About so many points lie among the sizes.
const POINTS: u128 = 100;
/// The steps are a multiple of this, which puts a half down to a sixth of a bin on the grid.
const ROUND: u128 = 60;
const MOST_STEPS: u128 = 6000;
/// The LP's demands are whole numbers of this part of an item.
const PARTS: u128 = 64;

#[derive(Clone)]
pub struct Grid {
    best: Incumbent,
    search: Search,
    bound: Bound,
}

#[derive(Clone)]
struct Bound {
    grid: Arc<Order>,
    /// For each of its sizes, the items at it, times the real capacity.
    shares: Vec<u128>,
    capacity: u128,
    bins: u64,
}

impl Grid {
    pub fn new(stock: &Unpacked) -> Self {
        let Order { sizes, capacity, .. } = &*stock.order;
        let (capacity, spread) = (u128::from(*capacity), sizes[0] - sizes[sizes.len() - 1] + 1);
        let steps =
            (POINTS * capacity / u128::from(spread)).next_multiple_of(ROUND).min(MOST_STEPS);
        let mut shares = vec![0; steps as usize + 2];
        for (&size, &count) in sizes.iter().zip(&stock.left) {
            let (point, past) =
                (u128::from(size) * steps / capacity, u128::from(size) * steps % capacity);
            shares[point as usize] += u128::from(count) * (capacity - past);
            shares[point as usize + 1] += u128::from(count) * past;
        }
        let used = (1..=steps as u64).rev().filter(|&point| shares[point as usize] > 0);
        let (points, shares): (Vec<u64>, Vec<u128>) =
            used.map(|point| (point, shares[point as usize])).unzip();
        let demands =
            shares.iter().map(|share| (share * PARTS).div_ceil(capacity) as u32).collect();
        let grid = Arc::new(Order::without_items(steps as u64, points, demands));
        let best = Incumbent::of(grid.clone(), &mut Silent);
        Self {
            search: Search::for_prices(&best),
            best,
            bound: Bound { grid, shares, capacity, bins: 0 },
        }
    }

    /// One round of column generation. True once there is no more to gain.
    pub fn advance(&mut self) -> bool {
        self.search.step(&mut self.best, &mut self.bound).is_some() || self.search.is_over()
    }

    pub fn lower_bound(&self) -> u64 {
        self.bound.bins
    }

    pub fn bytes(&self) -> usize {
        self.search.bytes()
    }
}

impl Observer<Event> for Bound {
    /// A mixture may hold any number of items of one size, so the best bin is worked out afresh.
    fn see(&mut self, event: impl FnOnce() -> Event) {
        let Event::Bounded { prices, .. } = event() else { return };
        let mut most = vec![0; self.grid.capacity as usize + 1];
        for (&size, &price) in self.grid.sizes.iter().zip(&prices) {
            for room in size as usize..most.len() {
                most[room] = most[room].max(most[room - size as usize] + price);
            }
        }
        let total: u128 =
            self.shares.iter().zip(prices).map(|(share, price)| share * u128::from(price)).sum();
        let bin = self.capacity * u128::from(most[most.len() - 1].max(1));
        self.bins = self.bins.max(total.div_ceil(bin) as u64);
    }
}
