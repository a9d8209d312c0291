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

// From the bottom up: a folder imports only from those before it, which `tests/structure.rs` checks.
// The hidden names are there for the site's crates. They are not API, and any release may change them.
#[doc(hidden)]
pub use packscope_base as base;
#[doc(hidden)]
pub use packscope_formats as formats;
#[doc(hidden)]
pub use packscope_solvers::{classic, evolution, fragment, lp, problem, proof, stock, temporal};

#[doc(hidden)]
pub mod code;

#[doc(hidden)]
pub mod scene;

#[doc(hidden)]
pub mod run;

#[doc(hidden)]
pub mod methods;

#[doc(hidden)]
pub mod picture;

mod api;

#[doc(hidden)]
pub mod course;

#[doc(hidden)]
pub mod study;

#[doc(hidden)]
pub mod place;

#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
#[doc(hidden)]
pub mod cli;

#[doc(hidden)]
pub use api::Number;
pub use api::{Bar, Piece, Placement, Setup, Solution, Vm};
pub use base::Error;
pub use run::{Outcome, Run, Scenario};
