//! Many runs and what may be concluded from them.
//!
//! A [`Plan`] says what to run. With its instances it makes a [`Study`], whose runs are numbered
//! jobs; each job gives a [`Record`]. An [`Analysis`] turns the records into tables and tests.

pub mod analysis;
mod compare;
pub mod display;
pub mod edit;
pub mod export;
mod keys;
mod latex;
mod optima;
mod packing;
pub mod paper;
pub mod plan;
mod proofs;
pub mod ready;
mod record;
mod results;
pub mod statistics;
mod table;
#[cfg(test)]
mod tests;
pub mod work;

pub use analysis::{Analysis, Measure};
pub use optima::Optima;
pub use plan::Plan;
pub use proofs::Proofs;
pub use record::{Record, Task};
pub use results::{Case, Study};
pub use table::Table;
