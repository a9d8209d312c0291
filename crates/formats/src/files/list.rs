//! Plain lists of sizes, such as `5, 4, 4`, `5 4x2` or `48 1/2" x 4`.

use super::entries::{self, TIMES, factors};
use super::measure::{is_value, without_counter};
use super::report::{Offer, Report, Skipped};
use super::ruler::{Ruler, Survey};
use super::settings::{self, Settings};
use super::unit::{self, Dimension};
use super::{document::Document, number::Mark, options, text};
use crate::base::{Decimal, Error, Pairs, Result, limits, quoted};
use crate::items::Entry;
use crate::problem::Problem;

const LINES_JUDGED: usize = 50;

/// Whether the text starts with numbers that are not laid out in columns.
pub fn is_list(text: &str, given: &Pairs) -> bool {
    let lines: Vec<&str> = data_lines(text).take(LINES_JUDGED).map(|(_, line)| line).collect();
    let is_entry = |entry: &str| entry.split(TIMES).map(str::trim).all(is_value);
    let Some(first) = lines.first().filter(|line| entries::of(line, true).take(3).all(is_entry))
    else {
        return false;
    };
    let has_times = entries::of(first, true).take(3).any(|entry| factors(entry).is_some());
    if options::has_columns(given) {
        return has_times && !first.contains(['\t', ';']);
    }
    let commas_separate = options::text(given, "decimal") != Some("comma");
    let width = |line: &str| entries::of(line, commas_separate).take(1001).count();
    let columns = width(first);
    let is_wrapped = first.ends_with(',') || first.contains(TIMES);
    // Tabs come from a spreadsheet, where a short row is a cell left empty.
    let is_grid = first.contains('\t') || lines.iter().all(|line| width(line) == columns);
    // `1,5` over `2,25` is as likely one column as two, which `read` says.
    let may_be_one_column = columns == 2 && entries::of(first, false).count() == 1;
    lines.len() == 1
        || columns == 1
        || is_wrapped
        || !is_grid
        || may_be_one_column && !given.has("decimal")
}

/// Refuses lines whose lengths suggest a table, or a count before the sizes.
pub fn check_shape(text: &str, given: &Pairs, report: &mut Report) -> Result<()> {
    let commas_separate = commas_separate(text, given)?;
    let width = |(number, line)| (number, entries::of(line, commas_separate).take(1001).count());
    let widths: Vec<(u64, usize)> = data_lines(text).map(width).take(10_000).collect();
    let Some((_, first)) = data_lines(text).next() else { return Ok(()) };
    let widest = widths.iter().map(|(_, width)| *width).max().unwrap_or(0);
    let numbers_its_rows = (1..).zip(data_lines(text).take(3)).filter(|(count, (_, line))| {
        entries::of(line, commas_separate).next().is_some_and(|entry| entry.parse() == Ok(*count))
    });
    let is_narrow =
        widest == 2 || widths.len() > 2 && (widest <= 4 || numbers_its_rows.count() == 3);
    let is_odd = |pair: &&[(u64, usize)]| {
        pair[0].1 != pair[1].1 && (is_narrow || pair[0].1 <= 3 && pair[0].1 < pair[1].1)
    };
    let is_wrapped =
        first.ends_with(',') || first.contains(TIMES) || text.trim_start().starts_with('[');
    let (line, why) = match (
        widths.windows(2).find(is_odd).filter(|_| !is_wrapped),
        second_list(text),
    ) {
        (Some(&[(line, own), (next, other)]), _) => (
            line,
            format!(
                "this line has {own} number{} and line {next} has {other}, so the file may be a table, \
                 or start with a count or a capacity. Set skip to leave out a line, and the columns of a table",
                if own == 1 { "" } else { "s" }
            ),
        ),
        (_, Some(line)) => (
            line,
            "this heading may start another list. Set skip to the lines that are not wanted"
                .to_owned(),
        ),
        _ => return Ok(()),
    };
    let message = format!("{why}; or set the format to list if every number is a size");
    report.doubt(
        given,
        Error::about("format", message).on_line(line),
        [as_a_list(), Offer::skip(given, line)],
    )
}

pub fn as_a_list() -> Offer {
    Offer::new("Read every number as a size", "format", "list")
}

/// The line of a comment that stands over numbers as an earlier one does.
fn second_list(text: &str) -> Option<u64> {
    if !text.contains('#') {
        return None;
    }
    let is_heading = |line: &str| line.starts_with('#') && line.contains(char::is_alphabetic);
    let pairs = text::lines(text).zip(text::lines(text).skip(1));
    pairs
        .filter(|((_, one), (_, next))| is_heading(one) && !is_note(next))
        .nth(1)
        .map(|((line, _), _)| line)
}

pub fn read(text: &str, given: &Pairs, report: &mut Report) -> Result<Document> {
    let commas_separate = commas_separate(text, given)?;
    let entries = numbered(text, commas_separate);
    let is_count_first = is_count_first(entries.clone().map(|(_, entry)| entry), given, report)?;
    let pieces = entries.map(move |(line, entry)| match factors(entry) {
        Some((count, size)) if is_count_first => (line, size, count),
        Some((size, count)) => (line, size, count),
        None => (line, entry, ""),
    });
    let settings = notes(text, given, report)?;
    let has_marks = text.contains(['.', ',']);
    let sizes = pieces
        .clone()
        .take(if has_marks { limits::ITEMS + 1 } else { 0 })
        .map(|(line, size, _)| (line, unit::split(size).0));
    let mark = Mark::of(sizes, false, given, report)?;
    let mut survey = Survey::default();
    let is_plain = text.bytes().all(|byte| byte.is_ascii_digit() || b" \n\t.,;x".contains(&byte));
    let surveyed = pieces.clone().take(if is_plain { 1 } else { limits::ITEMS + 1 });
    surveyed.for_each(|(line, size, _)| survey.add(size, settings.unit, line));
    let ruler = Ruler::new(&survey, (&settings.all, &settings.rack), mark, given, report)?;
    let mut options = ruler.options(settings.all.iter(), report)?;
    options.overlay(&ruler.stock(settings.all.iter(), ("", "", &[]), report)?);
    let mut order = ruler.order(Problem::Classic, &options)?;
    for (line, size, count) in pieces {
        let size = ruler.size(size, settings.unit, line)?;
        let quantity = if count.is_empty() {
            1
        } else {
            mark.read_whole(without_counter(count), "quantity", line)?
        };
        order.add(Entry { size, quantity }, "", line)?;
    }
    ruler.finish(order, &options, report)
}

/// Takes the settings from the lines that hold no sizes.
fn notes(text: &str, given: &Pairs, report: &mut Report) -> Result<Settings> {
    let (mut settings, mut skipped) = (Settings::default(), Skipped::default());
    if !text.contains(|c: char| c == '#' || c.is_alphabetic()) {
        return Ok(settings);
    }
    for (index, (number, line)) in text::lines(text).filter(|(_, line)| is_note(line)).enumerate() {
        let words = [line.trim_start_matches(['#', ' '])].into_iter();
        if index >= 1000 || !settings.take(words, number, false, given, report)? {
            skipped.add("marked as a comment", number);
        }
    }
    skipped.report(given, report);
    Ok(settings)
}

/// Whether `4 x 1200` is four pieces, where `5x3` is usually three.
fn is_count_first<'a>(
    entries: impl Iterator<Item = &'a str>,
    given: &Pairs,
    report: &mut Report,
) -> Result<bool> {
    if let Some((role, column)) = options::columns(given.get("columns").unwrap_or_default())
        .find(|(role, _)| *role != "ignore")
    {
        return Ok((role == "size") == (column == "2"));
    }
    let products: Vec<&str> = entries.take(2000).filter(|entry| factors(entry).is_some()).collect();
    let sides = || products.iter().filter_map(|entry| factors(entry));
    let count = |side: &str| without_counter(side).parse::<u64>().ok();
    let is_measure = |side: &str| count(side).is_none() && is_value(side);
    if sides().any(|(first, _)| is_measure(first)) {
        return Ok(false);
    } else if sides().any(|(_, second)| {
        is_measure(second)
            && (unit::named(unit::split(second).1, &[Dimension::Length, Dimension::Mass]).is_some()
                || second.contains('/'))
    }) {
        return Ok(true);
    }
    let capacity =
        options::text(given, "capacity").and_then(|text| Decimal::parse(unit::split(text).0).ok());
    let is_typed = products.iter().any(|entry| entry.contains([' ', '@']));
    let is_turned = |(first, second): (&str, &str)| {
        let (first, second) = (count(first).unwrap_or(u64::MAX), count(second).unwrap_or(0));
        second > first.saturating_mul(if is_typed { 1 } else { 10 })
            && capacity.is_none_or(|capacity| capacity >= second.into())
    };
    let turned = sides().filter(|&sides| is_turned(sides)).count();
    if 2 * turned > products.len() && (is_typed || turned > 1)
        || products.iter().any(|entry| entry.contains('@'))
    {
        let message = format!(
            "in {}, either number may be the size; set the columns to size:1 or size:2",
            quoted(products[0])
        );
        let offer = |(title, value)| Offer::new(title, "columns", value);
        let offers =
            [("The size comes first", "size:1"), ("The quantity comes first", "size:2")].map(offer);
        report.doubt(given, Error::about("columns", message), offers)?;
    } else if let Some((entry, (size, count))) = products.first().zip(sides().next()) {
        report.note(format!(
            "{} was read as {count} of size {size}; set the columns to size:2 for the reverse.",
            quoted(entry)
        ));
    }
    Ok(false)
}

fn is_note(line: &str) -> bool {
    line.starts_with('#')
        || line.starts_with(char::is_alphabetic) && line.len() < 200 && settings::is_stated_in(line)
}

/// Brackets are dropped, for a list that was copied from a program.
fn data_lines(text: &str) -> impl Iterator<Item = (u64, &str)> + Clone {
    let lines = text::lines(text).filter(|(_, line)| !is_note(line));
    let bare = lines.map(|(number, line)| {
        (number, line.trim_end_matches(';').trim_matches(['[', ']', '(', ')']))
    });
    bare.filter(|(_, line)| !line.is_empty())
}

fn numbered(text: &str, commas_separate: bool) -> impl Iterator<Item = (u64, &str)> + Clone {
    let of_line =
        move |(number, line)| entries::of(line, commas_separate).map(move |entry| (number, entry));
    data_lines(text).flat_map(of_line)
}

/// Whether a comma between two digits ends a size, or belongs to it.
pub fn commas_separate(text: &str, given: &Pairs) -> Result<bool> {
    if let Some(separator) = options::chosen(given, &options::SEPARATOR)? {
        return Ok(separator == "comma");
    }
    let all = numbered(text, false).take(if text.contains(',') { limits::ITEMS + 1 } else { 0 });
    let with_commas = all.clone().filter(|(_, entry)| entry.contains(','));
    let Some((line, entry)) = with_commas.clone().next() else { return Ok(true) };
    let decimal = options::chosen(given, &options::DECIMAL)?;
    if decimal.as_deref() == Some("comma") || text.trim_end().trim_end_matches(';').contains(';') {
        return Ok(false);
    }
    let is_a_list = |(_, entry): (u64, &str)| {
        let mut numbers = entry
            .split(TIMES)
            .map(|side| unit::split(side.trim()).0)
            .filter(|side| side.contains(','));
        numbers.any(|number| {
            Mark::Point.parse(number).is_err()
                && (decimal.is_some() || Mark::Comma.parse(number).is_err())
        })
    };
    if all.clone().nth(1).is_none() && !entry.contains(' ') || with_commas.clone().any(is_a_list) {
        return Ok(true);
    }
    if decimal.is_some() {
        return Ok(false);
    }
    let message = format!(
        "{} is ambiguous: if it is one size, set the decimal mark; if it is a size and a quantity, \
         set the columns to size:1,quantity:2; if it is two sizes, set the separator to comma",
        quoted(entry)
    );
    Err(Error::about("decimal", message).on_line(line))
}
