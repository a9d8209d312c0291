//! One island: a population with a stream of random numbers of its own (algorithm 2, the slave).

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Breeder, Event, Individual, Origin, Settings};
use crate::base::{Digest, Observer, Random};
use crate::classic::Instance;
use crate::classic::fit::Rule;
use crate::evolution::{Birth, Member, Ranking, Roles};

/// One candidate in this many for the first population is packed by FFD, and one by BFD.
const SEEDED_ONE_IN: usize = 20;

#[derive(Clone, Serialize, Deserialize)]
pub struct Island {
    /// Its place among the islands, from 0.
    pub index: usize,
    /// Best first, with duplicates last.
    pub population: Vec<Individual>,
    /// The ranks from here on repeat the fitness of a better one.
    pub distinct: usize,
    random: Random,
}

/// What an island makes in one generation. Making it is nearly all the work, and needs nothing
/// from the other islands.
#[derive(Serialize, Deserialize)]
pub struct Brood {
    children: Vec<Individual>,
    /// The ranks that won a tournament.
    parents: Vec<usize>,
    random: Random,
}

impl Individual {
    fn born(
        breeder: &Breeder,
        birth: Birth,
        roles: Roles,
        observer: &mut impl Observer<Event>,
    ) -> Self {
        let objective = breeder.child.genes.len() as u32;
        let member = Member { birth, objective, fitness: breeder.fitness(), roles };
        observer.see(|| Event::Born(member));
        Self { member, chromosome: Arc::new(breeder.child.clone()) }
    }
}

impl Island {
    /// An island that nobody lives on yet.
    pub fn new(index: usize, random: Random) -> Self {
        Self { index, population: Vec::new(), distinct: 0, random }
    }

    pub fn best(&self) -> &Individual {
        &self.population[0]
    }

    /// Makes the individuals of `generation`. Births are numbered through all the islands.
    pub fn breed(
        &self,
        instance: &Instance,
        settings: &Settings,
        generation: u64,
        observer: &mut impl Observer<Event>,
    ) -> Brood {
        let mut breeder = Breeder::new(instance, settings, self.random.clone());
        let (births, mut children, mut parents) = (settings.births(generation), vec![], vec![]);
        for child in 0..births {
            let birth = Birth { step: generation, number: (self.index * births + child) as u32 };
            observer.begin(birth.number);
            let mut roles = Roles::default();
            if generation == 0 {
                breeder.found(origin(child), observer);
            } else {
                let ranks =
                    tournament(self.population.len(), settings.tournament, &mut breeder.random);
                let pair = ranks.map(|rank| &self.population[rank]);
                observer.see(|| Event::Crossing {
                    parents: pair.map(Clone::clone),
                    random: breeder.random.clone(),
                });
                breeder.cross(pair.map(|parent| &*parent.chromosome), observer);
                observer.see(|| Event::Made(breeder.child.packing(), breeder.fitness()));
                roles = Roles::CHILD;
                if breeder.mutate(observer) {
                    observer.see(|| Event::Made(breeder.child.packing(), breeder.fitness()));
                    roles = roles.and(Roles::MUTANT);
                }
                breeder.invert(observer);
                parents.extend(ranks);
            }
            children.push(Individual::born(&breeder, birth, roles, observer));
        }
        Brood { children, parents, random: breeder.random }
    }

    /// The children take the lowest ranks' places, and the best `size` stay. Returns who was replaced.
    pub fn admit(&mut self, brood: Brood, size: usize) -> Vec<Member> {
        self.population.iter_mut().for_each(|one| one.member.roles = Roles::default());
        for rank in brood.parents {
            self.population[rank].member.roles = Roles::PARENT;
        }
        let survivors = self.population.len().saturating_sub(brood.children.len());
        let replaced = self.population.drain(survivors..).map(|one| one.member).collect();
        // A child goes before an equally fit elder, so that the search can drift along a plateau.
        self.population.splice(..0, brood.children);
        self.random = brood.random;
        self.rank(size);
        replaced
    }

    /// A migrant takes the lowest rank's place, unless the island has its equal. Returns who left.
    pub fn welcome(&mut self, migrant: &Individual) -> Option<Member> {
        if self.population.iter().any(|one| one.merit() == migrant.merit()) {
            return None;
        }
        let (size, left) = (self.population.len(), self.population.pop()?);
        let member = Member { roles: Roles::MIGRANT, ..migrant.member };
        self.population.push(Individual { member, ..migrant.clone() });
        self.rank(size);
        Some(left.member)
    }

    pub fn digest(&self, digest: &mut Digest) {
        digest.number(self.random.fingerprint());
        digest.numbers(self.population.iter().map(|one| one.member.fitness.to_bits()));
        self.best().chromosome.packing().digest(digest);
    }

    fn rank(&mut self, size: usize) {
        let mut ranking = Ranking::default();
        ranking.update(self.population.iter().map(Individual::merit));
        let kept = ranking.slots().iter().take(size);
        self.population = kept.map(|&slot| self.population[slot].clone()).collect();
        self.distinct = ranking.distinct().min(size);
    }
}

fn origin(candidate: usize) -> Origin {
    match candidate % SEEDED_ONE_IN {
        0 => Origin::Decreasing(Rule::Best),
        1 => Origin::Decreasing(Rule::First),
        _ => Origin::Random,
    }
}

/// The best two of `entrants` different ranks, drawn at random from `size`.
pub(super) fn tournament(size: usize, entrants: usize, random: &mut Random) -> [usize; 2] {
    // Selection sampling visits the ranks in order, so the first two that it draws are the best.
    let (mut rank, mut wanted) = (0, entrants.min(size));
    [(); 2].map(|()| {
        while random.below(size - rank) >= wanted {
            rank += 1;
        }
        (rank, wanted) = (rank + 1, wanted - 1);
        rank - 1
    })
}

/// For each of `size` ranks, the chance that one [`tournament`] makes it a parent.
pub fn tournament_chances(size: usize, entrants: usize) -> Vec<f64> {
    // The chances that none, and that one, of the better ranks has been drawn.
    let (entrants, mut none, mut one) = (entrants.min(size) as f64, 1.0, 0.0);
    let chance = |rank: usize| {
        let [first, second] =
            [entrants, entrants - 1.0].map(|wanted| (wanted / (size - rank) as f64).min(1.0));
        let own = none * first + one * second;
        (none, one) = (none * (1.0 - first), one * (1.0 - second) + none * first);
        own
    };
    (0..size).map(chance).collect()
}
