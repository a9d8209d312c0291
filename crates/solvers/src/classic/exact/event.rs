//! What the exact solvers tell an observer.

use std::sync::Arc;

use super::diving::Candidate;
use super::master::Share;
use super::tree::{Decision, Verdict};
use super::{Lot, Pattern};

/// Where a packing came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    FirstFitDecreasing,
    SubsetSum,
    Genetic,
    /// Branch-and-price on sizes rounded into groups.
    Grouping,
    Repacking,
    /// A search among the bins that are exactly full.
    Covering,
    /// The fixed bins and the LP's whole bins, with First Fit Decreasing for any items left.
    Rounding,
}

#[derive(Clone, Debug)]
pub enum Event {
    /// A heuristic took a turn.
    Tried(Method),
    /// A packing of fewer bins than any before.
    Packed {
        method: Method,
        lots: Arc<[Lot]>,
    },
    /// Bins that some best packing holds, if that has at most `target` bins.
    Reduced {
        lots: Arc<[Lot]>,
        target: Option<u64>,
    },
    /// The step ended before the simplex did.
    Pivoting,
    /// The restricted master problem of a node was solved. `value` counts the `fixed` bins in.
    Solved {
        node: u64,
        fixed: u64,
        value: f64,
        shares: Vec<Share>,
        duals: Vec<(usize, f64)>,
        /// The patterns do not meet every demand.
        is_short: bool,
    },
    /// The step ended before the knapsack did.
    Searching,
    /// The knapsack's best bin is forbidden, so the decrement constraint is added.
    Decremented(Pattern),
    /// A knapsack ended with these columns, each with its worth at the dual prices.
    Priced {
        binary: bool,
        columns: Vec<(Pattern, f64)>,
    },
    /// The items left are worth `total`, and no allowed bin more than `most`, in integer prices.
    Bounded {
        /// By kind.
        prices: Vec<u64>,
        total: u64,
        most: u64,
        fixed: u64,
    },
    /// The LP's bins, best first.
    Scored(Vec<Candidate>),
    Opened {
        node: u64,
        decision: Decision,
    },
    Closed {
        node: u64,
        verdict: Verdict,
        bound: u64,
        target: u64,
    },
    /// No packing has this many bins.
    Refuted(u64),
    /// The search went back to the root.
    Restarted,
}
