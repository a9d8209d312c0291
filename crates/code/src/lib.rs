//! Users' rules, policies and crossovers, in Starlark. Natively the interpreter is part of the program. In a
//! browser it is a program of its own, which a worker downloads when it first meets code.
//!
//! This crate is a part of `packscope`, and any release may change it. Use `packscope` itself.

use packscope_base as base;

mod call;
#[cfg(feature = "interpreter")]
pub mod interpreter;
mod program;
#[cfg(all(test, feature = "interpreter"))]
mod tests;

pub use call::{Arguments, Fault, Function, Number, Placing, Repair, Returned};
pub use program::{KEY, Program};
