//! A teacher's tools: setting exercises, building an assignment, and printing, packaging and marking it.

pub mod builder;
mod entry;
mod markers;
pub mod marking;
pub mod printing;
pub mod setting;
pub mod tools;
