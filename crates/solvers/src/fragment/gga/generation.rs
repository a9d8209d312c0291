//! The population, and one generation of it.

use std::sync::Arc;

use super::crossover::{self, Line};
use crate::base::{Digest, Observer, Stop};
use crate::evolution::controlled::{self, Couple};
use crate::evolution::{Ledger, Ranking, Roles};
use crate::fragment::block_maker::BlockMaker;
use crate::fragment::{Blocks, Event, Heuristic, Individual, Reduction};

#[derive(Clone, Copy)]
pub struct Settings {
    pub heuristic: Heuristic,
    pub population: usize,
    pub generations: u64,
    /// DL, the generations in a row without improvement that end the run.
    pub stall: u64,
    /// Stops at L+ too, and not only at the paper's L3*. Until then the run is the same.
    pub uses_l_plus: bool,
    /// n_c and n_m.
    pub crossed: usize,
    pub mutated: usize,
    pub elite: usize,
    /// Rank by fitness alone, as the paper does. Otherwise duplicates rank last.
    pub ranks_by_fitness: bool,
    pub life_span: u64,
    pub k: f64,
    pub k_clone: f64,
}

impl Settings {
    /// The proportions of section 7.2, for a population of any size.
    pub fn scaled_to(population: usize, heuristic: Heuristic) -> Self {
        let [crossed, mutated, elite] =
            [20, 83, 10].map(|share| (share * population).div_ceil(100));
        let (generations, stall, life_span, k, k_clone) = (500, 100, 10, 1.3, 4.0);
        Self {
            heuristic,
            population,
            generations,
            stall,
            uses_l_plus: true,
            crossed,
            mutated,
            elite,
            ranks_by_fitness: false,
            life_span,
            k,
            k_clone,
        }
    }
}

#[derive(Clone)]
pub struct Gga {
    pub settings: Settings,
    pub population: Vec<Individual>,
    pub ranking: Ranking,
    pub best: Individual,
    pub ledger: Ledger,
    /// Children or clones on their way into the population, and memory for the next ones.
    nursery: Vec<Individual>,
    lines: [Line; 2],
    spare: Blocks,
    pub(super) maker: BlockMaker,
}

impl Individual {
    fn copy_from(&mut self, source: &Self) {
        self.blocks.copy_from(&source.blocks);
        self.member = source.member;
    }
}

impl Gga {
    /// Generation 0: the heuristic, once for each individual.
    pub fn new(
        reduction: Arc<Reduction>,
        settings: Settings,
        seed: u64,
        observer: &mut impl Observer<Event>,
    ) -> Self {
        let (population, best, ledger, lines, spare) = Default::default();
        let ranking = if settings.ranks_by_fitness {
            Ranking::by_fitness(settings.elite)
        } else {
            Ranking::default()
        };
        let mut gga = Self {
            settings,
            population,
            ranking,
            best,
            ledger,
            nursery: vec![Individual::default(); settings.crossed.max(settings.elite)],
            lines,
            spare,
            maker: BlockMaker::new(reduction, settings.heuristic, seed),
        };
        for number in 0..settings.population as u32 {
            let mut founder = Individual::default();
            observer.begin(number);
            gga.maker.free_all(&mut founder.blocks);
            gga.maker.pack(&mut founder.blocks, observer);
            gga.evaluate(&mut founder, Roles::default(), observer);
            gga.population.push(founder);
        }
        gga.rank();
        gga
    }

    /// Changes the settings between two generations. The population and its ranking stay as they are.
    pub fn retune(&mut self, settings: Settings) {
        self.settings = settings;
        self.nursery.resize_with(settings.crossed.max(settings.elite), Individual::default);
    }

    pub fn reduction(&self) -> &Arc<Reduction> {
        &self.maker.reduction
    }

    /// Roughly the memory of a copy.
    pub fn bytes(&self) -> usize {
        let all: usize = self.population.iter().map(|one| 100 + one.blocks.bytes()).sum();
        all / self.population.len() * (self.settings.population + self.settings.crossed + 4)
    }

    pub fn generation(&self) -> u64 {
        self.ledger.generation()
    }

    pub fn lower_bound(&self) -> u64 {
        let ladder = self.reduction().ladder;
        if self.settings.uses_l_plus { ladder.highest() } else { ladder.l3_star() }
    }

    pub fn stop(&self) -> Option<Stop> {
        let stalled = self.ledger.age(&self.best.member);
        let reasons = [
            (self.meets_bound(), Stop::Bound),
            (self.generation() >= self.settings.generations, Stop::Generations),
            (stalled >= self.settings.stall, Stop::Stall),
        ];
        reasons.into_iter().find_map(|(holds, stop)| holds.then_some(stop))
    }

    /// Steps 4 to 10 of the paper's list.
    pub fn step(&mut self, observer: &mut impl Observer<Event>) {
        self.ledger.begin_generation(self.population.iter_mut().map(|one| &mut one.member));
        let couples = self.select();
        self.cross(&couples, observer);
        self.introduce_children(&couples);
        let clones = self.clone_elite();
        self.mutate(&clones, observer);
        self.introduce_clones(clones.len());
    }

    pub fn digest(&self, digest: &mut Digest) {
        self.best.blocks.digest(digest);
        digest.numbers(self.population.iter().map(|one| one.member.objective));
        digest.number(self.maker.random.fingerprint());
    }

    fn meets_bound(&self) -> bool {
        u64::from(self.best.member.objective) == self.lower_bound()
    }

    fn rank(&mut self) {
        self.ranking.update(self.population.iter().map(|one| one.member.fitness));
    }

    fn select(&mut self) -> Vec<Couple> {
        let Settings { crossed, elite, .. } = self.settings;
        controlled::select(&self.ranking, crossed / 2, elite, &mut self.maker.random)
    }

    /// Two children a couple, into the nursery.
    fn cross(&mut self, couples: &[Couple], observer: &mut impl Observer<Event>) {
        for (index, couple) in couples.iter().enumerate() {
            let slots = [couple.good, couple.random];
            for (slot, line) in slots.into_iter().zip(&mut self.lines) {
                self.population[slot].member.roles = Roles::PARENT;
                crossover::line_up(&self.population[slot].blocks, line);
            }
            for first in 0..2 {
                let parents = slots.map(|slot| &self.population[slot]);
                let members = parents.map(|parent| parent.member);
                let mut child = std::mem::take(&mut self.nursery[2 * index + first]);
                observer.begin(self.ledger.subject());
                observer.see(|| Event::Crossing(Box::new(parents.map(Individual::clone))));
                let genes = parents.map(|parent| &parent.blocks);
                self.maker.cross(genes, &self.lines, first, &mut child.blocks, observer);
                self.evaluate(&mut child, Roles::CHILD, observer);
                self.ledger.note_child(child.member, members);
                self.nursery[2 * index + first] = child;
            }
        }
    }

    /// Half replace the random parents; half replace duplicates, and then the worst.
    fn introduce_children(&mut self, couples: &[Couple]) {
        let lowest = controlled::lowest(&self.ranking, couples);
        let slots = couples.iter().zip(lowest).flat_map(|(couple, low)| [couple.random, low]);
        self.introduce(slots.collect());
    }

    /// Copies the young elite into the nursery, and returns the slots of the originals.
    fn clone_elite(&mut self) -> Vec<usize> {
        let Settings { elite, mutated, life_span, .. } = self.settings;
        let age = |slot: usize| self.ledger.age(&self.population[slot].member);
        let best = self.ranking.slots().iter().copied().take(elite.min(mutated));
        let young: Vec<usize> = best.filter(|&slot| age(slot) < life_span).collect();
        for (clone, &slot) in self.nursery.iter_mut().zip(&young) {
            clone.copy_from(&self.population[slot]);
            clone.member.roles = Roles::CLONE;
        }
        young
    }

    /// Mutates the best in place: harder if a clone keeps what the individual was.
    fn mutate(&mut self, cloned_slots: &[usize], observer: &mut impl Observer<Event>) {
        let item_count = self.reduction().stock.item_count() as usize;
        for rank in 0..self.settings.mutated.min(self.settings.population) {
            if self.meets_bound() {
                break;
            }
            let slot = self.ranking.slots()[rank];
            let cloned = rank < self.settings.elite && cloned_slots.contains(&slot);
            let k = if cloned { self.settings.k_clone } else { self.settings.k };
            let mut one = std::mem::take(&mut self.population[slot]);
            if one.blocks.footprint() > 2 * item_count {
                self.spare.copy_from(&one.blocks);
                std::mem::swap(&mut self.spare, &mut one.blocks);
            }
            let random = self.maker.random.clone();
            let (before, elimination) = (one.member, self.maker.plan_mutation(&one.blocks, k));
            observer.begin(self.ledger.subject());
            observer.see(|| Event::Mutating {
                parent: one.clone().into(),
                cloned,
                random,
                elimination,
            });
            self.maker.mutate(&mut one.blocks, &elimination, observer);
            self.evaluate(&mut one, before.roles.and(Roles::MUTANT), observer);
            self.ledger.mutation.count(one.member.fitness > before.fitness);
            self.population[slot] = one;
        }
        self.rank();
    }

    fn introduce_clones(&mut self, clones: usize) {
        self.introduce(controlled::lowest(&self.ranking, &[]).take(clones).collect());
    }

    /// Moves the first of the nursery into these slots.
    fn introduce(&mut self, slots: Vec<usize>) {
        for (newcomer, slot) in self.nursery.iter_mut().zip(slots) {
            std::mem::swap(newcomer, &mut self.population[slot]);
            self.ledger.replaced.push(newcomer.member);
        }
        self.rank();
    }

    /// Names a new individual, counts its blocks, and keeps it if it is the best so far.
    fn evaluate(
        &mut self,
        new: &mut Individual,
        roles: Roles,
        observer: &mut impl Observer<Event>,
    ) {
        let objective = self.reduction().cuts(&new.blocks) as u32;
        let fitness = f64::from(self.reduction().instance.bins - objective);
        new.member = self.ledger.register(objective, fitness, roles);
        observer.see(|| Event::Born(new.clone()));
        if fitness > self.best.member.fitness {
            self.best.copy_from(new);
        }
    }
}
