//! The dual phase: no reduced cost is negative, and each pivot mends a value that is out of
//! bounds. Costs are shifted to make the first true, so it also serves to find a first solution.

use super::SMALLEST_PIVOT;
use super::inverse::inner;
use super::matrix::dot;
use super::primal::harris;
use super::simplex::{Phase, Simplex, Status};

impl Simplex {
    /// Shifts costs until every reduced cost is above zero by a tiny random amount, which also
    /// breaks ties. The primal phase takes the shifts back.
    pub(super) fn start_dual(&mut self) {
        self.phase = Phase::Dual;
        for variable in &mut self.variables {
            variable.edge = 0.0;
            if variable.may_enter() && variable.reduced_cost < 1e-7 {
                let lifted = 1e-7 * (1.0 + self.random.unit());
                variable.shift = lifted - variable.reduced_cost;
                variable.reduced_cost = lifted;
            }
        }
    }

    #[inline(never)]
    pub(super) fn dual_step(&mut self) -> Option<Status> {
        let Some(position) = self.steepest_position() else {
            self.phase = Phase::Start;
            return None;
        };
        let rates = self.pivot_row(position);
        let sign = self.values[position].signum();
        let helpers: Vec<_> = (rates.iter().zip(&self.variables).enumerate())
            .filter(|(_, (rate, _))| **rate * sign > SMALLEST_PIVOT)
            .map(|(at, (rate, variable))| (at, variable.reduced_cost.max(0.0), rate * sign))
            .collect();
        let Some(entering) = harris(|| helpers.iter().copied()) else {
            self.phase = Phase::Start;
            return Some(Status::Infeasible);
        };
        let variable = &mut self.variables[entering];
        variable.shift -= variable.reduced_cost.min(0.0);
        let price_step = variable.reduced_cost.max(0.0) / rates[entering];
        for (variable, rate) in self.variables.iter_mut().zip(&rates) {
            variable.reduced_cost -= price_step * rate;
        }
        let direction = self.inverse.direction(self.matrix.column(entering));
        let amount = self.values[position] / direction[position];
        self.exchange(entering, position, &direction, amount, price_step, &mut []);
        None
    }

    /// The position whose violation is largest per unit of distance (Forrest and Goldfarb, 1992).
    fn steepest_position(&mut self) -> Option<usize> {
        let (mut best, mut steepest) = (None, 0.0);
        for position in 0..self.rows() {
            let violation = self.violation(position);
            if violation == 0.0 {
                continue;
            }
            if self.row_lengths[position] == 0.0 {
                let row = self.inverse.row(position);
                self.row_lengths[position] = inner(row, row);
                self.work += row.len() as u64 / 2;
            }
            let slope = violation * violation / self.row_lengths[position];
            if slope > steepest {
                (best, steepest) = (Some(position), slope);
            }
        }
        best
    }

    /// How fast the variable at `position` falls as each other variable enters.
    fn pivot_row(&mut self, position: usize) -> Vec<f64> {
        self.work += 3 * self.matrix.entry_count() as u64;
        let row = self.inverse.row(position);
        let variables = self.variables.iter().enumerate();
        variables
            .map(|(at, variable)| match variable.may_enter() {
                true => dot(self.matrix.column(at), row),
                false => 0.0,
            })
            .collect()
    }
}
