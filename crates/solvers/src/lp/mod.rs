//! The revised simplex method, for column generation.
//!
//! A [`Simplex`] minimises `cost · x` over `x ≥ 0`. It keeps its basis when columns are added,
//! right-hand sides change or columns are switched off, so each solve starts warm.
//!
//! Its answers are floating point. They may guide a search, but a bound that is to count as a
//! proof must be worked out again from the duals, in integers.

mod dual;
mod edit;
mod inverse;
mod matrix;
mod primal;
mod simplex;
#[cfg(test)]
mod tests;

pub use simplex::{MOST_ROWS, Row, Simplex, Status};

/// A value or a reduced cost this far below zero still counts as zero.
const TOLERANCE: f64 = 1e-9;
/// Dividing by less than this would ruin the inverse.
const SMALLEST_PIVOT: f64 = 1e-7;
/// Anything smaller is rounding noise.
const NOISE: f64 = 1e-13;
