//! A study's form and results, laid out for the page.

pub mod beside;
pub mod board;
mod boxes;
mod budgets;
mod charts;
mod shown;
mod sketch;

pub use shown::{Board, Chart, Field, Form, OWN, Options, Readiness};
