//! Cutting a table into cells once its links are taken out. Unlike a CSV reader, this takes a quote
//! that is never closed for an ordinary character, so that it cannot swallow the rows after it.

use super::finding::PLACEHOLDER;

/// The mark between cells, as the lines with a link have it. A list of bare links has none.
pub fn separator(text: &str) -> Option<char> {
    let lines = Vec::from_iter(text.lines().filter(|line| line.contains(PLACEHOLDER)));
    let count_in = |lines: &[&str], mark: char| {
        let has_it = |line: &&&str| {
            let mut unquoted = line.split('"').step_by(2);
            unquoted.any(|part| part.contains(mark))
        };
        lines.iter().filter(has_it).count()
    };
    // Of equally common marks the last wins, because names and words hold commas more often than tabs.
    let commonest = |lines: &[&str]| {
        let marks = [',', ';', '\t'].into_iter().filter(|&mark| count_in(lines, mark) > 0);
        marks.max_by_key(|&mark| count_in(lines, mark))
    };
    // A link in a cell of several lines may have no mark on its own line.
    let starts_of_cells = Vec::from_iter(text.lines().filter(|line| line.contains('"')));
    commonest(&starts_of_cells)
        .filter(|_| starts_of_cells.len() >= lines.len())
        .or(commonest(&lines))
}

pub fn read(text: &str, separator: Option<char>) -> Vec<Vec<String>> {
    let is_end = |c: char| c == '\n' || Some(c) == separator;
    let (mut records, mut cells, mut rest) = (Vec::new(), Vec::new(), text);
    while !rest.is_empty() || !cells.is_empty() {
        let (cell, after) = quoted(rest, separator).unwrap_or_else(|| {
            let (cell, after) = rest.split_at(rest.find(is_end).unwrap_or(rest.len()));
            (cell.to_owned(), after)
        });
        cells.push(cell);
        if after.is_empty() || after.starts_with('\n') {
            records.push(std::mem::take(&mut cells));
        }
        rest = after.get(1..).unwrap_or_default();
    }
    records
}

/// The cell in quotes that starts the text, and the text after it.
fn quoted(text: &str, separator: Option<char>) -> Option<(String, &str)> {
    let inside = text.trim_start_matches(' ').strip_prefix('"')?;
    let mut end = inside.find('"')?;
    while inside[end..].starts_with("\"\"") {
        end += 2 + inside[end + 2..].find('"')?;
    }
    let (cell, after) = (&inside[..end], inside[end + 1..].trim_start_matches(' '));
    let is_closed = after.chars().next().is_none_or(|c| c == '\n' || Some(c) == separator);
    // Two stray quotes can pair up. What lies between them then has rows, with a link in a cell of its own.
    let is_row = |line: &str| {
        separator.is_some_and(|mark| {
            line.contains(mark) && line.split(mark).any(|cell| cell.chars().eq([PLACEHOLDER]))
        })
    };
    let holds_rows = cell.contains('\n') && cell.lines().any(is_row);
    (is_closed && !holds_rows).then(|| (cell.replace("\"\"", "\""), after))
}
