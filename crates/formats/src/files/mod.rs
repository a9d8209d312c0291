//! Reading the files that people have, and writing files they can use.
//!
//! A file is unpacked (`archive`), decoded (`text`, `workbook`) and recognised by its content
//! (`recognise`); then `benchmarks`, `exercises`, `list`, `data` or `table` turns it into
//! documents. Every cell is used, or reported. What surely changes the answer and is not understood
//! goes to [`Report::doubt`], which stops the reading. What only may goes to [`Report::warn`].

mod archive;
mod benchmarks;
mod bracketed;
mod data;
mod document;
mod entries;
mod exercises;
mod jobs;
mod lines;
mod list;
mod literal;
mod measure;
mod names;
mod notation;
mod number;
pub mod options;
mod order;
mod rack;
mod read;
mod recognise;
mod report;
mod ruler;
mod settings;
mod stacked;
mod stock_file;
mod table;
mod text;
mod unit;
mod words;
#[cfg_attr(not(feature = "spreadsheets"), path = "no_workbooks.rs")]
mod workbook;
pub mod write;

pub use document::Document;
pub use notation::Notation;
pub use options::READING_KEYS;
pub use read::{read, read_reporting, stem, two_columns};
pub use report::{Offer, Report};
pub use stock_file::{add_stock, read_stock};
pub use text::plain_text;
