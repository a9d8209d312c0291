//! From a grid of cells to its instances.

use super::{columns::Layout, cut_list, grid::Grid, sieve, stock, trace, unused};
use crate::base::{Error, Pairs, Result};
use crate::files::report::{Offer, Report};
use crate::files::{document::Document, names::Role, options, settings::Settings};

const ONLY_STOCK: &str =
    "the file lists stock, and no pieces. Give it as the stock file of a list of pieces";

/// `settings` are those that the file gives apart from the grid.
pub fn read(
    grid: &Grid,
    mut settings: Settings,
    given: &Pairs,
    report: &mut Report,
) -> Result<Vec<Document>> {
    grid.notices.iter().for_each(|notice| report.note(notice.clone()));
    let without_stock = options::wants_stock(given)
        .then(|| stock::take(grid, None, &mut settings.rack, given, report))
        .transpose()?;
    let grid = without_stock.as_ref().unwrap_or(grid);
    if grid.rows().len() == 0 && !settings.rack.kinds.is_empty() {
        return Err(Error::about("columns", ONLY_STOCK));
    }
    let layout = Layout::of(grid, given, report)?;
    if report.is_trace {
        if layout.column(Role::Memory).is_none() {
            layout.require(Role::Cores, trace::EXAMPLE)?;
        }
    } else if let (None, Some(stock)) = (layout.column(Role::Size), layout.column(Role::Capacity)) {
        let message = format!(
            "{} lists stock, and no column holds pieces. If these are the pieces, \
             set the columns to size:{}",
            layout.title(stock),
            stock + 1
        );
        report.offers.push(layout.offer(Role::Size, stock, given));
        return Err(Error::about("columns", message));
    } else {
        layout.require(Role::Size, "size:1,quantity:2")?;
    }
    let documents = sieve::table(grid, layout, settings, given, report).and_then(|table| {
        unused::check(&table, report)?;
        if report.is_trace {
            Ok(vec![trace::read(&table, report)?])
        } else {
            cut_list::read(table, report)
        }
    });
    documents.map_err(|error| match error.line().filter(|_| error.key().is_none()) {
        Some(line) => {
            report.offers = vec![Offer::skip(given, line)];
            Error::about(
                "skip",
                format!("{}. To leave the row out, set skip to {line}", error.message()),
            )
            .on_line(line)
        }
        None => error,
    })
}
