//! One sheet's grid in the making.

use std::collections::BTreeMap;

use crate::base::{Error, Pairs, Result, quoted};
use crate::files::table::grid::{CELL_BYTES, Grid, MOST_COLUMNS};
use crate::files::{lines::Lines, measure::is_value};

pub const HIDDEN: &str = "hidden in the sheet";
const STRUCK_OUT: &str = "struck out";
const MOST_MERGED: usize = 2_000_000;

/// Cells merged into one, by their lines from 1 and their columns from 0.
#[derive(Clone, Copy)]
pub struct Merge {
    pub lines: [u64; 2],
    pub columns: [usize; 2],
}

pub struct Sheet {
    grid: Grid,
    most_rows: usize,
    skip: Lines,
    line: u64,
    row: Vec<String>,
    /// The columns of the row whose cells are struck out.
    struck: Vec<usize>,
    /// Those still to come, by their first line and column.
    merges: BTreeMap<(u64, usize), Merge>,
    /// For each column that a merge reaches down: its last line, and the text that it shows.
    covers: BTreeMap<usize, (u64, String)>,
    /// How many cells the merges so far have reached.
    reached: usize,
}

impl Sheet {
    pub fn new(most_rows: usize, given: &Pairs) -> Result<Self> {
        let (grid, line, row, merges, covers, reached) = Default::default();
        Ok(Self {
            grid,
            most_rows,
            skip: Lines::of(given, "skip")?,
            line,
            row,
            struck: Vec::new(),
            merges,
            covers,
            reached,
        })
    }

    pub fn is_full(&self) -> bool {
        self.grid.rows().len() >= self.most_rows
    }

    /// Whether only the first rows are wanted, to see what the sheet is about.
    pub fn is_a_glance(&self) -> bool {
        self.most_rows < usize::MAX
    }

    /// Call it before the merge's first row is complete.
    pub fn merge(&mut self, merge: Merge) -> Result<()> {
        self.merges.insert((merge.lines[0], merge.columns[0]), merge);
        self.reach(1)
    }

    pub fn withdraw(&mut self, line: u64, how: &'static str) {
        self.grid.withdrawn.insert(line, how);
    }

    /// Says that text floats over the cells of this line.
    pub fn note_text_box(&mut self, line: u64, text: &str) {
        let text = text.trim();
        if !text.is_empty() && self.grid.notices.len() < 10 {
            self.grid
                .notices
                .push(format!("Not used: the text box {} near line {line}.", quoted(text)));
        }
    }

    pub fn set(&mut self, line: u64, column: usize, text: String, is_struck: bool) -> Result<()> {
        if line != self.line {
            self.end_row()?;
            self.line = line;
        }
        if !text.is_empty() {
            // One too far is enough for the grid to refuse it.
            let column = column.min(MOST_COLUMNS);
            self.row.resize(self.row.len().max(column + 1), String::new());
            self.row[column] = text;
            self.struck.extend(is_struck.then_some(column));
        }
        Ok(())
    }

    /// Gives the latest row again on the next `count` lines.
    pub fn repeat(&mut self, count: usize) -> Result<()> {
        let (row, struck) = (self.row.clone(), self.struck.clone());
        let bytes = row.iter().map(|cell| cell.len() + CELL_BYTES).sum();
        self.grid.check_room(count, bytes, self.line)?;
        for _ in 0..count.min(self.most_rows) {
            let how = self.grid.withdrawn.get(&self.line).copied();
            self.end_row()?;
            (self.line, self.row, self.struck) = (self.line + 1, row.clone(), struck.clone());
            how.into_iter().for_each(|how| self.withdraw(self.line, how));
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<Grid> {
        self.end_row()?;
        Ok(self.grid)
    }

    fn end_row(&mut self) -> Result<()> {
        // A row counts as struck out if most of its values are. One alone may be an old price.
        let (line, struck) = (self.line, std::mem::take(&mut self.struck));
        if !struck.is_empty()
            && 2 * struck.len() > self.row.iter().filter(|cell| !cell.is_empty()).count()
        {
            self.withdraw(line, STRUCK_OUT);
        } else if self.grid.struck.len() < 10_000 {
            self.grid.struck.extend(struck.into_iter().map(|column| (line, column)));
        }
        if !self.row.is_empty() && (!self.merges.is_empty() || !self.covers.is_empty()) {
            self.fill_merged()?;
        }
        if !self.skip.has(self.line) {
            self.grid.push(self.line, self.row.iter().map(String::as_str))?;
        }
        self.row.clear();
        Ok(())
    }

    /// A merged cell shows its text beside each of its rows, except in titles and headers.
    fn fill_merged(&mut self) -> Result<()> {
        let line = self.line;
        self.covers.retain(|_, (last, _)| *last >= line);
        self.reach(self.covers.len())?;
        for (&column, (_, text)) in &self.covers {
            self.row.resize(self.row.len().max(column + 1), String::new());
            self.row[column].clone_from(text);
            self.grid.merged.insert((line, column));
        }
        let has_numbers = self.row.iter().any(|cell| is_value(cell));
        while let Some(entry) = self.merges.first_entry().filter(|entry| entry.key().0 <= line) {
            let Merge { lines, columns: [first, last] } = entry.remove();
            let Some(text) = self
                .row
                .get(first)
                .filter(|text| has_numbers && lines[0] == line && !text.is_empty())
            else {
                continue;
            };
            self.covers.insert(first, (lines[1], text.clone()));
            let beside = first + 1..last.saturating_add(1).min(MOST_COLUMNS);
            self.reach(beside.len())?;
            self.grid.merged.extend(beside.map(|column| (line, column)));
        }
        Ok(())
    }

    fn reach(&mut self, cells: usize) -> Result<()> {
        self.reached += cells;
        if self.reached > MOST_MERGED {
            return Err(Error::new("the sheet is past the limit of 2,000,000 merged cells"));
        }
        Ok(())
    }
}
