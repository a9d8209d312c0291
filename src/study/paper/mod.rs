//! A paper's figures and conclusions, as a study file gives them, and ours beside them.

mod figure;
mod published;
mod query;
mod report;
#[cfg(test)]
mod tests;

pub use published::{Exhibit, Paper};
pub use report::Beside;
