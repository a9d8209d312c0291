//! The state of the simplex method, and the loop that alternates its dual and primal phases.

use super::inverse::{Inverse, add_multiple, inner};
use super::matrix::{Entry, Matrix, dot};
use super::{SMALLEST_PIVOT, TOLERANCE};
use crate::base::{Random, interrupt};

/// The most rows a caller should ask for: the inverse then takes 32 MB and a pivot some ms.
pub const MOST_ROWS: usize = 2000;
/// Pivots between two recomputations of the values and duals, which also test the inverse.
const REFRESH_EVERY: u32 = 100;

/// A constraint and its right-hand side.
#[derive(Clone, Copy, Debug)]
pub enum Row {
    AtLeast(f64),
    AtMost(f64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Optimal,
    Infeasible,
    Unbounded,
    /// The pivots allowed are used up; the next call carries on.
    Unfinished,
}

/// The slack of a row, or a column. The slacks come first.
#[derive(Clone, Copy)]
pub(super) struct Variable {
    pub cost: f64,
    /// Added to the cost during the dual phase.
    pub shift: f64,
    pub reduced_cost: f64,
    /// The squared length of its edge; zero if unknown.
    pub edge: f64,
    /// Otherwise it is held at zero.
    pub enabled: bool,
    pub basic: bool,
}

impl Variable {
    pub fn new(cost: f64, basic: bool) -> Self {
        Self { cost, shift: 0.0, reduced_cost: 0.0, edge: 0.0, enabled: true, basic }
    }

    pub fn may_enter(&self) -> bool {
        self.enabled && !self.basic
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Phase {
    /// The programme changed, or a phase ended: everything is worked out afresh.
    Start,
    Dual,
    Primal,
}

/// A linear programme with its current basis.
#[derive(Clone)]
pub struct Simplex {
    pub(super) matrix: Matrix,
    pub(super) variables: Vec<Variable>,
    pub(super) right_sides: Vec<f64>,
    /// Added to the right-hand sides while the primal phase stalls; otherwise empty.
    pub(super) nudges: Vec<f64>,
    /// The variable at each position of the basis, and its value.
    pub(super) basis: Vec<usize>,
    pub(super) values: Vec<f64>,
    pub(super) duals: Vec<f64>,
    pub(super) inverse: Inverse,
    /// The squared length of each row of the inverse; zero if unknown.
    pub(super) row_lengths: Vec<f64>,
    /// While the inverse is being rebuilt: the columns yet to be pivoted back in.
    pub(super) returning: Vec<usize>,
    pub(super) phase: Phase,
    pub(super) stalled: u32,
    pub(super) random: Random,
    pub(super) work: u64,
    since_refresh: u32,
    since_rebuild: u32,
}

impl Simplex {
    /// A programme without columns. It need not be feasible until it is solved.
    pub fn new(rows: impl IntoIterator<Item = Row>) -> Self {
        let (mut matrix, mut variables) = (Matrix::new(), Vec::new());
        let (mut signs, mut right_sides) = (Vec::new(), Vec::new());
        for (index, row) in rows.into_iter().enumerate() {
            let (sign, right_side) = row.parts();
            matrix.push([Entry { row: index as u32, value: sign }]);
            variables.push(Variable::new(0.0, true));
            signs.push(sign);
            right_sides.push(right_side);
        }
        let zeros = vec![0.0; signs.len()];
        Self {
            matrix,
            variables,
            right_sides,
            nudges: Vec::new(),
            basis: (0..signs.len()).collect(),
            values: zeros.clone(),
            duals: zeros.clone(),
            inverse: Inverse::diagonal(&signs),
            row_lengths: zeros,
            returning: Vec::new(),
            phase: Phase::Start,
            stalled: 0,
            random: Random::new(0),
            work: 0,
            since_refresh: 0,
            since_rebuild: 0,
        }
    }

    /// Carries on from the current basis, for at most `pivots` pivots.
    pub fn solve(&mut self, pivots: usize) -> Status {
        for _ in 0..pivots {
            interrupt::check();
            if let Some(column) = self.returning.pop() {
                self.bring_back(column);
                continue;
            }
            if (self.phase == Phase::Start || self.since_refresh >= REFRESH_EVERY)
                && !self.refresh()
            {
                continue;
            }
            let end = if self.phase == Phase::Dual { self.dual_step() } else { self.primal_step() };
            if let Some(status) = end {
                return status;
            }
        }
        Status::Unfinished
    }

    /// A number of pivots that takes about ten milliseconds at most.
    pub fn pivots_per_step(&self) -> usize {
        (20_000_000 / (self.rows().pow(2) + 4 * self.matrix.entry_count() + 1)).max(4)
    }

    pub fn rows(&self) -> usize {
        self.right_sides.len()
    }

    pub fn columns(&self) -> usize {
        self.variables.len() - self.rows()
    }

    pub fn objective(&self) -> f64 {
        self.basis
            .iter()
            .zip(&self.values)
            .map(|(&at, value)| self.variables[at].cost * value)
            .sum()
    }

    /// The price of each row: at the optimum, not negative for `AtLeast`, not positive for `AtMost`.
    pub fn duals(&self) -> &[f64] {
        &self.duals
    }

    /// The columns in use and their values, by rising column number.
    pub fn solution(&self) -> Vec<(usize, f64)> {
        let basic = self.basis.iter().zip(&self.values);
        let used = basic.filter(|&(&at, &value)| at >= self.rows() && value > TOLERANCE);
        let mut solution: Vec<_> = used.map(|(&at, &value)| (at - self.rows(), value)).collect();
        solution.sort_unstable_by_key(|&(column, _)| column);
        solution
    }

    /// Arithmetic done so far, in units of very roughly a nanosecond: a clock that replays.
    pub fn work(&self) -> u64 {
        self.work
    }

    pub fn bytes(&self) -> usize {
        8 * self.rows().pow(2) + 16 * self.matrix.entry_count() + 44 * self.variables.len()
    }

    /// Recomputes values, duals and reduced costs, and picks the phase if none is under way.
    /// Returns false if the inverse has drifted and is being rebuilt.
    #[inline(never)]
    fn refresh(&mut self) -> bool {
        if self.phase == Phase::Start {
            self.nudges.clear();
            self.variables.iter_mut().for_each(|variable| variable.shift = 0.0);
        }
        self.since_refresh = 0;
        self.work += (self.rows().pow(2) / 2 + 2 * self.matrix.entry_count()) as u64;
        let error = self.compute_values().max(self.compute_prices());
        if error > TOLERANCE && self.since_rebuild >= REFRESH_EVERY / 4 {
            self.start_rebuild();
            return false;
        }
        if self.phase == Phase::Start {
            self.stalled = 0;
            if (0..self.rows()).any(|position| self.violation(position) > 0.0) {
                self.start_dual();
            } else {
                self.phase = Phase::Primal;
            }
        }
        true
    }

    /// Returns the error left in the rows, relative to the largest right-hand side.
    fn compute_values(&mut self) -> f64 {
        let mut rest = self.right_sides.clone();
        add_multiple(&mut rest, 1.0, &self.nudges);
        let scale = largest(&rest).max(1.0);
        self.values = self.inverse.rows().map(|row| inner(row, &rest)).collect();
        for (&variable, value) in self.basis.iter().zip(&self.values) {
            for entry in self.matrix.column(variable) {
                rest[entry.row as usize] -= entry.value * value;
            }
        }
        // One round of iterative refinement, or large demands would drown the tolerance.
        if largest(&rest) > TOLERANCE / 100.0 {
            for (value, row) in self.values.iter_mut().zip(self.inverse.rows()) {
                *value += inner(row, &rest);
            }
        }
        largest(&rest) / scale
    }

    /// Returns the largest reduced cost of a basic variable, which should be zero, relative to
    /// the largest cost.
    fn compute_prices(&mut self) -> f64 {
        let cost = |&at: &usize| self.variables[at].cost + self.variables[at].shift;
        let costs: Vec<f64> = self.basis.iter().map(cost).collect();
        self.duals = self.inverse.combine(&costs);
        let mut error: f64 = 0.0;
        for (at, variable) in self.variables.iter_mut().enumerate() {
            if variable.enabled || variable.basic {
                let worth = dot(self.matrix.column(at), &self.duals);
                variable.reduced_cost = variable.cost + variable.shift - worth;
            }
            if variable.basic {
                error = error.max(std::mem::take(&mut variable.reduced_cost).abs());
            }
        }
        error / largest(&costs).max(1.0)
    }

    /// How far the basic variable at `position` is outside its bounds; zero within the tolerance.
    pub(super) fn violation(&self, position: usize) -> f64 {
        let value = self.values[position];
        let outside =
            if self.variables[self.basis[position]].enabled { -value } else { value.abs() };
        if outside > 10.0 * TOLERANCE { outside } else { 0.0 }
    }

    /// Lets `entering` rise to `amount` and take the place of the variable at `position`. The
    /// caller updates the other reduced costs. `overlap` is that of [`Inverse::pivot`].
    pub(super) fn exchange(
        &mut self,
        entering: usize,
        position: usize,
        direction: &[f64],
        amount: f64,
        price_step: f64,
        overlap: &mut [f64],
    ) {
        add_multiple(&mut self.duals, price_step, self.inverse.row(position));
        add_multiple(&mut self.values, -amount, direction);
        self.values[position] = amount;
        let leaving = &mut self.variables[self.basis[position]];
        (leaving.basic, leaving.reduced_cost, leaving.edge) = (false, -price_step, 0.0);
        (self.variables[entering].basic, self.variables[entering].reduced_cost) = (true, 0.0);
        self.basis[position] = entering;
        self.work += self.inverse.pivot(position, direction, overlap) / 2 + 20 * self.rows() as u64;
        for (length, &rate) in self.row_lengths.iter_mut().zip(direction) {
            *length = if rate == 0.0 { *length } else { 0.0 };
        }
        self.since_refresh += 1;
        self.since_rebuild = self.since_rebuild.saturating_add(1);
    }

    /// Goes back to the basis of slacks, from which the basic columns return one pivot at a time.
    fn start_rebuild(&mut self) {
        let rows = self.rows();
        self.returning = self.basis.iter().copied().filter(|&at| at >= rows).collect();
        self.returning.sort_unstable_by_key(|&at| (!self.matrix.column(at).len(), at));
        let signs: Vec<f64> = (0..rows).map(|row| self.matrix.column(row)[0].value).collect();
        self.inverse = Inverse::diagonal(&signs);
        self.basis = (0..rows).collect();
        self.row_lengths.fill(0.0);
        self.since_refresh = REFRESH_EVERY;
        self.since_rebuild = 0;
    }

    /// Pivots `column` in for a slack that is not meant to be basic.
    pub(super) fn bring_back(&mut self, column: usize) {
        let direction = self.inverse.direction(self.matrix.column(column));
        let free = (0..self.rows()).filter(|&position| !self.variables[self.basis[position]].basic);
        let best = free.max_by(|&a, &b| direction[a].abs().total_cmp(&direction[b].abs()));
        match best.filter(|&position| direction[position].abs() > SMALLEST_PIVOT) {
            Some(position) => {
                self.work += self.inverse.pivot(position, &direction, &mut []) / 2;
                self.basis[position] = column;
            }
            None => {
                // The basis had become singular: a slack stays in this column's place.
                self.variables[column].basic = false;
                self.phase = Phase::Start;
            }
        }
        if self.returning.is_empty() {
            self.basis.iter().for_each(|&at| self.variables[at].basic = true);
        }
    }
}

impl Row {
    /// The slack's coefficient, and the right-hand side.
    pub(super) fn parts(self) -> (f64, f64) {
        match self {
            Self::AtLeast(side) => (-1.0, side),
            Self::AtMost(side) => (1.0, side),
        }
    }
}

fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |most, value| value.abs().max(most))
}
