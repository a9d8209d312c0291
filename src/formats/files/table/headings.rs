//! Rows of words within a cut list, which may start another material.

use crate::base::{Error, Pairs, Result, quoted};
use crate::formats::files::names::Name;
use crate::formats::files::report::{Offer, Report};
use crate::formats::files::words;

#[derive(Clone, Copy)]
pub struct Heading<'a> {
    pub line: u64,
    pub text: &'a str,
    /// How many pieces' rows come before it.
    pub position: usize,
    /// Whether the column names follow again.
    pub starts_a_table: bool,
}

/// Whether the text holds a cross-section, such as `40x40`, `2 x 4` or `IPE 200`.
pub fn is_section(text: &str) -> bool {
    let text = text[..text.floor_char_boundary(60)].to_lowercase();
    let signs: Vec<char> = text.chars().filter(|c| !" \"".contains(*c)).collect();
    let is_product =
        |w: &[char]| w[0].is_ascii_digit() && "x×*".contains(w[1]) && w[2].is_ascii_digit();
    let letters =
        text.split_once(char::is_numeric).map(|(letters, _)| letters.trim_end_matches([' ', '-']));
    signs.windows(3).any(is_product)
        || letters.is_some_and(|letters| words::among(words::SECTIONS, letters))
}

pub fn is_material(text: &str) -> bool {
    let name = Name::new(text);
    name.has(words::MATERIALS) || name.has(words::SUBSTANCES) || is_section(text)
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
        let is_page = Name::new(heading.text).has("page seite continued");
        heading.position > 0 && (is_material(heading.text) || heading.starts_a_table && !is_page)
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
