//! The typed way in and out, for other programs.

mod number;
mod running;
mod setup;
mod solution;

pub use number::Number;
pub use setup::{Setup, Vm};
pub use solution::{Piece, Placement, Solution};
