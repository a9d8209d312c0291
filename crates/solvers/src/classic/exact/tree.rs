//! The search tree (section 5), walked depth first: a bin is fixed, and if that leads nowhere it
//! is forbidden.

use std::sync::Arc;

use super::residual::Residual;
use super::{Lot, Pattern};

/// Past this many closed nodes, the older half is forgotten. The search itself needs none of them.
const MOST_CLOSED: usize = 600;

/// How a node differs from its parent.
#[derive(Clone, Debug)]
pub enum Decision {
    /// The root, with the bins that reductions fixed.
    Root(Arc<[Lot]>),
    /// At least these bins.
    Fix(Lot),
    /// These bins, often none, and no more of their pattern.
    Forbid(Lot),
    /// A guess at many bins at once. If it fails, nothing is learnt.
    Batch(Arc<[Lot]>),
}

impl Decision {
    pub fn fixed(&self) -> &[Lot] {
        match self {
            Self::Root(lots) | Self::Batch(lots) => lots,
            Self::Fix(lot) | Self::Forbid(lot) => {
                &std::slice::from_ref(lot)[..lot.copies.min(1) as usize]
            }
        }
    }

    pub fn forbidden(&self) -> Option<&Pattern> {
        if let Self::Forbid(lot) = self { Some(&lot.pattern) } else { None }
    }
}

/// Why a node was closed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The total size of what is left needs too many bins.
    Size,
    /// Its safe bound is too high.
    Bound,
    /// It gave a packing, and holds no better one.
    Packed,
    /// All its branches are closed.
    Exhausted,
    /// It was left without a proof.
    Abandoned,
}

#[derive(Clone, Debug)]
pub struct Node {
    /// Nodes are numbered as they are opened, from 0.
    pub number: u64,
    pub parent: Option<u64>,
    pub decision: Decision,
    /// Proven, with the fixed bins counted in.
    pub bound: u64,
    /// The LP's latest value, likewise.
    pub value: Option<f64>,
    /// Whether pricing ended without showing that no better column exists.
    pub is_unproven: bool,
    pub verdict: Option<Verdict>,
    /// The bins that the search was for when it was closed.
    pub target: u64,
    /// The branch to take once the batch dive below this node has ended.
    pub postponed: Option<Lot>,
}

#[derive(Clone)]
pub struct Tree {
    /// The open nodes, from the root to the current one.
    pub path: Vec<Node>,
    pub closed: Vec<Node>,
    pub residual: Residual,
    pub opened: u64,
    /// How many forbidden bins have stayed in place since this was last reset.
    pub unchanged: usize,
}

impl Tree {
    pub fn new(residual: Residual) -> Self {
        Self { path: Vec::new(), closed: Vec::new(), residual, opened: 0, unchanged: 0 }
    }

    pub fn current(&mut self) -> &mut Node {
        self.path.last_mut().expect("the search is not over")
    }

    pub fn is_in_batch(&self) -> bool {
        self.path.last().is_some_and(|node| matches!(node.decision, Decision::Batch(_)))
    }

    pub fn fixed(&self) -> impl Iterator<Item = &Lot> {
        self.path.iter().flat_map(|node| node.decision.fixed())
    }

    /// Opens a child of the current node.
    pub fn open(&mut self, decision: Decision) {
        decision.fixed().iter().for_each(|lot| self.residual.fix(lot));
        self.residual.forbidden.extend(decision.forbidden().cloned());
        let parent = self.path.last();
        self.path.push(Node {
            number: self.opened,
            parent: parent.map(|node| node.number),
            decision,
            bound: parent.map_or(0, |node| node.bound),
            value: None,
            is_unproven: false,
            verdict: None,
            target: 0,
            postponed: None,
        });
        self.opened += 1;
    }

    /// Closes the current node, and opens the next that could still meet `target`, if any. A batch
    /// dive that fails leads back to the node where it began.
    pub fn backtrack(&mut self, mut verdict: Verdict, target: u64) {
        loop {
            let decision = self.close(verdict, target);
            let Some(parent) = self.path.last_mut() else { return };
            let was_batch = matches!(decision, Decision::Batch(_));
            let next = match decision {
                Decision::Batch(_) => parent.postponed.take().map(Decision::Fix),
                Decision::Fix(lot) | Decision::Forbid(lot) if lot.copies > 0 => {
                    Some(Decision::Forbid(lot.pattern.times(lot.copies - 1)))
                }
                _ => None,
            };
            verdict = match next {
                _ if parent.bound > target => Verdict::Bound,
                Some(next) => return self.open(next),
                None if self.is_in_batch() => Verdict::Abandoned,
                None if was_batch => return,
                None => Verdict::Exhausted,
            };
        }
    }

    /// Closes the current node and goes to its parent.
    pub fn close(&mut self, verdict: Verdict, target: u64) -> Decision {
        let node = self.path.pop().expect("the search is not over");
        node.decision.fixed().iter().for_each(|lot| self.residual.release(lot));
        if node.decision.forbidden().is_some() {
            self.residual.forbidden.pop();
            self.unchanged = self.unchanged.min(self.residual.forbidden.len());
        }
        if self.closed.len() == MOST_CLOSED {
            self.closed.drain(..MOST_CLOSED / 2);
        }
        let decision = node.decision.clone();
        self.closed.push(Node { verdict: Some(verdict), target, ..node });
        decision
    }
}
