//! Markdown into pages of styled text. Nothing here is ever HTML.

mod blocks;
mod formula;
mod inline;
mod pages;
mod questions;
mod reader;

pub use pages::read;
