//! Branch-and-price. It branches on how many bars of a supply are taken, and on patterns. It follows
//! one branch to its end, and then goes on from the open node with the lowest bound.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::greedy;
use super::job::{Batch, Job, Plan};
use super::node::{Decision, Node};
use super::relaxation::{Priced, Relaxation, Share};
use crate::base::Random;

/// Past this many nodes the search takes no more memory, and so ends without its proof.
const MOST_NODES: usize = 400_000;
/// The subsets tried for each bar that completes a rounded plan.
const EFFORT: u64 = 10;

/// What a search is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Aim {
    /// Settling the counts first raises the bound soonest.
    Proof,
    /// Patterns come first, and chance has a part in which.
    Plan,
    /// The stock is short, so no bound says anything. It cuts as much as it can.
    Most,
}

/// The node that is being solved, its place among the decisions, and its bound so far.
#[derive(Clone)]
struct Current {
    node: Node,
    place: Option<usize>,
    bound: u64,
    rounds: u32,
}

#[derive(Clone)]
pub struct Tree {
    pub job: Job,
    pub aim: Aim,
    pub relaxation: Relaxation,
    pub best: Plan,
    /// Only plans that cost less than this are of interest.
    pub to_beat: u64,
    /// The decision that made each node, after the place of its parent.
    decisions: Vec<(Option<usize>, Decision)>,
    /// Of equal bounds, the newest comes first.
    open: BinaryHeap<(Reverse<u64>, usize)>,
    current: Option<Current>,
    /// The lowest bound of a node that could be neither closed nor divided.
    given_up: u64,
    random: Random,
    own_work: u64,
    pub nodes: u64,
}

impl Tree {
    pub fn new(job: Job, aim: Aim, first: Plan, random: Random) -> Self {
        let relaxation = Relaxation::new(&job, &first.batches);
        let (to_beat, root) = (first.to_beat(), Node::root(&job));
        let (decisions, open, current, own_work, nodes) = Default::default();
        let mut tree = Self {
            job,
            aim,
            relaxation,
            best: first,
            to_beat,
            decisions,
            open,
            current,
            given_up: u64::MAX,
            random,
            own_work,
            nodes,
        };
        tree.enter(root, None, 0);
        tree
    }

    /// No whole plan costs less. It is `u64::MAX` if there is none.
    pub fn bound(&self) -> u64 {
        let open = self.open.peek().map(|(bound, _)| bound.0);
        let current = self.current.as_ref().map(|current| current.bound);
        open.into_iter().chain(current).fold(self.to_beat.min(self.given_up), u64::min)
    }

    pub fn is_over(&self) -> bool {
        self.current.is_none() && self.open.peek().is_none_or(|(bound, _)| bound.0 >= self.to_beat)
    }

    pub fn is_at_root(&self) -> bool {
        self.current.as_ref().is_some_and(|current| current.place.is_none())
    }

    pub fn work(&self) -> u64 {
        self.own_work + self.relaxation.work()
    }

    pub fn bytes(&self) -> usize {
        self.relaxation.bytes() + 64 * self.decisions.len() + 16 * self.job.order.kinds()
    }

    /// A little work: some pivots, and a round of pricing if they solve the LP. `look` is shown
    /// each round of pricing, with its node.
    pub fn advance(&mut self, mut look: impl FnMut(&Relaxation, &Node, &Priced)) {
        let Some(mut current) = self.current.take() else { return self.reopen() };
        if !self.relaxation.solve() {
            return self.current = Some(current);
        }
        let priced = self.relaxation.price(&self.job, &mut current.node);
        look(&self.relaxation, &current.node, &priced);
        if self.aim != Aim::Most {
            current.bound = current.bound.max(priced.bound);
        }
        current.rounds += 1;
        // Below the root, more patterns are of no use once the LP costs no more than the bound.
        let value = current.node.spent as f64 + self.relaxation.value();
        let is_settled =
            current.place.is_some() && (value <= current.bound as f64 || current.rounds > 500);
        if current.bound >= self.to_beat {
            return;
        } else if priced.added > 0 && !is_settled {
            return self.current = Some(current);
        }
        let shares = self.relaxation.shares();
        self.round(&current.node, &shares);
        if current.bound < self.to_beat {
            self.branch(current, &shares);
        }
    }

    /// Keeps the whole bars of the fractional plan, and fills the rest greedily.
    fn round(&mut self, node: &Node, shares: &[Share]) {
        let whole = shares.iter().map(|share| share.rounded_down(0));
        let mut batches = self.job.within(node.settled.iter().cloned().chain(whole));
        batches.extend(greedy::fill(&self.job.after(&batches), EFFORT, &mut self.own_work));
        self.own_work += 100 * batches.len() as u64 + 10 * self.job.order.kinds() as u64;
        let plan = self.job.plan(batches);
        if plan.is_better_than(&self.best) {
            (self.to_beat, self.best) = (self.to_beat.min(plan.to_beat()), plan);
        }
    }

    fn branch(&mut self, Current { mut node, place, bound, .. }: Current, shares: &[Share]) {
        let by_count = self.by_count().filter(|_| self.aim == Aim::Proof);
        let both = by_count.or_else(|| self.by_pattern(&node, shares));
        let Some([first, second]) = both.filter(|_| self.decisions.len() < MOST_NODES) else {
            return self.given_up = self.given_up.min(bound);
        };
        self.put_aside(place, second, bound);
        node.decide(&self.job, &first);
        self.decisions.push((place, first));
        self.enter(node, Some(self.decisions.len() - 1), bound);
    }

    /// Divides at the count whose fraction costs most. The nearer side comes first.
    fn by_count(&self) -> Option<[Decision; 2]> {
        let counts = self.relaxation.counts();
        let fraction = |supply: usize| (counts[supply] - counts[supply].round()).abs();
        let stake = |supply: usize| fraction(supply) * self.job.supplies[supply].cost as f64;
        let open =
            (0..counts.len()).filter(|&supply| fraction(supply) > 1e-5 && stake(supply) > 0.0);
        let supply = open.max_by(|&a, &b| stake(a).total_cmp(&stake(b)))?;
        let below = counts[supply] as u32;
        let [down, up] = [Decision::AtMost(supply, below), Decision::AtLeast(supply, below + 1)];
        Some(if counts[supply].fract() < 0.5 { [down, up] } else { [up, down] })
    }

    /// Cuts the pattern that the LP uses most, or else has fewer of it.
    fn by_pattern(&mut self, node: &Node, shares: &[Share]) -> Option<[Decision; 2]> {
        let noise = if self.aim == Aim::Proof { 0.0 } else { 0.3 };
        let usable = shares.iter().filter(|share| node.counts[share.supply][1] > 0);
        let scored = usable.map(|share| (share.bars + noise * self.random.unit(), share));
        let (_, share) = scored.max_by(|a, b| a.0.total_cmp(&b.0))?;
        let most =
            share.pattern.most_copies(&node.residual.demands).min(node.counts[share.supply][1]);
        let copies = share.rounded_down(0).lot.copies.clamp(1, most);
        let batch = |copies| Batch { supply: share.supply, lot: share.pattern.times(copies) };
        Some([Decision::Cut(batch(copies)), Decision::CutOnly(batch(copies - 1))])
    }

    fn put_aside(&mut self, parent: Option<usize>, decision: Decision, bound: u64) {
        self.open.push((Reverse(bound), self.decisions.len()));
        self.decisions.push((parent, decision));
    }

    fn reopen(&mut self) {
        let Some((Reverse(bound), place)) = self.open.pop() else { return };
        // The sibling with one bar less is made only now, since there could be thousands.
        if let (parent, Decision::CutOnly(Batch { supply, lot })) = &self.decisions[place]
            && lot.copies > 0
        {
            let fewer = Batch { supply: *supply, lot: lot.pattern.times(lot.copies - 1) };
            self.put_aside(*parent, Decision::CutOnly(fewer), bound);
        }
        let path = Vec::from_iter(std::iter::successors(Some(place), |&at| self.decisions[at].0));
        let mut node = Node::root(&self.job);
        path.iter().rev().for_each(|&at| node.decide(&self.job, &self.decisions[at].1));
        self.own_work += 100 * path.len() as u64;
        self.enter(node, Some(place), bound);
    }

    /// Makes the node the current one, unless its lengths alone close it.
    fn enter(&mut self, mut node: Node, place: Option<usize>, mut bound: u64) {
        (self.nodes, self.own_work) = (self.nodes + 1, self.own_work + 5000);
        if node.residual.load == 0 {
            return self.round(&node, &[]);
        }
        if self.aim != Aim::Most {
            bound = bound.max(node.length_bound(&self.job));
        }
        if bound < self.to_beat {
            self.relaxation.move_to(&mut node);
            self.current = Some(Current { node, place, bound, rounds: 0 });
        }
    }
}
