//! Scenarios, the runs they determine, and what the page is told about them. Nothing here knows a
//! solver by name.

#[cfg(not(target_arch = "wasm32"))]
pub mod brake;
mod checkpoints;
pub mod export;
mod inquiry;
pub mod link;
mod outcome;
mod pace;
pub mod protocol;
mod scenario;
pub mod session;
mod solver;
mod spec;
mod stepper;
pub mod timeline;

pub use outcome::Outcome;
pub use scenario::{SEED, Scenario};
pub use solver::{Abilities, Breed, Count, Draw, Explain, Shown, Solver, Split};
pub use spec::{Paper, Spec};
pub use stepper::Run;
