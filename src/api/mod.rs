//! The typed way in and out, for other programs.

mod running;
mod setup;
mod solution;

pub use setup::{Setup, Vm};
pub use solution::{Piece, Placement, Solution};
