//! The problems, their checkers and their algorithms. Nothing here knows a clock, a file or the page.
//!
//! This crate is a part of `packscope`, and any release may change it. Use `packscope` itself.

use packscope_base as base;
use packscope_code as code;

// A folder imports only from those before it, which `tests/structure.rs` checks.
pub mod evolution;
pub mod lp;
pub mod proof;

pub mod classic;
pub mod fragment;
pub mod stock;
pub mod temporal;

pub mod problem;
