//! The island-parallel grouping genetic algorithm of Dokeroglu and Cosar (2014), and the Minimum
//! Bin Slack heuristic that repairs its children. Section numbers are that paper's.

mod archipelago;
mod breeder;
mod crossover;
mod event;
pub mod holland;
mod individual;
mod inversion;
pub mod mbs;
mod migration;
mod mutation;
mod population;
mod repair;
mod settings;
pub mod subsets;
#[cfg(test)]
mod tests;

pub use archipelago::Archipelago;
pub use breeder::Breeder;
pub use event::{Event, Origin};
pub use individual::Individual;
pub use migration::{Migration, Voyage};
pub use population::{Brood, Island, tournament_chances};
pub use settings::{Crossover, Repair, Settings};
