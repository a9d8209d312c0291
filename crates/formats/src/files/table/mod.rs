//! Tables: cut lists and VM traces.
//!
//! `header` and `columns` find what each column holds, `sieve` sets apart the rows that are no
//! pieces, and `unused` and `groupings` judge the columns that are left over.
//! Before all that, `stock` takes out any lists of stock.
//! Then `cut_list` or `trace` reads it.

mod blanks;
mod calendar;
mod columns;
mod cut_list;
pub mod delimited;
mod demands;
pub mod grid;
mod groupings;
mod header;
mod headings;
mod instances;
mod labels;
mod materials;
mod prices;
mod rows;
mod sieve;
pub mod stock;
mod stock_columns;
mod switches;
mod time;
mod totals;
mod trace;
mod unused;

pub use header::Header;
pub use instances::read;
pub use rows::starts_a_formula;
