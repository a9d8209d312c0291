//! Exercises: a link sets one, and the same link with an answer is marked. `docs/exercises.md` has
//! the keys and the marks.

mod bound;
pub mod coding;
mod crossover;
mod fool;
mod judge;
mod optimal;
pub mod similar;

mod task;
#[cfg(test)]
mod tests;
mod tracing;
mod verdict;

pub use bound::{REASONS, weights};
pub use crossover::RULE as CROSSOVER_RULE;
pub use fool::counterexample;
pub use judge::{check, is_set, is_well_formed, mark, model, prompt, with_answer};
pub use optimal::solve as optimum;
pub use task::{ANSWER_KEYS, KINDS, Kind};
pub use verdict::{Marking, Model, Verdict};
