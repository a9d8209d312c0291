//! Excel's old format. calamine gives the cells, and the records of MS-XLS tell what is hidden.

use std::io::{Cursor, Read};

use calamine::{Data, DataRef, Reader, SheetVisible, XlsOptions};

use super::book::{Book, text, unreadable};
use super::sheet::{HIDDEN, Merge, Sheet};
use crate::base::{Error, Result, limits};
use crate::formats::files::measure::UNCOMPUTED;

/// calamine holds every sheet as a full rectangle.
const MOST_CELLS: usize = 4_000_000;

const END: u16 = 0x000A;
const CONTINUE: u16 = 0x003C;
const BOUND_SHEET: u16 = 0x0085;
const STRINGS: u16 = 0x00FC;
const STRING_CELL: u16 = 0x00FD;
const ROW: u16 = 0x0208;

pub struct Xls<'a> {
    cells: calamine::Xls<Cursor<&'a [u8]>>,
    /// For each sheet, its hidden lines.
    hidden: Vec<Vec<u64>>,
}

impl<'a> Xls<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(unreadable)?;
        let source = file.open_stream("Workbook").or_else(|_| file.open_stream("Book"));
        let source =
            source.map_err(|_| Error::new("this Office file is encrypted, or is no workbook"))?;
        let mut stream = Vec::new();
        source.take(bytes.len() as u64).read_to_end(&mut stream).map_err(unreadable)?;
        let hidden = survey(&stream)?;
        let mut options = XlsOptions::default();
        options.max_cells = MOST_CELLS;
        let cells =
            calamine::Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| {
                match error {
                    calamine::XlsError::CellLimitExceeded { .. } => {
                        Error::new("the workbook is past the limit of 4,000,000 cells")
                    }
                    error => unreadable(error),
                }
            })?;
        Ok(Self { cells, hidden })
    }
}

impl Book for Xls<'_> {
    fn sheets(&self) -> Vec<(String, bool)> {
        let all = self.cells.sheets_metadata().iter();
        all.map(|sheet| (sheet.name.clone(), sheet.visible == SheetVisible::Visible)).collect()
    }

    fn fill(&mut self, index: usize, sheet: &mut Sheet) -> Result<()> {
        let name = self.cells.sheets_metadata()[index].name.clone();
        let values = self.cells.worksheet_range(&name).map_err(unreadable)?;
        let formulas = self.cells.worksheet_formula(&name).map_err(unreadable)?;
        self.hidden.get(index).into_iter().flatten().for_each(|&line| sheet.withdraw(line, HIDDEN));
        for cells in self.cells.merge_cells_by_sheet_name(&name).map_err(unreadable)? {
            let corners = [cells.start, cells.end];
            sheet.merge(Merge {
                lines: corners.map(|(row, _)| u64::from(row) + 1),
                columns: corners.map(|(_, column)| column as usize),
            })?;
        }
        let (top, left) = values.start().unwrap_or_default();
        let cells = values
            .used_cells()
            .map(|(row, column, value)| ((top + row as u32, left + column as u32), value));
        let is_formula =
            |place| formulas.get_value(place).is_some_and(|formula| !formula.is_empty());
        // Programs that compute nothing store an empty text for each formula.
        let is_blank = |value: &Data| matches!(value, Data::String(text) if text.is_empty());
        let is_uncomputed =
            cells.clone().all(|(place, value)| !is_formula(place) || is_blank(value));
        for (place, value) in cells {
            let text = match value {
                _ if is_uncomputed && is_formula(place) => UNCOMPUTED.to_owned(),
                Data::Float(number) => text(&DataRef::Float(*number)),
                Data::DateTime(time) => text(&DataRef::DateTime(*time)),
                other => other.to_string(),
            };
            sheet.set(u64::from(place.0) + 1, place.1 as usize, text)?;
            if sheet.is_full() {
                break;
            }
        }
        Ok(())
    }
}

/// The kind and the content of each record.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> + Clone {
    let next = move || {
        let (kind, length) = (field(stream, 0, 2)?, field(stream, 2, 2)?);
        let content;
        (content, stream) = stream[4..].split_at_checked(length)?;
        Some((kind as u16, content))
    };
    std::iter::from_fn(next).take_while(|(kind, _)| *kind != END)
}

fn field(record: &[u8], at: usize, length: usize) -> Option<usize> {
    Some(
        record
            .get(at..at + length)?
            .iter()
            .rev()
            .fold(0, |number, &byte| number << 8 | usize::from(byte)),
    )
}

/// Each sheet's hidden lines. It also refuses a workbook whose cells name so much text that
/// calamine, which copies it into each, would run out of memory.
fn survey(stream: &[u8]) -> Result<Vec<Vec<u64>>> {
    let table = records(stream).skip_while(|(kind, _)| *kind != STRINGS).enumerate();
    let table = table.take_while(|(index, (kind, _))| *index == 0 || *kind == CONTINUE);
    let lengths = string_lengths(table.map(|(_, (_, content))| content));
    let (mut hidden, mut bytes) = (Vec::new(), 0);
    for (_, sheet) in records(stream).filter(|(kind, _)| *kind == BOUND_SHEET) {
        let mut lines = Vec::new();
        for (kind, content) in
            records(field(sheet, 0, 4).and_then(|start| stream.get(start..)).unwrap_or_default())
        {
            bytes += 4 + content.len();
            match kind {
                ROW if field(content, 12, 1).is_some_and(|flags| flags & 0x20 != 0) => {
                    lines.extend(field(content, 0, 2).map(|row| row as u64 + 1));
                }
                STRING_CELL => {
                    bytes += field(content, 6, 4).and_then(|index| lengths.get(index)).unwrap_or(&0)
                }
                _ => {}
            }
            if bytes > limits::FILE_BYTES {
                return Err(Error::new("the workbook's cells are past the limit of 100 MB"));
            }
        }
        hidden.push(lines);
    }
    Ok(hidden)
}

/// The bytes of each shared string, from the records of their table (MS-XLS 2.5.293).
fn string_lengths<'a>(mut records: impl Iterator<Item = &'a [u8]>) -> Vec<usize> {
    let mut rest = records.next().and_then(|first| first.get(8..)).unwrap_or_default();
    let mut next = || {
        if rest.is_empty() {
            rest = records.next()?;
        }
        let (count, flags) = (field(rest, 0, 2)?, field(rest, 2, 1)?);
        let (runs, more) = (2 * (flags >> 3 & 1), 4 * (flags >> 2 & 1));
        let mut after = (4 * field(rest, 3, runs)?).checked_add(field(rest, 3 + runs, more)?)?;
        let (mut left, mut width) = (count, 1 + (flags & 1));
        rest = &rest[3 + runs + more..];
        // Characters that go on in another record say again how wide they are.
        while left * width > rest.len() {
            left -= rest.len() / width;
            let (flags, content) = records.next()?.split_first()?;
            (rest, width) = (content, 1 + usize::from(flags & 1));
        }
        rest = &rest[left * width..];
        while after > rest.len() {
            (after, rest) = (after - rest.len(), records.next()?);
        }
        rest = &rest[after..];
        Some(count * width)
    };
    std::iter::from_fn(&mut next).collect()
}
