//! A local search for instances too large for the LP and the GA. A few bins are held open. Each
//! other bin in turn trades items with them to get fuller, until they have one bin to spare.

use std::sync::Arc;

use super::residual::Residual;
use super::subset_sum::{SubsetSum, first_fit_decreasing};
use super::unpacked::Unpacked;
use super::{Lot, Order, Pattern};
use crate::base::{Random, sorting};
use crate::classic::Instance;

const OPEN_BINS: usize = 6;
/// Every sixteenth visit tries twice as many, every thirty-second four times, and so on: a large
/// capacity is seldom filled exactly by one of the first few.
const SUBSETS_TRIED: u64 = 600;
const MOST_DOUBLINGS: u32 = 8;
/// After this many visits, the fullest open bin makes way for another.
const ROTATE_EVERY: u64 = 16;

#[derive(Clone)]
pub struct Repacking {
    order: Arc<Order>,
    closed: Vec<Pattern>,
    /// Fullest first.
    open: Vec<Pattern>,
    random: Random,
    visits: u64,
    pub work: u64,
}

impl Repacking {
    pub fn new(order: Arc<Order>, lots: &[Lot], random: Random) -> Self {
        let bins = |lot: &Lot| std::iter::repeat_n(lot.pattern.clone(), lot.copies as usize);
        let closed = lots.iter().flat_map(bins).collect();
        Self { order, closed, open: Vec::new(), random, visits: 0, work: 0 }
    }

    pub fn bins(&self) -> u64 {
        (self.closed.len() + self.open.len()) as u64
    }

    pub fn lots(&self) -> Vec<Lot> {
        self.closed.iter().chain(&self.open).map(|pattern| pattern.times(1)).collect()
    }

    pub fn advance(&mut self, work: u64) {
        let limit = self.work + work;
        while self.work < limit {
            self.visits += 1;
            if self.visits.is_multiple_of(ROTATE_EVERY) && !self.open.is_empty() {
                self.closed.push(self.open.remove(0));
            }
            while self.open.len() < OPEN_BINS && self.closed.len() > 1 {
                let loose = self.pick_loose_bin();
                self.open.push(self.closed.swap_remove(loose));
            }
            let visited = self.pick_loose_bin();
            self.refill(visited);
        }
    }

    /// The emptiest of a few closed bins drawn at random.
    fn pick_loose_bin(&mut self) -> usize {
        let drawn = [(); 4].map(|()| self.random.below(self.closed.len()));
        drawn.into_iter().min_by_key(|&bin| self.closed[bin].load).expect("four were drawn")
    }

    /// Packs a closed bin and the open ones anew, and keeps the result unless it is worse.
    fn refill(&mut self, visited: usize) {
        let mut kinds: Vec<usize> =
            self.open.iter().chain([&self.closed[visited]]).flat_map(Pattern::kinds).collect();
        kinds.sort_unstable();
        let sizes = kinds.iter().map(|&kind| self.order.sizes[kind]).collect();
        let few = Arc::new(Order::new(&Instance::new(self.order.capacity, sizes)));
        let doublings = self.visits.trailing_zeros().saturating_sub(3).min(MOST_DOUBLINGS);
        let mut filling =
            SubsetSum::new(Residual::new(few.clone()).stock(), SUBSETS_TRIED << doublings);
        filling.advance(1);
        self.work += filling.work + 300 * kinds.len() as u64;

        let (mut lots, stock): (Vec<Lot>, Unpacked) = filling.into_parts();
        lots.extend(first_fit_decreasing(stock));
        let packing = few.packing(&lots);
        let mut bins: Vec<Pattern> = packing
            .bins()
            .map(|bin| self.order.pattern(bin.iter().map(|item| kinds[item.index()])))
            .collect();
        sorting::by_key(&mut bins, |bin| std::cmp::Reverse(bin.load));
        let is_fuller =
            bins.len() == self.open.len() + 1 && bins[0].load >= self.closed[visited].load;
        if is_fuller || bins.len() <= self.open.len() {
            self.closed[visited] = bins.remove(0);
            self.open = bins;
        }
    }
}
