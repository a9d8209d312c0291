//! Marking many links: one on each line, or a table with a column of them.

use serde::{Deserialize, Serialize};

use super::judge;
use super::task::Task;
use crate::base::{Error, Pairs, Result};
use crate::formats::files::plain_text;
use crate::formats::files::write::Csv;
use crate::run::link;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Table {
    /// The headings of the columns other than the link's.
    pub headings: Vec<String>,
    pub rows: Vec<Row>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Row {
    /// The row's other cells, such as the student's name.
    pub cells: Vec<String>,
    /// None for a link that cannot be read.
    pub mark: Option<f64>,
    pub reason: String,
    pub task: String,
    pub link: String,
}

fn is_link(cell: &str) -> bool {
    cell.contains('=') && (cell.contains('#') || cell.contains('&'))
}

/// A link holds commas, so a file is a table only if it has tabs, quotes, or a cell before a link.
fn separator(text: &str) -> Option<u8> {
    let leads =
        text.lines().filter(|line| is_link(line)).filter_map(|line| line.split(['#', '&']).next());
    let heading = text.lines().next().filter(|line| !is_link(line));
    let leads = String::from_iter(leads.chain(heading));
    let is_quoted = leads.contains('"').then_some(b',');
    let commonest = [b',', b';'].into_iter().filter(|&mark| leads.contains(char::from(mark)));
    let commonest = commonest.max_by_key(|&mark| leads.matches(char::from(mark)).count());
    let filled = text.lines().filter(|line| !line.trim().is_empty());
    let has_tabs = 2 * filled.clone().filter(|line| line.contains('\t')).count() > filled.count();
    has_tabs.then_some(b'\t').or(commonest).or(is_quoted)
}

fn records(text: &str) -> Result<Vec<Vec<String>>> {
    let Some(separator) = separator(text) else {
        return Ok(text.lines().map(|line| vec![line.to_owned()]).collect());
    };
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .from_reader(text.as_bytes());
    let record = |record: csv::Result<csv::StringRecord>| {
        record.map(|cells| cells.iter().map(str::to_owned).collect())
    };
    reader
        .records()
        .map(record)
        .collect::<csv::Result<_>>()
        .map_err(|error| Error::new(error.to_string()))
}

impl Table {
    /// `set` is the link of the task that was set, if an answer to any other is to earn nothing.
    pub fn mark(bytes: &[u8], set: Option<&Pairs>) -> Result<Self> {
        if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
            return Err(Error::new(
                "this is a workbook or an archive; save the sheet of links as CSV",
            ));
        }
        set.map(Task::read).transpose().map_err(|error| Error::about("task", error.to_string()))?;
        let mut records = records(&plain_text(bytes)?)?;
        let links_in = |column: &usize| {
            records
                .iter()
                .filter(|cells| cells.get(*column).is_some_and(|cell| is_link(cell)))
                .count()
        };
        let column = (0..records.iter().map(Vec::len).max().unwrap_or(0))
            .rev()
            .max_by_key(links_in)
            .unwrap_or(0);
        let is_heading = |cell: &String| {
            !cell.trim().is_empty() && !cell.contains(['#', '=']) && !cell.contains("://")
        };
        let names_links = |cell: &String| {
            ["link", "url", "address", "answer"]
                .iter()
                .any(|word| cell.to_lowercase().contains(word))
        };
        let has_header = records.first().is_some_and(|cells| {
            cells
                .get(column)
                .is_some_and(|cell| is_heading(cell) && (cells.len() > 1 || names_links(cell)))
        });
        let mut headings = match has_header {
            true => records.remove(0),
            false => (1..=records.iter().map(Vec::len).max().unwrap_or(0).max(column + 1))
                .map(|number| format!("column {number}"))
                .collect(),
        };
        // Without quotes, a link's commas spill into further cells.
        let is_spill = |cell: &&String| {
            cell.starts_with(|letter: char| letter.is_ascii_digit()) || is_link(cell)
        };
        let is_spilt = separator(&plain_text(bytes)?) == Some(b',') && !bytes.contains(&b'"');
        if is_spilt && !has_header {
            headings.truncate(column + 1);
        }
        let row = |mut cells: Vec<String>| {
            cells.resize(cells.len().max(headings.len()), String::new());
            let surplus = cells.len() - headings.len();
            let spilt = cells[column + 1..]
                .iter()
                .take(surplus)
                .take_while(|cell| is_spilt && is_spill(cell))
                .count();
            let link = Vec::from_iter(cells.drain(column..=column + spilt)).join(",");
            Row { cells, ..Row::of(link.trim(), set) }
        };
        let rows = records.into_iter().map(row).collect();
        headings.remove(column);
        Ok(Self { headings, rows })
    }

    pub fn header(&self) -> Vec<&str> {
        self.headings.iter().map(String::as_str).chain(["mark", "reason", "task", "link"]).collect()
    }

    /// Each row's cells, under [`Self::header`].
    pub fn cells(&self) -> impl Iterator<Item = Vec<String>> {
        self.rows.iter().map(|row| {
            let own = (0..self.headings.len())
                .map(|column| row.cells.get(column).cloned().unwrap_or_default());
            let mark = row.mark.map(|mark| ((mark * 1000.0).floor() / 1000.0).to_string());
            own.chain([
                mark.unwrap_or_default(),
                row.reason.clone(),
                row.task.clone(),
                row.link.clone(),
            ])
            .collect()
        })
    }

    pub fn csv(&self) -> String {
        let mut csv = Csv::new(&self.header());
        self.cells().for_each(|cells| csv.row(&cells));
        csv.finish()
    }
}

impl Row {
    fn of(link: &str, set: Option<&Pairs>) -> Self {
        let row = Self { link: link.to_owned(), ..Self::default() };
        match link::parse(link).and_then(|pairs| judge::mark(&pairs, set)) {
            Ok(marking) => {
                Self { mark: Some(marking.mark), reason: marking.reason, task: marking.task, ..row }
            }
            Err(_) if link.is_empty() => {
                Self { reason: "No link was handed in.".to_owned(), ..row }
            }
            Err(error) => Self { reason: format!("The link cannot be read: {error}."), ..row },
        }
    }
}
