//! Files in, files out, and generators.
//!
//! Readers and generators all produce link pairs (`capacity=10`, `items=5,4,4`), and each problem
//! has one function that builds its instance from those. So a file, a form and a link that say the
//! same thing give the same instance.
//!
//! This crate is a part of `packscope`, and any release may change it. Use `packscope` itself.

use packscope_base as base;
use packscope_solvers::problem;

pub mod classic;
pub mod files;
mod format;
pub mod fragment;
mod generator;
pub mod items;
pub mod temporal;

pub use format::{InstanceFormat, ProblemFormat, packing_json};
pub use generator::Generator;
