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

// From the bottom up: a folder imports only from those before it. `tests/structure.rs` holds that.
mod base;

mod code;
mod evolution;
mod lp;

mod classic;
mod fragment;
mod temporal;

mod formats;

mod scene;

mod run;

mod methods;

#[cfg_attr(not(feature = "page"), allow(dead_code, unused_imports))]
mod picture;

#[cfg_attr(not(feature = "page"), allow(dead_code, unused_imports))]
mod course;
mod study;

#[cfg(feature = "browser")]
#[doc(hidden)]
pub mod workers;

#[cfg(feature = "page")]
#[doc(hidden)]
pub mod page;

#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub mod cli;

pub use base::Error;
pub use run::{Outcome, Run, Scenario};
