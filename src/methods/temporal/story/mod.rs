//! Tells the solvers' events as the inspector's moves.

mod attempt;
mod birth;
mod code;
mod listener;
mod placement;
mod round;
mod servers;

pub use attempt::{attempt, trying};
pub use birth::birth;
pub use code::FIRST_FIT;
pub(super) use code::{emptying, generation};
pub use placement::placement;
pub use round::{generating, round};
