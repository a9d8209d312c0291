//! A table's data rows, and what their columns mean.

use std::borrow::Cow;

use super::{columns::Layout, grid::Row};
use crate::base::{Error, Pairs, Result, quoted};
use crate::files::measure::{UNCOMPUTED, uncomputed, without_counter};
use crate::files::names::Role;
use crate::files::unit::{self, Dimension, Unit};
use crate::files::{number::Mark, report::Report, settings::Settings};

pub struct Table<'a> {
    pub layout: Layout<'a>,
    pub rows: Vec<Row<'a>>,
    pub settings: Settings,
    /// Headings that each give the material of the rows below, with their lines.
    pub headings: Vec<(u64, &'a str)>,
    /// Headings that divide the rows, but are not known to name materials.
    pub other_headings: Vec<(u64, &'a str)>,
    pub mark: Mark,
    pub given: &'a Pairs,
}

impl<'a> Table<'a> {
    /// Gives a row's cell of this role, which is empty if the table has no such column.
    pub fn field(&self, role: Role) -> impl Fn(Row<'a>) -> &'a str + Copy + use<'a> {
        let column = self.layout.column(role).unwrap_or(usize::MAX);
        move |row| row.cell(column)
    }

    /// The cells of these roles, each with its line.
    pub fn cells(&self, roles: &[Role]) -> impl Iterator<Item = (u64, &'a str)> + use<'a, '_> {
        let columns: Vec<usize> =
            roles.iter().filter_map(|&role| self.layout.column(role)).collect();
        let of_column = |column| self.rows.iter().map(move |row| (row.line, row.cell(column)));
        columns.into_iter().flat_map(of_column)
    }

    /// Works out the decimal mark from the numbers of every role.
    pub fn find_mark(&mut self, report: &mut Report) -> Result<()> {
        use Role::*;
        let cells =
            self.cells(&[Size, Quantity, Capacity, Kerf, Cores, Memory, Start, End, Duration]);
        let settings =
            self.settings.all.iter().map(|setting| (setting.line, setting.text.as_str()));
        let stock =
            self.settings.rack.kinds.iter().map(|(line, kind)| (*line, kind.length.as_str()));
        let numbers =
            cells.chain(settings).chain(stock).map(|(line, cell)| (line, unit::split(cell).0));
        // Spreadsheets write semicolons where the comma is taken as the decimal mark.
        let commas_are_likely = report.choices.get("separator") == Some("semicolon");
        self.mark = Mark::of(numbers, commas_are_likely, self.given, report)?;
        Ok(())
    }

    /// Gives the unit of a row's number: from the column of units, or else from the header.
    pub fn units(
        &self,
        role: Role,
        dimensions: &'static [Dimension],
    ) -> impl Fn(Row<'a>) -> Result<Option<Unit>> + use<'a> {
        let title = self.settings.unit.filter(|unit| dimensions.contains(&unit.dimension));
        let (stated, cell) = (self.layout.unit(role, dimensions).or(title), self.field(Role::Unit));
        move |row| match cell(row) {
            "" => Ok(stated),
            word if unit::named(word, unit::OF_SIZES).is_none() => {
                let message = format!(
                    "{} is not a known unit; if its column holds no units, set the columns to unit:none",
                    quoted(word)
                );
                Err(Error::about("columns", message).on_line(row.line))
            }
            word => {
                let own =
                    unit::named(word, dimensions).filter(|unit| unit.dimension != Dimension::Count);
                match own.zip(stated).filter(|(own, stated)| own != stated) {
                    Some((own, stated)) => {
                        let message = format!(
                            "the unit is {} here and {} in the header; to go by the header, set the columns to unit:none",
                            own.symbol, stated.symbol
                        );
                        Err(Error::about("columns", message).on_line(row.line))
                    }
                    None => Ok(own.or(stated)),
                }
            }
        }
    }

    /// Reads `4`, `4 pcs`, `4x` or `x4`.
    pub fn quantity(&self, cell: &str, line: u64) -> Result<u64> {
        if cell == UNCOMPUTED {
            return Err(Error::new(format!("the quantity {}", uncomputed())).on_line(line));
        }
        self.mark.read_whole(without_counter(cell), "quantity", line)
    }
}

/// Whether a spreadsheet would run `text`, were it not for apostrophes in front.
pub fn starts_a_formula(text: &str) -> bool {
    text.trim_start_matches('\'').trim_start().starts_with(['=', '+', '-', '@'])
}

/// On one line, and without the apostrophe that keeps a spreadsheet from running it.
pub fn label(cell: &str) -> Cow<'_, str> {
    let cell = cell.strip_prefix('\'').filter(|rest| starts_a_formula(rest)).unwrap_or(cell);
    if cell.contains(char::is_control) {
        cell.replace(char::is_control, " ").into()
    } else {
        cell.into()
    }
}
