//! Next, First, Best and Worst Fit: one item a step, O(n log n) in all.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::rooms::Rooms;
use super::{Instance, Packing};
use crate::base::{Item, Observer, Silent};

/// Which bin takes an item, of those it fits. Ties go to the earliest bin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// Only the newest bin is open.
    Next,
    First,
    /// The one with the least room.
    Best,
    /// The one with the most room.
    Worst,
}

/// An item and the bin that the rule chose for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Placed {
    pub item: Item,
    pub bin: usize,
    pub opened: bool,
}

#[derive(Clone)]
pub struct Fit {
    instance: Arc<Instance>,
    rule: Rule,
    order: Arc<[Item]>,
    /// The bin of each item placed so far, in the order of `order`.
    places: Vec<u32>,
    bins: usize,
    rooms: Rooms,
    /// Best Fit has this instead of `rooms`: the bins that have room, by room.
    by_room: BTreeSet<(u64, u32)>,
}

impl Fit {
    /// Packs the items in input order, or largest first if `decreasing`.
    pub fn new(instance: Arc<Instance>, rule: Rule, decreasing: bool) -> Self {
        let all = Item::all(instance.count());
        let order = if decreasing { instance.decreasing().into() } else { all.collect() };
        let (places, bins, rooms, by_room) = Default::default();
        Self { instance, rule, order, places, bins, rooms, by_room }
    }

    pub fn instance(&self) -> &Arc<Instance> {
        &self.instance
    }

    pub fn rule(&self) -> Rule {
        self.rule
    }

    /// The items still to be placed, next first.
    pub fn waiting(&self) -> &[Item] {
        &self.order[self.places.len()..]
    }

    pub fn bin_count(&self) -> usize {
        self.bins
    }

    /// The bins so far.
    pub fn packing(&self) -> Packing {
        Packing::from_places(&self.order, &self.places, self.bin_count())
    }

    /// Places all the waiting items.
    pub fn finish(mut self) -> Packing {
        while !self.waiting().is_empty() {
            self.step(&mut Silent);
        }
        self.packing()
    }

    pub fn step(&mut self, observer: &mut impl Observer<Placed>) {
        let Some(&item) = self.waiting().first() else { return };
        let size = self.instance.size(item);
        let bin = match self.rule {
            Rule::Next => {
                let newest = self.bins.checked_sub(1);
                self.put(size, newest.filter(|&bin| self.rooms.room(bin) >= size))
            }
            Rule::First => self.put(size, self.rooms.first_fit(size)),
            Rule::Best => self.put_in_tightest(size),
            Rule::Worst => self.put(size, self.rooms.first_fit(self.rooms.largest().max(size))),
        };
        let opened = bin == self.bins;
        self.bins += usize::from(opened);
        self.places.push(bin as u32);
        observer.see(|| Placed { item, bin, opened });
    }

    /// Takes room in the bin that was found, or else in a new one, and returns the bin.
    fn put(&mut self, size: u64, found: Option<usize>) -> usize {
        let bin = found.unwrap_or_else(|| self.rooms.open(self.instance.capacity));
        self.rooms.set(bin, self.rooms.room(bin) - size);
        bin
    }

    fn put_in_tightest(&mut self, size: u64) -> usize {
        let tightest = self.by_room.extract_if((size, 0).., |_| true).next();
        let (room, bin) = tightest.unwrap_or((self.instance.capacity, self.bins as u32));
        if room > size {
            self.by_room.insert((room - size, bin));
        }
        bin as usize
    }
}

#[cfg(test)]
mod tests {
    use super::super::samples;
    use super::*;

    /// The rules as a textbook states them, scanning every bin.
    fn by_scanning(instance: &Instance, rule: Rule, order: &[Item]) -> Packing {
        let mut bins: Vec<Vec<Item>> = Vec::new();
        for &item in order {
            let room = |&bin: &usize| instance.capacity - instance.load(&bins[bin]);
            let mut fitting = (0..bins.len()).filter(|bin| room(bin) >= instance.size(item));
            let chosen = match rule {
                Rule::Next => fitting.find(|&bin| bin + 1 == bins.len()),
                Rule::First => fitting.next(),
                Rule::Best => fitting.min_by_key(room),
                Rule::Worst => fitting.min_by_key(|bin| std::cmp::Reverse(room(bin))),
            };
            match chosen {
                Some(bin) => bins[bin].push(item),
                None => bins.push(vec![item]),
            }
        }
        bins.into_iter().collect()
    }

    #[test]
    fn every_rule_agrees_with_a_plain_scan() {
        for instance in samples::random(150, 70) {
            for rule in [Rule::Next, Rule::First, Rule::Best, Rule::Worst] {
                for decreasing in [false, true] {
                    let fit = Fit::new(instance.clone(), rule, decreasing);
                    let expected = by_scanning(&instance, rule, fit.waiting());
                    assert_eq!(expected.check(&instance), Ok(()));
                    assert_eq!(fit.finish(), expected, "{rule:?} on {instance:?}");
                }
            }
        }
    }

    #[test]
    fn first_fit_decreasing_can_miss_the_optimum() {
        let packing = Fit::new(Arc::new(samples::fools_ffd()), Rule::First, true).finish();
        assert_eq!(packing, samples::packing(&[&[0, 1], &[2, 3, 4], &[5]]));
    }
}
