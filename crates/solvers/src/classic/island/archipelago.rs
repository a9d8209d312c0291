//! All the islands, a generation at a time (algorithm 2). Who does the breeding, on which thread
//! or worker, is the caller's choice and has no effect on the run.

use std::sync::Arc;

use super::{Brood, Event, Individual, Island, Settings, Voyage};
use crate::base::{Digest, Observer, Random, Stop};
use crate::classic::{Instance, bounds};
use crate::evolution::Member;

#[derive(Clone)]
pub struct Archipelago {
    pub instance: Arc<Instance>,
    pub settings: Settings,
    pub islands: Vec<Island>,
    pub lower_bound: u64,
    /// The generation that is bred next; 0 is the first population.
    pub next_generation: u64,
    /// What happened in the latest generation: who was replaced on each island, who travelled, and
    /// whether the best of all got better.
    pub replaced: Vec<Vec<Member>>,
    pub voyages: Vec<Voyage>,
    pub has_improved: bool,
    /// Each island's best just before that generation's migration.
    pub envoys: Vec<Individual>,
}

impl Archipelago {
    /// Empty islands; the first [`Self::advance`] peoples them. An island's random numbers depend
    /// only on the seed and its index.
    pub fn new(instance: Arc<Instance>, settings: Settings, seed: u64) -> Self {
        let mut random = Random::new(seed);
        Self {
            islands: (0..settings.islands)
                .map(|index| Island::new(index, random.split()))
                .collect(),
            lower_bound: bounds::l2(&instance),
            instance,
            settings,
            next_generation: 0,
            replaced: Vec::new(),
            voyages: Vec::new(),
            has_improved: false,
            envoys: Vec::new(),
        }
    }

    /// Selection, crossover, mutation and inversion on one island.
    pub fn breed(&self, island: &Island, observer: &mut impl Observer<Event>) -> Brood {
        island.breed(&self.instance, &self.settings, self.next_generation, observer)
    }

    /// Replacement and migration, given each island's brood.
    pub fn advance(&mut self, broods: Vec<Brood>) {
        assert_eq!(broods.len(), self.islands.len(), "one brood for each island");
        let before = (self.next_generation > 0).then(|| self.best().merit());
        let admit =
            |(island, brood): (&mut Island, Brood)| island.admit(brood, self.settings.population);
        self.replaced = self.islands.iter_mut().zip(broods).map(admit).collect();
        self.migrate();
        self.has_improved = before.is_some_and(|before| self.best().merit() > before);
        self.next_generation += 1;
    }

    pub fn stop(&self) -> Option<Stop> {
        if u64::from(self.best().member.objective) == self.lower_bound {
            return Some(Stop::Bound);
        }
        (self.next_generation > self.settings.generations).then_some(Stop::Generations)
    }

    /// The first of the islands that have the best individual.
    pub fn leader(&self) -> &Island {
        let better = |a, b| if Island::best(b).merit() > Island::best(a).merit() { b } else { a };
        self.islands.iter().reduce(better).expect("there is an island")
    }

    pub fn best(&self) -> &Individual {
        self.leader().best()
    }

    pub fn evaluations(&self) -> u64 {
        let later = self.settings.births(1) as u64 * (self.next_generation - 1);
        self.islands.len() as u64 * (self.settings.births(0) as u64 + later)
    }

    pub fn digest(&self, digest: &mut Digest) {
        self.islands.iter().for_each(|island| island.digest(digest));
    }

    /// Everyone leaves before anyone arrives, so the order of the islands does not matter.
    fn migrate(&mut self) {
        let (count, leader) = (self.islands.len(), self.leader().index);
        self.envoys = self.islands.iter().map(|one| one.best().clone()).collect();
        self.voyages.clear();
        for (to, island) in self.islands.iter_mut().enumerate() {
            if let Some(from) =
                self.settings.migration.source(self.next_generation, to, count, leader)
            {
                let left = island.welcome(&self.envoys[from]);
                self.replaced[to].extend(left);
                self.voyages.push(Voyage { from, to, has_settled: left.is_some() });
            }
        }
    }
}
