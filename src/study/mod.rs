//! Many runs and what may be concluded from them.
//!
//! A [`Plan`] says what to run. With its instances it makes a [`Study`], whose runs are numbered
//! jobs; each job gives a [`Record`]. An [`Analysis`] turns the records into tables and tests.

pub mod analysis;
mod compare;
#[cfg_attr(not(feature = "page"), allow(dead_code, unused_imports))]
pub mod display;
#[cfg_attr(not(feature = "page"), allow(dead_code))]
pub mod draft;
pub mod edit;
pub mod export;
mod keys;
mod latex;
#[cfg_attr(not(feature = "page"), allow(dead_code))]
mod optima;
mod packing;
pub mod paper;
pub mod plan;
mod proofs;
pub mod ready;
mod record;
#[cfg_attr(not(feature = "page"), allow(dead_code))]
mod results;
pub mod statistics;
mod table;
#[cfg(test)]
mod tests;

pub use analysis::{Analysis, Measure};
pub use optima::Optima;
pub use plan::Plan;
pub use proofs::Proofs;
pub use record::{Record, Task};
pub use results::{Case, Study};
pub use table::Table;
