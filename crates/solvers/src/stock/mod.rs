//! Several stock lengths: pieces are cut from bars that differ in length, count and cost, for the
//! least cost. The simplex, the knapsack and the patterns are those of the classic problem.

mod auto;
pub mod certify;
mod dealer;
pub mod fit;
mod greedy;
mod instance;
mod job;
mod node;
mod packing;
mod relaxation;
#[cfg(test)]
mod tests;
mod tidy;
mod tree;

pub use auto::{Auto, Turn};
pub use dealer::{Prices, Row};
pub use instance::{Instance, Kind};
pub use packing::Packing;
