//! Exercises: a link sets one, and the same link with an answer is marked. `docs/exercises.md` has
//! the keys and the marks.

mod claim;
mod classic;
mod fragment;
mod judge;
mod kind;
mod reading;
pub mod similar;
mod task;
mod temporal;
mod verdict;

pub use classic::bound::weights;
pub use classic::coding;
pub use classic::fool::counterexample;
pub use classic::optimal::solve as optimum;
pub use judge::{check, is_set, is_well_formed, mark, model, prompt, with_answer};
pub use kind::{ANSWER_KEYS, KINDS, Kind};
pub use reading::reasons;
pub use verdict::{Marking, Model, Verdict};
