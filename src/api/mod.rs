//! The typed way in and out, for other programs.

#[cfg(not(target_arch = "wasm32"))]
mod limited;
mod number;
mod running;
mod setup;
mod solution;

pub use number::Number;
pub use setup::{Setup, Vm};
pub use solution::{Bar, Piece, Placement, Solution};
