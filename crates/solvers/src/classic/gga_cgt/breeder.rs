//! The operators' working memory, and the First Fit that each of them ends with.

use std::sync::Arc;

use super::chromosome::{Chromosome, Gene};
use super::crossover::{Offers, UserCode};
use super::event::Event;
use super::sorting::Sorter;
use crate::base::{Item, Observer, Random, interrupt};
use crate::classic::Instance;
use crate::classic::rooms::Rooms;
use crate::code::Fault;

/// Up to this many free items, scanning the bins is quicker than building a tree over them.
const SCANNED_ITEMS: usize = 48;

/// Buffers that are reused from one offspring to the next. Only `random` and `user_code`
/// carry state over.
pub struct Breeder {
    pub instance: Arc<Instance>,
    pub random: Random,
    pub user_code: Option<UserCode>,
    /// Items in no bin.
    pub free: Vec<Item>,
    pub(super) offers: Offers,
    pub(super) packed: Vec<bool>,
    pub(super) genes: Vec<Gene>,
    pub(super) sorter: Sorter<Gene>,
    pub(super) visits: Vec<u32>,
    pub(super) inside: Vec<(Item, u64)>,
    pub(super) outside: Vec<(Item, u64)>,
    pub(super) in_vain: Vec<(u64, u64)>,
    rooms: Rooms,
}

impl Breeder {
    pub fn new(instance: Arc<Instance>, random: Random) -> Self {
        let (free, offers, packed, genes, sorter, visits, inside, outside, in_vain, rooms) =
            Default::default();
        Self {
            instance,
            random,
            user_code: None,
            free,
            offers,
            packed,
            genes,
            sorter,
            visits,
            inside,
            outside,
            in_vain,
            rooms,
        }
    }

    /// Another with the same instance and code.
    pub fn with_random(&self, random: Random) -> Self {
        Self {
            user_code: self.user_code.clone().map(UserCode::afresh),
            ..Self::new(self.instance.clone(), random)
        }
    }

    /// What went wrong in the user's crossover.
    pub fn fault(&self) -> Option<Fault> {
        self.user_code.as_ref()?.fault.clone()
    }

    /// FF-ñ: items above half the capacity open a bin each; the rest follow in random order.
    pub fn start(&mut self, chromosome: &mut Chromosome, observer: &mut impl Observer<Event>) {
        chromosome.clear(&self.instance);
        for item in Item::all(self.instance.count()) {
            let size = self.instance.size(item);
            if 2 * size > self.instance.capacity {
                let bin = chromosome.open();
                chromosome.put(bin, item, size);
                observer.see(|| Event::OpenedFor(item));
            } else {
                self.free.push(item);
            }
        }
        self.reinsert(chromosome, false, observer);
    }

    /// Returns the free items by First Fit, largest first if `decreasing` and else at random.
    pub(super) fn reinsert(
        &mut self,
        chromosome: &mut Chromosome,
        decreasing: bool,
        observer: &mut impl Observer<Event>,
    ) {
        interrupt::check();
        if decreasing {
            self.instance.sort_decreasing(&mut self.free);
        } else {
            self.random.shuffle(&mut self.free);
        }
        observer.see(|| Event::Freed { items: self.free.clone(), decreasing });
        let capacity = self.instance.capacity;
        let by_tree = self.free.len() > SCANNED_ITEMS;
        if by_tree {
            self.rooms.reset(chromosome.genes.iter().map(|gene| capacity - gene.load));
        } else {
            let smallest = self.free.iter().map(|&item| self.instance.size(item)).min();
            chromosome.bins_up_to(capacity - smallest.unwrap_or(capacity), &mut self.visits);
        }
        for item in self.free.drain(..) {
            let size = self.instance.size(item);
            let bin = if by_tree {
                let bin = self.rooms.first_fit(size).unwrap_or_else(|| self.rooms.open(capacity));
                self.rooms.set(bin, self.rooms.room(bin) - size);
                bin
            } else {
                let mut bins = self.visits.iter().map(|&bin| bin as usize);
                let fitting = bins.find(|&bin| chromosome.genes[bin].load <= capacity - size);
                fitting.unwrap_or(chromosome.genes.len())
            };
            if bin == chromosome.genes.len() {
                self.visits.push(chromosome.open() as u32);
            }
            chromosome.put(bin, item, size);
            observer.see(|| Event::Placed { item, bin });
        }
    }
}

impl Clone for Breeder {
    fn clone(&self) -> Self {
        Self {
            user_code: self.user_code.clone(),
            ..Self::new(self.instance.clone(), self.random.clone())
        }
    }
}
