//! The page's state, as plain values that test natively.
//!
//! A [`Place`] is all that the address bar says. [`Work`] is what the user has made, kept by what it
//! belongs to. Views draw a place and send [`Action`]s, and [`update`] gives the next place.

mod action;
mod address;
mod answers;
mod assignments;
mod draft;
mod editor;
mod forking;
mod lessons;
mod looks;
mod model;
mod proposal;
mod setting_up;
mod subject;
#[cfg(test)]
mod tests;
mod update;
mod work;

pub use action::{Action, Manner, Screen};
pub use draft::{Draft, Origin};
pub use editor::Editor;
pub use forking::Offer;
pub use lessons::Progress;
pub use looks::{Looks, Panel};
pub use model::*;
pub use proposal::Capacity;
pub use update::update;
pub use work::{Store, Work};
