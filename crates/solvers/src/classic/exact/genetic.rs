//! GGA-CGT on the items that the reductions left.

use crate::classic::gga_cgt::Mutation;
use crate::code::Repair;
use std::sync::Arc;

use super::unpacked::Unpacked;
use super::{Lot, Order};
use crate::base::Silent;
use crate::classic::Instance;
use crate::classic::gga_cgt::crossover::CROSSOVERS;
use crate::classic::gga_cgt::{GgaCgt, Settings};

/// Mutation tries every pair in a bin against every pair of free items. Past any of these limits
/// one generation could take far too long for a step.
const MOST_ITEMS: usize = 1200;
const MOST_ITEMS_A_SIZE: usize = 25;
const MOST_IN_A_BIN: usize = 30;
const MOST_IN_A_BIN_ON_AVERAGE: u64 = 10;

#[derive(Clone)]
pub struct Genetic {
    ga: GgaCgt,
    /// The kind of each of its items.
    kinds: Arc<[usize]>,
}

impl Genetic {
    pub fn suits(stock: &Unpacked) -> bool {
        let sizes: Vec<u64> = kinds_of_items(stock)
            .take(MOST_ITEMS + 1)
            .map(|kind| stock.order.sizes[kind])
            .collect();
        let (count, capacity) = (sizes.len(), stock.order.capacity);
        let bins = sizes.iter().sum::<u64>().div_ceil(capacity);
        let smallest = &sizes[count.saturating_sub(MOST_IN_A_BIN + 1)..];
        count <= MOST_ITEMS.min(MOST_ITEMS_A_SIZE * sizes.chunk_by(|a, b| a == b).count())
            && count as u64 <= MOST_IN_A_BIN_ON_AVERAGE * bins
            && (count <= MOST_IN_A_BIN || smallest.iter().sum::<u64>() > capacity)
    }

    pub fn new(stock: &Unpacked, seed: u64) -> Self {
        let kinds: Arc<[usize]> = kinds_of_items(stock).collect();
        let sizes = kinds.iter().map(|&kind| stock.order.sizes[kind]).collect();

        let settings = Settings {
            population: 20,
            generations: u64::MAX,
            crossover: &CROSSOVERS[0],
            crossover_rate: 0.2,
            mutation: Mutation::Adaptive(Repair::Pairs),
            mutation_rate: 0.83,
            elite: 2,
            life_span: 10,
            k: 1.3,
            k_clone: 4.0,
        };
        let instance = Arc::new(Instance::new(stock.order.capacity, sizes));
        Self { ga: GgaCgt::new(instance, settings, seed, &mut Silent), kinds }
    }

    /// Breeds for about `work`, or until the bound is met. Returns the work done.
    pub fn advance(&mut self, work: u64) -> u64 {
        let before = self.work();
        while self.work() < before + work && self.ga.stop().is_none() {
            self.ga.step(&mut Silent);
        }
        (self.work() - before).max(work)
    }

    pub fn bins(&self) -> u64 {
        self.ga.best.member.objective.into()
    }

    /// Martello and Toth's bound for its items.
    pub fn lower_bound(&self) -> u64 {
        self.ga.lower_bound
    }

    pub fn lots(&self, order: &Order) -> Vec<Lot> {
        let packing = self.ga.best.chromosome.packing();
        let pattern = |bin: &[crate::base::Item]| {
            order.pattern(bin.iter().map(|item| self.kinds[item.index()]))
        };
        packing.bins().map(|bin| pattern(bin).times(1)).collect()
    }

    fn work(&self) -> u64 {
        self.ga.ledger.evaluations * 100 * self.kinds.len() as u64
    }

    pub fn bytes(&self) -> usize {
        24 * self.kinds.len() * self.ga.population.len()
    }
}

fn kinds_of_items(stock: &Unpacked) -> impl Iterator<Item = usize> {
    stock.left.iter().enumerate().flat_map(|(kind, &left)| std::iter::repeat_n(kind, left as usize))
}
