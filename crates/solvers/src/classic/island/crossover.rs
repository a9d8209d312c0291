//! Falkenauer's crossover (section 3.2) and exon shuffling (section 3.3). Both offer the parents'
//! bins to the child, which takes each bin that repeats none of its items.

use super::breeder::Offer;
use super::{Breeder, Crossover, Event};
use crate::base::{Item, Observer};
use crate::classic::gga_cgt::Chromosome;

fn bins_of(parents: [&Chromosome; 2], parent: u32) -> impl Iterator<Item = Offer> {
    let genes = parents[parent as usize].genes.iter().enumerate();
    genes.map(move |(bin, gene)| Offer { load: gene.load, parent, bin: bin as u32 })
}

impl Breeder<'_> {
    /// Makes a new child of inherited bins, and repairs it.
    pub fn cross(&mut self, parents: [&Chromosome; 2], observer: &mut impl Observer<Event>) {
        self.offers.clear();
        match self.settings.crossover {
            Crossover::Falkenauer => self.up_to_a_crossing_point(parents, observer),
            Crossover::Exon => self.fullest_first(parents),
        }
        self.child.clear(self.instance);
        self.is_packed.clear();
        self.is_packed.resize(self.instance.count(), false);
        for offer in &self.offers {
            let (parent, bin) = (offer.parent as usize, offer.bin as usize);
            let items = parents[parent].items(bin);
            let clash = items.clone().find(|item| self.is_packed[item.index()]);
            if clash.is_none() {
                let pack = |item: Item| self.is_packed[item.index()] = true;
                self.child.inherit(parents[parent], bin, pack);
            }
            observer.see(|| Event::Offered { parent, bin, clash });
        }
        let all = Item::all(self.instance.count());
        self.free.extend(all.filter(|item| !self.is_packed[item.index()]));
        self.repair(observer);
    }

    fn up_to_a_crossing_point(
        &mut self,
        parents: [&Chromosome; 2],
        observer: &mut impl Observer<Event>,
    ) {
        let (least, most) = self.settings.transfer;
        let share = least + (most - least) * self.random.unit();
        let point = ((share * parents[0].genes.len() as f64 + 0.5) as usize).max(1);
        observer.see(|| Event::CrossingPoint(point));
        self.offers.extend(bins_of(parents, 0).take(point).chain(bins_of(parents, 1)));
    }

    /// Equally full bins come in random order, or the same parents would always give one child.
    fn fullest_first(&mut self, parents: [&Chromosome; 2]) {
        self.offers.extend(bins_of(parents, 0).chain(bins_of(parents, 1)));
        self.random.shuffle(&mut self.offers);
        self.sorter.sort(&mut self.offers, |offer| !offer.load);
    }
}
