//! A lane's picture with its legend, and the controls that each kind of stage has.

mod bench;
mod elsewhere;
mod lab;
mod lane;
mod navigation;
mod servers;
mod tools;

pub use lab::{OpenGene, tabs};
pub use lane::{Legends, lane};
pub use tools::resources;
