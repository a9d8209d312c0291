//! What the genetic algorithms share: ranking, controlled selection and replacement, and lineage.

pub mod controlled;
mod ledger;
mod lineage;
mod ranking;

pub use ledger::Ledger;
pub use lineage::{Birth, Member, Roles, Tally};
pub use ranking::Ranking;
