//! Branch-and-price: column generation at each node of a tree. The two solvers differ in how they
//! branch, so a step ends by handing them a node that is solved and could not be pruned.

use std::sync::Arc;

use super::incumbent::Incumbent;
use super::master::{Master, Share};
use super::pricing::{self, Priced, Pricing};
use super::residual::Residual;
use super::subset_sum::first_fit_decreasing;
use super::tree::{Decision, Tree, Verdict};
use super::{Event, Lot, Method, Pattern};
use crate::base::{Observer, sorting};

const MOST_FIRST_COLUMNS: usize = 6000;

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub pricing: pricing::Settings,
    /// Bar the bins that waste more than the target allows, and those a forbidden bin dominates.
    pub infers: bool,
    /// The root's bins are only known to be right for packings of at most this many bins.
    pub reduced_for: u64,
}

#[derive(Clone)]
pub struct Search {
    settings: Settings,
    pub tree: Tree,
    /// The search is for a packing of at most this many bins. It may be lowered at any time.
    pub target: u64,
    master: Master,
    pricing: Pricing,
    /// The node that the master problem is set up for.
    entered: Option<u64>,
    /// False once a node that mattered had to be left without a proof.
    pub is_rigorous: bool,
    /// The nodes pruned so far.
    pub dead_ends: u64,
    overhead: u64,
}

impl Search {
    /// `reduced` are bins to fix at the root, and `columns` the patterns to start the LP with.
    pub fn new(
        best: &Incumbent,
        settings: Settings,
        reduced: Arc<[Lot]>,
        columns: impl IntoIterator<Item = Pattern>,
    ) -> Self {
        let residual =
            Residual { by_dominance: settings.infers, ..Residual::new(best.order.clone()) };
        let mut tree = Tree::new(residual);
        tree.open(Decision::Root(reduced));
        tree.current().bound = best.lower_bound;
        let mut master = Master::new(&tree.residual);
        let usable =
            columns.into_iter().filter(|pattern| pattern.is_within(&tree.residual.demands));
        let mut columns: Vec<Pattern> = usable.take(MOST_FIRST_COLUMNS).collect();
        sorting::by(&mut columns, |a, b| a.parts.cmp(&b.parts));
        columns.dedup();
        columns.into_iter().for_each(|pattern| master.add(pattern));
        let pricing = Pricing::new(settings.pricing);
        Self {
            settings,
            tree,
            target: best.bins - 1,
            dead_ends: 0,
            master,
            pricing,
            entered: None,
            is_rigorous: true,
            overhead: 0,
        }
    }

    /// One that is only taken as far as the root's LP, whose prices then hold for every bin.
    pub fn for_prices(best: &Incumbent) -> Self {
        let settings =
            Settings { pricing: pricing::Settings::QUICKEST, infers: false, reduced_for: u64::MAX };
        Self::new(best, settings, Arc::default(), best.lots.iter().map(|lot| lot.pattern.clone()))
    }

    pub fn is_over(&self) -> bool {
        self.tree.path.is_empty()
    }

    /// Whether it has nothing more to say about packings that meet the bound.
    pub fn is_outdated(&self, best: &Incumbent) -> bool {
        self.is_over() || best.lower_bound > self.target.min(self.settings.reduced_for)
    }

    pub fn work(&self) -> u64 {
        self.master.work() + self.pricing.work + self.overhead
    }

    pub fn bytes(&self) -> usize {
        let nodes = self.tree.path.len() + self.tree.closed.len();
        self.master.bytes()
            + self.pricing.bytes()
            + 160 * nodes
            + 4 * self.tree.residual.demands.len()
    }

    /// One round of column generation. Returns the LP's bins when it is time to branch on them.
    pub fn step(
        &mut self,
        best: &mut Incumbent,
        observer: &mut impl Observer<Event>,
    ) -> Option<Vec<Share>> {
        self.overhead += 20_000 + 20 * best.order.kinds() as u64;
        if let Some(verdict) = self.enter_node(best, observer) {
            self.prune(verdict, best, observer);
            return None;
        }
        if !self.pricing.is_under_way() {
            self.solve_master(observer)?;
            let residual = &self.tree.residual;
            self.pricing.begin(residual, self.master.duals(residual), false);
        }
        let priced = self.pricing.advance(&self.tree.residual, observer)?;
        self.raise_bound(priced.bound, best);
        if self.tree.current().bound > self.target {
            self.prune(Verdict::Bound, best, observer);
            return None;
        }
        self.extend_master(priced, best, observer)
    }

    pub fn open(&mut self, decision: Decision, observer: &mut impl Observer<Event>) {
        observer.see(|| Event::Opened { node: self.tree.opened, decision: decision.clone() });
        self.tree.open(decision);
    }

    /// Gives up every node below the first `depth` on the path.
    pub fn retreat(&mut self, depth: usize) {
        while self.tree.path.len() > depth {
            self.tree.close(Verdict::Abandoned, self.target);
        }
        self.entered = None;
    }

    /// The fixed bins, the LP's whole bins, and First Fit Decreasing for the rest.
    pub fn round_down(
        &mut self,
        shares: &[Share],
        best: &mut Incumbent,
        observer: &mut impl Observer<Event>,
    ) {
        let mut stock = self.tree.residual.stock();
        let mut lots: Vec<Lot> = self.tree.fixed().cloned().collect();
        for share in shares {
            let lot =
                share.pattern.times(share.whole().min(share.pattern.most_copies(&stock.left)));
            stock.take(&lot);
            lots.extend((lot.copies > 0).then_some(lot));
        }
        lots.extend(first_fit_decreasing(stock));
        let before = best.bins;
        best.offer(Method::Rounding, lots, observer);
        if best.bins < before && best.is_optimal() {
            self.tree.current().verdict = Some(Verdict::Packed);
        }
    }

    /// Sets the master problem up for the current node, unless that can be closed at sight.
    fn enter_node(
        &mut self,
        best: &mut Incumbent,
        observer: &mut impl Observer<Event>,
    ) -> Option<Verdict> {
        if self.tree.residual.load == 0 {
            self.round_down(&[], best, observer);
            self.target = self.target.min(best.bins - 1);
            return Some(Verdict::Packed);
        }
        let (size_bound, node) = (self.tree.residual.size_bound(), self.tree.current());
        node.bound = node.bound.max(size_bound);
        let (number, bound) = (node.number, node.bound);
        if bound > self.target {
            return Some(if size_bound > self.target { Verdict::Size } else { Verdict::Bound });
        }
        if self.entered.replace(number) != Some(number) {
            let residual = &mut self.tree.residual;
            if self.settings.infers {
                residual.cap_waste(self.target);
            }
            let unchanged = std::mem::replace(&mut self.tree.unchanged, residual.forbidden.len());
            self.master.restrict(residual, unchanged);
            self.pricing.cancel();
        }
        None
    }

    fn solve_master(&mut self, observer: &mut impl Observer<Event>) -> Option<()> {
        if !self.master.solve() {
            observer.see(|| Event::Pivoting);
            return None;
        }
        let fixed = self.tree.residual.fixed;
        let value = fixed as f64 + self.master.value();
        self.tree.current().value = Some(value);
        let node = self.tree.current().number;
        let (master, residual) = (&self.master, &self.tree.residual);
        observer.see(|| Event::Solved {
            node,
            fixed,
            value,
            shares: master.shares(),
            duals: master.duals(residual),
            is_short: master.is_short(),
        });
        Some(())
    }

    fn raise_bound(&mut self, bins_left: u64, best: &mut Incumbent) {
        let residual = &self.tree.residual;
        let mut bound = residual.fixed + bins_left;
        // What was inferred from the target says nothing about packings with more bins.
        if residual.most_waste < residual.order.capacity || !residual.forbidden.is_empty() {
            bound = bound.min(self.target + 1);
        }
        let node = self.tree.current();
        node.bound = node.bound.max(bound);
        self.publish(self.tree.path[0].bound, best);
    }

    /// Passes on a bound that holds below the root.
    fn publish(&self, bound: u64, best: &mut Incumbent) {
        best.raise_bound(bound.min(best.bins).min(self.settings.reduced_for.saturating_add(1)));
    }

    /// Adds the new columns; without any, column generation at this node is over.
    fn extend_master(
        &mut self,
        priced: Priced,
        best: &mut Incumbent,
        observer: &mut impl Observer<Event>,
    ) -> Option<Vec<Share>> {
        if !priced.columns.is_empty() {
            priced.columns.into_iter().for_each(|pattern| self.master.add(pattern));
            return None;
        }
        let was_unproven =
            std::mem::replace(&mut self.tree.current().is_unproven, !priced.is_proven);
        let shares = self.master.shares();
        if !shares.is_empty() {
            return Some(shares);
        }
        // Nothing to branch on: only exact pricing can show that no bin is allowed any more.
        if !priced.is_proven && !was_unproven {
            let residual = &self.tree.residual;
            self.pricing.begin(residual, self.master.duals(residual), true);
        } else {
            self.is_rigorous &= self.tree.is_in_batch();
            self.prune(Verdict::Abandoned, best, observer);
        }
        None
    }

    fn prune(
        &mut self,
        verdict: Verdict,
        best: &mut Incumbent,
        observer: &mut impl Observer<Event>,
    ) {
        let (target, opened) = (self.target, self.tree.opened);
        self.dead_ends += 1;
        let node = self.tree.current();
        observer.see(|| Event::Closed { node: node.number, verdict, bound: node.bound, target });
        self.tree.backtrack(verdict, target);
        if let Some(next) = self.tree.path.last() {
            if next.number == opened {
                observer
                    .see(|| Event::Opened { node: next.number, decision: next.decision.clone() });
            }
        } else if self.is_rigorous {
            self.publish(target + 1, best);
            observer.see(|| Event::Refuted(best.lower_bound - 1));
        }
    }
}
