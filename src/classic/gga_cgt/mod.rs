//! GGA-CGT, the grouping genetic algorithm with controlled gene transmission (Quiroz-Castellanos
//! et al., 2015), with the crossovers compared by Amador-Larrea et al. (2022). Section and
//! formula numbers are those of the second paper.

mod chromosome;
pub mod crossover;
mod event;
mod generation;
mod mutation;
mod rearrange;
mod sorting;
#[cfg(test)]
mod tests;
mod weights;
mod workshop;

pub use chromosome::Chromosome;
pub use event::Event;
pub use generation::{GgaCgt, Individual, Settings};
pub use mutation::Elimination;
pub use workshop::Workshop;
