//! The grouping genetic algorithm of section 6.

mod crossover;
mod generation;
mod mutation;

pub use generation::{Gga, Settings};
