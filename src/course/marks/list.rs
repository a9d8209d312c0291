//! Reading the file of what was handed in.

use serde::{Deserialize, Serialize};

use super::finding::{self, PLACEHOLDER};
use super::records;
use super::row::Entry;
use crate::base::{Error, Pairs, Result};
use crate::course::exercise;
use crate::formats::files::plain_text;
use crate::run::link;

/// A cell made only of these words is a heading. Any other row may be a student's, and is kept.
const HEADING_WORDS: &str = "link links url address answer answers response submission solution online text \
    name names first last full given family surname student students id identifier number user username login \
    email e mail who group timestamp homework exercise assignment your the of to \
    nom prénom lien réponse vorname nachname antwort abgabe nombre enlace respuesta nome naam 姓名 学号 链接";

/// The rows of a file, not yet marked.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct List {
    /// The headings of the columns other than the link's.
    pub headings: Vec<String>,
    pub entries: Vec<Entry>,
}

fn is_heading(cell: &str) -> bool {
    let cell = cell.to_lowercase();
    let mut words =
        cell.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).peekable();
    // What is left of a link that was cut short may be one of these words too.
    !cell.starts_with('#')
        && words.peek().is_some()
        && words.all(|word| HEADING_WORDS.split(' ').any(|known| known == word))
}

fn has_link(cell: &str) -> bool {
    cell.contains(PLACEHOLDER)
}

impl List {
    /// `task` is the link that was set, if it is known.
    pub fn read(bytes: &[u8], task: Option<&Pairs>) -> Result<Self> {
        if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
            return Err(Error::new(
                "this is a workbook or an archive; save the sheet of links as CSV",
            ));
        }
        task.map(super::row::check_task)
            .transpose()
            .map_err(|error| Error::about("task", error.to_string()))?;
        let is_whole = |text: &str| {
            link::parse(text).is_ok_and(|pairs| exercise::is_well_formed(&pairs, task))
        };
        let (text, links) = finding::take_links(&plain_text(bytes)?, is_whole);
        let separator = records::separator(&text);
        let mut records = records::read(&text, separator);
        if separator.is_some() {
            records.retain(|cells| cells.iter().any(|cell| !cell.trim().is_empty()));
        }

        // A title may stand above the headings, but no student does.
        let mut leading =
            records.iter().take_while(|cells| !cells.iter().any(|cell| has_link(cell)));
        let is_header = |cells: &Vec<String>| {
            let filled = cells.iter().filter(|cell| !cell.trim().is_empty());
            let known = filled.clone().filter(|cell| is_heading(cell)).count();
            let starts_with_one = filled.clone().next().is_some_and(|cell| is_heading(cell));
            (starts_with_one || known >= 2) && (separator.is_none() || cells.len() > 1)
        };
        let header = leading.position(is_header).and_then(|at| records.drain(..=at).next_back());

        let width = records.iter().chain(&header).map(Vec::len).max().unwrap_or(1);
        let links_in = |column: &usize| {
            records
                .iter()
                .filter(|cells| cells.get(*column).is_some_and(|cell| has_link(cell)))
                .count()
        };
        let column = (0..width).rev().max_by_key(links_in).unwrap_or(0);
        let mut links = links.into_iter();
        let entry = |mut cells: Vec<String>| {
            let count = cells.iter().map(|cell| cell.matches(PLACEHOLDER).count()).sum();
            cells.resize(width, String::new());
            let own = Some(column).filter(|&at| has_link(&cells[at]));
            let own = own.or(cells.iter().position(|cell| has_link(cell))).unwrap_or(column);
            let words = cells.remove(own).replace(PLACEHOLDER, "").trim().to_owned();
            let cells = cells.iter().map(|cell| cell.replace(PLACEHOLDER, "")).collect();
            Entry { cells, words, links: links.by_ref().take(count).collect() }
        };
        let mut entries = Vec::from_iter(records.into_iter().map(entry));

        let mut headings = header.unwrap_or_default();
        headings.extend((headings.len() + 1..=width).map(|number| format!("column {number}")));
        headings.remove(column);
        // In a plain list, the words beside a link are all that says whose it is.
        if width == 1
            && entries.iter().any(|entry| !entry.links.is_empty() && !entry.words.is_empty())
        {
            headings.push("words".to_owned());
            entries.iter_mut().for_each(|entry| entry.cells.push(entry.words.clone()));
        }
        Ok(Self { headings, entries })
    }
}
