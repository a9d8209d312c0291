//! G+ (section 4.3, figure 2): Next Fit that cuts, over a random order of items and dummy items.

use super::stock::{Kind, Sizes, Stock};
use super::{Blocks, Event};
use crate::base::{Observer, Random};

#[derive(Clone, Default)]
pub struct GPlus {
    /// The items in their random order, and how many of them are in blocks.
    order: Vec<Kind>,
    laid: usize,
    dummies: Dummies,
    /// Working memory: where each block ends, in items and in bins.
    ends: Vec<(u32, u32)>,
}

/// Dummy items lie at random in the gaps between the items. They matter only where slack could end
/// a block, so a gap is looked into only then. The chances are those of shuffling them in.
#[derive(Clone, Default)]
struct Dummies {
    unseen: usize,
    gaps: usize,
}

impl Dummies {
    fn any_in(&mut self, gaps: usize, random: &mut Random) -> bool {
        for _ in 0..gaps {
            if random.below(self.unseen + self.gaps) < self.unseen {
                self.unseen -= 1;
                return true;
            }
            self.gaps -= 1;
        }
        false
    }
}

impl GPlus {
    /// Takes over all the items in stock.
    pub fn begin(&mut self, stock: &mut Stock, random: &mut Random) {
        self.order.clear();
        for (count, kind) in stock.counts.iter_mut().zip(0..) {
            // As in `Blocks`, writing too many and dropping the rest spares a mispredicted branch.
            let end = self.order.len() + std::mem::take(count) as usize;
            self.order.extend_from_slice(&[Kind(kind); 16]);
            self.order.resize(end, Kind(kind));
        }
        shuffle(&mut self.order, random);
        self.laid = 0;
        self.dummies =
            Dummies { unseen: stock.bins.saturating_sub(1) as usize, gaps: self.order.len() };
    }

    pub fn is_done(&self) -> bool {
        self.laid == self.order.len()
    }

    /// Adds one block. There must be an item left.
    #[inline]
    pub fn next_block(
        &mut self,
        sizes: &Sizes,
        stock: &mut Stock,
        blocks: &mut Blocks,
        random: &mut Random,
        observer: &mut impl Observer<Event>,
    ) {
        let (waiting, capacity, slack) = (&self.order[self.laid..], sizes.capacity, stock.slack);
        let (mut room, mut bins, mut length, mut gaps_seen) = (capacity, 1, 0, 0);
        for &kind in waiting {
            let size = sizes.of(kind);
            if room <= slack.min(size - 1) {
                let gaps = length - std::mem::replace(&mut gaps_seen, length);
                if room == 0 || self.dummies.any_in(gaps, random) {
                    break;
                }
            }
            observer.see(|| Event::Laid { kind, room, slack });
            let crosses = size > room;
            room = room + if crosses { capacity } else { 0 } - size;
            (bins, length) = (bins + u32::from(crosses), length + 1);
        }
        observer.see(|| Event::Closed { slack: room, next: waiting.get(length).copied() });
        blocks.put_first(length, waiting);
        blocks.close(bins, room, stock);
        self.laid += length;
    }

    /// Adds all the remaining blocks, as [`Self::next_block`] would once no slack is left: they
    /// then end only where an item ends with its bin, which is found without a branch.
    pub fn finish_without_slack(
        &mut self,
        sizes: &Sizes,
        stock: &mut Stock,
        blocks: &mut Blocks,
        observer: &mut impl Observer<Event>,
    ) {
        let (waiting, capacity) = (&self.order[self.laid..], sizes.capacity);
        if self.ends.len() < waiting.len() {
            self.ends.resize(waiting.len(), (0, 0));
        }
        let (ends, mut load, mut filled, mut count) = (&mut self.ends[..], 0, 0, 0);
        for (laid, &kind) in waiting.iter().enumerate() {
            observer.see(|| Event::Laid { kind, room: capacity - load, slack: 0 });
            load += sizes.of(kind);
            filled += u32::from(load >= capacity);
            load = load.min(load.wrapping_sub(capacity));
            ends[count] = (laid as u32 + 1, filled);
            count += usize::from(load == 0);
            if load == 0 {
                observer.see(|| Event::Closed { slack: 0, next: waiting.get(laid + 1).copied() });
            }
        }
        blocks.put_run(waiting, &ends[..count], stock);
        self.laid = self.order.len();
    }
}

/// Fisher and Yates' shuffle with two swaps from each random number, because it is the largest
/// single cost of the genetic algorithm.
fn shuffle(order: &mut [Kind], random: &mut Random) {
    let mut own = random.clone();
    for last in (1..order.len()).rev().step_by(2) {
        let bits = own.between(0, u64::MAX);
        order.swap(last, (((bits >> 32) * (last as u64 + 1)) >> 32) as usize);
        order.swap(last - 1, (((bits & 0xffff_ffff) * last as u64) >> 32) as usize);
    }
    *random = own;
}
