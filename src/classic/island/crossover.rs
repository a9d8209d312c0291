//! Falkenauer's crossover (section 3.2) and exon shuffling (section 3.3). Both offer the parents'
//! bins to the child, which takes each bin that repeats none of its items.

use super::{Breeder, Crossover, Event};
use crate::base::{Item, Observer};
use crate::classic::gga_cgt::Chromosome;

impl Breeder<'_> {
    /// Makes a new child of inherited bins, and repairs it.
    pub fn cross(&mut self, parents: [&Chromosome; 2], observer: &mut impl Observer<Event>) {
        let offers = match self.settings.crossover {
            Crossover::Falkenauer => self.up_to_a_crossing_point(parents, observer),
            Crossover::Exon => self.fullest_first(parents),
        };
        self.child.clear(self.instance);
        self.is_packed.clear();
        self.is_packed.resize(self.instance.count(), false);
        for (parent, bin) in offers {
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
        [first, second]: [&Chromosome; 2],
        observer: &mut impl Observer<Event>,
    ) -> Vec<(usize, usize)> {
        let (least, most) = self.settings.transfer;
        let share = least + (most - least) * self.random.unit();
        let point = ((share * first.genes.len() as f64 + 0.5) as usize).max(1);
        observer.see(|| Event::CrossingPoint(point));
        (0..point).map(|bin| (0, bin)).chain((0..second.genes.len()).map(|bin| (1, bin))).collect()
    }

    /// Equally full bins come in random order, or the same parents would always give one child.
    fn fullest_first(&mut self, parents: [&Chromosome; 2]) -> Vec<(usize, usize)> {
        let bins_of =
            |parent: usize| (0..parents[parent].genes.len()).map(move |bin| (parent, bin));
        let mut offers: Vec<_> = bins_of(0).chain(bins_of(1)).collect();
        self.random.shuffle(&mut offers);
        let capacity = self.instance.capacity;
        self.sorter.sort(&mut offers, |&(parent, bin)| capacity - parents[parent].genes[bin].load);
        offers
    }
}
