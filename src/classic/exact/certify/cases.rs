//! Branch-and-price with a listener that writes down why each node was closed.

use std::sync::Arc;

use crate::base::{Observer, Random};
use crate::classic::exact::explorer::Explorer;
use crate::classic::exact::forcing::Forcing;
use crate::classic::exact::residual::Residual;
use crate::classic::exact::search::Search;
use crate::classic::exact::tree::{Decision, Verdict};
use crate::classic::exact::{Event, Incumbent, Lot, Order, STEP_WORK};
use crate::proof::Step;

/// Asked before each step of work. The search is given up at the first no.
pub type Patience<'a> = &'a mut dyn FnMut() -> bool;

/// A certificate with more numbers than this would be too large to read again.
const MOST_NUMBERS: usize = 8_000_000;

pub struct Log {
    order: Arc<Order>,
    steps: Vec<Step>,
    prices: Vec<u64>,
    /// Where each supposition that is still open stands in `steps`.
    open: Vec<usize>,
    is_broken: bool,
}

impl Log {
    fn new(order: &Arc<Order>, bins: u64) -> Option<(Self, Incumbent)> {
        let (steps, prices, open) = Default::default();
        let mut log = Self { order: order.clone(), steps, prices, open, is_broken: false };
        let first = Incumbent::of(order.clone(), &mut log);
        (first.bins > bins).then(|| (log, Incumbent { bins: bins + 1, lower_bound: bins, ..first }))
    }

    /// The LP's prices, if they alone show that `bins` bins are too few.
    pub fn prices(order: &Arc<Order>, bins: u64, goes_on: Patience) -> Option<Vec<u64>> {
        let (mut log, mut best) = Self::new(order, bins)?;
        let mut search = Search::for_prices(&best);
        while !search.is_over() {
            (goes_on() && search.step(&mut best, &mut log).is_none()).then_some(())?;
        }
        let Some(Step::Weights(prices)) = log.steps.pop() else { return None };
        Some(prices)
    }

    /// The whole tree. With `forces`, it begins with the bins that so little waste forces.
    pub fn cases(
        order: &Arc<Order>,
        bins: u64,
        forces: bool,
        goes_on: Patience,
    ) -> Option<Vec<Step>> {
        let (mut log, mut best) = Self::new(order, bins)?;
        let mut residual = Residual::new(order.clone());
        residual.cap_waste(bins);
        let mut forcing = Forcing::new(residual);
        while forces && !forcing.advance(STEP_WORK) {
            (goes_on() && forcing.lots.len() * order.kinds() < MOST_NUMBERS).then_some(())?;
        }
        let mut explorer = Explorer::refuting(&best, forcing.lots.clone().into(), Random::new(1));
        while !explorer.search.is_over() {
            explorer.step(&mut best, &mut log);
            let numbers = (log.steps.len() / 2 + forcing.lots.len()) * order.kinds();
            (goes_on() && best.bins > bins && !log.is_broken && numbers < MOST_NUMBERS)
                .then_some(())?;
        }
        // Once a forced bin is excluded, no bin is left for the item that forced it.
        let stranded = |&cause: &usize| {
            Step::Weights((0..order.kinds()).map(|kind| u64::from(kind == cause)).collect())
        };
        let forced = forcing.lots.iter().map(supposition);
        Some(forced.chain(log.steps).chain(forcing.causes.iter().rev().map(stranded)).collect())
    }

    fn close(&mut self, weights: Vec<u64>) {
        self.steps.push(Step::Weights(weights));
        self.open.pop();
    }
}

fn supposition(lot: &Lot) -> Step {
    Step::Suppose(lot.pattern.kinds().collect())
}

impl Observer<Event> for Log {
    fn see(&mut self, event: impl FnOnce() -> Event) {
        match event() {
            Event::Bounded { prices, .. } => self.prices = prices,
            Event::Opened { decision: Decision::Fix(lot), .. } => {
                for _ in 0..lot.copies {
                    self.open.push(self.steps.len());
                    self.steps.push(supposition(&lot));
                }
            }
            Event::Closed { verdict: Verdict::Bound, .. } => self.close(self.prices.clone()),
            Event::Closed { verdict: Verdict::Size, .. } => self.close(self.order.sizes.clone()),
            Event::Closed { .. } => self.is_broken = true,
            // The search keeps what it has excluded at the root, and so does the proof.
            Event::Restarted => {
                self.steps.truncate(self.open.first().copied().unwrap_or(usize::MAX));
                self.open.clear();
            }
            _ => {}
        }
    }
}
