//! The search of full-bin packing: combinations of items that fill a bin exactly.

use std::collections::BTreeMap;

use super::Instance;
use crate::base::{Item, interrupt};

/// After this many dead ends in all, the search gives up. Each pair of a room and a size is one at
/// most once for each number of copies, so only a very fine capacity gets there.
const PATIENCE: u32 = 1_000_000;

#[derive(Clone)]
pub struct Combinations {
    capacity: u64,
    /// The free items of each size, the earliest last.
    piles: BTreeMap<u64, Vec<Item>>,
    /// No combination has a size above this.
    ceiling: u64,
    /// Rooms that the sizes up to some size cannot fill. Items only leave, so that stays true.
    hopeless: BTreeMap<u64, u64>,
    dead_ends: u32,
}

/// `copies` items of `size` go into `room`, where sizes up to `most` were allowed.
struct Try {
    room: u64,
    most: u64,
    size: u64,
    copies: u64,
}

impl Combinations {
    pub fn among(instance: &Instance, items: &[Item]) -> Self {
        let mut piles: BTreeMap<u64, Vec<Item>> = BTreeMap::new();
        items
            .iter()
            .rev()
            .for_each(|&item| piles.entry(instance.size(item)).or_default().push(item));
        let capacity = instance.capacity;
        Self { capacity, piles, ceiling: capacity, hopeless: BTreeMap::new(), dead_ends: 0 }
    }

    pub fn has_given_up(&self) -> bool {
        self.dead_ends >= PATIENCE
    }

    pub fn bytes(&self) -> usize {
        64 * self.piles.len() + 32 * self.hopeless.len()
    }

    /// The items in no combination so far, in input order.
    pub fn rest(&self) -> Vec<Item> {
        let mut rest = Vec::from_iter(self.piles.values().flatten().copied());
        rest.sort_unstable();
        rest
    }

    /// As many as fit of the largest size up to `below`, unless that is known to fail.
    fn largest(&self, room: u64, most: u64, below: u64) -> Option<Try> {
        let (&size, pile) = self.piles.range(..=below.min(room)).next_back()?;
        let copies = (pile.len() as u64).min(room / size);
        (self.hopeless.get(&room) < Some(&size)).then_some(Try { room, most, size, copies })
    }

    fn search(&mut self) -> Option<Vec<Try>> {
        let mut path = vec![self.largest(self.capacity, self.ceiling, self.ceiling)?];
        while !self.has_given_up() {
            interrupt::check();
            let last = path.last()?;
            let (room, most) = (last.room - last.size * last.copies, last.size - 1);
            if room == 0 {
                return Some(path);
            }
            let mut next = self.largest(room, most, most);
            while next.is_none() {
                let failed = path.pop()?;
                self.dead_ends += 1;
                next = match failed.copies {
                    1 => self.largest(failed.room, failed.most, failed.size - 1),
                    copies => Some(Try { copies: copies - 1, ..failed }),
                };
                if next.is_none() {
                    self.hopeless.insert(failed.room, failed.most);
                }
            }
            path.extend(next);
        }
        None
    }
}

/// Takes out one combination after another, each with the largest sizes that it can have.
impl Iterator for Combinations {
    type Item = Vec<Item>;

    fn next(&mut self) -> Option<Vec<Item>> {
        let (path, mut bin) = (self.search()?, Vec::new());
        self.ceiling = path[0].size;
        for Try { size, copies, .. } in path {
            let pile = self.piles.get_mut(&size).expect("the search took it from there");
            bin.extend(pile.drain(pile.len() - copies as usize..).rev());
            if pile.is_empty() {
                self.piles.remove(&size);
            }
        }
        Some(bin)
    }
}

#[cfg(test)]
mod tests {
    use super::super::samples;
    use super::*;

    #[test]
    fn every_combination_is_full_and_the_rest_holds_none() {
        let mut found = 0;
        for instance in samples::random(400, 12) {
            let mut search =
                Combinations::among(&instance, &Vec::from_iter(Item::all(instance.count())));
            let bins = Vec::from_iter(search.by_ref());
            assert!(bins.iter().all(|bin| instance.load(bin) == instance.capacity));
            let (rest, mut all) = (search.rest(), bins.concat());
            let sum = |subset: usize| {
                (0..rest.len())
                    .filter(|at| subset >> at & 1 == 1)
                    .map(|at| instance.size(rest[at]))
                    .sum::<u64>()
            };
            assert!(
                (0..1 << rest.len()).all(|subset| sum(subset) != instance.capacity),
                "{instance:?}"
            );
            all.extend(&rest);
            all.sort();
            assert_eq!(all, Vec::from_iter(Item::all(instance.count())));
            found += bins.len();
        }
        assert!(found > 100);
    }

    #[test]
    fn a_search_that_cannot_end_gives_up() {
        let mut random = crate::base::Random::new(1);
        let sizes = (0..200).map(|_| 2 * random.between(1 << 40, 1 << 41)).collect();
        let instance = Instance::new((1 << 46) + 1, sizes);
        let mut search = Combinations::among(&instance, &Vec::from_iter(Item::all(200)));
        assert!(search.next().is_none() && search.has_given_up());
    }
}
