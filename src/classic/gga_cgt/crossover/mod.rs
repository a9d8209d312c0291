//! The crossovers of the paper's sections 4 and 5. They differ only in the order in which the
//! parents' bins are offered to a child, and in where the children go.

mod exon_shuffling;
mod gene_level;
mod greedy_partition;
mod offers;
#[cfg(test)]
mod tests;
mod uniform;

pub use offers::Offers;

use super::chromosome::Chromosome;
use super::event::Event;
use super::workshop::Workshop;
use crate::base::{Item, Observer, Random};

/// Every crossover. The form, links, the inspector and the command line all read this list.
pub const CROSSOVERS: &[Crossover] = &[
    gene_level::GLX,
    uniform::UX,
    uniform::UX_SORTED,
    exon_shuffling::ESX,
    greedy_partition::GPX,
    gene_level::GLX_1,
    gene_level::GLX_2,
    exon_shuffling::ESX_2,
];

pub struct Crossover {
    pub name: &'static str,
    pub title: &'static str,
    /// The order of the offers, in a sentence for the inspector.
    pub rule: &'static str,
    /// One entry for each child of a couple.
    pub children: &'static [Replaces],
    pub offer: fn(&mut Offers, [&Chromosome; 2], &mut Random),
}

/// Whose place a child takes, whatever its fitness.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Replaces {
    RandomParent,
    /// A duplicate, or else the worst individual.
    LowestRank,
}

const TWO_CHILDREN: &[Replaces] = &[Replaces::RandomParent, Replaces::LowestRank];

impl Workshop {
    /// Decides the order in which the bins of `parents` are offered to each child.
    pub fn plan_crossover(&mut self, crossover: &Crossover, parents: [&Chromosome; 2]) -> &Offers {
        self.offers.clear();
        (crossover.offer)(&mut self.offers, parents, &mut self.random);
        &self.offers
    }

    /// Builds child 0 or 1 of the plan: a bin is inherited unless the child already has one of
    /// its items, and the missing items return by First Fit Decreasing.
    pub fn breed(
        &mut self,
        parents: [&Chromosome; 2],
        which: usize,
        child: &mut Chromosome,
        observer: &mut impl Observer<Event>,
    ) {
        child.clear(&self.instance);
        self.packed.clear();
        self.packed.resize(self.instance.count(), false);
        for &(parent, bin) in self.offers.to(which) {
            let items = parents[parent].items(bin);
            if let Some(clash) = items.clone().find(|item| self.packed[item.index()]) {
                observer.see(|| Event::Dropped { parent, bin, clash });
            } else {
                child.inherit(parents[parent], bin, |item| self.packed[item.index()] = true);
                observer.see(|| Event::Inherited { parent, bin });
            }
        }
        self.free.extend(Item::all(self.packed.len()).filter(|item| !self.packed[item.index()]));
        self.reinsert(child, true, observer);
    }
}
