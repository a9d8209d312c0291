//! Tables from text or a spreadsheet: cut lists and VM traces.

mod columns;
mod cut_list;
mod delimited;
mod grid;
mod names;
mod rows;
mod time;
mod trace;
mod workbook;

use super::archive::{self, Content};
use super::report::{Report, Skipped};
use super::{document::Document, options, text::plain_text};
use crate::base::{Error, Pairs, Result};
use columns::Layout;
pub use cut_list::starts_a_formula;
use grid::{Grid, Row};
use names::{Name, Role};
use rows::Table;

pub fn read_text(text: &str, given: &Pairs, report: &mut Report) -> Result<Document> {
    let grid = delimited::read(text, given, report)?;
    read(&grid, given, report)
}

pub fn read_workbook(bytes: &[u8], given: &Pairs, report: &mut Report) -> Result<Document> {
    report.choices.set("format", "table");
    let grid = workbook::read(bytes, given, report)?;
    read(&grid, given, report)
}

/// What the columns of a cut list or of a trace may hold, as the `columns` key spells it.
#[cfg_attr(not(feature = "page"), allow(dead_code))]
pub fn roles(is_trace: bool) -> impl Iterator<Item = &'static str> {
    Role::all().filter(move |role| Role::OF_TRACE.contains(role) == is_trace).map(Role::key)
}

/// The line and two cells of each row of any table, from the columns that have one of the `keys`
/// and one of the `values` as their names. Earlier names are preferred.
pub fn two_columns(
    bytes: &[u8],
    keys: &[&str],
    values: &[&str],
) -> Result<Vec<(u64, String, String)>> {
    let (given, report) = (Pairs::default(), &mut Report::default());
    let grid = match archive::open(bytes)? {
        Content::Text(bytes) => delimited::read(&plain_text(&bytes)?, &given, report)?,
        Content::Workbook(bytes) => workbook::read(&bytes, &given, report)?,
        Content::Members(_) => Grid::default(),
    };
    let column = |row: Row, names: &[&str]| {
        names.iter().find_map(|&name| row.cells().position(|cell| Name::new(cell).joined == name))
    };
    let mut rows = grid.rows();
    let header = rows.by_ref().take(40).find_map(|row| column(row, keys).zip(column(row, values)));
    let message = || format!("expected a table with the columns {} and {}", keys[0], values[0]);
    let (key, value) = header.ok_or_else(|| Error::new(message()))?;
    Ok(rows.map(|row| (row.line, row.cell(key).to_owned(), row.cell(value).to_owned())).collect())
}

fn read(grid: &Grid, given: &Pairs, report: &mut Report) -> Result<Document> {
    let layout = Layout::of(grid, given, report)?;
    let most = options::chosen(given, &options::ROWS)?.and_then(|rows| rows.parse().ok());
    let mut skipped = Skipped::default();
    let mut rows = Vec::new();
    for (index, row) in grid.rows().enumerate() {
        match layout.reason_to_skip(index, row) {
            _ if Some(index) == layout.header_index() => {}
            _ if Some(rows.len()) == most => break,
            Some(reason) => skipped.add(reason, row.line),
            None => rows.push(layout.check_width(row)?),
        }
    }
    let lacks_start =
        |row: &Row| layout.column(Role::Start).is_some_and(|column| row.cell(column).is_empty());
    if let Some(row) = rows.pop_if(|row| lacks_start(row) && row.cells().any(names::says_total)) {
        skipped.add("of totals", row.line);
    }
    report.notices.extend(skipped.notices());
    let table = Table { layout, rows, given };
    if report.is_trace { trace::read(&table, report) } else { cut_list::read(&table, report) }
}
