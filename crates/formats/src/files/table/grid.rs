//! Cells in rows, stored so that memory stays in proportion to the file.

use std::collections::{BTreeMap, BTreeSet};

use crate::base::{Error, Result, limits};

pub const MOST_COLUMNS: usize = 1000;
/// What a cell takes beside its text.
pub const CELL_BYTES: usize = size_of::<u32>();
/// Enough for the largest file, if its cells are single digits.
const MOST_BYTES: usize = 5 * limits::FILE_BYTES / 2;
/// Enough for a creation and a deletion of each VM, and as many rows again that are skipped.
const MOST_ROWS: usize = 4 * limits::ITEMS;

/// Cells are trimmed, and empty rows left out.
#[derive(Default)]
pub struct Grid {
    text: String,
    /// Where each cell ends in `text`.
    ends: Vec<u32>,
    rows: Vec<Stored>,
    /// The line and column of each cell that a merged one covers.
    pub merged: BTreeSet<(u64, usize)>,
    /// The lines that a spreadsheet shows as unwanted, and how: words that follow "Skipped 3 rows".
    pub withdrawn: BTreeMap<u64, &'static str>,
    /// The line and column of each cell that is struck out in a row that is not.
    pub struck: BTreeSet<(u64, usize)>,
    /// What the source holds beside its cells, in sentences.
    pub notices: Vec<String>,
}

struct Stored {
    line: u64,
    /// Where its cells end in `ends`.
    end: u32,
    fields: u32,
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub line: u64,
    /// How many cells were written, with the empty ones at its end.
    pub fields: u32,
    text: &'a str,
    start: u32,
    ends: &'a [u32],
}

impl Grid {
    pub fn push<'a>(&mut self, line: u64, cells: impl IntoIterator<Item = &'a str>) -> Result<()> {
        let (first, mut fields) = (self.ends.len(), 0);
        for cell in cells.into_iter().map(trim) {
            fields += 1;
            if cell.is_empty() {
                continue;
            }
            if fields > MOST_COLUMNS {
                return Err(past_the_limit("1000 columns", line));
            }
            self.ends.resize(first + fields - 1, self.text.len() as u32);
            self.text += cell;
            self.ends.push(self.text.len() as u32);
            // A workbook can name one long text from many cells.
            self.check_room(0, 0, line)?;
        }
        if self.ends.len() > first {
            self.check_room(1, 0, line)?;
            self.rows.push(Stored { line, end: self.ends.len() as u32, fields: fields as u32 });
        }
        Ok(())
    }

    /// What it knows beside its cells.
    pub fn without_rows(&self) -> Self {
        let Self { merged, withdrawn, struck, .. } = self;
        Self {
            merged: merged.clone(),
            withdrawn: withdrawn.clone(),
            struck: struck.clone(),
            ..Self::default()
        }
    }

    /// Refuses `rows` more, of `bytes` each, if they would be past a limit.
    pub fn check_room(&self, rows: usize, bytes: usize, line: u64) -> Result<()> {
        let used = self.text.len() + CELL_BYTES * self.ends.len();
        if rows > MOST_ROWS - self.rows.len() {
            Err(past_the_limit("4,000,000 rows", line))
        } else if rows.saturating_mul(bytes).saturating_add(used) > MOST_BYTES {
            Err(past_the_limit("100 MB", line))
        } else {
            Ok(())
        }
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> + Clone {
        (0..self.rows.len()).map(|index| {
            let first = index.checked_sub(1).map_or(0, |before| self.rows[before].end as usize);
            let start = first.checked_sub(1).map_or(0, |before| self.ends[before]);
            let Stored { line, end, fields } = self.rows[index];
            Row { line, fields, text: &self.text, start, ends: &self.ends[first..end as usize] }
        })
    }
}

fn past_the_limit(what: &str, line: u64) -> Error {
    Error::new(format!("the table is past the limit of {what}")).on_line(line)
}

impl<'a> Row<'a> {
    /// Up to the last cell that is not empty.
    pub fn width(self) -> usize {
        self.ends.len()
    }

    pub fn cell(self, column: usize) -> &'a str {
        let Some(&end) = self.ends.get(column) else { return "" };
        let start = column.checked_sub(1).map_or(self.start, |before| self.ends[before]);
        &self.text[start as usize..end as usize]
    }

    /// The same row without the cells from `column` on.
    pub fn before(self, column: usize) -> Self {
        Self { ends: &self.ends[..column.min(self.width())], ..self }
    }

    pub fn cells(self) -> impl Iterator<Item = &'a str> + Clone {
        (0..self.width()).map(move |column| self.cell(column))
    }
}

fn trim(cell: &str) -> &str {
    cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\0' | '\u{feff}' | '\u{200b}'))
}
