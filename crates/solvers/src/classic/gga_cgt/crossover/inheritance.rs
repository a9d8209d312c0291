//! From the offers of any crossover to a child.

use super::coded::CODED;
use super::definition::Crossover;
use super::offers::Offers;
use crate::base::{Item, Observer};
use crate::classic::gga_cgt::{Breeder, Chromosome, Event};

impl Breeder {
    /// Decides the order in which the bins of `parents` are offered to each child.
    pub fn plan_crossover(&mut self, crossover: &Crossover, parents: [&Chromosome; 2]) -> &Offers {
        self.offers.clear();
        (crossover.offer)(&mut self.offers, parents, &mut self.random);
        if let Some(user_code) = self.user_code.as_mut().filter(|_| crossover.name == CODED.name) {
            user_code.offer(&mut self.offers, parents, &self.instance, &mut self.random);
        }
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
