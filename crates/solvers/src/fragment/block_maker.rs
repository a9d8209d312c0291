//! The working memory of B3 and G+, with which every operator ends.

use std::sync::Arc;

use super::b3::{self, B3};
use super::g_plus::GPlus;
use super::stock::{Kind, Stock};
use super::{Blocks, Event, Reduction};
use crate::base::{Error, Observer, Random, Result, interrupt};

/// How free items become blocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heuristic {
    GPlus,
    B3GPlus,
}

impl Heuristic {
    /// Refuses an instance on which B3's quadratic time would be too long.
    pub fn check(self, reduction: &Reduction) -> Result<()> {
        let kinds = reduction.stock.kinds().count();
        if self == Self::B3GPlus && kinds > b3::MOST_KINDS {
            let message = format!(
                "{kinds} distinct sizes are left after E2, past B3's limit of {}; \
                 use the solver g-plus or auto",
                b3::MOST_KINDS
            );
            return Err(Error::about("solver", message));
        }
        Ok(())
    }
}

#[derive(Clone)]
pub struct BlockMaker {
    pub reduction: Arc<Reduction>,
    pub random: Random,
    /// What is in no block of the solution being made.
    pub free: Stock,
    /// Released items on their way into `free`.
    pub loose: Vec<Kind>,
    b3: Option<B3>,
    g_plus: GPlus,
}

impl BlockMaker {
    pub fn new(reduction: Arc<Reduction>, heuristic: Heuristic, seed: u64) -> Self {
        let free = reduction.stock.clone();
        let b3 = (heuristic == Heuristic::B3GPlus).then(|| B3::new(&reduction.sizes, &free));
        Self {
            reduction,
            random: Random::new(seed),
            free,
            loose: Vec::new(),
            b3,
            g_plus: GPlus::default(),
        }
    }

    /// Starts a solution from nothing.
    pub fn free_all(&mut self, blocks: &mut Blocks) {
        blocks.clear();
        let Stock { counts, bins, slack } = &self.reduction.stock;
        self.free.counts.copy_from_slice(counts);
        (self.free.bins, self.free.slack) = (*bins, *slack);
    }

    /// Makes blocks of all the free items, by the heuristic.
    pub fn pack(&mut self, blocks: &mut Blocks, observer: &mut impl Observer<Event>) {
        self.pack_triples(blocks, observer);
        self.pack_rest(blocks, observer);
    }

    pub fn pack_triples(&mut self, blocks: &mut Blocks, observer: &mut impl Observer<Event>) {
        interrupt::check();
        self.begin_b3();
        while self.step_b3(blocks, observer) {
            interrupt::check();
        }
    }

    pub fn pack_rest(&mut self, blocks: &mut Blocks, observer: &mut impl Observer<Event>) {
        interrupt::check();
        self.begin_g_plus();
        while self.free.slack > 0 && self.step_g_plus(blocks, observer) {}
        self.g_plus.finish_without_slack(&self.reduction.sizes, &mut self.free, blocks, observer);
    }

    pub fn begin_b3(&mut self) {
        self.collect_loose();
        self.b3.iter_mut().for_each(|b3| b3.begin(&self.free));
    }

    /// Adds one block, if the heuristic has B3 and that finds one.
    #[inline]
    pub fn step_b3(&mut self, blocks: &mut Blocks, observer: &mut impl Observer<Event>) -> bool {
        let Self { reduction, random, free, b3: Some(b3), .. } = self else { return false };
        b3.next_block(&reduction.sizes, free, blocks, random, observer)
    }

    pub fn begin_g_plus(&mut self) {
        self.collect_loose();
        self.g_plus.begin(&mut self.free, &mut self.random);
    }

    /// Adds one block, if an item is left.
    #[inline]
    pub fn step_g_plus(
        &mut self,
        blocks: &mut Blocks,
        observer: &mut impl Observer<Event>,
    ) -> bool {
        let Self { reduction, random, free, g_plus, .. } = self;
        let goes_on = !g_plus.is_done();
        if goes_on {
            g_plus.next_block(&reduction.sizes, free, blocks, random, observer);
        }
        goes_on
    }

    fn collect_loose(&mut self) {
        self.free.give(&self.loose);
        self.loose.clear();
    }
}
