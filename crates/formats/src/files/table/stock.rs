//! Lists of stock above, below or beside the pieces. They are taken out before the pieces are read.

use std::ops::Range;

use super::columns::Layout;
use super::grid::{Grid, Row};
use super::prices::names_a_price;
use super::stock_columns::{Columns, names_a_trim, names_offcuts, names_stock, set_trim};
use super::totals;
use crate::base::{Error, Pairs, Result, quoted};
use crate::files::measure::is_value;
use crate::files::names::{Name, Role};
use crate::files::rack::{Rack, with_unit};
use crate::files::report::Report;
use crate::files::unit::{self, Unit};
use crate::files::{settings, words};
use crate::stock::list::Listed;

/// The words that a heading over a list of stock may have, beside one for the stock itself.
const FILLERS: &str = "available raw material materials list bar bars length lengths sizes on hand in the rack existing new my";

/// A list of stock, as far as it has been read.
struct List<'a> {
    columns: Columns,
    is_named: bool,
    rows: Vec<Row<'a>>,
}

struct Finder<'a, 'r> {
    lists: Vec<List<'a>>,
    /// Headings in the row above, each with its column.
    headings: Vec<(usize, Name)>,
    /// The latest header of pieces, and its columns.
    pieces: Option<(Row<'a>, Range<usize>)>,
    /// The name of a sheet or file that holds nothing but stock.
    title: Option<Name>,
    rack: &'r mut Rack,
    given: &'r Pairs,
    report: &'r mut Report,
}

/// Moves the grid's stock into `rack`, and returns what is left. With a `title`, all of it is stock.
pub fn take(
    grid: &Grid,
    title: Option<&str>,
    rack: &mut Rack,
    given: &Pairs,
    report: &mut Report,
) -> Result<Grid> {
    let (lists, headings, pieces) = Default::default();
    let mut finder =
        Finder { lists, headings, pieces, title: title.map(Name::new), rack, given, report };
    let mut rest = grid.without_rows();
    for row in grid.rows() {
        let mut taken = finder.continue_lists(row, grid.withdrawn.get(&row.line).copied())?;
        finder.take_trim(row, &mut taken)?;
        finder.begin_lists(row, &mut taken);
        let kept = |column| if taken.contains(&column) { "" } else { row.cell(column) };
        rest.push(row.line, (0..row.width().max(row.fields as usize)).map(kept))?;
    }
    std::mem::take(&mut finder.lists).into_iter().try_for_each(|list| finder.finish(list))?;
    Ok(rest)
}

/// The same for a grid that should hold nothing but stock. Any other number in it is refused.
pub fn take_all(
    grid: &Grid,
    title: &str,
    rack: &mut Rack,
    given: &Pairs,
    report: &mut Report,
) -> Result<()> {
    let rest = take(grid, Some(title), rack, given, report)?;
    let has_a_number =
        |row: &Row| row.cells().any(|cell| is_value(cell) || settings::is_stated_in(cell));
    let Some(row) = rest.rows().find(has_a_number) else { return Ok(()) };
    let cells = Vec::from_iter(row.cells().filter(|cell| !cell.is_empty())).join(" ");
    Err(Error::about("stock", format!("{} is no kind of stock", quoted(&cells))).on_line(row.line))
}

/// The kind in a row of the pieces' own table, which calls itself stock or an offcut.
pub fn among_pieces(
    row: Row,
    layout: &Layout,
    name: &Name,
    unit: Option<Unit>,
    (given, report): (&Pairs, &mut Report),
) -> Result<Listed> {
    let mut columns = Columns::default();
    (columns.length, columns.unit) = (layout.column(Role::Size).unwrap_or_default(), unit);
    (columns.count, columns.are_offcuts) = (layout.column(Role::Quantity), names_offcuts(name));
    let titled = |column: usize| Some((column, layout.header?.row.cell(column).to_owned()));
    columns.cost = layout.free().filter_map(titled).find(|(_, title)| names_a_price(title));
    columns.materials = layout.columns(Role::Material).collect();
    report.lists_stock = true;
    columns.kind(row, &[], given, report)
}

/// The stretches of filled cells that are not taken.
fn stretches(row: Row, taken: &[usize]) -> Vec<Range<usize>> {
    let mut all: Vec<Range<usize>> = Vec::new();
    for column in
        (0..row.width()).filter(|column| !row.cell(*column).is_empty() && !taken.contains(column))
    {
        match all.last_mut().filter(|last| last.end == column) {
            Some(last) => last.end += 1,
            None => all.push(column..column + 1),
        }
    }
    all
}

/// Whether a sheet or a heading of this name may list stock or offcuts.
pub fn names_a_rack(name: &Name) -> bool {
    name.has(words::LEFTOVERS) || names_offcuts(name)
}

/// Whether a word of a heading says nothing about the material.
fn is_filler(word: &str) -> bool {
    names_a_rack(&Name::new(word)) || words::among(FILLERS, word)
}

fn is_heading(name: &Name) -> bool {
    names_stock(name) || names_a_rack(name) && name.words.iter().all(|word| is_filler(word))
}

impl<'a> Finder<'a, '_> {
    /// Gives the row to each list that goes on in it, and returns the columns that they take.
    fn continue_lists(&mut self, row: Row<'a>, withdrawn: Option<&str>) -> Result<Vec<usize>> {
        let mut taken = Vec::new();
        for mut list in std::mem::take(&mut self.lists) {
            let Columns { length, own, count, .. } = &list.columns;
            let mut filled =
                own.iter().map(|&column| row.cell(column)).filter(|cell| !cell.is_empty());
            let mut texts = filled.clone().filter(|cell| !is_value(cell));
            let is_setting = |cell: &str| {
                let name = Name::new(cell);
                names_a_trim(&name)
                    || settings::role(&name, false) == Some(Role::Kerf)
                    || settings::is_stated_in(cell)
            };
            let (first, is_alone) = (filled.next(), filled.next().is_none());
            let goes_on = match first.map(|cell| (cell, Name::new(cell))) {
                None => true,
                Some(_) if texts.clone().any(|cell| totals::claim(cell).is_some()) => {
                    taken.extend(own);
                    false
                }
                Some(_) if texts.any(is_setting) => false,
                Some(_) if is_value(row.cell(*length)) => {
                    taken.extend(own);
                    match withdrawn {
                        Some(how) => self
                            .report
                            .note(format!("Skipped a row of stock {how} (line {}).", row.line)),
                        None => list.rows.push(row),
                    }
                    true
                }
                // What follows such a row would be read as pieces.
                Some((cell, name))
                    if count.is_some_and(|column| is_value(row.cell(column)))
                        || is_alone
                            && !is_heading(&name)
                            && !name.has(words::PIECES)
                            && !name.has("order cut") =>
                {
                    let message = format!(
                        "{} stands in a list of stock, and has no length. Materials need a column of their own; \
                         to leave the row out, set skip to {}",
                        quoted(cell),
                        row.line
                    );
                    return Err(Error::about("skip", message).on_line(row.line));
                }
                Some(_) => false,
            };
            if goes_on { self.lists.push(list) } else { self.finish(list)? }
        }
        Ok(taken)
    }

    /// A cell such as `Trim: 10 mm`, or `Trim` before its value.
    fn take_trim(&mut self, row: Row, taken: &mut Vec<usize>) -> Result<()> {
        for span in stretches(row, taken).into_iter().filter(|span| span.len() <= 2) {
            let (title, own) =
                row.cell(span.start).split_once([':', '=']).unwrap_or((row.cell(span.start), ""));
            let value = if span.len() == 1 { own.trim() } else { row.cell(span.start + 1) };
            // Among pieces, "Trim" is likely a piece's name.
            let is_apart =
                self.pieces.as_ref().is_none_or(|(_, columns)| span.start >= columns.end);
            if is_apart && is_value(value) && names_a_trim(&Name::new(title)) {
                set_trim(
                    self.rack,
                    with_unit(value, Name::new(title).unit(unit::OF_SIZES)),
                    row.line,
                )?;
                self.report
                    .note(format!("The trim of {value} is taken off each end of every bar."));
                taken.extend(span);
            }
        }
        Ok(())
    }

    fn begin_lists(&mut self, row: Row<'a>, taken: &mut Vec<usize>) {
        let headings = std::mem::take(&mut self.headings);
        for span in stretches(row, taken) {
            let heading =
                headings.iter().find(|(column, _)| span.contains(column)).map(|(_, name)| name);
            let is_sure = heading.is_some() || self.title.is_some();
            let is_beside =
                self.pieces.as_ref().is_some_and(|(_, columns)| span.start > columns.end);
            let has_numbers = span.clone().any(|column| is_value(row.cell(column)));
            let found = if has_numbers {
                let is_setting = settings::role(&Name::new(row.cell(span.start)), false).is_some();
                let above =
                    self.pieces.clone().filter(|(_, columns)| columns.contains(&span.start));
                match above {
                    _ if !is_sure || is_setting => None,
                    Some((header, columns)) => {
                        Columns::named(header, columns, true).map(|own| (own, true))
                    }
                    None => Columns::unnamed(row, span.clone()).map(|own| (own, false)),
                }
            } else if !is_beside
                && row.cells().enumerate().any(|(at, cell)| is_value(cell) && !taken.contains(&at))
            {
                None
            } else if span.len() == 1 && row.cell(span.start).contains(char::is_numeric) {
                // A cell such as `Stock length: 6 m` is a setting, and heads no list.
                None
            } else if span.len() == 1 && is_heading(&Name::new(row.cell(span.start))) {
                self.headings.push((span.start, Name::new(row.cell(span.start))));
                taken.push(span.start);
                None
            } else {
                self.header(row, span.clone(), is_sure).map(|own| (own, true))
            };
            let Some((mut columns, is_named)) = found else { continue };
            columns.are_offcuts |= heading.into_iter().chain(&self.title).any(names_offcuts);
            columns.unit = columns.unit.or(heading.and_then(|name| name.unit(unit::OF_SIZES)));
            taken.extend(&columns.own);
            self.report.lists_stock = true;
            self.lists.push(List {
                columns,
                is_named,
                rows: Vec::from_iter(has_numbers.then_some(row)),
            });
        }
    }

    /// The columns of stock that a row of names starts, if it does. Otherwise it may head the pieces.
    fn header(&mut self, row: Row<'a>, span: Range<usize>, is_sure: bool) -> Option<Columns> {
        // A second table that starts with the word "Stock" is not one of pieces with their materials.
        let first = row.cell(span.start);
        let is_second =
            self.pieces.as_ref().is_some_and(|(header, own)| header.cell(own.start) != first);
        let columns = Columns::named(
            row,
            span.clone(),
            is_sure || is_second && is_heading(&Name::new(first)),
        );
        let has_sizes =
            span.clone().any(|column| Role::Size.rank(&Name::new(row.cell(column))).is_some());
        if has_sizes && columns.as_ref().is_none_or(|own| own.shares_rows) {
            self.pieces = Some((row, span));
        }
        columns
    }

    fn finish(&mut self, List { columns, is_named, rows }: List) -> Result<()> {
        let Some(first) = rows.first().map(|row| row.line) else { return Ok(()) };
        if !is_named && columns.count.is_some() {
            if rows.len() == 1 {
                let message = "these numbers may be several stock lengths, or one with its count; name the columns";
                return Err(Error::about("stock", message).on_line(first));
            }
            self.report.note(
                "The stock's columns have no names, and were read as length, count and cost."
                    .to_owned(),
            );
        }
        // A sheet may be called "Oak stock".
        let own = self.title.iter().flat_map(|title| &title.words);
        let own = own.filter(|word| !is_filler(word) && *word != "and");
        let material = Vec::from_iter(own.map(String::as_str)).join(" ");
        columns.read(&rows, &material, self.rack, (self.given, self.report))
    }
}
