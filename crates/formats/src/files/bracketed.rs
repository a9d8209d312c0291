//! Lists with counts in brackets, such as `(3) 41"` or `leg 700 (4)`, laid out as a table.

use super::measure::{is_value, without_counter};
use super::report::{Offer, Report};
use super::table::grid::Grid;
use super::{names, options, settings, text};
use crate::base::{Error, Pairs, Result, quoted};

/// A piece's size, its count if it has one, and its label.
struct Piece {
    size: String,
    count: Option<u64>,
    label: String,
}

/// `None` unless the text is such a list. One line above it may name the sizes.
pub fn grid(text: &str, given: &Pairs, report: &mut Report) -> Result<Option<Grid>> {
    let is_note = |line: &str| line.starts_with('#') || settings::is_stated_in(line);
    if !text.contains(['(', '[']) || options::text(given, "separator").is_some() {
        return Ok(None);
    }
    let (mut notes, mut title, mut pieces) = (Vec::new(), None, Vec::new());
    for (number, line) in text::lines(text) {
        let parts = line.split(", ").flat_map(|part| part.split(';')).flat_map(one_count_each);
        let own =
            parts.filter(|part| !part.trim().is_empty()).map(piece).collect::<Option<Vec<_>>>();
        match own {
            _ if line.len() < 200 && is_note(line) => notes.push((number, line)),
            Some(own) => pieces.extend(own.into_iter().map(|piece| (number, piece))),
            None if pieces.is_empty() && title.is_none() && !line.contains([',', ';', '\t']) => {
                title = Some(line);
            }
            None => return Ok(None),
        }
    }
    let counts = Vec::from_iter(pieces.iter().filter_map(|(_, piece)| piece.count));
    if counts.is_empty() {
        return Ok(None);
    }
    let is_counting = counts.len() > 1 && counts.iter().copied().eq(1..=pieces.len() as u64);
    if is_counting
        && !options::columns(given.get("columns").unwrap_or_default()).any(|(_, at)| at == "2")
    {
        let message = "the numbers in brackets may be quantities, or may only number the pieces; \
                       set the columns to quantity:2 or to ignore:2";
        let offers =
            [("They are quantities", "quantity:2"), ("They number the pieces", "ignore:2")];
        let offers = offers.map(|(title, part)| Offer::adding(title, given, "columns", part));
        report.doubt(given, Error::about("columns", message), offers)?;
    }
    let mut grid = Grid::default();
    notes.into_iter().try_for_each(|(number, line)| grid.push(number, [line]))?;
    let unit = title.and_then(names::unit_in).map(|unit| format!(" ({})", unit.symbol));
    let size = format!("size{}", unit.unwrap_or_default());
    grid.notices.extend(title.map(|title| format!("Not used: {}.", quoted(title))));
    grid.push(pieces[0].0, [&size, "quantity", "label"])?;
    for (number, Piece { size, count, label }) in pieces {
        grid.push(number, [&*size, &count.unwrap_or(1).to_string(), &label])?;
    }
    Ok(Some(grid))
}

/// Cuts `41(3) 26(2)` after each count, and `(3) 41 (2) 26` before each.
fn one_count_each(text: &str) -> Vec<&str> {
    let text = text.trim();
    let ends = text.match_indices([')', ']']).map(|(at, _)| at + 1);
    let mut cuts: Vec<usize> = match text.starts_with(['(', '[']) {
        true => text.match_indices(['(', '[']).map(|(at, _)| at).collect(),
        false => std::iter::once(0).chain(ends).collect(),
    };
    cuts.push(text.len());
    let parts = Vec::from_iter(
        cuts.windows(2)
            .map(|cut| text[cut[0]..cut[1]].trim_matches([' ', ',']))
            .filter(|part| !part.is_empty()),
    );
    let is_counted = |part: &&str| piece(part).is_some_and(|piece| piece.count.is_some());
    if parts.len() > 1 && parts.iter().all(is_counted) { parts } else { vec![text] }
}

fn piece(text: &str) -> Option<Piece> {
    let counted = text.match_indices(['(', '[']).take(4).find_map(|(at, _)| {
        let (inside, after) = text[at + 1..].split_once([')', ']'])?;
        let count: u64 = without_counter(inside.trim()).parse().ok()?;
        Some((count, format!("{} {after}", &text[..at])))
    });
    let (count, rest) =
        counted.map_or((None, text.to_owned()), |(count, rest)| (Some(count), rest));
    let is_filler = |word: &&str| ["x", "X", "×", "@", "-", "–", ":"].contains(word);
    let words = Vec::from_iter(rest.split_whitespace().filter(|word| !is_filler(word)).take(40));
    // The size is the longest run of words at either end that is one amount.
    let splits = (1..=words.len().min(5)).rev().flat_map(|length| {
        let (label, size) = words.split_at(words.len() - length);
        [words.split_at(length), (size, label)]
    });
    let mut splits = splits.map(|(size, label)| (size.join(" "), label));
    let is_one_amount = |size: &str| {
        let is_several = size.contains(' ') && size.chars().all(|c| "0123456789., ".contains(c));
        is_value(size) && !is_several && !size.starts_with(',')
    };
    let (size, label) = splits.find(|(size, _)| is_one_amount(size))?;
    // With a second number it is unclear which is the size.
    let label = (!label
        .iter()
        .any(|word| is_value(word.split(['(', '[']).next().unwrap_or(word).trim_matches(','))))
    .then(|| label.join(" "))?;
    Some(Piece { size, count, label })
}
