use super::{columns::Layout, grid::Row, names::Role};
use crate::base::{Pairs, Result};
use crate::formats::files::{number::Mark, report::Report};

/// Data rows, and what their columns mean.
pub struct Table<'a> {
    pub layout: Layout<'a>,
    pub rows: Vec<Row<'a>>,
    pub given: &'a Pairs,
}

impl<'a> Table<'a> {
    /// Empty if the table has no such column.
    pub fn cell(&self, row: Row<'a>, role: Role) -> &'a str {
        self.layout.column(role).map_or("", |column| row.cell(column))
    }

    /// The cells of these roles, each with its line.
    pub fn cells(&self, roles: &[Role]) -> impl Iterator<Item = (u64, &'a str)> {
        let of_row =
            move |&row: &Row<'a>| roles.iter().map(move |&role| (row.line, self.cell(row, role)));
        self.rows.iter().flat_map(of_row)
    }

    pub fn mark(
        &self,
        numbers: impl Iterator<Item = (u64, &'a str)>,
        report: &mut Report,
    ) -> Result<Mark> {
        // Spreadsheets write semicolons where the comma is taken as the decimal mark.
        let commas_are_likely = report.choices.get("separator") == Some("semicolon");
        Mark::of(numbers, commas_are_likely, self.given, report)
    }
}
