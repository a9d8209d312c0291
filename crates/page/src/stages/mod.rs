//! A lane's picture with its legend, and the controls that each kind of stage has.

mod lane;
mod navigation;
mod servers;
mod tools;

pub use lane::{Legends, lane};
pub use tools::resources;
