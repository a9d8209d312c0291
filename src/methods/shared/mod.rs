//! What several methods show or tell in the same way.

mod balance;
mod best_bins;
mod champion;
pub mod genetic;
mod narrator;

pub use crate::run::evolve::hash_of_set;
pub use best_bins::{BestBins, fullest_first};
pub use champion::Champion;
pub use narrator::Narrator;
