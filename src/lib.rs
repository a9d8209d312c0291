//! Bin packing you can watch, rewind and share.
//!
//! A [`Scenario`] is all that determines a run. A [`Run`] steps its solver, and gives an
//! [`Outcome`] whose packing has been checked.
//!
//! ```
//! use packscope::{Run, Scenario};
//!
//! let scenario = Scenario::from_link("#capacity=10&items=5,4,4,3,2,2&solver=gga-cgt")?;
//! let mut run = Run::new(&scenario)?;
//! while run.step() {}
//! let outcome = run.outcome()?;
//! assert_eq!((outcome.objective(), outcome.optimal()), (2, true));
//! # Ok::<(), packscope::Error>(())
//! ```

// Much of the core is there for the page, and so looks unused in any other build. Dead code is
// found by the lint of the wasm build with the page, which in turn lacks the command line.
#![cfg_attr(not(feature = "page"), allow(dead_code, unused_imports))]

mod base;
mod classic;
mod course;
mod evolution;
mod formats;
mod fragment;
mod lp;
mod run;
mod study;
mod temporal;

#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub mod cli;
#[doc(hidden)]
pub mod web;

pub use base::Error;
pub use run::{Outcome, Run, Scenario};
