use microlp::{ComparisonOp, OptimizationDirection, Problem};
use proptest::prelude::*;

use super::{Row, Simplex, Status};
use crate::base::Random;

/// A programme written out in full, beside the simplex that is given the same edits.
struct Twin {
    rows: Vec<Row>,
    /// Cost, a coefficient for each row, and whether it is enabled.
    columns: Vec<(f64, Vec<f64>, bool)>,
    simplex: Simplex,
    random: Random,
}

impl Twin {
    fn new(seed: u64, rows: usize) -> Self {
        let mut random = Random::new(seed);
        let rows: Vec<Row> = (0..rows).map(|_| random_row(&mut random)).collect();
        Self { simplex: Simplex::new(rows.clone()), rows, columns: Vec::new(), random }
    }

    fn add_column(&mut self) {
        let cost = self.random.below(3) as f64;
        let column = small_numbers(&mut self.random, self.rows.len());
        self.simplex.add_column(cost, column.iter().copied().enumerate().filter(|e| e.1 != 0.0));
        self.columns.push((cost, column, true));
    }

    fn edit(&mut self) {
        let (row, column) =
            (self.random.below(self.rows.len()), self.random.below(self.columns.len()));
        match self.random.below(4) {
            0 => self.add_column(),
            1 => {
                let (Row::AtLeast(side) | Row::AtMost(side)) = &mut self.rows[row];
                *side = self.random.below(4) as f64;
                self.simplex.set_right_side(row, *side);
            }
            2 => {
                self.columns[column].2 ^= true;
                self.simplex.set_enabled(column, self.columns[column].2);
            }
            _ => {
                let kept = self.simplex.retain_columns(|other| other == 0 || other != column);
                self.columns = kept.iter().map(|&old| self.columns[old].clone()).collect();
            }
        }
    }

    fn by_microlp(&self) -> Option<f64> {
        let mut problem = Problem::new(OptimizationDirection::Minimize);
        let variables: Vec<_> = (self.columns.iter())
            .map(|(cost, _, on)| {
                problem.add_var(*cost, (0.0, if *on { f64::INFINITY } else { 0.0 }))
            })
            .collect();
        for (index, row) in self.rows.iter().enumerate() {
            let terms =
                variables.iter().zip(&self.columns).map(|(&x, column)| (x, column.1[index]));
            let (relation, side) = match *row {
                Row::AtLeast(side) => (ComparisonOp::Ge, side),
                Row::AtMost(side) => (ComparisonOp::Le, side),
            };
            problem.add_constraint(
                terms.filter(|term| term.1 != 0.0).collect::<Vec<_>>(),
                relation,
                side,
            );
        }
        problem.solve().ok().map(|solution| solution.objective())
    }

    /// Solves three pivots at a time, and checks the answer and its duals.
    fn check(&mut self) {
        let mut statuses = (0..10_000).map(|_| self.simplex.solve(3));
        let status = statuses.find(|&status| status != Status::Unfinished);
        let Some(expected) = self.by_microlp() else {
            return assert_eq!(status, Some(Status::Infeasible));
        };
        assert_eq!(status, Some(Status::Optimal));
        assert!((self.simplex.objective() - expected).abs() < 1e-6);
        let worth = |column: &[f64]| -> f64 {
            column.iter().zip(self.simplex.duals()).map(|(value, dual)| value * dual).sum()
        };
        let sides: Vec<f64> = self.rows.iter().map(|row| row.parts().1).collect();
        assert!((worth(&sides) - expected).abs() < 1e-6);
        assert!(self.columns.iter().all(|(cost, column, on)| !on || worth(column) < cost + 1e-6));
    }
}

fn random_row(random: &mut Random) -> Row {
    let side = random.below(4) as f64;
    match random.below(6) {
        0 => Row::AtMost(side + 3.0),
        1 => Row::AtMost(side),
        _ => Row::AtLeast(side),
    }
}

/// Mostly zeros and ones, which makes for many ties.
fn small_numbers(random: &mut Random, count: usize) -> Vec<f64> {
    (0..count).map(|_| [0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 2.0, -1.0][random.below(8)]).collect()
}

proptest! {
    #![proptest_config(crate::base::seeded!(1))]

    #[test]
    fn the_simplex_agrees_with_microlp_after_every_edit(seed: u64, rows in 1..14usize) {
        let mut twin = Twin::new(seed, rows);
        (0..3 * rows).for_each(|_| twin.add_column());
        for _ in 0..12 {
            twin.check();
            twin.edit();
        }
    }
}

#[test]
fn a_large_degenerate_cover_is_solved() {
    let mut random = Random::new(5);
    let mut simplex = Simplex::new([Row::AtLeast(1.0); 150]);
    let mut rows: Vec<usize> = (0..150).collect();
    for round in 0..30 {
        random.shuffle(&mut rows);
        for triple in rows.chunks(3).skip(usize::from(round > 0)) {
            simplex.add_column(1.0, triple.iter().map(|&row| (row, 1.0)));
        }
        assert_eq!(simplex.solve(5000), Status::Optimal);
        assert!((simplex.objective() - 50.0).abs() < 1e-7);
    }
    assert!((simplex.solution().iter().map(|used| used.1).sum::<f64>() - 50.0).abs() < 1e-6);
}

#[test]
fn a_cost_that_falls_for_ever_is_unbounded() {
    let mut simplex = Simplex::new([Row::AtLeast(1.0)]);
    simplex.add_column(-1.0, [(0, 1.0)]);
    assert_eq!(simplex.solve(10), Status::Unbounded);
}
