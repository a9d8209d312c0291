//! What a genetic algorithm tells of its population and of its operators.

use super::bench::{Source, Workbench};
use crate::base::{Item, Observer, Result};
use crate::classic::Packing;
use crate::evolution::{Birth, Member};
use crate::problem::Instance;

/// Diversity compares at most this many pairs of individuals, and about this many items in all.
const MOST_PAIRS: usize = 8;
const ITEMS_COMPARED: usize = 4000;

pub trait Evolve {
    /// How many individuals each population has. Only islands have more than one.
    fn sizes(&self) -> Vec<usize>;

    /// The individuals are counted by rank, one population after another.
    fn specimen(&self, rank: usize) -> Specimen;

    /// Takes the next step on a copy, and reports on it for each population.
    fn audit_next(&self) -> Vec<Audit>;

    /// `birth` is the name of whatever is made there.
    fn workbench(&self, parents: &[Source; 2], birth: Birth) -> Result<Workbench>;
}

#[derive(Clone, Debug)]
pub struct Specimen {
    pub member: Member,
    /// The items of each bin, block or server.
    pub genes: Packing,
}

#[derive(Default)]
pub struct Audit {
    /// The population before the step, each with its chance to be a parent.
    pub ranked: Vec<(Member, f64)>,
    /// How parents are drawn and who is replaced, in a sentence or two.
    pub rule: String,
    pub deeds: Vec<Deed>,
}

/// One use of a crossover, which has two parents, or of a mutation, which has one.
pub struct Deed {
    pub parents: Vec<Specimen>,
    pub made: Specimen,
    /// The items that it left to a repair.
    pub repaired: usize,
    pub replaced: Option<Member>,
}

/// Keeps all the events of a step, birth by birth.
pub struct Births<Event>(pub Vec<Vec<Event>>);

impl<Event> Observer<Event> for Births<Event> {
    fn begin(&mut self, _subject: u32) {
        self.0.push(Vec::new());
    }

    fn see(&mut self, event: impl FnOnce() -> Event) {
        if let Some(latest) = self.0.last_mut() {
            latest.push(event());
        }
    }
}

pub fn hash_of_set(members: impl Iterator<Item = u64>) -> u64 {
    members.map(|one| xxhash_rust::xxh64::xxh64(&one.to_le_bytes(), 0)).fold(0, u64::wrapping_add)
}

/// The same for bins or blocks of equal sizes, and for servers with the same VMs.
pub fn key(items: &[Item], instance: &Instance) -> u64 {
    match instance {
        Instance::Classic(own) => hash_of_set(items.iter().map(|&item| own.size(item))),
        Instance::Fragment(own) => hash_of_set(items.iter().map(|&item| own.size(item))),
        Instance::Temporal(_) | Instance::Stock(_) => {
            hash_of_set(items.iter().map(|&item| item.into()))
        }
    }
}

pub fn is_full(items: &[Item], instance: &Instance) -> bool {
    matches!(instance, Instance::Classic(own) if own.load(items) == own.capacity)
}

impl Specimen {
    /// The keys of the genes that pass `counts`, sorted.
    pub fn keys(&self, instance: &Instance, counts: impl Fn(&[Item]) -> bool) -> Vec<u64> {
        let mut keys = Vec::from_iter(
            self.genes.bins().filter(|items| counts(items)).map(|items| key(items, instance)),
        );
        keys.sort_unstable();
        keys
    }
}

/// Those of the sorted keys `all` that are left once each of the sorted `taken` has been taken out.
pub fn without(all: &[u64], taken: &[u64]) -> Vec<u64> {
    let mut taken = taken.iter().peekable();
    let stays = |key: &u64| {
        while taken.next_if(|other| *other < key).is_some() {}
        taken.next_if_eq(&key).is_none()
    };
    all.iter().copied().filter(stays).collect()
}

/// The percentage of one individual's genes that another lacks, over a few pairs that stand half
/// the population apart.
pub fn diversity(evolve: &dyn Evolve, instance: &Instance) -> f64 {
    let half = evolve.sizes().iter().sum::<usize>() / 2;
    let pairs = (ITEMS_COMPARED / instance.count().max(1)).clamp(1, MOST_PAIRS).min(half);
    let (mut compared, mut different) = (0, 0);
    for rank in (0..pairs).map(|pair| pair * half / pairs) {
        let [one, other] =
            [rank, rank + half].map(|rank| evolve.specimen(rank).keys(instance, |_| true));
        (compared, different) = (compared + one.len(), different + without(&one, &other).len());
    }
    100.0 * different as f64 / compared as f64
}
