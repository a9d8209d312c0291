//! Rows of words within a cut list, which may start another material.

use super::materials::is_material;
use crate::base::{Error, Pairs, Result, quoted};
use crate::files::names::Name;
use crate::files::report::{Offer, Report};
use crate::files::words;

#[derive(Clone, Copy)]
pub struct Heading<'a> {
    pub line: u64,
    pub text: &'a str,
    /// How many pieces' rows come before it.
    pub position: usize,
    /// Whether the column names follow again.
    pub starts_a_table: bool,
}

/// The headings if every piece is under one that names a material, and otherwise none. `count` is
/// the number of pieces' rows.
pub fn materials<'a>(
    all: &[Heading<'a>],
    count: usize,
    given: &Pairs,
    report: &mut Report,
) -> Result<Vec<(u64, &'a str)>> {
    let last_of_each = all
        .chunk_by(|one, other| one.position == other.position)
        .filter_map(|run| run.iter().rfind(|heading| is_material(heading.text)).or(run.last()));
    let all: Vec<&Heading> = last_of_each.filter(|heading| heading.position < count).collect();
    if all.first().is_some_and(|first| first.position == 0)
        && all.iter().all(|one| is_material(one.text))
    {
        return Ok(all.iter().map(|heading| (heading.line, heading.text)).collect());
    }
    let divides = |heading: &&&Heading| {
        let name = Name::new(heading.text);
        let is_page = name.has("page seite continued");
        heading.position > 0
            && (is_material(heading.text)
                || name.has(words::INSTANCES)
                || heading.starts_a_table && !is_page)
    };
    if let Some(&&Heading { line, text, .. }) = all.iter().find(divides) {
        let message = format!(
            "{} may start another list or material; give the table a column of materials, or set \
             skip to {line} to pack all together",
            quoted(text)
        );
        report.doubt(
            given,
            Error::about("skip", message).on_line(line),
            [Offer::skip(given, line)],
        )?;
    }
    Ok(Vec::new())
}
