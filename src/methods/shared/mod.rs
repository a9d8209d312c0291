//! What several methods show or tell in the same way.

mod balance;
mod champion;
pub mod genetic;
mod narrator;
mod set_hash;

pub use champion::Champion;
pub use narrator::Narrator;
pub use set_hash::hash_of_set;
