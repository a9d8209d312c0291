//! Bin packing you can watch, rewind and share.
//!
//! A [`Scenario`] is all that determines a run. It comes from a [`Setup`], a link or a file. A
//! [`Run`] steps its solver, and gives an [`Outcome`] whose packing has been checked.
//!
//! ```
//! use packscope::{Run, Scenario, Setup, Solution};
//!
//! let scenario = Setup::classic(10, [5, 4, 4, 3, 2, 2]).scenario()?;
//! let outcome = Run::new(&scenario)?.solve(None)?;
//! assert_eq!((outcome.objective(), outcome.lower_bound(), outcome.optimal()), (2, 2, true));
//! assert!(matches!(outcome.solution(), Solution::Bins(bins) if bins[0].len() == 3));
//!
//! let mut again = Run::new(&Scenario::from_link(&outcome.link())?)?;
//! while again.step() {}
//! assert_eq!(again.outcome()?.solution(), outcome.solution());
//! # Ok::<(), packscope::Error>(())
//! ```
//!
//! The features `cli`, `spreadsheets` and `code` (Starlark) are on by default. A program that only
//! solves needs none of them.

// From the bottom up: a folder imports only from those before it. `tests/structure.rs` holds that.
mod base;

mod code;
mod evolution;
mod lp;
mod proof;

mod classic;
mod fragment;
mod temporal;

mod formats;

mod scene;

mod run;

mod methods;

#[cfg_attr(not(feature = "page"), allow(dead_code, unused_imports))]
mod picture;

mod api;

#[cfg(any(feature = "cli", feature = "browser"))]
#[cfg_attr(not(feature = "page"), allow(dead_code, unused_imports))]
mod course;
#[cfg(any(feature = "cli", feature = "browser"))]
mod study;

#[cfg(feature = "browser")]
#[doc(hidden)]
pub mod workers;

#[cfg(feature = "page")]
#[doc(hidden)]
pub mod page;

#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
#[doc(hidden)]
pub mod cli;

pub use api::{Piece, Placement, Setup, Solution, Vm};
pub use base::Error;
pub use run::{Outcome, Run, Scenario};
