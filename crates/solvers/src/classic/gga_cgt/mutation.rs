//! Adaptive mutation (section 3): empty the emptiest bins, then rearrange their items.

use super::breeder::Breeder;
use super::chromosome::{Chromosome, Gene};
use super::elimination::Elimination;
use super::event::Event;
use crate::base::Observer;

impl Breeder {
    /// Sorts the bins emptiest first, equal ones keeping their order, and decides how many go.
    pub fn plan_mutation(&mut self, chromosome: &mut Chromosome, k: f64) -> Elimination {
        let capacity = self.instance.capacity;
        let genes = &mut chromosome.genes;
        // Full bins go to the end, and the others to `self.genes`. A branch here would often be
        // mispredicted.
        let (count, mut incomplete) = (genes.len(), 0);
        self.genes.resize(count, Gene::default());
        for at in (0..count).rev() {
            let gene = genes[at];
            (genes[at + incomplete], self.genes[count - 1 - incomplete]) = (gene, gene);
            incomplete += usize::from(gene.load < capacity);
        }
        genes[..incomplete].copy_from_slice(&self.genes[count - incomplete..]);
        self.sorter.sort(&mut genes[..incomplete], |gene| gene.load);
        Elimination::draw(count, incomplete, k, &mut self.random)
    }

    /// Empties the first `emptied` bins and packs their items again.
    pub fn mutate(
        &mut self,
        chromosome: &mut Chromosome,
        emptied: usize,
        observer: &mut impl Observer<Event>,
    ) {
        self.outside.clear();
        for item in (0..emptied).flat_map(|bin| chromosome.items(bin)) {
            self.outside.push((item, self.instance.size(item)));
        }
        chromosome.genes.drain(..emptied);
        self.rearrange_by_pairs(chromosome, observer);
        let is_large = |&item| 2 * self.instance.size(item) >= self.instance.capacity;
        let decreasing = self.free.iter().any(is_large);
        self.reinsert(chromosome, decreasing, observer);
    }
}
