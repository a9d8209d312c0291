//! The message loops of the two wasm programs beside the page.

pub mod channel;
pub mod exercise;
pub mod export;
pub mod file;
pub mod job;
pub mod messages;
mod reader;
pub mod slides;
mod solver;
pub mod study;

pub fn start_solver() {
    channel::serve(solver::handle);
}

pub fn start_reader() {
    channel::serve(reader::handle);
}
