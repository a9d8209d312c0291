//! Past the paper: an exact method.
//!
//! A unit of slack is an item of size 1, and a block is then a group of items whose sizes sum to
//! zero modulo the capacity. Column generation bounds the number of such groups, and a dive rounds
//! its solution to blocks. If a gap remains, more dives, the genetic algorithm and an exhaustive
//! search take turns.

mod dive;
mod master;
mod pricing;
mod search;
mod whole_bins;

use std::sync::Arc;

use dive::Dive;
use pricing::Prices;
pub(super) use search::Search;

use super::block_maker::BlockMaker;
use super::gga::{Gga, Settings};
use super::stock::Stock;
use super::{Blocks, Heuristic, Kind, Reduction};
use crate::base::{Silent, Stop};

/// The first dive has this many steps to itself.
const HEAD_START: u64 = 300;
/// Roughly the items in all the individuals that one step of the genetic algorithm makes.
const ITEMS_PER_STEP: usize = 400_000;

/// What the latest step did.
#[derive(Clone, Debug)]
pub enum Progress {
    Started,
    Pivoted,
    /// Pricing found these groups for a programme of this value, in blocks.
    Priced {
        value: f64,
        groups: Vec<Vec<Kind>>,
    },
    /// The dive has fixed this many blocks in all.
    Dived {
        fixed: usize,
    },
    Abandoned,
    Evolved {
        generation: u64,
    },
    Searched {
        nodes: u64,
    },
}

#[derive(Clone)]
pub struct Exact {
    pub best: Blocks,
    /// Those of the real packing of `best`.
    pub cuts: u64,
    /// From column generation, once that has priced.
    pub lp_bound: Option<u64>,
    pub latest: Progress,
    steps: u64,
    heuristic: Heuristic,
    maker: BlockMaker,
    dive: Option<Dive>,
    prices: Option<Prices>,
    gga: Option<Gga>,
    search: Option<Search>,
}

impl Exact {
    pub fn new(reduction: Arc<Reduction>, seed: u64) -> Self {
        let heuristic = Heuristic::B3GPlus;
        let heuristic = heuristic.check(&reduction).map_or(Heuristic::GPlus, |()| heuristic);
        let mut exact = Self {
            best: Blocks::default(),
            cuts: u64::MAX,
            lp_bound: None,
            latest: Progress::Started,
            steps: 0,
            heuristic,
            maker: BlockMaker::new(reduction.clone(), heuristic, seed),
            dive: Dive::new(&reduction),
            prices: None,
            gga: None,
            search: None,
        };
        let mut stock = reduction.stock.clone();
        exact.complete(Blocks::default(), stock.clone());
        let whole_bins = whole_bins::keep_fullest(&reduction.sizes, &mut stock);
        exact.complete(whole_bins, stock);
        exact
    }

    pub fn reduction(&self) -> &Arc<Reduction> {
        &self.maker.reduction
    }

    pub fn lower_bound(&self) -> u64 {
        let bound = self.reduction().ladder.highest().max(self.lp_bound.unwrap_or(0));
        if self.is_exhausted() { self.cuts } else { bound }
    }

    pub fn is_exhausted(&self) -> bool {
        self.search.as_ref().is_some_and(Search::is_exhausted)
    }

    pub fn stop(&self) -> Option<Stop> {
        let reason = if self.is_exhausted() { Stop::Exhausted } else { Stop::Bound };
        (self.cuts == self.lower_bound()).then_some(reason)
    }

    pub fn bytes(&self) -> usize {
        let programme = self.dive.as_ref().map_or(0, |dive| dive.master.bytes());
        programme
            + self.gga.as_ref().map_or(0, Gga::bytes)
            + 128 * self.reduction().instance.count()
    }

    pub fn step(&mut self) {
        self.steps += 1;
        let is_early = |dive: &Dive| dive.earlier == 0 && self.steps <= HEAD_START;
        let turn = if self.dive.as_ref().is_some_and(is_early) { 0 } else { self.steps % 3 };
        self.latest = match self.dive.take_if(|_| turn == 0) {
            Some(mut dive) => {
                let progress = self.generate_columns(&mut dive);
                self.dive = Some(dive);
                progress
            }
            None if turn == 1 => self.evolve(),
            None => self.search(),
        };
    }

    /// One round of pricing or, when that has no more to give, one level of the dive.
    fn generate_columns(&mut self, dive: &mut Dive) -> Progress {
        let reduction = self.reduction().clone();
        let Some(round) = dive.master.round(&reduction.sizes, &dive.stock) else {
            return Progress::Pivoted;
        };
        let to_come = u64::from(dive.stock.bins).saturating_sub(round.most_blocks);
        let bound = reduction.cuts(&dive.fixed) + to_come;
        let is_root = dive.stock.bins == reduction.stock.bins;
        if is_root && self.lp_bound <= Some(bound) {
            (self.lp_bound, self.prices) = (Some(bound), Some(round.prices.clone()));
        }
        if !round.is_last() && bound < self.cuts || is_root && bound == self.cuts {
            let groups = round.added.iter().map(|group| dive::items(group, &dive.stock)).collect();
            return Progress::Priced { value: round.value, groups };
        }
        if bound >= self.cuts || !dive.descend(&reduction, &mut self.maker.random) {
            dive.restart(&reduction);
            return Progress::Abandoned;
        }
        self.complete(dive.fixed.clone(), dive.stock.clone());
        Progress::Dived { fixed: dive.fixed.count() }
    }

    #[inline(never)]
    fn evolve(&mut self) -> Progress {
        let individuals = ITEMS_PER_STEP / self.reduction().stock.item_count() as usize;
        let mut gga = self.gga.take().filter(|gga| gga.stop().is_none()).unwrap_or_else(|| {
            let settings = Settings::scaled_to(individuals.clamp(4, 100), self.heuristic);
            let seed = self.maker.random.between(0, u64::MAX);
            Gga::new(self.reduction().clone(), settings, seed, &mut Silent)
        });
        for _ in 0..(individuals / 100).clamp(1, 50) {
            if gga.stop().is_none() {
                gga.step(&mut Silent);
            }
        }
        self.offer(&gga.best.blocks);
        Progress::Evolved { generation: self.gga.insert(gga).generation() }
    }

    #[inline(never)]
    fn search(&mut self) -> Progress {
        let reduction = self.reduction().clone();
        let search = self.search.get_or_insert_with(|| Search::new(&reduction, self.prices.take()));
        let found = search.step(&reduction, (self.cuts - reduction.forced_cuts) as u32);
        let nodes = search.nodes;
        found.iter().for_each(|better| self.offer(better));
        Progress::Searched { nodes }
    }

    /// Offers `blocks` together with what the heuristic makes of the `rest`.
    fn complete(&mut self, mut blocks: Blocks, rest: Stock) {
        self.maker.free = rest;
        self.maker.pack(&mut blocks, &mut Silent);
        self.offer(&blocks);
    }

    fn offer(&mut self, blocks: &Blocks) {
        if self.reduction().cuts(blocks) < self.cuts {
            self.best = blocks.sorted();
            self.cuts = self.reduction().packing(&self.best).objective();
        }
    }
}
