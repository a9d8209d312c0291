//! What every layer uses: errors, exact numbers, randomness, observers and parameter tables.
//!
//! This crate is a part of `packscope`, and any release may change it. Use `packscope` itself.

pub mod bulk;
mod decimal;
pub mod deflated;
mod digest;
mod error;
mod float;
pub mod interrupt;
mod item;
pub mod limits;
mod observer;
pub mod packed;
mod pairs;
mod param;
mod random;
mod rounding;
mod seeded;
pub mod sorting;
mod stop;

pub use decimal::{Decimal, Scale, fraction};
pub use digest::Digest;
pub use error::{Error, Result, quoted};
pub use float::Tie;
pub use item::Item;
pub use observer::{Observer, Recorder, Silent};
pub use pairs::Pairs;
pub use param::{Choice, Kind, Param, Value, Values, switch};
pub use random::Random;
pub use rounding::Rounding;
pub use stop::Stop;
