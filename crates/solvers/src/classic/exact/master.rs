//! The restricted master problem (3): the fewest bins, in fractions, from the patterns met so far.
//!
//! Demands are met with ≥ instead of the paper's =. The value is the same, and no price is negative.

use super::Pattern;
use super::residual::Residual;
use crate::lp::{Row, Simplex, Status};

/// Each size can also be covered at this cost with no pattern at all, so that the LP has a solution
/// and prices whatever is forbidden.
const ARTIFICIAL_COST: f64 = 2.0;

#[derive(Clone)]
struct Column {
    pattern: Pattern,
    enabled: bool,
    /// How many of the forbidden bins, from the first, are known not to bar it.
    cleared: usize,
    /// The last solve whose solution used it.
    last_used: u64,
}

/// A pattern, and how many bins of it the LP uses.
#[derive(Clone, Debug)]
pub struct Share {
    pub pattern: Pattern,
    pub value: f64,
}

#[derive(Clone)]
pub struct Master {
    simplex: Simplex,
    /// The kind of each row.
    kinds: Vec<usize>,
    /// These follow one artificial column for each row.
    columns: Vec<Column>,
    solves: u64,
}

impl Master {
    pub fn new(residual: &Residual) -> Self {
        let kinds: Vec<usize> = residual.kinds().collect();
        let rows = kinds.iter().map(|&kind| Row::AtLeast(residual.demands[kind].into()));
        let mut simplex = Simplex::new(rows);
        for row in 0..kinds.len() {
            simplex.add_column(ARTIFICIAL_COST, [(row, 1.0)]);
        }
        Self { simplex, kinds, columns: Vec::new(), solves: 0 }
    }

    /// Adds a pattern that the current node allows.
    pub fn add(&mut self, pattern: Pattern) {
        let row = |kind: usize| self.kinds.partition_point(|&other| other < kind);
        self.simplex.add_column(
            1.0,
            pattern.parts.iter().map(|part| (row(part.kind()), part.count.into())),
        );
        self.columns.push(Column { pattern, enabled: true, cleared: 0, last_used: self.solves });
    }

    /// Moves to another node. Its first `unchanged` forbidden bins are those of the last.
    pub fn restrict(&mut self, residual: &Residual, unchanged: usize) {
        for (row, &kind) in self.kinds.iter().enumerate() {
            self.simplex.set_right_side(row, residual.demands[kind].into());
        }
        for (index, column) in self.columns.iter_mut().enumerate() {
            column.cleared = column.cleared.min(unchanged);
            let enabled = residual.admits(&column.pattern) && {
                let barred =
                    residual.barred_by(&column.pattern.parts, column.pattern.load, column.cleared);
                column.cleared = barred.unwrap_or(residual.forbidden.len());
                barred.is_none()
            };
            if enabled != column.enabled {
                column.enabled = enabled;
                self.simplex.set_enabled(self.kinds.len() + index, enabled);
            }
        }
    }

    /// Pivots for one step at most. True once the LP is solved.
    pub fn solve(&mut self) -> bool {
        if self.simplex.solve(self.simplex.pivots_per_step()) == Status::Unfinished {
            return false;
        }
        self.solves += 1;
        for (index, _) in self.used() {
            self.columns[index].last_used = self.solves;
        }
        self.forget_idle_columns();
        true
    }

    pub fn value(&self) -> f64 {
        self.simplex.objective()
    }

    /// The price of each kind that is still in demand.
    pub fn duals(&self, residual: &Residual) -> Vec<(usize, f64)> {
        let all = self.kinds.iter().copied().zip(self.simplex.duals().iter().copied());
        all.filter(|&(kind, _)| residual.demands[kind] > 0).collect()
    }

    pub fn shares(&self) -> Vec<Share> {
        let share = |(index, value): (usize, f64)| Share {
            pattern: self.columns[index].pattern.clone(),
            value,
        };
        self.used().into_iter().map(share).collect()
    }

    /// Whether the solution needs an artificial column.
    pub fn is_short(&self) -> bool {
        self.simplex.solution().iter().any(|&(at, value)| at < self.kinds.len() && value > 1e-7)
    }

    pub fn work(&self) -> u64 {
        self.simplex.work()
    }

    pub fn bytes(&self) -> usize {
        self.simplex.bytes() + 64 * self.columns.len()
    }

    fn used(&self) -> Vec<(usize, f64)> {
        let solution = self.simplex.solution().into_iter();
        let real =
            solution.filter_map(|(at, value)| Some((at.checked_sub(self.kinds.len())?, value)));
        real.filter(|&(index, value)| value > 1e-7 && self.columns[index].enabled).collect()
    }

    /// Every pivot looks at every column, so the half that has been idle longest goes when there
    /// are many. Pricing finds them again if they are needed.
    fn forget_idle_columns(&mut self) {
        let rows = self.kinds.len();
        if self.columns.len() < 4 * rows + 500 {
            return;
        }
        let mut uses: Vec<u64> = self.columns.iter().map(|column| column.last_used).collect();
        let median = *uses.select_nth_unstable(self.columns.len() / 2).1;
        let kept = self
            .simplex
            .retain_columns(|at| at < rows || self.columns[at - rows].last_used >= median);
        self.columns = kept[rows..].iter().map(|at| self.columns[at - rows].clone()).collect();
    }
}
