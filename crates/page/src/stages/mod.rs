//! A lane's picture with its legend, and the controls that each kind of stage has.

mod lane;
mod navigation;
mod servers;
mod tools;

pub use lane::lane;
pub use tools::resources;
