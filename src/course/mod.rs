//! Lessons, packing by hand, exercises and assignments. `docs/teaching.md` has their formats.

pub mod assignment;
pub mod elsewhere;
pub mod exercise;
pub mod gallery;
pub mod hand;
mod lesson;
mod markdown;
pub mod marks;
pub mod policy_trial;
pub mod practice;
mod shelf;
mod source;
#[cfg(test)]
mod tests;
mod trace;
pub mod trial;
pub mod why;

pub use self::lesson::*;
pub use self::shelf::{definition, terms};
pub use self::source::{Source, read, text_of};
