//! Follows a genetic algorithm from its start on a copy, and counts its genes and what its operators
//! do. A run that nobody asks this of pays nothing for it.

use super::evolve::{self, Deed, Evolve, Specimen, without};
use super::solver::Solver;
use crate::base::Item;
use crate::problem::Instance;
use crate::scene::lab::{Account, Gene, Life};

/// Past this many steps, only every second one is kept, and so on.
const MOST_PAGES: usize = 1024;
/// A gene that dies is remembered if this share of the population once had it.
const NOTABLE: f32 = 0.1;
const MOST_DEAD: usize = 2000;

pub struct Census {
    solver: Box<dyn Solver>,
    pub step: u64,
    stride: u64,
    /// By key.
    living: Vec<(u64, Life)>,
    dead: Vec<Life>,
    /// The last is always that of `step`.
    pages: Vec<(u64, [Account; 2])>,
}

/// Every gene of the population: its key, and the ranks and positions at which it is found.
pub fn genes_of(all: &[Specimen], instance: &Instance) -> Vec<(u64, Vec<(usize, usize)>)> {
    let mut found = Vec::new();
    for (rank, one) in all.iter().enumerate() {
        found.extend(
            one.genes
                .bins()
                .enumerate()
                .map(|(at, items)| (evolve::key(items, instance), rank, at)),
        );
    }
    found.sort_unstable();
    // An individual may have a gene twice, and still counts once.
    found.dedup_by_key(|&mut (key, rank, _)| (key, rank));
    let genes = found.chunk_by(|one, other| one.0 == other.0);
    genes.map(|own| (own[0].0, own.iter().map(|&(_, rank, at)| (rank, at)).collect())).collect()
}

/// The gene as the oldest of its holders has it.
pub fn gene(all: &[Specimen], places: &[(usize, usize)], instance: &Instance) -> Gene {
    let birth = |&&(rank, _): &&(usize, usize)| {
        (all[rank].member.birth.step, all[rank].member.birth.number)
    };
    let &(rank, at) = places.iter().min_by_key(birth).expect("a gene has a holder");
    let items = all[rank].genes.bin(at);
    Gene {
        items: items.to_vec(),
        holder: all[rank].member.birth,
        is_full: evolve::is_full(items, instance),
    }
}

pub fn everyone(evolve: &dyn Evolve) -> Vec<Specimen> {
    (0..evolve.sizes().iter().sum()).map(|rank| evolve.specimen(rank)).collect()
}

impl Census {
    /// `solver` is at step 0, and is a genetic algorithm.
    pub fn new(solver: Box<dyn Solver>, instance: &Instance) -> Self {
        let (living, dead, pages) = (Vec::new(), Vec::new(), vec![(0, Default::default())]);
        let mut census = Self { solver, step: 0, stride: 1, living, dead, pages };
        census.count(instance);
        census
    }

    /// Whether it can still say exactly how things stood at this step, or can get there.
    pub fn reaches(&self, step: u64) -> bool {
        self.step <= step || self.stride == 1
    }

    pub fn advance(&mut self, instance: &Instance) {
        let mut accounts = self.pages[self.pages.len() - 1].1;
        for audit in self.evolve().audit_next() {
            audit
                .deeds
                .iter()
                .for_each(|deed| book(&mut accounts[2 - deed.parents.len()], deed, instance));
        }
        self.solver.step();
        if self.pages.len() > MOST_PAGES {
            self.stride *= 2;
        }
        // The step before was kept for being the latest, and may now have to go.
        let (stride, has_doubled) = (self.stride, self.pages.len() > MOST_PAGES);
        if has_doubled || !self.step.is_multiple_of(stride) {
            self.pages.retain(|(step, _)| step.is_multiple_of(stride));
            for life in self
                .living
                .iter_mut()
                .map(|(_, life)| life)
                .chain(self.dead.iter_mut().filter(|_| has_doubled))
            {
                life.shares.retain(|(step, _)| step.is_multiple_of(stride) || *step == life.born);
            }
        }
        self.step += 1;
        self.pages.push((self.step, accounts));
        self.count(instance);
    }

    /// The operators' accounts from the start, for each step that is kept up to this one.
    pub fn pages(&self, step: u64) -> &[(u64, [Account; 2])] {
        &self.pages[..self.pages.partition_point(|page| page.0 <= step)]
    }

    /// Every gene that had been born by this step, living or notable.
    pub fn lives(&self, step: u64) -> impl Iterator<Item = &Life> {
        self.living
            .iter()
            .map(|(_, life)| life)
            .chain(&self.dead)
            .filter(move |life| life.born <= step)
    }

    fn evolve(&self) -> &dyn Evolve {
        self.solver.abilities().evolve.expect("a census is of a genetic algorithm")
    }

    fn count(&mut self, instance: &Instance) {
        let (all, step) = (everyone(self.evolve()), self.step);
        let mut before = std::mem::take(&mut self.living).into_iter().peekable();
        let mut gone = Vec::new();
        for (key, places) in genes_of(&all, instance) {
            gone.extend(std::iter::from_fn(|| before.next_if(|(other, _)| *other < key)));
            let newborn = || Life {
                gene: gene(&all, &places, instance),
                born: step,
                died: None,
                shares: Vec::new(),
            };
            let mut life =
                before.next_if(|(other, _)| *other == key).map_or_else(newborn, |(_, life)| life);
            life.shares.push((step, places.len() as f32 / all.len() as f32));
            self.living.push((key, life));
        }
        let notable = gone.into_iter().chain(before).filter(|(_, life)| peak(life) >= NOTABLE);
        self.dead.extend(notable.map(|(_, life)| Life { died: Some(step), ..life }));
        if self.dead.len() > 2 * MOST_DEAD {
            self.dead.sort_by(|one, other| peak(other).total_cmp(&peak(one)));
            self.dead.truncate(MOST_DEAD);
        }
    }
}

fn peak(life: &Life) -> f32 {
    life.shares.iter().map(|(_, share)| *share).fold(0.0, f32::max)
}

fn book(
    account: &mut Account,
    Deed { parents, made, repaired, replaced }: &Deed,
    instance: &Instance,
) {
    let counts = |items: &[Item]| {
        !matches!(instance, Instance::Classic(_)) || evolve::is_full(items, instance)
    };
    let (own, fitness) = (made.keys(instance, counts), made.member.fitness);
    let theirs = Vec::from_iter(parents.iter().map(|parent| parent.keys(instance, counts)));
    let fitter = usize::from(
        parents.last().is_some_and(|last| last.member.fitness > parents[0].member.fitness),
    );
    account.children += 1;
    account.made +=
        theirs.iter().fold(own.clone(), |left, parent| without(&left, parent)).len() as u64;
    account.destroyed += without(&theirs[fitter], &own).len() as u64;
    account.repaired += *repaired as u64;
    account.gains += u64::from(fitness > parents[fitter].member.fitness);
    account.of_children += fitness;
    if let Some(replaced) = replaced {
        account.replaced += 1;
        account.replaced_fitter += u64::from(replaced.fitness > fitness);
        account.of_replaced += replaced.fitness;
    }
}
