//! The pricing problem (4): the bins whose items are worth most at the LP's dual prices.
//!
//! All of it is in integers. A table from dynamic programming bounds what the rest of a bin can
//! be worth, and a depth-first search under that bound obeys what a table cannot: forbidden bins,
//! and capacities too large to have a cell each.

mod goods;
mod search;
mod table;

pub use goods::Goods;
pub use search::{Knapsack, Wanted};
