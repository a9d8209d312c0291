//! Virtual machines over time: VMs that come and go, onto the fewest servers of two NUMA nodes
//! (Sakhno, "A Grouping Genetic Algorithm for the Temporal Vector Bin Packing Problem").

pub mod auto;
pub mod bounds;
pub mod cg;
pub mod first_fit;
mod fleet;
pub mod gga;
mod instance;
mod packing;
mod profile;
#[cfg(test)]
mod tests;

pub use fleet::{Fleet, Refusal};
pub use instance::{CORES, Instance, Load, MEMORY, Moment, Request, Shape, Span, Units};
pub use packing::{Packing, Place, Utilisation};
