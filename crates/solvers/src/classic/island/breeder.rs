//! An individual in the making, and the operators' working memory.

use super::subsets::Subsets;
use super::{Event, Origin, Settings};
use crate::base::{Item, Observer, Random};
use crate::classic::Instance;
use crate::classic::fit::Rule;
use crate::classic::gga_cgt::{Chromosome, Sorter};
use crate::classic::rooms::Rooms;

/// Fitness is added up in units of one part in this many, so that the sum is exact and the order
/// of the bins cannot make equal packings differ.
const FITNESS_UNITS: f64 = (1u64 << 44) as f64;

/// A parent's bin, with its load at hand for sorting.
#[derive(Clone, Copy, Default)]
pub(super) struct Offer {
    pub load: u64,
    pub parent: u32,
    pub bin: u32,
}

/// Each operator is a method, in a file of its own. Only `random` carries state from one individual
/// to the next.
pub struct Breeder<'a> {
    pub instance: &'a Instance,
    pub settings: &'a Settings,
    pub random: Random,
    pub child: Chromosome,
    /// Items in no bin of the child.
    pub free: Vec<Item>,
    pub(super) is_packed: Vec<bool>,
    pub(super) subsets: Subsets,
    pub(super) rooms: Rooms,
    pub(super) offers: Vec<Offer>,
    pub(super) sorter: Sorter<Offer>,
}

impl<'a> Breeder<'a> {
    pub fn new(instance: &'a Instance, settings: &'a Settings, random: Random) -> Self {
        let (child, free, is_packed, subsets, rooms, offers, sorter) = Default::default();
        Self { instance, settings, random, child, free, is_packed, subsets, rooms, offers, sorter }
    }

    /// Packs a member of the first population.
    pub fn found(&mut self, origin: Origin, observer: &mut impl Observer<Event>) {
        observer.see(|| Event::Founding(origin));
        self.child.clear(self.instance);
        self.free.extend(Item::all(self.instance.count()));
        let rule = match origin {
            Origin::Decreasing(rule) => {
                self.instance.sort_decreasing(&mut self.free);
                rule
            }
            Origin::Random => {
                self.random.shuffle(&mut self.free);
                Rule::First
            }
        };
        observer.see(|| Event::Freed(self.free.clone()));
        self.fit(rule, observer);
    }

    /// Equation 3: the sum over the child's bins of (load / capacity)^k.
    pub fn fitness(&self) -> f64 {
        let units = self.child.genes.iter().map(|gene| {
            let fill = gene.load as f64 / self.instance.capacity as f64;
            (0..self.settings.exponent).fold(FITNESS_UNITS, |power, _| power * fill) as u64
        });
        units.sum::<u64>() as f64 / FITNESS_UNITS
    }
}
