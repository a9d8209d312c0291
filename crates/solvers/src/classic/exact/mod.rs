//! Exact solvers by branch-and-price: GEOM-BP (Ataei and Chen), whose section and formula numbers
//! these files cite, and `auto`, which adds whatever else pays.

mod auto;
pub mod certify;
mod covering;
mod diving;
mod dominance;
mod event;
mod explorer;
mod forcing;
mod genetic;
pub mod geom_bp;
mod grid;
mod grouping;
mod incumbent;
pub(crate) mod knapsack;
mod master;
mod order;
mod pattern;
mod pricing;
mod reduction;
mod repacking;
pub(crate) mod residual;
mod search;
pub(crate) mod subset_sum;
#[cfg(test)]
mod tests;
pub mod tree;
pub(crate) mod unpacked;

pub use auto::Auto;
pub use diving::Criterion;
pub use event::{Event, Method};
pub use geom_bp::GeomBp;
pub use incumbent::Incumbent;
pub use master::Share;
pub use order::Order;
pub use pattern::{Lot, Part, Pattern, bin_count};
pub use search::Search;

/// The work of one step. A unit is very roughly a nanosecond; counting it keeps steps short
/// without a clock.
pub(crate) const STEP_WORK: u64 = 8_000_000;
