//! Adaptive mutation (section 3): empty the emptiest bins, then rearrange their items.

use super::breeder::Breeder;
use super::chromosome::{Chromosome, Gene};
use super::elimination::Elimination;
use super::event::Event;
use super::event::Plan;
use super::individual::Individual;
use crate::base::Observer;
use crate::code::Repair;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mutation {
    /// Draws how many of the emptiest bins to empty, and repairs so.
    Adaptive(Repair),
    /// Empties nothing, and only packs the items that are in no bin.
    RepairOnly(Repair),
    Coded,
}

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

    /// Changes an individual's bins. Any items in `free` are packed too.
    pub fn mutate(
        &mut self,
        one: &mut Individual,
        mutation: Mutation,
        (k, cloned): (f64, bool),
        observer: &mut impl Observer<Event>,
    ) {
        let random = self.random.clone();
        let mutating = |one: &Individual, plan| Event::Mutating {
            parent: one.clone().into(),
            cloned,
            random: random.clone(),
            plan,
        };
        self.outside.clear();
        let repair = match mutation {
            Mutation::Adaptive(repair) => {
                let elimination = self.plan_mutation(&mut one.chromosome, k);
                observer.see(|| mutating(one, Plan::Drawn(elimination)));
                for item in (0..elimination.emptied).flat_map(|bin| one.chromosome.items(bin)) {
                    self.outside.push((item, self.instance.size(item)));
                }
                one.chromosome.genes.drain(..elimination.emptied);
                repair
            }
            Mutation::RepairOnly(repair) => {
                observer.see(|| mutating(one, Plan::Nothing));
                repair
            }
            Mutation::Coded => {
                let code = self.user_code.as_mut().expect("a coded mutation has its code");
                let Some((kept, free, repair)) =
                    code.mutate(&one.chromosome, k, &self.instance, &mut self.random)
                else {
                    return observer.see(|| mutating(one, Plan::Nothing));
                };
                observer.see(|| mutating(one, Plan::Given(kept.packing())));
                one.chromosome = kept;
                self.outside.extend(free.into_iter().map(|item| (item, self.instance.size(item))));
                repair
            }
        };
        self.outside.extend(self.free.drain(..).map(|item| (item, self.instance.size(item))));
        self.repair(&mut one.chromosome, repair, observer);
    }

    /// Packs the items of `outside`.
    fn repair(
        &mut self,
        chromosome: &mut Chromosome,
        repair: Repair,
        observer: &mut impl Observer<Event>,
    ) {
        let decreasing = if repair == Repair::Pairs {
            self.rearrange_by_pairs(chromosome, observer);
            self.free.iter().any(|&item| 2 * self.instance.size(item) >= self.instance.capacity)
        } else {
            self.free.extend(self.outside.iter().map(|&(item, _)| item));
            repair == Repair::Decreasing
        };
        self.reinsert(chromosome, decreasing, observer);
    }
}
