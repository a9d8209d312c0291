//! The subset-sum-ñ heuristic (section 2.3): each item of at least half the capacity opens a bin,
//! and every bin is filled as full as the remaining items allow.

use super::unpacked::Unpacked;
use super::{Lot, Part, Pattern};
use crate::base::interrupt;

/// The work of looking up one size, in the units of [`super::STEP_WORK`].
const LOOKUP_WORK: u64 = 30;

#[derive(Clone)]
pub struct SubsetSum {
    stock: Unpacked,
    /// The subsets tried for one bin after the first, which is First Fit Decreasing's.
    effort: u64,
    pub lots: Vec<Lot>,
    pub work: u64,
}

impl SubsetSum {
    pub fn new(stock: Unpacked, effort: u64) -> Self {
        Self { stock, effort, lots: Vec::new(), work: 0 }
    }

    /// Fills bins for about `work`. True once everything is packed.
    pub fn advance(&mut self, work: u64) -> bool {
        let limit = self.work.saturating_add(work);
        while let Some(largest) = self.stock.next(0) {
            interrupt::check();
            if self.work >= limit {
                return false;
            }
            let pattern = self.fullest_bin(largest);
            let lot = pattern.times(pattern.most_copies(&self.stock.left));
            self.stock.take(&lot);
            self.lots.push(lot);
        }
        true
    }

    /// The bins so far, and the items left.
    pub fn into_parts(self) -> (Vec<Lot>, Unpacked) {
        (self.lots, self.stock)
    }

    fn fullest_bin(&mut self, largest: usize) -> Pattern {
        let capacity = self.stock.order.capacity;
        let keeps_largest = 2 * self.stock.order.sizes[largest] >= capacity;
        fullest(&mut self.stock, capacity, keeps_largest, self.effort, &mut self.work)
    }
}

/// Model (6) by depth-first search, large sizes first. It tries `effort` subsets after the first.
/// With `keeps_largest`, the bin has the largest item that fits it.
pub fn fullest(
    left: &mut Unpacked,
    capacity: u64,
    keeps_largest: bool,
    effort: u64,
    work: &mut u64,
) -> Pattern {
    let order = left.order.clone();
    let (mut parts, mut room, mut from) = (Vec::new(), capacity, 0);
    let (mut best, mut least_room) = (Vec::new(), u64::MAX);
    for _ in 0..=effort {
        while let Some(kind) = left.next_fitting(from, room) {
            let count = u64::from(left.left[kind]).min(room / order.sizes[kind]);
            parts.push(Part::new(kind, count as u32));
            (room, from) = (room - count * order.sizes[kind], kind + 1);
            *work += LOOKUP_WORK;
        }
        *work += LOOKUP_WORK;
        if room < least_room {
            least_room = room;
            best.clone_from(&parts);
        }
        let Some(last) = parts.pop().filter(|_| room > 0) else { break };
        if last.count > 1 {
            parts.push(Part::new(last.kind(), last.count - 1));
        } else if parts.is_empty() && keeps_largest {
            break;
        }
        (room, from) = (room + order.sizes[last.kind()], last.kind() + 1);
    }
    Pattern::new(&order, best.into())
}

/// First Fit Decreasing, bin by bin, so that equal bins cost nothing.
pub fn first_fit_decreasing(stock: Unpacked) -> Vec<Lot> {
    let mut filling = SubsetSum::new(stock, 0);
    filling.advance(u64::MAX);
    filling.lots
}
