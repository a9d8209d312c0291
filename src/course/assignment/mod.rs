//! An assignment is a lesson with exercises or marked questions. `docs/assignments.md` describes it.

mod grade;
pub mod outline;
pub mod paper;
pub mod scorm;
mod sheet;
#[cfg(test)]
mod tests;

pub use grade::{Grade, grade, identity, task_for};
pub use sheet::Sheet;
