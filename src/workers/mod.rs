//! The message loops of the two wasm programs beside the page. Not part of the library's API.

pub(crate) mod channel;
pub(crate) mod exercise;
pub(crate) mod export;
pub(crate) mod file;
pub(crate) mod messages;
mod reader;
pub(crate) mod slides;
mod solver;
pub(crate) mod study;

pub fn start_solver() {
    channel::serve(solver::handle);
}

pub fn start_reader() {
    channel::serve(reader::handle);
}
