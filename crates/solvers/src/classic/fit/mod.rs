//! The rules that place one item a step and never move it, each with an index that finds its bin.

mod gaps;
mod rule;

use std::collections::BTreeSet;
use std::sync::Arc;

pub use rule::{Rule, class, squares_change};

use self::gaps::Gaps;
use super::rooms::Rooms;
use super::{Instance, Packing};
use crate::base::{Item, Observer, Silent, interrupt};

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
    gaps: Gaps,
    /// For Harmonic, the newest bin of each class and its room.
    newest: Vec<(usize, u64)>,
}

impl Fit {
    /// Packs the items in input order, or largest first if `decreasing`.
    pub fn new(instance: Arc<Instance>, rule: Rule, decreasing: bool) -> Self {
        let all = Item::all(instance.count());
        let order = if decreasing { instance.decreasing().into() } else { all.collect() };
        Self::in_order(instance, rule, order)
    }

    fn in_order(instance: Arc<Instance>, rule: Rule, order: Arc<[Item]>) -> Self {
        let (places, bins, rooms, by_room, gaps, newest) = Default::default();
        Self { instance, rule, order, places, bins, rooms, by_room, gaps, newest }
    }

    /// First Fit for the items `rest`, after these bins.
    pub fn after(instance: Arc<Instance>, bins: &Packing, rest: &[Item]) -> Self {
        let order = bins.bins().flatten().chain(rest).copied().collect();
        let mut fit = Self::in_order(instance.clone(), Rule::First, order);
        fit.rooms.reset(bins.bins().map(|items| instance.capacity - instance.load(items)));
        fit.places =
            bins.bins().zip(0..).flat_map(|(items, bin)| items.iter().map(move |_| bin)).collect();
        Self { bins: bins.bin_count(), ..fit }
    }

    /// How many rooms First Fit's tree compares the next item with.
    pub fn comparisons(&self) -> u64 {
        self.waiting().first().map_or(0, |&item| self.rooms.comparisons(self.instance.size(item)))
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
            interrupt::check();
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
            Rule::Harmonic(classes) => self.put_in_class(size, classes),
            Rule::SumOfSquares => self.gaps.put(size, self.instance.capacity, self.bins),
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

    fn put_in_class(&mut self, size: u64, classes: u64) -> usize {
        self.newest.resize(classes as usize + 1, (0, 0));
        let (bin, room) = &mut self.newest[class(self.instance.capacity, size, classes) as usize];
        if *room < size {
            (*bin, *room) = (self.bins, self.instance.capacity);
        }
        *room -= size;
        *bin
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

    fn by_scanning(instance: &Instance, rule: Rule, order: &[Item]) -> Packing {
        let mut bins: Vec<Vec<Item>> = Vec::new();
        for &item in order {
            let chosen = rule.choices(instance, &bins, item)[0];
            bins.resize(bins.len().max(chosen + 1), Vec::new());
            bins[chosen].push(item);
        }
        bins.into_iter().collect()
    }

    #[test]
    fn every_rule_agrees_with_a_plain_scan() {
        for instance in samples::random(150, 70) {
            for rule in [
                Rule::Next,
                Rule::First,
                Rule::Best,
                Rule::Worst,
                Rule::Harmonic(1),
                Rule::Harmonic(4),
                Rule::SumOfSquares,
            ] {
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
