//! Branch-and-price with a listener that writes down why each node was closed.

use std::sync::Arc;

use crate::base::{Observer, Random};
use crate::classic::exact::explorer::Explorer;
use crate::classic::exact::forcing::Forcing;
use crate::classic::exact::residual::Residual;
use crate::classic::exact::search::Search;
use crate::classic::exact::tree::{Decision, Verdict};
use crate::classic::exact::{Event, Incumbent, Lot, Order, STEP_WORK, reduction};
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
    /// Whether the search is below a guess, from which nothing is learnt.
    guesses: bool,
}

impl Log {
    fn new(order: &Arc<Order>, bins: u64) -> Option<(Self, Incumbent)> {
        let (steps, prices, open) = Default::default();
        let mut log = Self { order: order.clone(), steps, prices, open, guesses: false };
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

    /// The whole tree. It begins with the bins of the reduction, and if `forces` with those that so
    /// little waste forces.
    pub fn cases(
        order: &Arc<Order>,
        bins: u64,
        forces: bool,
        goes_on: Patience,
    ) -> Option<Vec<Step>> {
        let (mut log, mut best) = Self::new(order, bins)?;
        let mut residual = Residual::new(order.clone());
        let pairs = reduction::take_pairs(&mut residual.stock());
        pairs.iter().for_each(|lot| residual.fix(lot));
        let most = MOST_NUMBERS / order.kinds();
        (residual.fixed < most as u64).then_some(())?;
        let mut forced = Vec::from_iter(pairs.iter().flat_map(|lot| {
            std::iter::repeat_n(
                (lot.pattern.times(1), lot.pattern.parts[0].kind()),
                lot.copies as usize,
            )
        }));
        residual.cap_waste(bins);
        let mut forcing = Forcing::new(residual);
        while forces && !forcing.advance(STEP_WORK) {
            (goes_on() && forcing.lots.len() < most).then_some(())?;
        }
        forced.extend(forcing.lots.into_iter().zip(forcing.causes));
        let reduced = forced.iter().map(|(lot, _)| lot.clone()).collect();
        let mut explorer = Explorer::new(&best, reduced, u64::MAX, Random::new(1));
        while !explorer.search.is_over() {
            explorer.step(&mut best, &mut log);
            let path = &explorer.search.tree.path;
            if !path.iter().any(|node| matches!(node.decision, Decision::Batch(_))) {
                log.guesses = false;
            }
            let is_short = log.steps.len() / 2 + forced.len() < most;
            (goes_on() && best.bins > bins && is_short).then_some(())?;
        }
        // Once a forced bin is excluded, no bin is left for the item that forced it.
        let stranded = |(_, cause): &(Lot, usize)| {
            Step::Weights((0..order.kinds()).map(|kind| u64::from(kind == *cause)).collect())
        };
        let supposed = forced.iter().map(|(lot, _)| supposition(lot));
        Some(supposed.chain(log.steps).chain(forced.iter().rev().map(stranded)).collect())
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
            // The search keeps what it has excluded at the root, and so does the proof.
            Event::Restarted => {
                self.steps.truncate(self.open.first().copied().unwrap_or(usize::MAX));
                (self.open, self.guesses) = Default::default();
            }
            _ if self.guesses => {}
            Event::Opened { decision: Decision::Batch(_), .. } => self.guesses = true,
            Event::Bounded { prices, .. } => self.prices = prices,
            Event::Opened { decision: Decision::Fix(lot), .. } => {
                for _ in 0..lot.copies {
                    self.open.push(self.steps.len());
                    self.steps.push(supposition(&lot));
                }
            }
            Event::Closed { verdict: Verdict::Bound, .. } => self.close(self.prices.clone()),
            Event::Closed { verdict: Verdict::Size, .. } => self.close(self.order.sizes.clone()),
            _ => {}
        }
    }
}
