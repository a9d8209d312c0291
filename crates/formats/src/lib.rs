//! Files in, files out, and generators.
//!
//! File readers, generators and the reader of a link's list all produce [`Data`], and each problem
//! has one function that builds its instance from that. So a file, a program and a link that say
//! the same thing give the same instance.
//!
//! This crate is a part of `packscope`, and any release may change it. Use `packscope` itself.

use packscope_base as base;
use packscope_solvers::problem;

pub mod classic;
mod data;
pub mod files;
mod format;
pub mod fragment;
mod generator;
pub mod items;
mod labels;
mod offer;
mod options;
mod remarks;
pub mod stock;
pub mod temporal;
pub mod vms;

pub use data::{Data, List};
pub use format::{InstanceFormat, PackingJson, ProblemFormat, packing_json};
pub use generator::Generator;
pub use labels::Labels;
pub use options::Options;
pub use remarks::{Remarks, Warning};
