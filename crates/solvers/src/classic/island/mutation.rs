//! Mutation (section 3.2): bins with slack are emptied in pairs, and their items packed again.

use super::{Breeder, Event};
use crate::base::Observer;

impl Breeder<'_> {
    /// Each gene sets off a mutation with the mutation rate, and each mutation empties two random
    /// bins that are not full. False if nothing was emptied.
    pub fn mutate(&mut self, observer: &mut impl Observer<Event>) -> bool {
        let (bins, rate) = (self.child.genes.len(), self.settings.mutation_rate);
        let mutations = (0..bins).filter(|_| self.random.unit() < rate).count();
        mutations > 0 && self.mutate_times(mutations, observer)
    }

    /// The same with a given number of mutations.
    pub fn mutate_times(&mut self, mutations: usize, observer: &mut impl Observer<Event>) -> bool {
        let bins = self.child.genes.len();
        let has_slack = |&bin: &usize| self.child.genes[bin].load < self.instance.capacity;
        let mut chosen: Vec<usize> = (0..bins).filter(has_slack).collect();
        if chosen.len() < 2 {
            return false;
        }
        self.random.shuffle(&mut chosen);
        chosen.truncate(2 * mutations);
        chosen.sort_unstable();
        for &bin in chosen.iter().rev() {
            observer.see(|| Event::Emptied(bin));
            self.free.extend(self.child.items(bin));
            self.child.genes.remove(bin);
        }
        self.repair(observer);
        true
    }
}
