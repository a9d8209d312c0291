//! Packings, instances and histories as files for a spreadsheet or a program.

mod csv;
mod groups;
mod instance;
mod job;
mod packing;
pub mod shopping;
pub mod stock;

pub use csv::{Csv, history_csv};
pub use groups::{Bin, Piece};
pub use instance::instance_csv;
pub use job::{job_json, patterns_csv, total};
pub use packing::Solution;
