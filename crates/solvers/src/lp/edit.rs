//! Changes to the programme. Each keeps the basis, so that the next solve starts warm.

use super::matrix::{Entry, Matrix};
use super::simplex::{Phase, Simplex, Variable};
use crate::base::interrupt;

impl Simplex {
    /// Adds a column given as `(row, coefficient)`, and returns its number, counted from 0.
    pub fn add_column(
        &mut self,
        cost: f64,
        entries: impl IntoIterator<Item = (usize, f64)>,
    ) -> usize {
        self.matrix.push(entries.into_iter().map(|(row, value)| Entry { row: row as u32, value }));
        self.variables.push(Variable::new(cost, false));
        self.phase = Phase::Start;
        self.columns() - 1
    }

    pub fn set_right_side(&mut self, row: usize, value: f64) {
        self.right_sides[row] = value;
        self.phase = Phase::Start;
    }

    /// A column that is not enabled is held at zero.
    pub fn set_enabled(&mut self, column: usize, enabled: bool) {
        let variable = &mut self.variables[self.right_sides.len() + column];
        (variable.enabled, variable.edge) = (enabled, 0.0);
        self.phase = Phase::Start;
    }

    /// Drops the columns that fail `keep` and are not basic. Returns the old numbers of those
    /// that stay, in order; their new numbers count from 0.
    pub fn retain_columns(&mut self, mut keep: impl FnMut(usize) -> bool) -> Vec<usize> {
        self.finish_rebuild();
        let rows = self.rows();
        let stays = |&at: &usize| at < rows || self.variables[at].basic || keep(at - rows);
        let kept: Vec<usize> = (0..self.variables.len()).filter(stays).collect();
        let mut matrix = Matrix::new();
        kept.iter().for_each(|&at| matrix.push(self.matrix.column(at).iter().copied()));
        self.matrix = matrix;
        self.variables = kept.iter().map(|&at| self.variables[at]).collect();
        self.basis.iter_mut().for_each(|at| *at = kept.partition_point(|other| other < at));
        kept[rows..].iter().map(|at| at - rows).collect()
    }

    fn finish_rebuild(&mut self) {
        while let Some(column) = self.returning.pop() {
            interrupt::check();
            self.bring_back(column);
        }
    }
}
