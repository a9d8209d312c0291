//! The table of marks.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::list::List;
use super::row::{Marked, Row};
use crate::base::{Pairs, Result};
use crate::course::exercise::similar::plain_name;
use crate::formats::files::write::Csv;

/// A remark names no more rows than this.
const MOST_NAMED: usize = 3;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Table {
    /// The headings of the columns that came with the links.
    pub headings: Vec<String>,
    pub rows: Vec<Row>,
}

/// For each key, the other positions that have the same one. An empty key is like no other.
fn alike(keys: &[String]) -> impl Fn(usize) -> Vec<usize> {
    let mut positions: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
    for (at, key) in keys.iter().enumerate().filter(|(_, key)| !key.is_empty()) {
        positions.entry(key).or_default().push(at);
    }
    move |own| {
        let all = positions.get(keys[own].as_str()).into_iter().flatten();
        all.copied().filter(|&at| at != own).collect()
    }
}

/// "row 2", "rows 2, 5, 6 and 14 more"
fn rows_named(positions: &[usize]) -> String {
    let numbers =
        Vec::from_iter(positions.iter().take(MOST_NAMED).map(|at| (at + 1).to_string())).join(", ");
    match positions.len() {
        1 => format!("row {numbers}"),
        ..=MOST_NAMED => format!("rows {numbers}"),
        count => format!("rows {numbers} and {} more", count - MOST_NAMED),
    }
}

/// Marks are rounded down, so that only a whole answer shows as 1.
fn shown(mark: f64) -> String {
    ((mark * 1000.0 + 1e-9).floor() / 1000.0).to_string()
}

impl Table {
    /// Marks a whole file, one row after another. `task` is the link that was set, if an answer to
    /// any other is to earn nothing.
    pub fn mark(bytes: &[u8], task: Option<&Pairs>) -> Result<Self> {
        let List { headings, entries } = List::read(bytes, task)?;
        Ok(Self::of(headings, entries.iter().map(|entry| entry.mark(task)).collect()))
    }

    /// Adds a remark to each row whose link or name is in another row too.
    pub fn of(headings: Vec<String>, marked: Vec<Marked>) -> Self {
        let names = Vec::from_iter(marked.iter().map(|one| plain_name(&one.row.student)));
        let (links, mut rows): (Vec<_>, Vec<_>) =
            marked.into_iter().map(|one| (one.identity, one.row)).unzip();
        let (same_link, same_name) = (alike(&links), alike(&names));
        for (at, row) in rows.iter_mut().enumerate() {
            row.remark = match (&same_link(at)[..], &same_name(at)[..]) {
                ([], []) => continue,
                ([], others) => {
                    format!("The name in this link is repeated in {}.", rows_named(others))
                }
                (others, _) => format!("The same link is repeated in {}.", rows_named(others)),
            };
        }
        Self { headings, rows }
    }

    fn part_count(&self) -> usize {
        self.rows.iter().map(|row| row.parts.len()).max().unwrap_or(0)
    }

    /// The headings of the columns, in the order of the CSV file.
    pub fn header(&self) -> Vec<String> {
        let own = ["mark", "reason", "task", "link", "student", "remark"].map(str::to_owned);
        let parts = (1..=self.part_count()).map(|number| format!("part {number}"));
        self.headings.iter().cloned().chain(own).chain(parts).collect()
    }

    /// The positions in [`Self::header`] of the task and the link, which a screen has no room for.
    pub fn long_columns(&self) -> [usize; 2] {
        [self.headings.len() + 2, self.headings.len() + 3]
    }

    /// Each row's cells, under [`Self::header`].
    pub fn cells(&self) -> impl Iterator<Item = Vec<String>> {
        let part_count = self.part_count();
        self.rows.iter().map(move |row| {
            let mut cells = row.cells.clone();
            cells.push(row.mark.map(shown).unwrap_or_default());
            cells.extend(
                [&row.reason, &row.task, &row.link, &row.student, &row.remark].map(String::clone),
            );
            cells.extend(
                (0..part_count).map(|at| row.parts.get(at).copied().map(shown).unwrap_or_default()),
            );
            cells
        })
    }

    pub fn csv(&self) -> String {
        let mut csv = Csv::new(&Vec::from_iter(self.header().iter().map(String::as_str)));
        self.cells().for_each(|cells| csv.row(&cells));
        csv.finish()
    }
}
