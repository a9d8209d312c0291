//! Excel's format from 1997 to 2003. calamine panics on damaged files of this kind and does not
//! tell which rows are hidden, so the few records that matter are read here.

use std::collections::BTreeMap;
use std::io::{Cursor, Read};

use calamine::{DataRef, ExcelDateTime, ExcelDateTimeType};

use super::biff::{Record, records};
use super::book::{Book, text, unreadable};
use super::sheet::{HIDDEN, Merge, Sheet};
use crate::base::{Error, Result};
use crate::files::measure::UNCOMPUTED;

const MOST_CELLS: usize = 4_000_000;

const FORMULA: u16 = 0x0006;
const DATES_FROM_1904: u16 = 0x0022;
const PASSWORD: u16 = 0x002F;
const SHEET: u16 = 0x0085;
const PACKED_NUMBERS: u16 = 0x00BD;
const RICH_LABEL: u16 = 0x00D6;
const STYLE: u16 = 0x00E0;
const MERGES: u16 = 0x00E5;
const TEXTS: u16 = 0x00FC;
const SHARED_LABEL: u16 = 0x00FD;
const NUMBER: u16 = 0x0203;
const LABEL: u16 = 0x0204;
const TRUTH_OR_ERROR: u16 = 0x0205;
const FORMULA_TEXT: u16 = 0x0207;
const ROW: u16 = 0x0208;
const PACKED_NUMBER: u16 = 0x027E;
const NUMBER_FORMAT: u16 = 0x041E;

#[derive(Default)]
pub struct Xls {
    stream: Vec<u8>,
    /// Each sheet's name, whether it is visible, and where it begins in the stream.
    sheets: Vec<(String, bool, usize)>,
    texts: Vec<String>,
    /// Each style's number format.
    styles: Vec<u16>,
    /// The workbook's own number formats, each with the kind of time that it shows.
    formats: BTreeMap<u16, Option<ExcelDateTimeType>>,
    is_from_1904: bool,
}

enum Value {
    /// With its style.
    Number(f64, u16),
    Shared(u32),
    Text(String),
    /// A formula whose result is an empty text, or was never stored.
    Blank,
}

/// What the records of one sheet say.
#[derive(Default)]
struct Content {
    /// Each with its row and column from 0.
    cells: Vec<((u16, u16), Value)>,
    hidden: Vec<u64>,
    merges: Vec<Merge>,
    /// Programs that compute nothing store an empty text for every formula.
    has_results: bool,
}

impl Xls {
    pub fn open(bytes: &[u8]) -> Result<Self> {
        let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(unreadable)?;
        let source = file.open_stream("Workbook").map_err(|_| {
            Error::new("this Office file is encrypted, older than Excel 97, or no workbook")
        })?;
        let (mut book, mut stream) = (Self::default(), Vec::new());
        source.take(bytes.len() as u64).read_to_end(&mut stream).map_err(unreadable)?;
        for record in records(&stream) {
            record.and_then(|record| book.take(record)).ok_or_else(damaged)?;
            check_count(book.texts.len() + book.sheets.len())?;
        }
        Ok(Self { stream, ..book })
    }

    fn take(&mut self, mut record: Record) -> Option<()> {
        match record.kind {
            PASSWORD => return None,
            DATES_FROM_1904 => self.is_from_1904 = record.word()? == 1,
            STYLE => self.styles.push(record.word().and(record.word())?),
            NUMBER_FORMAT => {
                self.formats.insert(record.word()?, kind_of_time(&record.text()?));
            }
            SHEET => {
                let (start, [state, kind, length]) = (record.long()?, record.bytes()?);
                let name = record.characters(length.into())?;
                // The other kinds are charts and macros.
                self.sheets.extend((kind == 0).then_some((name, state & 3 == 0, start as usize)));
            }
            TEXTS => {
                record.bytes::<8>()?;
                while self.texts.len() <= MOST_CELLS && record.goes_on() {
                    self.texts.push(record.text()?);
                }
            }
            _ => {}
        }
        Some(())
    }

    fn shown(&self, number: f64, style: u16) -> String {
        let format = self.styles.get(usize::from(style)).copied().unwrap_or_default();
        let built_in = match format {
            14..=22 | 27..=36 | 45 | 47 | 50..=58 => Some(ExcelDateTimeType::DateTime),
            46 => Some(ExcelDateTimeType::TimeDelta),
            _ => None,
        };
        text(&match self.formats.get(&format).copied().unwrap_or(built_in) {
            Some(kind) => DataRef::DateTime(ExcelDateTime::new(number, kind, self.is_from_1904)),
            None => DataRef::Float(number),
        })
    }
}

impl Book for Xls {
    fn sheets(&self) -> Vec<(String, bool)> {
        self.sheets.iter().map(|(name, is_visible, _)| (name.clone(), *is_visible)).collect()
    }

    fn fill(&mut self, index: usize, sheet: &mut Sheet) -> Result<()> {
        let mut content = Content::default();
        for record in records(self.stream.get(self.sheets[index].2..).unwrap_or_default()) {
            record.and_then(|record| content.take(record)).ok_or_else(damaged)?;
            check_count(content.cells.len() + content.merges.len())?;
        }
        content.hidden.into_iter().for_each(|line| sheet.withdraw(line, HIDDEN));
        content.merges.into_iter().try_for_each(|merge| sheet.merge(merge))?;
        content.cells.sort_by_key(|(place, _)| *place);
        for ((row, column), value) in content.cells {
            let text = match value {
                Value::Number(number, style) => self.shown(number, style),
                Value::Shared(at) => self.texts.get(at as usize).ok_or_else(damaged)?.clone(),
                Value::Text(text) => text,
                Value::Blank if content.has_results => String::new(),
                Value::Blank => UNCOMPUTED.to_owned(),
            };
            sheet.set(u64::from(row) + 1, column.into(), text)?;
            if sheet.is_full() {
                break;
            }
        }
        Ok(())
    }
}

impl Content {
    fn take(&mut self, mut record: Record) -> Option<()> {
        let line = |row: u16| u64::from(row) + 1;
        match record.kind {
            ROW => {
                let (row, [.., flags]) = (record.word()?, record.bytes::<11>()?);
                self.hidden.extend((flags & 0x20 != 0).then_some(line(row)));
            }
            MERGES => {
                for _ in 0..record.word()? {
                    let lines = [record.word()?, record.word()?].map(line);
                    let columns = [record.word()?, record.word()?].map(usize::from);
                    self.merges.push(Merge { lines, columns });
                }
            }
            PACKED_NUMBERS => {
                let (row, first) = (record.word()?, record.word()?);
                for column in (first..=u16::MAX).take(record.left() / 6) {
                    let (style, number) = (record.word()?, record.packed_number()?);
                    self.cells.push(((row, column), Value::Number(number, style)));
                }
            }
            FORMULA_TEXT => {
                let text = record.text()?;
                self.has_results |= !text.is_empty();
                self.cells.last_mut()?.1 =
                    if text.is_empty() { Value::Blank } else { Value::Text(text) };
            }
            FORMULA | NUMBER | PACKED_NUMBER | LABEL | RICH_LABEL | SHARED_LABEL
            | TRUTH_OR_ERROR => {
                let place = (record.word()?, record.word()?);
                let value = value(record)?;
                self.has_results |= record.kind == FORMULA && !matches!(value, Value::Blank);
                self.cells.push((place, value));
            }
            _ => {}
        }
        Some(())
    }
}

/// The rest of a cell's record, after its row and column.
fn value(mut record: Record) -> Option<Value> {
    let style = record.word()?;
    let number = |bytes| Value::Number(f64::from_le_bytes(bytes), style);
    let truth = |byte: u8| Value::Text((byte != 0).to_string());
    let error = || Value::Text("#ERROR!".to_owned());
    Some(match record.kind {
        NUMBER => number(record.bytes()?),
        PACKED_NUMBER => Value::Number(record.packed_number()?, style),
        SHARED_LABEL => Value::Shared(record.long()?),
        TRUTH_OR_ERROR => match record.bytes()? {
            [byte, 0] => truth(byte),
            _ => error(),
        },
        FORMULA => match record.bytes::<8>()? {
            [1, _, byte, .., 0xFF, 0xFF] => truth(byte),
            [2, .., 0xFF, 0xFF] => error(),
            [.., 0xFF, 0xFF] => Value::Blank,
            bytes => number(bytes),
        },
        _ => Value::Text(record.text()?),
    })
}

/// What a number format such as `d/m/yy` or `[h]:mm` shows; `None` for one such as `0 "mm"`.
fn kind_of_time(format: &str) -> Option<ExcelDateTimeType> {
    let format = format.to_lowercase();
    let mut signs = format.chars();
    while let Some(sign) = signs.next() {
        match sign {
            '"' => _ = signs.find(|&sign| sign == '"'),
            '\\' | '_' | '*' => _ = signs.next(),
            '[' => {
                let inside: String = signs.by_ref().take_while(|&sign| sign != ']').collect();
                if !inside.is_empty() && inside.chars().all(|sign| "hms".contains(sign)) {
                    return Some(ExcelDateTimeType::TimeDelta);
                }
            }
            'd' | 'm' | 'y' | 'h' | 's' => return Some(ExcelDateTimeType::DateTime),
            ';' | '0' | '#' => break,
            _ => {}
        }
    }
    None
}

fn damaged() -> Error {
    unreadable("a record cannot be read")
}

fn check_count(cells: usize) -> Result<()> {
    if cells > MOST_CELLS {
        return Err(Error::new("the workbook is past the limit of 4,000,000 cells"));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_unit_in_a_number_format_makes_no_date() {
        for format in ["General", "0.00", "0 \"mm\"", "\\m0", "[Red]#,##0", "\"d\"0"] {
            assert_eq!(kind_of_time(format), None, "{format}");
        }
        assert_eq!(kind_of_time("[$-409]d/m/yy"), Some(ExcelDateTimeType::DateTime));
        assert_eq!(kind_of_time("[h]:mm"), Some(ExcelDateTimeType::TimeDelta));
    }
}
