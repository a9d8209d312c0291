//! One sheet of an xlsx file.

use std::io::Cursor;

use calamine::{DataRef, Reader, Xlsx};

use super::columns;
use super::grid::Grid;
use crate::base::{Error, Pairs, Result, quoted};
use crate::formats::files::{options, report::Report};

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

const MOST_SHEETS_TRIED: usize = 20;
const LAST_COLUMN: usize = 16_383;

/// The sheet that `sheet` names, or else the first with a column name that we know.
pub fn read(bytes: &[u8], given: &Pairs, report: &mut Report) -> Result<Grid> {
    let mut workbook = Workbook::new(Cursor::new(bytes)).map_err(unreadable)?;
    report.sheets = workbook.sheet_names();
    let sheets = &report.sheets;
    let name = match options::text(given, "sheet") {
        Some(wanted) => named(sheets, wanted)?,
        None => {
            let mut is_known = |name: &&String| {
                let start = cells(&mut workbook, name, 100).unwrap_or_default();
                columns::header(&start, given).is_some_and(|header| header.known > 0)
            };
            let known = sheets.iter().take(MOST_SHEETS_TRIED).find(&mut is_known);
            let name =
                known.or(sheets.first()).ok_or_else(|| Error::new("the workbook has no sheet"))?;
            if sheets.len() > 1 {
                let (name, count) = (quoted(name), sheets.len());
                report.notices.push(format!("Read the sheet {name}, one of {count}."));
            }
            name
        }
    };
    report.choices.set("sheet", name.as_str());
    cells(&mut workbook, name, usize::MAX)
}

fn named<'a>(sheets: &'a [String], wanted: &str) -> Result<&'a String> {
    let by_position = || sheets.get(wanted.parse::<usize>().ok()?.checked_sub(1)?);
    let by_name = sheets.iter().find(|name| name.trim().eq_ignore_ascii_case(wanted));
    by_name.or_else(by_position).ok_or_else(|| {
        let names = sheets.iter().map(|name| quoted(name)).collect::<Vec<_>>().join(", ");
        Error::about("sheet", format!("there is no sheet {}, only {names}", quoted(wanted)))
    })
}

fn unreadable(error: calamine::XlsxError) -> Error {
    Error::new(format!("this is not a readable xlsx workbook ({error})"))
}

/// Cell by cell, because a sheet with one value in its far corner would fill memory as a range.
fn cells(workbook: &mut Workbook, sheet: &str, most_rows: usize) -> Result<Grid> {
    let mut reader = workbook.worksheet_cells_reader(sheet).map_err(unreadable)?;
    let (mut grid, mut line, mut row) = (Grid::default(), 0, Vec::<String>::new());
    loop {
        let cell = reader.next_cell().map_err(unreadable)?;
        let place = cell.as_ref().map(|cell| cell.get_position());
        let next_line = place.map(|(row, _)| u64::from(row) + 1);
        if next_line != Some(line) {
            grid.push(line, &row.iter().map(String::as_str).collect::<Vec<_>>())?;
            row.clear();
        }
        let (Some(cell), Some(next_line), true) = (cell, next_line, grid.rows().len() < most_rows)
        else {
            return Ok(grid);
        };
        line = next_line;
        let (column, text) =
            (LAST_COLUMN.min(cell.get_position().1 as usize), text(cell.get_value()));
        if !text.is_empty() {
            row.resize(row.len().max(column + 1), String::new());
            row[column] = text;
        }
    }
}

fn text(value: &DataRef) -> String {
    match value {
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => shown(*number),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.clone()
        }
        // No cell holds more than this, so a longer text is not copied into every cell that names it.
        DataRef::SharedString(text) => text[..text.floor_char_boundary(32_767)].to_owned(),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::DateTime(time) if time.is_duration() || !(1.0..3e6).contains(&time.as_f64()) => {
            shown((time.as_f64() * 86_400_000.0).round() / 1000.0)
        }
        DataRef::DateTime(time) => {
            let (year, month, day, hour, minute, second, milli) = time.to_ymd_hms_milli();
            format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}.{milli:03}")
        }
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
    }
}

/// To the 15 digits that a spreadsheet shows, so that its 0.1 + 0.2 is 0.3.
fn shown(number: f64) -> String {
    if number.fract() == 0.0 {
        return number.to_string();
    }
    let text = format!("{number:.14e}").parse().unwrap_or(number).to_string();
    // With a fourth place, 1.125 cannot be taken for thousands.
    let has_three_places = text.split_once('.').is_some_and(|(_, places)| places.len() == 3);
    if has_three_places { text + "0" } else { text }
}
