//! The inverse of the basis, as a dense matrix. With a few hundred rows this beats a sparse
//! factorisation: a pivot is a run of plain loops that the compiler vectorises.

use super::NOISE;
use super::matrix::{Entry, dot};

#[derive(Clone)]
pub struct Inverse {
    size: usize,
    /// Row by row; a row belongs to a position in the basis.
    cells: Vec<f64>,
}

impl Inverse {
    pub fn diagonal(diagonal: &[f64]) -> Self {
        let size = diagonal.len();
        let mut cells = vec![0.0; size * size];
        for (index, &value) in diagonal.iter().enumerate() {
            cells[index * (size + 1)] = value;
        }
        Self { size, cells }
    }

    pub fn row(&self, position: usize) -> &[f64] {
        &self.cells[position * self.size..][..self.size]
    }

    pub fn rows(&self) -> impl Iterator<Item = &[f64]> {
        self.cells.chunks_exact(self.size.max(1))
    }

    /// How fast each basic variable falls as `column` enters.
    pub fn direction(&self, column: &[Entry]) -> Vec<f64> {
        let rates = self.rows().map(|row| dot(column, row));
        rates.map(|rate| if rate.abs() < NOISE { 0.0 } else { rate }).collect()
    }

    /// The sum of the rows, each times its factor.
    pub fn combine(&self, factors: &[f64]) -> Vec<f64> {
        let mut sum = vec![0.0; self.size];
        for (row, &factor) in self.rows().zip(factors).filter(|(_, factor)| **factor != 0.0) {
            add_multiple(&mut sum, factor, row);
        }
        sum
    }

    /// Puts the column with this `direction` at `position`. Returns the number of cells touched.
    ///
    /// An `overlap` that is not empty gains `combine(direction)` of the old rows on the way, which
    /// saves a second pass over a matrix too large for the cache.
    pub fn pivot(&mut self, position: usize, direction: &[f64], overlap: &mut [f64]) -> u64 {
        let scale = 1.0 / direction[position];
        let cleaned = |cell: &f64| if cell.abs() < NOISE { 0.0 } else { cell * scale };
        let pivot_row: Vec<f64> = self.row(position).iter().map(cleaned).collect();
        let nonzero: Vec<usize> = (0..self.size).filter(|&at| pivot_row[at] != 0.0).collect();
        let sparse = nonzero.len() * 4 < self.size;
        let mut touched = 0;
        for (row, &rate) in self.cells.chunks_exact_mut(self.size).zip(direction) {
            if rate == 0.0 {
                continue;
            }
            if sparse {
                add_multiple(overlap, rate, row);
                nonzero.iter().for_each(|&at| row[at] -= rate * pivot_row[at]);
            } else if overlap.is_empty() {
                add_multiple(row, -rate, &pivot_row);
            } else {
                for ((cell, sum), above) in row.iter_mut().zip(&mut *overlap).zip(&pivot_row) {
                    *sum += rate * *cell;
                    *cell -= rate * above;
                }
            }
            touched += self.size as u64;
        }
        self.cells[position * self.size..][..self.size].copy_from_slice(&pivot_row);
        touched
    }
}

#[inline]
pub fn add_multiple(sum: &mut [f64], factor: f64, row: &[f64]) {
    for (cell, value) in sum.iter_mut().zip(row) {
        *cell += factor * value;
    }
}

/// A dense product. The running sums are spelled out, so that it vectorises and yet rounds alike
/// on every machine.
#[inline]
pub fn inner(left: &[f64], right: &[f64]) -> f64 {
    let ((left_blocks, left_rest), (right_blocks, right_rest)) =
        (left.as_chunks::<8>(), right.as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (left, right) in left_blocks.iter().zip(right_blocks) {
        for lane in 0..8 {
            sums[lane] += left[lane] * right[lane];
        }
    }
    let rest: f64 = left_rest.iter().zip(right_rest).map(|(left, right)| left * right).sum();
    sums.iter().sum::<f64>() + rest
}
