//! Algorithm 1: each iteration makes one child, which replaces the worst individual.

use std::sync::Arc;

use super::{Chromosome, Individual, Making, Parent, Recipe, selection};
use crate::base::{Digest, Random, Silent, Stop};
use crate::evolution::{Birth, Member, Roles};
use crate::temporal::Instance;
use crate::temporal::bounds::{self, Bound};

#[derive(Clone, Copy)]
pub struct Settings {
    /// At least 2, so the best is never the one replaced.
    pub population: usize,
    pub k: usize,
    pub stall: u64,
}

#[derive(Clone)]
pub struct Gga {
    pub instance: Arc<Instance>,
    pub settings: Settings,
    pub seed: u64,
    pub bound: Bound,
    /// From best to worst; of equals, the oldest first.
    pub population: Vec<Individual>,
    /// Whom the latest step replaced.
    pub replaced: Option<Member>,
    pub steps: u64,
    pub births: u64,
    /// The latest step that improved the best fitness or added to the first population.
    progress: u64,
    making: Option<Making>,
    random: Random,
}

impl Gga {
    /// Makes the first individual. The rest of the first population follow step by step.
    pub fn new(instance: Arc<Instance>, settings: Settings, seed: u64) -> Self {
        let mut ga = Self {
            bound: bounds::demand(&instance),
            instance,
            settings,
            seed,
            population: Vec::new(),
            replaced: None,
            steps: 0,
            births: 0,
            progress: 0,
            making: None,
            random: Random::new(seed),
        };
        let making = ga.begin();
        ga.admit(making.recipe.clone(), making.finish(&mut Silent));
        ga
    }

    pub fn step(&mut self) {
        (self.steps, self.replaced) = (self.steps + 1, None);
        if !self.is_full() {
            self.progress = self.steps;
        }
        let mut making = self.making.take().unwrap_or_else(|| self.begin());
        match making.advance(&mut Silent) {
            Some(chromosome) => self.admit(making.recipe, chromosome),
            None => self.making = Some(making),
        }
    }

    pub fn stop(&self) -> Option<Stop> {
        if u64::from(self.best().member.objective) <= self.bound.servers {
            return Some(Stop::Bound);
        }
        (self.steps - self.progress >= self.settings.stall).then_some(Stop::Stall)
    }

    pub fn best(&self) -> &Individual {
        &self.population[0]
    }

    pub fn is_full(&self) -> bool {
        self.population.len() == self.settings.population
    }

    /// The individual that the latest step finished, if it finished one.
    pub fn newborn(&self) -> Option<&Individual> {
        self.population.iter().find(|one| one.member.birth.step == self.steps)
    }

    /// Selection; the making then crosses and mutates.
    fn begin(&mut self) -> Making {
        let parents = self.is_full().then(|| [self.select(), self.select()]);
        let recipe = Recipe { parents, random: self.random.split(), k: self.settings.k };
        Making::new(self.instance.clone(), recipe, &mut Silent)
    }

    fn select(&mut self) -> Parent {
        let position = selection::select(self.population.len(), &mut self.random);
        let Individual { member, chromosome, .. } = &self.population[position];
        Parent { member: *member, chromosome: chromosome.clone(), position }
    }

    /// Replacement.
    fn admit(&mut self, recipe: Recipe, chromosome: Chromosome) {
        if self.is_full() {
            self.replaced = self.population.pop().map(|worst| worst.member);
        }
        let member = Member {
            birth: Birth { step: self.steps, number: 0 },
            objective: chromosome.packing.servers as u32,
            fitness: chromosome.fitness,
            roles: Roles::default(),
        };
        let position = self.population.partition_point(|one| one.member.fitness >= member.fitness);
        if position == 0 {
            self.progress = self.steps;
        }
        self.population
            .insert(position, Individual { member, chromosome: chromosome.into(), recipe });
        self.births += 1;
    }

    pub fn digest(&self, digest: &mut Digest) {
        self.best().chromosome.packing.digest(digest);
        digest.numbers(self.population.iter().map(|one| one.member.fitness.to_bits()));
        digest.numbers(self.making.iter().map(|making| making.waiting() as u64));
        digest.number(self.random.fingerprint());
    }
}
