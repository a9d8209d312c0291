//! GEOM-BP: branch-and-price that dives by the geometry of the bins.

use std::sync::Arc;

use super::diving::{self, Criterion, NEARLY};
use super::incumbent::Incumbent;
use super::master::Share;
use super::residual::Residual;
use super::search::{self, Search};
use super::subset_sum::SubsetSum;
use super::tree::Decision;
use super::{Event, Lot, Method, STEP_WORK, pricing};
use crate::base::Observer;
use crate::classic::Instance;

/// The subsets that subset-sum-ñ tries for one bin.
const SUBSETS_TRIED: u64 = 20_000;

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// Start from subset-sum-ñ's bins, instead of one pattern for each size.
    pub subset_sum: bool,
    pub sectional: bool,
    pub criterion: Criterion,
    pub batch: bool,
    /// The δ of the decrement constraint; without it, pricing skips the forbidden bins.
    pub decrement: Option<f64>,
    /// Follow a fruitless round under that constraint with an exact one.
    pub recheck: bool,
}

#[derive(Clone)]
pub struct GeomBp {
    settings: Settings,
    pub best: Incumbent,
    start: Option<SubsetSum>,
    pub search: Option<Search>,
}

impl GeomBp {
    pub fn new(
        instance: &Instance,
        settings: Settings,
        observer: &mut impl Observer<Event>,
    ) -> Self {
        let best = Incumbent::new(instance, observer);
        let stock = Residual::new(best.order.clone()).stock();
        let start = settings.subset_sum.then(|| SubsetSum::new(stock, SUBSETS_TRIED));
        Self { settings, best, start, search: None }
    }

    #[inline(never)]
    pub fn step(&mut self, observer: &mut impl Observer<Event>) {
        if self.start.is_some() {
            return self.fill_by_subset_sum(observer);
        }
        let mut search = self.search.take().unwrap_or_else(|| self.new_search(&[]));
        search.target = self.best.bins - 1;
        if let Some(shares) = search.step(&mut self.best, observer) {
            self.accept_if_whole(&mut search, &shares, observer);
            if search.tree.current().bound < self.best.bins {
                self.branch(&mut search, shares, observer);
            }
        }
        self.search = Some(search);
    }

    pub fn bytes(&self) -> usize {
        self.search.as_ref().map_or(8 * self.best.order.kinds(), Search::bytes)
    }

    #[inline(never)]
    fn fill_by_subset_sum(&mut self, observer: &mut impl Observer<Event>) {
        observer.see(|| Event::Tried(Method::SubsetSum));
        if let Some(done) = self.start.take_if(|start| start.advance(STEP_WORK)) {
            self.best.offer(Method::SubsetSum, done.lots.clone(), observer);
            self.search = (!self.best.is_optimal()).then(|| self.new_search(&done.lots));
        }
    }

    #[inline(never)]
    fn new_search(&self, start: &[Lot]) -> Search {
        let Settings { sectional, decrement, recheck, .. } = self.settings;
        let pricing = pricing::Settings { sectional, decrement, recheck, many_columns: false };
        let order = &self.best.order;
        let singles = (0..order.kinds()).map(|kind| order.pattern([kind]));
        let columns = start.iter().map(|lot| lot.pattern.clone()).chain(singles);
        let settings = search::Settings { pricing, infers: false, reduced_for: u64::MAX };
        Search::new(&self.best, settings, Arc::default(), columns)
    }

    #[inline(never)]
    fn accept_if_whole(
        &mut self,
        search: &mut Search,
        shares: &[Share],
        observer: &mut impl Observer<Event>,
    ) {
        if shares.iter().all(|share| share.value - f64::from(share.whole()) < NEARLY) {
            search.round_down(shares, &mut self.best, observer);
        }
    }

    /// Dives on a batch, or on the best bin. After a batch dive the node branches on that bin too.
    #[inline(never)]
    fn branch(&self, search: &mut Search, shares: Vec<Share>, observer: &mut impl Observer<Event>) {
        let candidates =
            diving::rank(shares, |share| self.settings.criterion.score(&self.best.order, share));
        observer.see(|| Event::Scored(candidates.clone()));
        let demands = &search.tree.residual.demands;
        let best_bin = candidates[0].share.dive(demands);
        let batch =
            if self.settings.batch { diving::batch(&candidates, demands) } else { Vec::new() };
        let is_in_batch = search.tree.is_in_batch();
        if batch.len() > 1 || is_in_batch {
            search.tree.current().postponed = (!is_in_batch).then_some(best_bin);
            search.open(Decision::Batch(batch.into()), observer);
        } else {
            search.open(Decision::Fix(best_bin), observer);
        }
    }
}
