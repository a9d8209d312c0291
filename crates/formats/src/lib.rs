//! Files in, files out, and generators.
//!
//! Readers and generators all produce link pairs (`capacity=10`, `items=5,4,4`), and each problem
//! has one function that builds its instance from those. So a file, a form and a link that say the
//! same thing give the same instance.
//!
//! This crate is a part of `packscope`, and any release may change it. Use `packscope` itself.

use packscope_base as base;

pub mod classic;
pub mod files;
pub mod fragment;
mod generator;
pub mod items;
mod problem;
pub mod temporal;

pub use generator::Generator;
pub use problem::{Instance, Packing, Problem};
