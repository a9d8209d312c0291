//! Rows of words within a cut list, which may start another material.

use super::materials::{HEADINGS, is_material};
use super::rows::Table;
use crate::base::{Error, Result, quoted};
use crate::files::names::{Name, Role};
use crate::files::options;
use crate::files::report::{Offer, Report};

#[derive(Clone, Copy)]
pub struct Heading<'a> {
    pub line: u64,
    pub text: &'a str,
    /// How many pieces' rows come before it.
    pub position: usize,
    /// Whether the column names follow again.
    pub starts_a_table: bool,
}

/// Gives the table its headings. They name materials if the user says so, or if every piece is under
/// one that is known to.
pub fn assign<'a>(all: &[Heading<'a>], table: &mut Table<'a>, report: &mut Report) -> Result<()> {
    let (count, given) = (table.rows.len(), table.given);
    let is_chosen = options::columns(given.get("columns").unwrap_or_default())
        .any(|part| part == (Role::Material.key(), HEADINGS));
    let is_open = !table.layout.is_settled(Role::Material);
    let last_of_each = all
        .chunk_by(|one, other| one.position == other.position)
        .filter_map(|run| run.iter().rfind(|heading| is_material(heading.text)).or(run.last()));
    let all: Vec<&Heading> = last_of_each.filter(|heading| heading.position < count).collect();
    let texts = all.iter().map(|heading| (heading.line, heading.text)).collect();
    let is_all_headed = all.first().is_some_and(|first| first.position == 0);
    if is_chosen || is_open && is_all_headed && all.iter().all(|one| is_material(one.text)) {
        table.headings = texts;
        return Ok(());
    } else if options::is_ignored(given, HEADINGS) {
        return Ok(());
    }
    let divides = |heading: &&&Heading| {
        let name = Name::new(heading.text);
        let is_page = name.has("page seite continued");
        is_open
            && heading.position > 0
            && (is_material(heading.text) || heading.starts_a_table && !is_page)
    };
    if let Some(&&Heading { line, text, .. }) = all.iter().find(divides) {
        let message = format!(
            "{} may start another list or material; set the columns to material:{HEADINGS} to keep them apart, or \
             skip to {line} to pack all together",
            quoted(text)
        );
        report.doubt(
            given,
            Error::about("skip", message).on_line(line),
            [
                Offer::adding("Keep them apart", given, "columns", &format!("material:{HEADINGS}")),
                Offer::skip(given, line),
            ],
        )?;
    }
    table.other_headings = texts;
    Ok(())
}
