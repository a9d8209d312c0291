//! Virtual machines over time: VMs that come and go, onto the fewest servers of one or two NUMA nodes
//! (Sakhno, "A Grouping Genetic Algorithm for the Temporal Vector Bin Packing Problem").

pub mod auto;
mod blocked;
pub mod bounds;
pub mod cg;
mod checker;
pub mod first_fit;
mod fleet;
pub mod gga;
mod instance;
pub mod online;
mod packing;

mod profile;
mod stranded;
#[cfg(test)]
mod tests;

pub use fleet::{Fleet, Refusal};
pub use instance::{
    CORES, Flavour, Instance, Load, MEMORY, Moment, Request, Shape, Span, TIME_UNITS, Units, Vm,
};
pub use packing::{Packing, Place, Utilisation};

pub use stranded::Stranding;
