//! Columns that switch rows on and off.

use super::{columns::Layout, grid::Grid, grid::Row};
use crate::base::{Error, Result, quoted};
use crate::files::names::Role;
use crate::files::words::{GONE, NO, WITHDRAWN, YES, says};

pub struct Switch {
    role: Role,
    column: usize,
    /// Whether it has only ticks and empty cells, so that an empty cell is a no.
    is_of_ticks: bool,
    /// Whether the user named it, so that it may also hold a status such as "open".
    is_chosen: bool,
}

impl Switch {
    pub fn all(grid: &Grid, layout: &Layout) -> Vec<Self> {
        let switch = |role, column| {
            let is_no =
                |row: Row| says(NO, row.cell(column)) || is_withdrawn(row.cell(column), layout);
            let mut data = grid.rows().skip(layout.header.map_or(0, |header| header.index + 1));
            Self { role, column, is_of_ticks: !data.any(is_no), is_chosen: layout.is_chosen(role) }
        };
        let of_role = |role| layout.columns(role).map(move |column| switch(role, column));
        [Role::Include, Role::Exclude].into_iter().flat_map(of_role).collect()
    }

    pub fn is_off(&self, row: Row, layout: &Layout) -> Result<bool> {
        let (cell, includes) = (row.cell(self.column), self.role == Role::Include);
        match cell {
            "" if self.is_of_ticks || !includes => Ok(includes),
            _ if says(YES, cell) => Ok(!includes),
            _ if says(NO, cell) => Ok(includes),
            _ if is_withdrawn(cell, layout) => Ok(true),
            _ if self.is_chosen => Ok(!includes),
            _ => {
                let message = format!(
                    "{} in {} is neither yes nor no; write one, or set the columns to ignore:{}",
                    quoted(cell),
                    layout.title(self.column),
                    self.column + 1
                );
                Err(Error::about("columns", message).on_line(row.line))
            }
        }
    }
}

/// Whether a status says that its row is not wanted. A VM whose end is given is rightly called
/// stopped or deleted.
pub fn is_withdrawn(cell: &str, layout: &Layout) -> bool {
    let mut ends = [Role::End, Role::Duration, Role::Event].into_iter();
    says(WITHDRAWN, cell) || says(GONE, cell) && ends.all(|role| layout.column(role).is_none())
}
