//! `auto`: a greedy plan, then prices, and then a search for the proof that takes turns with short
//! searches on parts of the order.

use std::sync::Arc;

use super::dealer::{Dealer, Prices};
use super::job::{Batch, Plan};
use super::node::Node;
use super::relaxation::Relaxation;
use super::tidy::tidy;
use super::tree::{Aim, Tree};
use super::{Instance, Packing, greedy};
use crate::base::{Random, Silent, Stop, interrupt};
use crate::classic::exact::{self, STEP_WORK};
use crate::{classic, lp};

/// The subsets that the first plan tries for one bar, and for all bars together.
const SUBSETS_TRIED: (u64, u64) = (100, 2_000_000);
/// The work for which the prices have the machine to themselves.
const BEFORE_REPACKING: u64 = 25 * STEP_WORK;
/// The most work of the search on one part.
const PART_WORK: u64 = 60 * STEP_WORK;
/// Without a proof to look for, it ends after this many parts in a row have brought nothing.
const PATIENCE: u32 = 200;

/// What a step worked on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Turn {
    Filled,
    Priced,
    /// The pieces that the whole bars of a fractional plan leave.
    Rounded,
    /// Some bars of the best plan.
    Repacked,
    /// With the number of nodes so far.
    Branched(u64),
    /// Only one kind is of use, so the classic solver does the work.
    Classic,
}

/// A search on what is left once some bars are kept.
#[derive(Clone)]
struct Attempt {
    turn: Turn,
    kept: Vec<Batch>,
    tree: Tree,
    most_nodes: u64,
}

#[derive(Clone)]
pub struct Auto {
    dealer: Arc<Dealer>,
    best: Arc<Plan>,
    /// No plan of the whole job costs less. It is `u64::MAX` if there is none.
    bound: u64,
    /// Those of the root, as far as it has been solved.
    pub prices: Option<Arc<Prices>>,
    pub turn: Turn,
    classic: Option<exact::Auto>,
    /// `None` if the LP would have too many rows.
    tree: Option<Tree>,
    /// The whole bars of the latest fractional plan that settles no bar.
    rounded: Arc<[Batch]>,
    attempt: Option<Attempt>,
    attempts: u32,
    idle_attempts: u32,
    attempts_work: u64,
    random: Random,
}

impl Auto {
    pub fn new(instance: &Instance, seed: u64) -> Self {
        let (dealer, mut random) = (Arc::new(Dealer::new(instance)), Random::new(seed));
        let job = &dealer.job;
        let trials = job.order.kinds() as u64 * job.supplies.len().max(1) as u64;
        let best =
            tidy(job, greedy::fill(job, SUBSETS_TRIED.0.min(SUBSETS_TRIED.1 / trials), &mut 0));
        let is_classic = job.supplies.len() == 1 && best.uncut == 0 && dealer.is_whole();
        let classic = is_classic.then(|| {
            let (sizes, unit) = (instance.pieces.sizes.clone(), dealer.unit());
            exact::Auto::new(
                &classic::Instance::new(job.supplies[0].room * unit, sizes),
                seed,
                &mut Silent,
            )
        });
        let tree = (!is_classic && Relaxation::rows(job) <= lp::MOST_ROWS)
            .then(|| Tree::new(job.clone(), Aim::Proof, best.clone(), random.split()));
        let by_length = Node::root(job).length_bound(job);
        let bound = tree.as_ref().map_or(0, Tree::bound).max(by_length);
        let (prices, rounded, attempt, attempts, idle_attempts, attempts_work) = Default::default();
        Self {
            dealer,
            best: best.into(),
            bound,
            prices,
            turn: Turn::Filled,
            classic,
            tree,
            rounded,
            attempt,
            attempts,
            idle_attempts,
            attempts_work,
            random,
        }
    }

    pub fn cost(&self) -> u64 {
        self.best.cost
    }

    /// Whether the best plan cuts every piece.
    pub fn is_whole(&self) -> bool {
        self.best.uncut == 0 && self.dealer.is_whole()
    }

    /// Whether it is proven that no plan does.
    pub fn is_short(&self) -> bool {
        self.bound == u64::MAX || !self.dealer.is_whole()
    }

    /// Nothing is claimed about a plan that leaves pieces uncut.
    pub fn lower_bound(&self) -> u64 {
        if self.is_whole() { self.bound } else { 0 }
    }

    pub fn packing(&self) -> Packing {
        self.dealer.packing(&self.best)
    }

    pub fn stop(&self) -> Option<Stop> {
        let patience = if self.bound == u64::MAX { PATIENCE / 10 } else { PATIENCE };
        let may_prove =
            self.classic.is_some() || self.tree.as_ref().is_some_and(|tree| !tree.is_over());
        if self.best.uncut == 0 && self.best.cost <= self.bound {
            Some(if self.is_whole() { Stop::Bound } else { Stop::Done })
        } else {
            (!may_prove && self.idle_attempts >= patience).then_some(Stop::Done)
        }
    }

    pub fn bytes(&self) -> usize {
        let trees = self.tree.iter().chain(self.attempt.as_ref().map(|attempt| &attempt.tree));
        trees.map(Tree::bytes).sum::<usize>()
            + self.classic.as_ref().map_or(0, exact::Auto::bytes)
            + 100
    }

    pub fn step(&mut self) {
        if self.classic.is_some() {
            return self.step_classic();
        }
        // While the root is being solved, the parts get an eighth of the work, and later half.
        let is_due = |tree: &mut Tree| match tree.is_at_root() {
            true => tree.work() <= BEFORE_REPACKING + 8 * self.attempts_work,
            false => !tree.is_over() && tree.work() < self.attempts_work,
        };
        match self.tree.take_if(is_due) {
            Some(tree) => self.prove(tree),
            None => self.improve(),
        }
    }

    #[inline(never)]
    fn step_classic(&mut self) {
        let Some(classic) = &mut self.classic else { return };
        classic.step(&mut Silent);
        let (best, each) = (classic.best.clone(), self.dealer.job.supplies[0].cost);
        (self.turn, self.bound) = (Turn::Classic, self.bound.max(best.lower_bound * each));
        if best.bins * each < self.best.cost {
            self.offer(best.lots.iter().map(|lot| Batch { supply: 0, lot: lot.clone() }).collect());
        }
    }

    /// At the root a step is one round of pricing, so that the prices can be watched.
    #[inline(never)]
    fn prove(&mut self, mut tree: Tree) {
        let (is_at_root, end) = (tree.is_at_root(), tree.work() + STEP_WORK);
        let mut has_priced = false;
        tree.to_beat = tree.to_beat.min(self.best.to_beat());
        while !tree.is_over() && tree.work() < end && !has_priced {
            interrupt::check();
            tree.advance(|relaxation, node, priced| {
                if is_at_root {
                    self.prices = Some(self.dealer.prices(relaxation, priced.added).into());
                    has_priced = true;
                }
                if node.settled.is_empty() && (is_at_root || priced.added == 0) {
                    self.rounded =
                        relaxation.shares().iter().map(|share| share.rounded_down(0)).collect();
                }
            });
        }
        self.turn = if is_at_root { Turn::Priced } else { Turn::Branched(tree.nodes) };
        self.bound = self.bound.max(tree.bound());
        if tree.best.is_better_than(&self.best) {
            self.offer(tree.best.batches.clone());
        }
        self.tree = Some(tree);
    }

    #[inline(never)]
    fn improve(&mut self) {
        let (end, before) = (self.attempts_work + STEP_WORK, self.best.clone());
        while self.attempts_work < end && Arc::ptr_eq(&before, &self.best) && self.stop().is_none()
        {
            interrupt::check();
            let Some(mut attempt) = self.attempt.take().or_else(|| self.begin_attempt()) else {
                self.idle_attempts += 1;
                continue;
            };
            let (Attempt { turn, kept, tree, most_nodes }, job) = (&mut attempt, &self.dealer.job);
            let (work, spent) = (tree.work(), job.cost(kept));
            if self.best.uncut == 0 {
                tree.to_beat = tree.to_beat.min(self.best.cost.saturating_sub(spent));
            }
            tree.advance(|_, _, _| ());
            self.attempts_work += tree.work() - work + 10 * kept.len() as u64;
            self.turn = *turn;
            if (tree.best.uncut, spent + tree.best.cost) < (self.best.uncut, self.best.cost) {
                self.offer([&kept[..], &tree.best.batches].concat());
            }
            if tree.is_over() || tree.nodes > *most_nodes || tree.work() > PART_WORK {
                self.idle_attempts += 1;
            } else {
                self.attempt = Some(attempt);
            }
        }
    }

    /// Keeps the whole bars of a fractional plan, or the bars of the best plan, but for a few.
    /// `None` if too much is left for an LP.
    fn begin_attempt(&mut self) -> Option<Attempt> {
        let has_prices =
            self.tree.as_ref().is_some_and(|tree| !tree.is_at_root()) && !self.rounded.is_empty();
        let turn = if has_prices && self.attempts.is_multiple_of(4) {
            Turn::Rounded
        } else {
            Turn::Repacked
        };
        let job = &self.dealer.job;
        let mut kept = job.within(
            if turn == Turn::Rounded { &self.rounded[..] } else { &self.best.batches }
                .iter()
                .cloned(),
        );
        let freed =
            if self.attempts == 0 && turn == Turn::Rounded { 0 } else { 4 + self.random.below(20) };
        for nth in 0..freed.min(kept.len() * 8) {
            // A plan has its emptiest bars first, and those hold the room that could be saved.
            let share = self.random.unit();
            let share = if turn == Turn::Repacked && nth % 2 == 0 {
                share * share * share * share
            } else {
                share
            };
            let at = (share * kept.len() as f64) as usize;
            kept[at].lot.copies = kept[at].lot.copies.saturating_sub(1);
        }
        kept.retain(|batch| batch.lot.copies > 0);
        let rest = job.after(&kept);
        self.attempts += 1;
        self.attempts_work += 50_000 + 100 * job.order.kinds() as u64;
        (Relaxation::rows(&rest) <= lp::MOST_ROWS).then_some(())?;
        let first = greedy::fill(&rest, 20, &mut self.attempts_work);
        let most_nodes = 40 + 3 * first.len() as u64;
        let aim = match self.random.below(2) {
            _ if self.bound == u64::MAX => Aim::Most,
            0 if self.best.uncut > 0 => Aim::Most,
            0 => Aim::Proof,
            _ => Aim::Plan,
        };
        let first = rest.plan(first);
        Some(Attempt {
            turn,
            kept,
            tree: Tree::new(rest, aim, first, self.random.split()),
            most_nodes,
        })
    }

    fn offer(&mut self, batches: Vec<Batch>) {
        (self.best, self.idle_attempts) = (tidy(&self.dealer.job, batches).into(), 0);
    }
}
