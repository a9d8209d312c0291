//! GGA-CGT, the grouping genetic algorithm with controlled gene transmission (Quiroz-Castellanos
//! et al., 2015), with the crossovers compared by Amador-Larrea et al. (2022). Section and
//! formula numbers are those of the second paper.

mod breeder;
mod chromosome;
pub mod crossover;
mod elimination;
mod event;
mod generation;
mod individual;
mod mutation;
mod rearrange;
mod sorting;
#[cfg(test)]
mod tests;
mod weights;

pub use breeder::Breeder;
pub use chromosome::Chromosome;
pub use elimination::Elimination;
pub use event::{Event, Plan};
pub use generation::{GgaCgt, Settings};
pub use individual::Individual;
pub use mutation::Mutation;
pub(super) use sorting::Sorter;
