//! Marking what a class has handed in: a list of links, or a table with a link in each row.

mod cut_short;
mod finding;
mod list;
mod records;
mod row;
mod table;
#[cfg(test)]
mod tests;

pub use list::List;
pub use row::{Entry, Marked, Row};
pub use table::Table;
