//! `auto`: the cheap methods first, each only if those before left a gap, and then the search.

use std::sync::Arc;

use super::covering::Covering;
use super::explorer::Explorer;
use super::forcing::Forcing;
use super::genetic::Genetic;
use super::grid::Grid;
use super::grouping::{Grouping, Rounded};
use super::incumbent::Incumbent;
use super::repacking::Repacking;
use super::residual::Residual;
use super::search::Search;
use super::subset_sum::SubsetSum;
use super::unpacked::Unpacked;
use super::{Event, Lot, Method, STEP_WORK, bin_count, reduction};
use crate::base::{Observer, Random};
use crate::classic::Instance;
use crate::lp;

/// The subsets tried for one bin, and for all bins together.
const SUBSETS_TRIED: (u64, u64) = (300, 50_000_000);
/// The sizes are first rounded into this many groups, if there are four times as many.
const FIRST_GROUPS: usize = 125;
const MOST_GROUPS: usize = 1000;
/// The heuristics get this much work before the search starts, and then one part in this many.
const FIRST_CREDIT: i64 = 2_000_000;
const SEARCH_PER_CREDIT: u64 = 8;
/// Covering starts once the search has worked this long, and then gets as much work as that does.
const BEFORE_COVERING: u64 = 12 * STEP_WORK;

#[derive(Clone)]
enum Phase {
    Reducing,
    Filling(SubsetSum),
    Bounding(Box<Grid>),
    /// With this many groups.
    Grouping(usize, Rounded, Box<Grouping>),
    Forcing(Forcing),
    Searching(Box<Explorer>),
    /// There are too many sizes for the LP, so only the heuristics go on.
    Improving,
}

#[derive(Clone)]
pub struct Auto {
    pub best: Incumbent,
    random: Random,
    phase: Phase,
    /// The bins that reductions fixed, and the items that they left.
    reduced: Arc<[Lot]>,
    rest: Arc<Unpacked>,
    genetic: Option<Genetic>,
    repacking: Option<Repacking>,
    covering: Option<Covering>,
    /// Whether rounding sizes down has raised the bound each time so far.
    rounding_down_pays: bool,
    /// The work that the heuristics are owed.
    credit: i64,
}

impl Auto {
    pub fn new(instance: &Instance, seed: u64, observer: &mut impl Observer<Event>) -> Self {
        let best = Incumbent::new(instance, observer);
        Self {
            rest: Arc::new(Residual::new(best.order.clone()).stock()),
            best,
            random: Random::new(seed),
            phase: Phase::Reducing,
            reduced: Arc::default(),
            genetic: None,
            repacking: None,
            covering: None,
            rounding_down_pays: true,
            credit: 0,
        }
    }

    pub fn step(&mut self, observer: &mut impl Observer<Event>) {
        if self.credit > 0 {
            self.credit -= self.improve(observer) as i64;
            return;
        }
        self.phase = match std::mem::replace(&mut self.phase, Phase::Improving) {
            Phase::Reducing => self.reduce(observer),
            Phase::Filling(filling) => self.fill(filling, observer),
            Phase::Bounding(grid) => self.bound(grid, observer),
            Phase::Grouping(groups, rounded, grouping) => {
                self.group(groups, rounded, grouping, observer)
            }
            Phase::Forcing(forcing) => self.force(forcing, observer),
            Phase::Searching(explorer) => self.explore(explorer, observer),
            Phase::Improving => {
                self.improve(observer);
                Phase::Improving
            }
        };
    }

    pub fn search(&self) -> Option<&Search> {
        if let Phase::Searching(explorer) = &self.phase { Some(&explorer.search) } else { None }
    }

    pub fn bytes(&self) -> usize {
        let phase = match &self.phase {
            Phase::Bounding(grid) => grid.bytes(),
            Phase::Grouping(.., grouping) => grouping.bytes(),
            Phase::Searching(explorer) => explorer.search.bytes(),
            _ => 8 * self.best.order.kinds(),
        };
        let covering = self.covering.as_ref().map_or(0, Covering::bytes);
        phase
            + covering
            + self.genetic.as_ref().map_or(0, Genetic::bytes)
            + 100 * self.best.lots.len()
    }

    #[inline(never)]
    fn reduce(&mut self, observer: &mut impl Observer<Event>) -> Phase {
        let stock = Arc::make_mut(&mut self.rest);
        self.reduced = reduction::take_pairs(stock).into();
        observer.see(|| Event::Reduced { lots: self.reduced.clone(), target: None });
        let effort = SUBSETS_TRIED.0.min(SUBSETS_TRIED.1 / self.best.bins);
        let filling = Phase::Filling(SubsetSum::new(stock.clone(), effort));
        self.best.raise_bound(self.residual().size_bound());
        filling
    }

    #[inline(never)]
    fn fill(&mut self, mut filling: SubsetSum, observer: &mut impl Observer<Event>) -> Phase {
        observer.see(|| Event::Tried(Method::SubsetSum));
        if !filling.advance(STEP_WORK) {
            return Phase::Filling(filling);
        }
        self.offer(Method::SubsetSum, filling.lots, observer);
        self.credit = FIRST_CREDIT;
        if self.residual().kinds().count() > lp::MOST_ROWS && !self.best.is_optimal() {
            return Phase::Bounding(Box::new(Grid::new(&self.rest)));
        }
        self.begin_grouping(FIRST_GROUPS, Rounded::Up)
    }

    #[inline(never)]
    fn bound(&mut self, mut grid: Box<Grid>, observer: &mut impl Observer<Event>) -> Phase {
        observer.see(|| Event::Tried(Method::Grouping));
        let is_done = grid.advance();
        self.best.raise_bound(bin_count(&self.reduced) + grid.lower_bound());
        if is_done { self.begin_grouping(FIRST_GROUPS, Rounded::Up) } else { Phase::Bounding(grid) }
    }

    /// Groups while that is much cheaper than the real LP, or the real LP is out of reach.
    fn begin_grouping(&mut self, groups: usize, rounded: Rounded) -> Phase {
        let kinds = self.residual().kinds().count();
        let is_too_large = kinds > lp::MOST_ROWS;
        let pays = if is_too_large { groups <= MOST_GROUPS } else { 4 * groups <= kinds };
        if self.best.is_optimal() || (is_too_large && !pays) {
            return Phase::Improving;
        }
        if pays {
            let grouping = Grouping::new(&self.rest, groups, rounded, self.random.split());
            return Phase::Grouping(groups, rounded, Box::new(grouping));
        }
        let mut residual = self.residual();
        residual.cap_waste(self.best.lower_bound);
        Phase::Forcing(Forcing::new(residual))
    }

    #[inline(never)]
    fn group(
        &mut self,
        groups: usize,
        rounded: Rounded,
        mut grouping: Box<Grouping>,
        observer: &mut impl Observer<Event>,
    ) -> Phase {
        observer.see(|| Event::Tried(Method::Grouping));
        if !grouping.advance() {
            return Phase::Grouping(groups, rounded, grouping);
        }
        let reduced = bin_count(&self.reduced);
        let bound = reduced + grouping.lower_bound();
        self.rounding_down_pays &= rounded == Rounded::Up || bound > self.best.lower_bound;
        self.best.raise_bound(bound);
        if let Some(lots) = grouping.lots(&self.rest, self.best.bins - reduced) {
            self.offer(Method::Grouping, lots, observer);
        }
        self.credit += (groups * groups * 5000).min(1 << 30) as i64;
        match rounded {
            Rounded::Up if self.rounding_down_pays => self.begin_grouping(groups, Rounded::Down),
            _ => self.begin_grouping(2 * groups, Rounded::Up),
        }
    }

    #[inline(never)]
    fn force(&mut self, mut forcing: Forcing, observer: &mut impl Observer<Event>) -> Phase {
        let target = self.best.lower_bound;
        let is_done = forcing.advance(STEP_WORK);
        observer.see(|| Event::Reduced { lots: forcing.lots.clone().into(), target: Some(target) });
        match is_done {
            false => Phase::Forcing(forcing),
            true if forcing.lots.is_empty() => self.begin_search(self.reduced.clone(), u64::MAX),
            true => self.begin_search([&self.reduced[..], &forcing.lots].concat().into(), target),
        }
    }

    fn begin_search(&mut self, reduced: Arc<[Lot]>, reduced_for: u64) -> Phase {
        Phase::Searching(Box::new(Explorer::new(
            &self.best,
            reduced,
            reduced_for,
            self.random.split(),
        )))
    }

    #[inline(never)]
    fn explore(
        &mut self,
        mut explorer: Box<Explorer>,
        observer: &mut impl Observer<Event>,
    ) -> Phase {
        let before = explorer.search.work();
        if let Some(covering) = self.covering.take_if(|covering| covering.work < before) {
            self.cover(covering, observer);
            return Phase::Searching(explorer);
        }
        explorer.step(&mut self.best, observer);
        self.credit += ((explorer.search.work() - before) / SEARCH_PER_CREDIT) as i64;
        if (before..explorer.search.work()).contains(&BEFORE_COVERING) {
            let order = self.best.order.clone();
            let may_be_full = Residual::new(order.clone()).size_bound() == self.best.lower_bound;
            self.covering =
                may_be_full.then(|| Covering::new(order, self.random.clone())).flatten();
        }
        if explorer.search.is_outdated(&self.best) && !self.best.is_optimal() {
            self.covering = None;
            return self.begin_search(self.reduced.clone(), u64::MAX);
        }
        Phase::Searching(explorer)
    }

    fn cover(&mut self, mut covering: Covering, observer: &mut impl Observer<Event>) {
        observer.see(|| Event::Tried(Method::Covering));
        match covering.advance(STEP_WORK) {
            Some(lots) => self.best.offer(Method::Covering, lots, observer),
            None => self.covering = (!covering.is_spent()).then_some(covering),
        }
    }

    /// One turn of a heuristic. Returns the work that it took.
    fn improve(&mut self, observer: &mut impl Observer<Event>) -> u64 {
        if Genetic::suits(&self.rest) { self.evolve(observer) } else { self.repack(observer) }
    }

    #[inline(never)]
    fn evolve(&mut self, observer: &mut impl Observer<Event>) -> u64 {
        observer.see(|| Event::Tried(Method::Genetic));
        let genetic =
            self.genetic.get_or_insert_with(|| Genetic::new(&self.rest, self.random.fingerprint()));
        let work = genetic.advance(STEP_WORK / 4);
        let reduced = bin_count(&self.reduced);
        self.best.raise_bound(reduced + genetic.lower_bound());
        if reduced + genetic.bins() < self.best.bins {
            let lots = genetic.lots(&self.best.order);
            self.offer(Method::Genetic, lots, observer);
        }
        work
    }

    #[inline(never)]
    fn repack(&mut self, observer: &mut impl Observer<Event>) -> u64 {
        observer.see(|| Event::Tried(Method::Repacking));
        let best = &mut self.best;
        self.repacking.take_if(|repacking| repacking.bins() > best.bins);
        let repacking = self.repacking.get_or_insert_with(|| {
            Repacking::new(best.order.clone(), &best.lots, self.random.split())
        });
        repacking.advance(STEP_WORK);
        if repacking.bins() < best.bins {
            best.offer(Method::Repacking, repacking.lots(), observer);
        }
        STEP_WORK + 100 * best.bins
    }

    /// Offers a packing of the items that the reductions left.
    fn offer(&mut self, method: Method, mut lots: Vec<Lot>, observer: &mut impl Observer<Event>) {
        lots.extend_from_slice(&self.reduced);
        self.best.offer(method, lots, observer);
    }

    fn residual(&self) -> Residual {
        let mut residual = Residual::new(self.best.order.clone());
        self.reduced.iter().for_each(|lot| residual.fix(lot));
        residual
    }
}
