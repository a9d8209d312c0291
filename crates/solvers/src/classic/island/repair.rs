//! The four ways to pack the items that crossover and mutation leave over (section 4.2).

use super::subsets::Effort;
use super::{Breeder, Event};
use crate::base::{Item, Observer, interrupt};
use crate::classic::fit::Rule;

impl Breeder<'_> {
    /// Packs all the free items.
    pub fn repair(&mut self, observer: &mut impl Observer<Event>) {
        self.instance.sort_decreasing(&mut self.free);
        observer.see(|| Event::Freed(self.free.clone()));
        if self.settings.repair.searches {
            self.fill_by_minimum_slack(observer);
        }
        if !self.free.is_empty() {
            self.fit(self.settings.repair.rule, observer);
        }
    }

    fn fill_by_minimum_slack(&mut self, observer: &mut impl Observer<Event>) {
        self.subsets.reset(self.instance, &self.free);
        while !self.subsets.free().is_empty() {
            let Effort { visited, is_cut_short } = self.subsets.search(
                self.instance.capacity,
                false,
                self.settings.threshold,
                observer,
            );
            observer.see(|| Event::Searched { visited, is_cut_short, is_given_up: is_cut_short });
            if is_cut_short {
                break;
            }
            let bin = self.child.open();
            self.subsets
                .found()
                .for_each(|item| self.child.put(bin, item, self.instance.size(item)));
            self.subsets.remove_found();
        }
        self.subsets.free().clone_into(&mut self.free);
    }

    /// Places the free items in their order, into the child's bins or new ones.
    pub(super) fn fit(&mut self, rule: Rule, observer: &mut impl Observer<Event>) {
        let Self { instance, child, free, rooms, .. } = self;
        let capacity = instance.capacity;
        rooms.reset(child.genes.iter().map(|gene| capacity - gene.load));
        let mut by_room = Vec::new();
        if rule == Rule::Best {
            let all = (0..rooms.bin_count()).map(|bin| (rooms.room(bin), bin));
            by_room.extend(all.filter(|&(room, _)| room > 0));
            by_room.sort_unstable();
        }
        let place = |item: Item| {
            interrupt::check();
            let size = instance.size(item);
            let found = match rule {
                Rule::Best => take_tightest(&mut by_room, size),
                _ => rooms.first_fit(size),
            };
            let bin = found.unwrap_or_else(|| {
                rooms.open(capacity);
                child.open()
            });
            child.put(bin, item, size);
            let room = capacity - child.genes[bin].load;
            if rule != Rule::Best {
                rooms.set(bin, room);
            } else if room > 0 {
                by_room.insert(by_room.partition_point(|&other| other < (room, bin)), (room, bin));
            }
            observer.see(|| Event::Placed { item, bin, rule });
        };
        free.drain(..).for_each(place);
    }
}

/// Removes the first bin that `size` fits from a list of rooms and bins, least room first.
fn take_tightest(by_room: &mut Vec<(u64, usize)>, size: u64) -> Option<usize> {
    let at = by_room.partition_point(|&(room, _)| room < size);
    (at < by_room.len()).then(|| by_room.remove(at).1)
}
