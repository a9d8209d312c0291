//! The page's side of the solver worker: it sends goals, and holds what comes back.

mod replies;
mod saving;
mod sending;
mod signals;
mod worker;

pub use signals::{NEAR, Player, Refusal, Source};
