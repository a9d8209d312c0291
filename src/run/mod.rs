//! Scenarios, the runs they determine, and what the page is told about them.

mod checkpoints;
pub mod examples;
pub mod export;
pub mod frame;
pub mod hand;
pub mod history;
pub mod lanes;
pub mod link;
mod outcome;
mod pace;
pub mod protocol;
mod scenario;
pub mod session;
mod solver;
pub mod solvers;
mod stepper;
pub mod story;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
pub mod timeline;

pub use outcome::Outcome;
pub use scenario::{SEED, Scenario};
pub use solver::{Paper, Solver, Spec};
pub use stepper::Run;
