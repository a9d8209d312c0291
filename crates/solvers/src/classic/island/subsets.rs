//! The search inside Minimum Bin Slack (section 4.1): the subset of the free items that fills one
//! bin best.

use super::Event;
use crate::base::{Item, Observer, interrupt};
use crate::classic::Instance;

/// How many sizes are scanned before a binary search is the quicker.
const NEARBY: usize = 16;

/// Free items, largest first, from which one bin after another is filled.
#[derive(Clone, Default)]
pub struct Subsets {
    items: Vec<Item>,
    sizes: Vec<u64>,
    /// The total of the sizes before each position, and then of all.
    before: Vec<u64>,
    /// No subset leaves less slack, because all sizes are multiples of one number.
    least_slack: u64,
    /// Positions: the subset under way, and the best so far.
    path: Vec<usize>,
    best: Vec<usize>,
    /// What [`Self::first_at_most`] found last.
    near: usize,
}

/// How a search went.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Effort {
    pub visited: u64,
    /// The threshold was reached with subsets still to visit.
    pub is_cut_short: bool,
}

impl Subsets {
    /// Starts again with these items, which are sorted largest first.
    pub fn reset(&mut self, instance: &Instance, items: &[Item]) {
        items.clone_into(&mut self.items);
        self.sizes.clear();
        self.sizes.extend(items.iter().map(|&item| instance.size(item)));
        let divisor = self.sizes.iter().fold(0, |all, &size| common_divisor(size, all));
        self.least_slack = instance.capacity % divisor.max(1);
        self.add_up_from(0);
    }

    pub fn free(&self) -> &[Item] {
        &self.items
    }

    /// The subset that the last search found.
    pub fn found(&self) -> impl Iterator<Item = Item> {
        self.best.iter().map(|&at| self.items[at])
    }

    /// Visits subsets depth first, largest items first, and keeps the first with the least slack.
    /// With `keeps_largest` (MBS′) all of them hold the largest item. Subsets that repeat the sizes
    /// of an earlier one, or that cannot beat the best, are skipped, which changes no result.
    pub fn search(
        &mut self,
        capacity: u64,
        keeps_largest: bool,
        threshold: u64,
        observer: &mut impl Observer<Event>,
    ) -> Effort {
        self.path.clear();
        let (mut room, mut best_room, mut visited) = (capacity, capacity, 0);
        let mut next = self.candidate(0, room, room, best_room);
        loop {
            interrupt::check();
            while let Some(at) = next {
                self.path.push(at);
                room -= self.sizes[at];
                visited += 1;
                next = self.candidate(at + 1, room, room, best_room);
            }
            if room < best_room {
                best_room = room;
                self.best.clone_from(&self.path);
                observer.see(|| Event::Improved { items: self.found().collect(), visited });
            }
            while next.is_none() {
                if best_room == self.least_slack || self.path.len() <= usize::from(keeps_largest) {
                    return Effort { visited, is_cut_short: false };
                }
                let last = self.path.pop().expect("the path is not empty");
                room += self.sizes[last];
                next = self.candidate(last + 1, self.sizes[last] - 1, room, best_room);
            }
            if visited >= threshold {
                return Effort { visited, is_cut_short: true };
            }
        }
    }

    /// Takes the subset that the last search found out of the free items.
    pub fn remove_found(&mut self) {
        let ends = self.best[1..].iter().copied().chain([self.items.len()]);
        for (gone, (&at, end)) in self.best.iter().zip(ends).enumerate() {
            self.items.copy_within(at + 1..end, at - gone);
            self.sizes.copy_within(at + 1..end, at - gone);
        }
        self.items.truncate(self.items.len() - self.best.len());
        self.sizes.truncate(self.items.len());
        self.add_up_from(self.best[0]);
    }

    /// The first item from `from` on that is no larger than `largest`, if it and those after it
    /// might bring `room` under `best_room`.
    #[inline(always)]
    fn candidate(&mut self, from: usize, largest: u64, room: u64, best_room: u64) -> Option<usize> {
        let smallest = *self.sizes.last()?;
        if largest < smallest {
            return None;
        }
        let at = match *self.sizes.get(from)? <= largest {
            true => from,
            false => self.first_at_most(largest),
        };
        let fitting = if room < 2 * smallest { 1 } else { room / smallest };
        let most_items = fitting.min((self.sizes.len() - at) as u64) as usize;
        let reach = self.before[at + most_items] - self.before[at];
        (room < best_room + reach).then_some(at)
    }

    /// Successive subsets leave a little more room each, so the answer is usually just before the
    /// last one.
    #[inline(always)]
    fn first_at_most(&mut self, largest: u64) -> usize {
        let start = self.near.saturating_sub(NEARBY);
        self.near = match self.sizes.get(start..=self.near) {
            Some(close @ &[first, .., last]) if first > largest && last <= largest => {
                self.near + 1 - close.iter().rev().take_while(|&&size| size <= largest).count()
            }
            _ => self.sizes.partition_point(|&size| size > largest),
        };
        self.near
    }

    fn add_up_from(&mut self, from: usize) {
        self.before.resize(from + 1, 0);
        let mut total = self.before[from];
        self.before.extend(self.sizes[from..].iter().map(|size| {
            total += size;
            total
        }));
    }
}

fn common_divisor(a: u64, b: u64) -> u64 {
    if b <= 1 { [a, 1][b as usize] } else { common_divisor(b, a % b) }
}
