//! The grouping genetic algorithm of section 6.

mod bench;
mod crossover;
mod generation;
mod mutation;

pub use bench::Bench;
pub use generation::{Gga, Settings};
