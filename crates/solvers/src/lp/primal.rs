//! The primal phase: the values are feasible, and each pivot lowers the cost.

use super::inverse::inner;
use super::matrix::dot;
use super::simplex::{Phase, Simplex, Status};
use super::{NOISE, SMALLEST_PIVOT, TOLERANCE};

/// Pivots in a row that go nowhere before the right-hand sides are nudged apart.
const PATIENCE: u32 = 60;

impl Simplex {
    #[inline(never)]
    pub(super) fn primal_step(&mut self) -> Option<Status> {
        let Some(entering) = self.steepest_column() else {
            self.phase = Phase::Start;
            return self.nudges.is_empty().then_some(Status::Optimal);
        };
        if self.stalled > PATIENCE {
            self.nudge();
        }
        let direction = self.inverse.direction(self.matrix.column(entering));
        let Some(position) = self.blocking_position(&direction) else {
            self.phase = Phase::Start;
            return Some(Status::Unbounded);
        };
        let amount = (self.values[position] / direction[position]).max(0.0);
        self.stalled = if amount > TOLERANCE { 0 } else { self.stalled + 1 };
        let price_step = self.variables[entering].reduced_cost / direction[position];
        let (leaving, pivot_row) = (self.basis[position], self.inverse.row(position).to_vec());
        let mut overlap = vec![0.0; self.rows()];
        self.exchange(entering, position, &direction, amount, price_step, &mut overlap);
        self.update_edges(position, &direction, &pivot_row, &overlap, price_step);
        self.variables[leaving].reduced_cost = -price_step;
        None
    }

    /// The variable that lowers the cost most per unit of distance (Goldfarb and Reid, 1977).
    fn steepest_column(&mut self) -> Option<usize> {
        let (mut best, mut steepest) = (None, 0.0);
        for (at, variable) in self.variables.iter_mut().enumerate() {
            if variable.reduced_cost >= -TOLERANCE || !variable.may_enter() {
                continue;
            }
            if variable.edge == 0.0 {
                let column = self.matrix.column(at);
                let rates = self.inverse.rows().map(|row| dot(column, row));
                variable.edge = rates.fold(1.0, |sum, rate| sum + rate * rate);
                self.work += (self.basis.len() * column.len()) as u64;
            }
            let slope = variable.reduced_cost * variable.reduced_cost;
            if slope > steepest * variable.edge {
                (best, steepest) = (Some(at), slope / variable.edge);
            }
        }
        best
    }

    /// Harris's ratio test: of the variables that reach zero at about the same time, the one with
    /// the largest pivot.
    fn blocking_position(&self, direction: &[f64]) -> Option<usize> {
        let blockers = || {
            direction.iter().enumerate().filter_map(|(position, &rate)| {
                let held = || !self.variables[self.basis[position]].enabled;
                let blocks = rate > SMALLEST_PIVOT || (rate < -SMALLEST_PIVOT && held());
                blocks.then(|| {
                    (position, (self.values[position] * rate.signum()).max(0.0), rate.abs())
                })
            })
        };
        harris(blockers)
    }

    /// After a pivot, from the inverse's row and overlap as they were before it.
    fn update_edges(
        &mut self,
        position: usize,
        direction: &[f64],
        pivot_row: &[f64],
        overlap: &[f64],
        price_step: f64,
    ) {
        let entering_edge = 1.0 + inner(direction, direction);
        let scale = 1.0 / direction[position];
        for (at, variable) in self.variables.iter_mut().enumerate() {
            if !variable.may_enter() {
                continue;
            }
            let column = self.matrix.column(at);
            let rate = dot(column, pivot_row);
            variable.reduced_cost -= price_step * rate;
            if variable.edge != 0.0 && rate.abs() > NOISE {
                let ratio = rate * scale;
                let edge =
                    variable.edge + ratio * (ratio * entering_edge - 2.0 * dot(column, overlap));
                variable.edge = edge.max(1.0 + ratio * ratio);
            }
        }
        self.work += (3 * self.matrix.entry_count() + self.rows().pow(2) / 4) as u64;
    }

    /// Lifts the basic variables off zero by tiny random amounts, which breaks the ties that make
    /// a degenerate programme stall. The right-hand sides move to match, until the phase ends.
    fn nudge(&mut self) {
        self.stalled = 0;
        self.nudges.resize(self.basis.len(), 0.0);
        for (value, &at) in self.values.iter_mut().zip(&self.basis) {
            if self.variables[at].enabled && *value < 1e-6 {
                let lift = 1e-6 * (1.0 + self.random.unit());
                *value += lift;
                for entry in self.matrix.column(at) {
                    self.nudges[entry.row as usize] += lift * entry.value;
                }
            }
        }
    }
}

/// Of candidates `(index, room, rate)`, the fastest among those that run out of room first, give
/// or take the tolerance (Harris, 1973).
pub(super) fn harris<I: Iterator<Item = (usize, f64, f64)>>(
    candidates: impl Fn() -> I,
) -> Option<usize> {
    let mut limit = f64::INFINITY;
    for (_, room, rate) in candidates() {
        if room + TOLERANCE < limit * rate {
            limit = (room + TOLERANCE) / rate;
        }
    }
    let first = candidates().filter(|&(_, room, rate)| room <= limit * rate);
    first.max_by(|a, b| a.2.total_cmp(&b.2)).map(|(index, ..)| index)
}
