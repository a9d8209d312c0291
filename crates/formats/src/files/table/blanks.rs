//! A second length for each piece, a little above its size: the blank from which it is finished.

use std::collections::BTreeSet;

use super::grid::Row;
use super::rows::Table;
use crate::Warning;
use crate::base::{Error, Result};
use crate::files::measure::Measure;
use crate::files::names::Role;
use crate::files::report::Report;
use crate::files::{options, unit};

const ROWS_COMPARED: usize = 200;

/// Stock comes in a few lengths, whatever is cut from it. So a "raw length" that follows the sizes is
/// no stock length, unless the user has picked one of its values as the capacity.
pub fn check_stock<'a>(table: &Table<'a>, rows: &[Row<'a>], report: &mut Report) -> Result<()> {
    let (layout, given) = (&table.layout, table.given);
    let Some(column) = layout.column(Role::Capacity) else { return Ok(()) };
    let capacity = options::text(given, "capacity").map(|text| unit::split(text).0);
    let is_picked = rows.iter().any(|row| Some(unit::split(row.cell(column)).0) == capacity);
    let lengths = BTreeSet::from_iter(rows.iter().take(ROWS_COMPARED).map(|row| row.cell(column)));
    let are_all_different = rows.len() > 2 && lengths.len() == rows.len().min(ROWS_COMPARED);
    let ratio = if are_all_different && capacity.is_some() { 4.0 } else { 2.0 };
    if layout.is_chosen(Role::Capacity) || is_picked || !follows_sizes(table, rows, column, ratio) {
        return Ok(());
    }
    let message = format!(
        "{} differs from piece to piece, so it is no stock length; set the columns to size:{1} if it \
         holds the lengths to cut, or to ignore:{1}",
        layout.title(column),
        column + 1
    );
    let offers = [Role::Size, Role::Ignore].map(|role| layout.offer(role, column, given));
    report.doubt(given, Error::about("columns", message), offers)
}

/// Warns of each unused column that may hold the blanks.
pub fn warn(table: &Table, report: &mut Report) {
    let layout = &table.layout;
    let is_open = !layout.is_chosen(Role::Size) && !layout.is_own_export;
    for column in layout.free().filter(|&at| is_open && follows_sizes(table, &table.rows, at, 1.25))
    {
        let doubt = format!(
            "The {} is a little above the size of each piece, so it may hold the lengths to cut",
            layout.title(column)
        );
        let remedy = format!("the columns to size:{0} if it does, or to ignore:{0}", column + 1);
        let answers =
            [Role::Size, Role::Ignore].map(|role| layout.offer(role, column, table.given));
        report.warn(Warning::new(doubt, remedy, answers));
    }
}

/// Whether the column varies, is never below the size, and is mostly within `ratio` times the size.
fn follows_sizes<'a>(table: &Table<'a>, rows: &[Row<'a>], column: usize, ratio: f64) -> bool {
    let number = |cell: &str| {
        let measure = Measure::parse(cell, table.mark, unit::OF_SIZES).ok()?;
        Some(measure.to(None).ok()?.approximate())
    };
    let size = table.field(Role::Size);
    let pieces = rows.iter().filter(|&&row| !size(row).is_empty()).take(ROWS_COMPARED);
    let pairs = pieces.map(|&row| number(size(row)).zip(number(row.cell(column))));
    let Some(pairs) = pairs.collect::<Option<Vec<_>>>() else { return false };
    let close = pairs.iter().filter(|(size, own)| *own <= ratio * size).count();
    pairs.iter().any(|(_, own)| *own != pairs[0].1)
        && pairs.iter().all(|(size, own)| own >= size)
        && pairs.iter().any(|(size, own)| own > size)
        && 4 * close >= 3 * pairs.len()
}
