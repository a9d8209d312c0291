//! A table of sizes, perhaps with quantities and labels.

use super::names::{Role, says_total};
use super::{columns::without_unit, grid::Row, rows::Table};
use crate::base::{Decimal, Error, Pairs, Result, Scale, quoted};
use crate::formats::Problem;
use crate::formats::files::number::{Mark, is_numeric};
use crate::formats::files::{document::Document, options, order::Order, report::Report};
use crate::formats::items::Entry;

pub fn read(table: &Table, report: &mut Report) -> Result<Document> {
    table.layout.require(Role::Size, "size:1,quantity:2")?;
    let numbers = table.cells(&[Role::Size, Role::Quantity, Role::Capacity, Role::Kerf]);
    let mark = table.mark(numbers.map(|(line, cell)| (line, without_unit(cell).0)), report)?;
    check_one_unit(table)?;
    let bins = fixed_bins(table, mark);
    let mut order = match bins {
        Some(_) => Order::new(Problem::Fragment, None, table.given)?,
        None => Order::new(Problem::Classic, setting(table, Role::Capacity, mark)?, table.given)?,
    };
    for (index, &row) in table.rows.iter().enumerate() {
        if index + 1 == table.rows.len() && is_total(table, row, mark, order.entries()) {
            order.skipped.add("of totals", row.line);
        } else if let Some(entry) = entry(table, row, mark)? {
            order.add(entry, &label(table.cell(row, Role::Label)), row.line)?;
        } else {
            order.skipped.add("without a size", row.line);
        }
    }
    let mut document = order.finish()?;
    document.pairs.overlay(
        &bins.unwrap_or_default().only(|key| !table.given.has(key) && !table.given.has("capacity")),
    );
    let is_classic = document.pairs.get("problem") == Some("classic");
    if let Some(kerf) = setting(table, Role::Kerf, mark)?.filter(|_| is_classic) {
        document.pairs.set("kerf", kerf.to_string());
    }
    if !is_classic && !table.given.has("problem") {
        report.notices.push(
            "The table fixes the number of bins, so its items were read as fragmentable."
                .to_owned(),
        );
    }
    report.notices.extend(cautions(table));
    Ok(document)
}

/// The options of a table that has the columns `capacity` and `bins`, as those written for
/// fragmentable items do.
fn fixed_bins(table: &Table, mark: Mark) -> Option<Pairs> {
    let first = table
        .rows
        .first()
        .filter(|_| table.given.get("problem").is_none_or(|name| name == "fragment"))?;
    let capacity = first.cell(table.layout.column(Role::Capacity)?);
    let spell =
        |part: &str| mark.parse(part.trim()).map_or(part.to_owned(), |number| number.to_string());
    let capacity = capacity.split('+').map(spell).collect::<Vec<_>>().join(",");
    Some(Pairs::from_iter([
        ("capacity", capacity.as_str()),
        ("bins", first.cell(table.layout.column(Role::Bins)?)),
    ]))
}

/// `None` for a row that orders nothing, such as a heading within the list.
fn entry(table: &Table, row: Row, mark: Mark) -> Result<Option<Entry>> {
    let [size, quantity] =
        [Role::Size, Role::Quantity].map(|role| without_unit(table.cell(row, role)).0);
    let refuse = |message: String| Err(Error::new(message).on_line(row.line));
    if size.is_empty() {
        return match mark.parse(quantity) {
            Ok(number) if !number.is_zero() => refuse(format!("the quantity {number} has no size")),
            _ => Ok(None),
        };
    }
    let size = mark.read(size, "size", row.line)?;
    let quantity = match table.layout.column(Role::Quantity) {
        Some(_) if !quantity.is_empty() => mark.read_whole(quantity, "quantity", row.line)?,
        Some(_) if !size.is_zero() => {
            return refuse(format!(
                "the size {size} has no quantity; write 1, or 0 to leave it out"
            ));
        }
        _ => 1,
    };
    Ok(Some(Entry { size, quantity }))
}

/// Whether a spreadsheet would run `text`, were it not for apostrophes in front.
pub fn starts_a_formula(text: &str) -> bool {
    text.trim_start_matches('\'').trim_start().starts_with(['=', '+', '-', '@'])
}

/// On one line, and without the apostrophe that keeps a spreadsheet from running it.
fn label(cell: &str) -> String {
    let cell = cell.strip_prefix('\'').filter(|rest| starts_a_formula(rest)).unwrap_or(cell);
    cell.replace(char::is_control, " ")
}

/// The one value of a capacity or kerf column, unless the user gave one.
fn setting(table: &Table, role: Role, mark: Mark) -> Result<Option<Decimal>> {
    let key = role.key();
    if options::text(table.given, key).is_some() {
        return Ok(None);
    }
    let mut first = None;
    for (line, cell) in table.cells(&[role]).filter(|(_, cell)| !cell.is_empty()) {
        let value = mark.read(without_unit(cell).0, key, line)?;
        let first = *first.get_or_insert(value);
        if value != first {
            let message =
                format!("the {key} is {value} here and {first} above; give the one to use");
            return Err(Error::about(key, message).on_line(line));
        }
    }
    Ok(first)
}

fn check_one_unit(table: &Table) -> Result<()> {
    let mut with_units = table
        .cells(&[Role::Size, Role::Capacity, Role::Kerf])
        .filter(|(_, cell)| !without_unit(cell).1.is_empty());
    let Some((_, first)) = with_units.next() else { return Ok(()) };
    match with_units
        .find(|(_, cell)| !without_unit(cell).1.eq_ignore_ascii_case(without_unit(first).1))
    {
        Some((line, cell)) => {
            let message =
                format!("{} is not in the unit of {}; use one unit", quoted(cell), quoted(first));
            Err(Error::new(message).on_line(line))
        }
        None => Ok(()),
    }
}

/// Whether the row calls itself a total, and has no size or one that is the sum of the others.
fn is_total(table: &Table, row: Row, mark: Mark, entries: &[Entry]) -> bool {
    if !row.cells().any(says_total) {
        return false;
    }
    let size = without_unit(table.cell(row, Role::Size)).0;
    let Some(size) = mark.parse(size).ok() else { return !is_numeric(size) };
    let value = |size: Decimal| size.to_string().parse::<f64>().unwrap_or_default();
    let places = Scale::covering([size]).show(1).parse::<f64>().unwrap_or(1.0);
    let is_sum = |weight: fn(&Entry) -> u64| {
        let sum: f64 = entries.iter().map(|entry| value(entry.size) * weight(entry) as f64).sum();
        // The total may have been rounded for display.
        (sum - value(size)).abs() <= places / 2.0
    };
    is_sum(|_| 1) || is_sum(|entry| entry.quantity)
}

/// Columns that are not used but would change what the right answer is.
fn cautions(table: &Table) -> Vec<String> {
    let column = |name| {
        table
            .layout
            .named(name)
            .into_iter()
            .flat_map(|column| table.rows.iter().map(move |row| row.cell(column)))
    };
    let mut cautions = Vec::new();
    let nesting = column("nestinglength").find_map(|cell| cell.strip_prefix('-'));
    if let Some(kerf) = nesting.filter(|_| !table.given.has("kerf")) {
        cautions.push(format!(
            "The nesting length stands for a kerf of {}; set the kerf to charge it.",
            quoted(kerf)
        ));
    }
    let mut materials = column("material").filter(|cell| !cell.is_empty());
    if materials.next().is_some_and(|first| materials.any(|other| other != first)) {
        cautions.push("The list has several materials, and all are packed together.".to_owned());
    }
    cautions
}
