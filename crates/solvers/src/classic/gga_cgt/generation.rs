//! The population, and one generation of it.

use std::sync::Arc;

use super::crossover::{Crossover, Replaces};
use super::{Breeder, Event, Individual, Mutation};
use crate::base::{Digest, Observer, Random, Stop};
use crate::classic::{Instance, bounds};
use crate::evolution::controlled::{self, Couple};
use crate::evolution::{Ledger, Member, Ranking, Roles};

#[derive(Clone, Copy)]
pub struct Settings {
    pub population: usize,
    pub generations: u64,
    pub crossover: &'static Crossover,
    pub crossover_rate: f64,
    pub mutation: Mutation,
    pub mutation_rate: f64,
    pub elite: usize,
    pub life_span: u64,
    pub k: f64,
    pub k_clone: f64,
}

#[derive(Clone)]
pub struct GgaCgt {
    pub settings: Settings,
    pub lower_bound: u64,
    pub population: Vec<Individual>,
    pub ranking: Ranking,
    /// The best so far, which mutation may since have changed in the population.
    pub best: Individual,
    pub ledger: Ledger,
    nursery: Vec<Individual>,
    pub breeder: Breeder,
}

impl GgaCgt {
    /// Generation 0.
    pub fn new(
        instance: Arc<Instance>,
        settings: Settings,
        seed: u64,
        observer: &mut impl Observer<Event>,
    ) -> Self {
        let mut solver = Self {
            settings,
            lower_bound: bounds::l2(&instance),
            population: Vec::new(),
            ranking: Ranking::default(),
            best: Individual::default(),
            ledger: Ledger::default(),
            nursery: Vec::new(),
            breeder: Breeder::new(instance, Random::new(seed)),
        };
        for _ in 0..settings.population {
            let mut individual = Individual::default();
            observer.begin(solver.ledger.subject());
            solver.breeder.start(&mut individual.chromosome, observer);
            solver.evaluate(&mut individual, Roles::default(), observer);
            solver.population.push(individual);
        }
        solver.rank();
        solver
    }

    pub fn instance(&self) -> &Arc<Instance> {
        &self.breeder.instance
    }

    pub fn generation(&self) -> u64 {
        self.ledger.generation()
    }

    pub fn stop(&self) -> Option<Stop> {
        if self.meets_bound() {
            Some(Stop::Bound)
        } else {
            (self.generation() >= self.settings.generations).then_some(Stop::Generations)
        }
    }

    /// One generation. It is cut short as soon as a new solution meets the lower bound.
    pub fn step(&mut self, observer: &mut impl Observer<Event>) {
        self.ledger.begin_generation(self.population.iter_mut().map(|one| &mut one.member));
        let couples = self.select();
        self.cross(&couples, observer);
        self.replace(&couples);
        self.rank();
        self.mutate(observer);
        self.rank();
    }

    pub fn digest(&self, digest: &mut Digest) {
        self.best.chromosome.packing().digest(digest);
        digest.numbers(self.population.iter().map(|one| one.member.fitness.to_bits()));
        digest.number(self.breeder.random.fingerprint());
    }

    fn meets_bound(&self) -> bool {
        u64::from(self.best.member.objective) == self.lower_bound
    }

    fn rank(&mut self) {
        self.ranking.update(self.population.iter().map(|one| one.member.fitness));
    }

    fn share(&self, rate: f64) -> usize {
        (rate * self.settings.population as f64).round() as usize
    }

    pub fn couples_wanted(&self) -> usize {
        self.share(self.settings.crossover_rate) / 2
    }

    fn select(&mut self) -> Vec<Couple> {
        let wanted = self.couples_wanted();
        let random = &mut self.breeder.random;
        let couples = controlled::select(&self.ranking, wanted, self.settings.elite, random);
        for slot in couples.iter().flat_map(|couple| [couple.good, couple.random]) {
            self.population[slot].member.roles = Roles::PARENT;
        }
        couples
    }

    fn cross(&mut self, couples: &[Couple], observer: &mut impl Observer<Event>) {
        let crossover = self.settings.crossover;
        let per_couple = crossover.children.len();
        let mut nursery = std::mem::take(&mut self.nursery);
        let population = std::mem::take(&mut self.population);
        nursery.resize_with(couples.len() * per_couple, Individual::default);
        for (couple, children) in couples.iter().zip(nursery.chunks_mut(per_couple)) {
            let parents = [&population[couple.good], &population[couple.random]];
            let chromosomes = parents.map(|parent| &parent.chromosome);
            let random = self.breeder.random.clone();
            self.breeder.plan_crossover(crossover, chromosomes);
            for (which, child) in children.iter_mut().enumerate() {
                observer.begin(self.ledger.subject());
                observer.see(|| Event::Crossing {
                    parents: Box::new(parents.map(Individual::clone)),
                    child: which,
                    random: random.clone(),
                });
                self.breeder.breed(chromosomes, which, &mut child.chromosome, observer);
                self.evaluate(child, Roles::CHILD, observer);
                self.ledger.note_child(child.member, parents.map(|parent| parent.member));
            }
        }
        (self.nursery, self.population) = (nursery, population);
    }

    fn replace(&mut self, couples: &[Couple]) {
        let places = self.settings.crossover.children;
        let spared = if places.contains(&Replaces::RandomParent) { couples } else { &[] };
        let mut lowest = controlled::lowest(&self.ranking, spared);
        let births = couples.iter().flat_map(|couple| places.iter().map(move |to| (couple, to)));
        for (child, (couple, place)) in self.nursery.iter_mut().zip(births) {
            let slot = match place {
                Replaces::RandomParent => couple.random,
                Replaces::LowestRank => lowest.next().expect("children never outnumber the ranks"),
            };
            self.ledger.replaced.push(self.population[slot].member);
            std::mem::swap(child, &mut self.population[slot]);
        }
    }

    /// Mutates the best ranks. The first young ones are kept, and a clone of each is mutated in
    /// the place of one of the lowest ranks.
    fn mutate(&mut self, observer: &mut impl Observer<Event>) {
        let Settings { population, elite, life_span, .. } = self.settings;
        let mut clones = 0;
        for rank in 0..self.share(self.settings.mutation_rate) {
            if self.meets_bound() {
                return;
            }
            let slot = self.ranking.slots()[rank];
            let age = self.ledger.age(&self.population[slot].member);
            if clones < elite && age < life_span && rank + clones + 1 < population {
                clones += 1;
                let lowest = self.ranking.slots()[population - clones];
                let [original, copy] =
                    self.population.get_disjoint_mut([slot, lowest]).expect("the ranks differ");
                self.ledger.replaced.push(copy.member);
                copy.chromosome.clone_from(&original.chromosome);
                copy.member = Member { roles: Roles::CLONE, ..original.member };
                self.mutate_slot(lowest, true, observer);
            } else {
                self.mutate_slot(slot, false, observer);
            }
        }
    }

    fn mutate_slot(&mut self, slot: usize, cloned: bool, observer: &mut impl Observer<Event>) {
        let mut individual = std::mem::take(&mut self.population[slot]);
        let before = individual.member;
        let k = if cloned { self.settings.k_clone } else { self.settings.k };
        observer.begin(self.ledger.subject());
        self.breeder.mutate(&mut individual, self.settings.mutation, (k, cloned), observer);
        self.evaluate(&mut individual, before.roles.and(Roles::MUTANT), observer);
        self.ledger.mutation.count(individual.member.fitness > before.fitness);
        self.population[slot] = individual;
    }

    /// Gives a new individual its name and fitness, and keeps it if it is the best so far.
    fn evaluate(
        &mut self,
        new: &mut Individual,
        roles: Roles,
        observer: &mut impl Observer<Event>,
    ) {
        let objective = new.chromosome.genes.len() as u32;
        let fitness = new.chromosome.fitness(self.instance().capacity);
        new.member = self.ledger.register(objective, fitness, roles);
        observer.see(|| Event::Born(new.clone()));
        let best = self.best.member;
        if self.ledger.evaluations == 1 || (objective, -fitness) < (best.objective, -best.fitness) {
            self.best.chromosome.clone_from(&new.chromosome);
            self.best.member = new.member;
        }
    }
}
