//! Workbooks in the formats xlsx, ods and xls, as grids of what their sheets show.

mod biff;
mod book;
mod choice;
mod ods;
mod ods_styles;
mod sheet;
mod style;
mod xls;
mod xlsx;
mod xml;

pub use choice::{first_grid, grids, read};
