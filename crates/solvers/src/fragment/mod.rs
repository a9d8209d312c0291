//! Fragmentable items: the fewest cuts that fit the items into a given number of bins (Byholm and
//! Porres, 2018). Section and figure numbers are that paper's.
//!
//! A block is a run of bins that its items and some slack fill exactly. A block of k bins needs
//! k − 1 cuts, so cuts = bins − blocks, and every solver here looks for the most blocks.

pub mod approximation;
mod b3;
mod block_maker;
mod blocks;
pub mod bounds;
mod event;
pub mod exact;
mod g_plus;
pub mod gga;
mod instance;
mod packing;
mod perfect;
mod reduction;
mod stock;
#[cfg(test)]
mod tests;

pub use block_maker::Heuristic;
pub use blocks::Blocks;
pub use event::{Elimination, Event, Individual};
pub use instance::Instance;
pub use packing::Packing;
pub use reduction::{Dealer, Part, Reduction};
pub use stock::Kind;
