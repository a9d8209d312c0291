//! Excel's format from 1997 to 2003. calamine panics on damaged files of this kind and does not
//! tell which rows are hidden, so the few records that matter are read here.

use std::collections::BTreeMap;
use std::io::{Cursor, Read};

use super::biff::{Record, records};
use super::book::{Book, unreadable};
use super::sheet::{HIDDEN, Merge, Sheet};
use super::style::{NumberFormat, Style};
use crate::base::{Error, Result};
use crate::files::measure::UNCOMPUTED;

const MOST_CELLS: usize = 4_000_000;

const FORMULA: u16 = 0x0006;
const DATES_FROM_1904: u16 = 0x0022;
const PASSWORD: u16 = 0x002F;
const FONT: u16 = 0x0031;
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
    /// Each style's font and number format.
    styles: Vec<(u16, u16)>,
    /// Whether each font is struck out.
    struck: Vec<bool>,
    /// The workbook's own number formats.
    formats: BTreeMap<u16, NumberFormat>,
    is_from_1904: bool,
}

enum Value {
    Number(f64),
    Shared(u32),
    Text(String),
    /// A formula whose result is an empty text, or was never stored.
    Blank,
}

/// What the records of one sheet say.
#[derive(Default)]
struct Content {
    /// Each with its row and column from 0, and its style.
    cells: Vec<((u16, u16), u16, Value)>,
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
            STYLE => self.styles.push((record.word()?, record.word()?)),
            FONT => self.struck.push(record.word().and(record.word())? & 8 != 0),
            NUMBER_FORMAT => {
                self.formats.insert(record.word()?, NumberFormat::of_code(&record.text()?));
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

    fn style(&self, index: u16) -> Style {
        let (font, format) = self.styles.get(usize::from(index)).copied().unwrap_or_default();
        // No font has the number 4 (2.5.129).
        let is_struck = self.struck.get(usize::from(font - u16::from(font > 4))) == Some(&true);
        let built_in = NumberFormat::built_in(format.into());
        Style { is_struck, format: self.formats.get(&format).copied().unwrap_or(built_in) }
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
        content.cells.sort_by_key(|(place, ..)| *place);
        for ((row, column), style, value) in content.cells {
            let Style { is_struck, format } = self.style(style);
            let text = match value {
                Value::Number(number) => format.show(number, self.is_from_1904),
                Value::Shared(at) => self.texts.get(at as usize).ok_or_else(damaged)?.clone(),
                Value::Text(text) => text,
                Value::Blank if content.has_results => String::new(),
                Value::Blank => UNCOMPUTED.to_owned(),
            };
            sheet.set(u64::from(row) + 1, column.into(), text, is_struck)?;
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
                    self.cells.push(((row, column), style, Value::Number(number)));
                }
            }
            FORMULA_TEXT => {
                let text = record.text()?;
                self.has_results |= !text.is_empty();
                self.cells.last_mut()?.2 =
                    if text.is_empty() { Value::Blank } else { Value::Text(text) };
            }
            FORMULA | NUMBER | PACKED_NUMBER | LABEL | RICH_LABEL | SHARED_LABEL
            | TRUTH_OR_ERROR => {
                let (place, style) = ((record.word()?, record.word()?), record.word()?);
                let value = value(record)?;
                self.has_results |= record.kind == FORMULA && !matches!(value, Value::Blank);
                self.cells.push((place, style, value));
            }
            _ => {}
        }
        Some(())
    }
}

/// The rest of a cell's record, after its row, column and style.
fn value(mut record: Record) -> Option<Value> {
    let number = |bytes| Value::Number(f64::from_le_bytes(bytes));
    let truth = |byte: u8| Value::Text((byte != 0).to_string());
    let error = || Value::Text("#ERROR!".to_owned());
    Some(match record.kind {
        NUMBER => number(record.bytes()?),
        PACKED_NUMBER => Value::Number(record.packed_number()?),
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

fn damaged() -> Error {
    unreadable("a record cannot be read")
}

fn check_count(cells: usize) -> Result<()> {
    if cells > MOST_CELLS {
        return Err(Error::new("the workbook is past the limit of 4,000,000 cells"));
    }
    Ok(())
}
