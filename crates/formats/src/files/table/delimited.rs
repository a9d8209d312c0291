//! CSV and its relatives, with the separator found by trying each.

use std::borrow::Cow;

use super::grid::Grid;
use super::header::Header;
use crate::base::{Error, Pairs, Result};
use crate::files::{options, report::Report};

/// Of separators that do equally well the earliest wins, so a lone column keeps its commas.
const SEPARATORS: [(&str, char); 5] =
    [("tab", '\t'), ("semicolon", ';'), ("comma", ','), ("bar", '|'), ("space", ' ')];
const BYTES_TRIED: usize = 32_000;

pub fn read(text: &str, given: &Pairs, report: &mut Report) -> Result<Grid> {
    // Excel's own way to name the separator.
    let declared = text.strip_prefix("sep=").and_then(|rest| rest.chars().next());
    let text = declared.and_then(|_| text.find('\n')).map_or(text, |end| &text[end..]);
    let wanted = options::chosen(given, &options::SEPARATOR)?;
    let is_known = |&(name, sign): &(&str, char)| match &wanted {
        Some(wanted) => name == wanted,
        None => Some(sign) == declared,
    };
    let (name, sign) = SEPARATORS.into_iter().find(is_known).unwrap_or_else(|| best(text, given));
    report.choices.set("separator", name);
    let mut grid = Grid::default();
    split(text, sign, &mut grid)?;
    Ok(grid)
}

/// The separator that reveals the most known column names, or else the most rows of equal width.
fn best(text: &str, given: &Pairs) -> (&'static str, char) {
    let start = &text[..text.floor_char_boundary(BYTES_TRIED)];
    let merit = |&(_, sign): &(&str, char)| {
        let mut grid = Grid::default();
        // The rows before a fault are evidence enough, and the full reading will report it.
        split(start, sign, &mut grid).ok();
        let header = Header::find(&grid, given);
        let width =
            header.map(|header| header.row.width()).or(grid.rows().next().map(|row| row.width()));
        let alike = grid.rows().filter(|row| row.width() > 1 && Some(row.width()) == width).count();
        let known = header.map_or(0, |header| header.known);
        // Names and labels hold spaces too, so spaces count only where they split the rows alike.
        match sign {
            ' ' if alike * 10 < grid.rows().len() * 9 => (0, false, 0),
            _ => (known, sign != ' ' && alike > 0, alike),
        }
    };
    SEPARATORS.into_iter().rev().max_by_key(merit).unwrap_or(SEPARATORS[0])
}

fn split(text: &str, sign: char, grid: &mut Grid) -> Result<()> {
    if sign == ' ' {
        let mut lines = (1..).zip(text.split('\n'));
        return lines.try_for_each(|(line, text)| grid.push(line, text.split_whitespace()));
    }
    let text = without_space_before_quotes(text, sign);
    let mut builder = csv::ReaderBuilder::new();
    let mut reader = builder
        .has_headers(false)
        .flexible(true)
        .delimiter(sign as u8)
        .from_reader(text.as_bytes());
    let mut record = csv::StringRecord::new();
    let (mut line, mut offset) = (1, 0);
    while reader.read_record(&mut record).map_err(|error| Error::new(error.to_string()))? {
        let end = reader.position().byte() as usize;
        let raw = text.get(offset..end).unwrap_or_default();
        let own = raw.trim_start_matches('\n');
        line += (raw.len() - own.len()) as u64;
        if own.contains('"') && own.trim_end().contains('\n') && own.matches('"').count() % 2 == 1 {
            return Err(
                Error::new("a quotation mark opens a cell and is never closed").on_line(line)
            );
        }
        let is_rule = sign == '|' && own.trim().chars().all(|c| "|-: ".contains(c));
        if !is_rule {
            grid.push(line, &record)?;
        }
        (line, offset) = (line + own.bytes().filter(|&byte| byte == b'\n').count() as u64, end);
    }
    Ok(())
}

/// People type `5, "a, b"`, but a CSV reader knows a quote only at the very start of a cell.
fn without_space_before_quotes(text: &str, sign: char) -> Cow<'_, str> {
    if !text.contains(&format!("{sign} \"")) {
        return text.into();
    }
    let parts = text.split('"').enumerate().map(|(index, part)| {
        let bare = part.trim_end_matches(' ');
        if index % 2 == 0 && bare.ends_with(sign) { bare } else { part }
    });
    parts.collect::<Vec<_>>().join("\"").into()
}
