//! Rearrangement by Pairs: trade two packed items for one or two free ones that fill the bin
//! at least as well.

use super::breeder::Breeder;
use super::chromosome::{Chromosome, Gene};
use super::event::Event;
use super::weights::Weights;
use crate::base::{Item, Observer, interrupt};

type Sized = (Item, u64);

/// One bin and the free items while they trade.
struct Trade<'a> {
    bin: usize,
    room: u64,
    inside: &'a mut Vec<Sized>,
    outside: &'a mut [Sized],
    weights: &'a mut Weights,
    /// Items that left a bin and wait for the final First Fit.
    waiting: &'a mut Vec<Item>,
    exchanges: u32,
    /// Sizes for which a scan found nothing since the last exchange. A bin of many small items has
    /// the same ones over and over.
    in_vain: &'a mut Vec<(u64, u64)>,
}

impl Breeder {
    /// Visits the bins in random order with the items of `outside`, and leaves what is then
    /// unpacked in `free`.
    pub(super) fn rearrange_by_pairs(
        &mut self,
        chromosome: &mut Chromosome,
        observer: &mut impl Observer<Event>,
    ) {
        self.random.shuffle(&mut self.outside);
        self.visits.clear();
        self.visits.extend(0..chromosome.genes.len() as u32);
        self.random.shuffle(&mut self.visits);
        let capacity = self.instance.capacity;
        let mut weights = Weights::new(capacity, &self.outside);
        let mut heaviest = weights.heaviest(capacity);
        for &bin in &self.visits {
            let bin = bin as usize;
            // Most bins are passed over here, without a look at their items.
            let Gene { load, count, .. } = chromosome.genes[bin];
            if (count < 2) | (count == 2) & (load > heaviest) {
                continue;
            }
            if count == 3 {
                let [a, b] = chromosome.first_two(bin).map(|item| self.instance.size(item));
                let may_trade = |pair| weights.may_make(pair, capacity - load);
                if !(may_trade(a + b) | may_trade(load - a) | may_trade(load - b)) {
                    continue;
                }
            }
            self.inside.clear();
            self.inside.extend(chromosome.items(bin).map(|item| (item, self.instance.size(item))));
            let mut trade = Trade {
                bin,
                room: capacity - load,
                inside: &mut self.inside,
                outside: &mut self.outside,
                weights: &mut weights,
                waiting: &mut self.free,
                exchanges: 0,
                in_vain: &mut self.in_vain,
            };
            trade.all_pairs(observer);
            if trade.exchanges > 0 {
                chromosome.refill(bin, self.inside.iter().copied());
            }
            heaviest = weights.heaviest(capacity);
        }
        self.free.extend(self.outside.iter().map(|&(item, _)| item));
    }
}

impl Trade<'_> {
    fn all_pairs(&mut self, observer: &mut impl Observer<Event>) {
        self.in_vain.clear();
        for a in 0..self.inside.len() {
            interrupt::check();
            for b in a + 1..self.inside.len() {
                let sizes = (self.inside[a].1, self.inside[b].1);
                let pair = sizes.0 + sizes.1;
                if !self.weights.may_make(pair, self.room) || self.in_vain.contains(&sizes) {
                    continue;
                }
                let before = self.exchanges;
                if self.one_pair(a, b, observer) {
                    return;
                }
                if self.exchanges > before {
                    self.in_vain.clear();
                } else {
                    self.in_vain.push(sizes);
                    self.weights.refresh(self.outside);
                }
            }
        }
    }

    /// Offers every pair (x, y) of free items for the packed a and b. True if that finishes the
    /// bin.
    #[inline]
    fn one_pair(&mut self, a: usize, b: usize, observer: &mut impl Observer<Event>) -> bool {
        let mut pair = self.inside[a].1 + self.inside[b].1;
        let mut from = 0;
        while let Some(x) = self.next_hopeful(from, [a, b]) {
            interrupt::check();
            from = x + 1;
            let mut y = x;
            while let Some(next) = self.next_at_least(y + 1, pair.saturating_sub(self.outside[x].1))
            {
                y = next;
                let (x_size, y_size) = (self.outside[x].1, self.outside[y].1);
                let replaces_both = |size: u64| size.wrapping_sub(pair) <= self.room;
                if replaces_both(x_size) || replaces_both(y_size) {
                    self.two_for_one(a, b, if replaces_both(x_size) { x } else { y }, observer);
                    return true;
                }
                let gain = x_size + y_size - pair;
                if gain > self.room {
                    break;
                }
                if gain == 0 && (x_size == self.inside[a].1 || x_size == self.inside[b].1) {
                    continue;
                }
                self.two_for_two([a, b], [x, y], observer);
                (pair, self.room) = (pair + gain, self.room - gain);
                if self.room == 0 {
                    return true;
                }
            }
        }
        false
    }

    #[inline]
    fn next_at_least(&self, from: usize, least: u64) -> Option<usize> {
        Some(from + self.outside[from..].iter().position(|&(_, size)| size >= least)?)
    }

    /// The first free item from `from` on that may be the x of a trade.
    #[inline]
    fn next_hopeful(&self, from: usize, packed: [usize; 2]) -> Option<usize> {
        let [a, b] = packed.map(|index| self.inside[index].1);
        let xs = self.outside.get(from..self.outside.len().checked_sub(1)?)?;
        if self.weights.may_have_one(a + b, self.room) {
            return (!xs.is_empty()).then_some(from);
        }
        let has_partner = |&(_, x): &Sized| {
            let changes_nothing = || self.room == 0 && (x == a || x == b);
            self.weights.may_have_one((a + b).saturating_sub(x), self.room) && !changes_nothing()
        };
        Some(from + xs.iter().position(has_partner)?)
    }

    fn two_for_one(&mut self, a: usize, b: usize, x: usize, observer: &mut impl Observer<Event>) {
        let out = [self.inside[a].0, self.inside[b].0];
        observer.see(|| Event::Swapped { bin: self.bin, out, into: (self.outside[x].0, None) });
        self.exchange(a, x);
        self.waiting.push(self.inside.remove(b).0);
    }

    fn two_for_two(
        &mut self,
        packed: [usize; 2],
        free: [usize; 2],
        observer: &mut impl Observer<Event>,
    ) {
        observer.see(|| Event::Swapped {
            bin: self.bin,
            out: packed.map(|index| self.inside[index].0),
            into: (self.outside[free[0]].0, Some(self.outside[free[1]].0)),
        });
        for (packed, free) in packed.into_iter().zip(free) {
            self.exchange(packed, free);
        }
    }

    fn exchange(&mut self, packed: usize, free: usize) {
        self.weights.exchange(self.inside[packed].1);
        std::mem::swap(&mut self.inside[packed], &mut self.outside[free]);
        self.exchanges += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Silent;

    /// The sizes in the bin, among the free items and waiting, after one bin has traded.
    fn trade(capacity: u64, inside: &[u64], outside: &[u64]) -> [Vec<u64>; 3] {
        let sized = |sizes: &[u64]| -> Vec<Sized> {
            sizes.iter().map(|&size| (Item(size as u32), size)).collect()
        };
        let room = capacity - inside.iter().sum::<u64>();
        let (mut inside, mut outside, mut waiting) = (sized(inside), sized(outside), Vec::new());
        let mut weights = Weights::new(capacity, &outside);
        Trade {
            bin: 0,
            room,
            weights: &mut weights,
            inside: &mut inside,
            outside: &mut outside,
            waiting: &mut waiting,
            exchanges: 0,
            in_vain: &mut Vec::new(),
        }
        .all_pairs(&mut Silent);
        let sizes = |items: Vec<Sized>| items.into_iter().map(|(_, size)| size).collect();
        [sizes(inside), sizes(outside), waiting.into_iter().map(u64::from).collect()]
    }

    #[test]
    fn one_item_replaces_two_and_finishes_the_bin() {
        assert_eq!(trade(20, &[3, 4, 10], &[1, 8, 19]), [vec![8, 10], vec![1, 3, 19], vec![4]]);
    }

    #[test]
    fn two_items_replace_two_and_the_scan_goes_on_until_the_bin_is_full() {
        assert_eq!(trade(20, &[7, 8], &[6, 10, 13]), [vec![7, 13], vec![6, 8, 10], vec![]]);
    }

    #[test]
    fn a_full_bin_trades_equal_weight_only_for_different_sizes() {
        assert_eq!(trade(10, &[4, 6], &[6, 4]), [vec![4, 6], vec![6, 4], vec![]]);
        assert_eq!(trade(10, &[4, 6], &[7, 3]), [vec![7, 3], vec![4, 6], vec![]]);
    }

    #[test]
    fn an_overflow_moves_the_scan_to_the_next_free_item() {
        assert_eq!(trade(10, &[4, 5], &[7, 6, 3]), [vec![6, 3], vec![7, 4, 5], vec![]]);
    }
}
