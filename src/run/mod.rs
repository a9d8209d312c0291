//! Scenarios, the runs they determine, and what the page is told about them. Nothing here knows a
//! solver by name.

pub mod bench;
#[cfg(not(target_arch = "wasm32"))]
pub mod brake;
pub mod census;
mod checkpoints;
pub mod evolve;
pub mod export;
pub mod fork;
mod inquiry;
mod laboratory;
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
pub use solver::{Abilities, Count, Draw, Explain, Online, Shown, Solver, Split};
pub use spec::{Paper, Spec};
pub use stepper::Run;

pub use bench::Breed;
