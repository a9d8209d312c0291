//! Packing by hand. Each problem has its own kind of packing and its own moves, and a [`Layout`]
//! holds any of them.

mod bins;
mod cuts;
mod cutting;
mod hosting;
mod layout;
mod piece;
#[cfg(test)]
mod tests;

pub use bins::Hand;
pub use cutting::{Block, Cutting};
pub use hosting::Hosting;
pub use layout::{Layout, MOST_ITEMS, Target, check_size, quick_solver};
pub use piece::Piece;
