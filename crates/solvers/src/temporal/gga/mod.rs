//! The steady-state grouping genetic algorithm (§IV).

mod chromosome;
pub mod crossover;
mod event;
mod making;
pub mod mutation;
pub mod selection;
mod steady_state;

pub use chromosome::Chromosome;
pub use event::Event;
pub use making::{Individual, Making, Parent, Recipe};
pub use steady_state::{Gga, Settings};
