//! What several methods show or tell in the same way.

mod balance;
mod champion;
pub mod genetic;
mod narrator;

pub use champion::Champion;
pub use narrator::Narrator;
