//! Telling the formats apart by the shape of their first lines.

use super::number::{Mark, is_numeric};
use super::{benchmarks, list, options, report::Report, text};
use crate::base::{Decimal, Error, Pairs, Result};

/// The name of the format, as the `format` key takes it.
pub fn format(text: &str, given: &Pairs, report: &mut Report) -> Result<&'static str> {
    let lines: Vec<&str> = text::lines(text).take(8).map(|(_, line)| line).collect();
    let shape: Vec<usize> = lines.iter().map(|line| numbers_in(line)).collect();
    let first = lines.first().copied().unwrap_or_default();
    Ok(match shape[..] {
        _ if options::text(given, "columns").is_some() => "table",
        _ if first.starts_with('{') => {
            return Err(Error::new("this is JSON; give a table, a list or a benchmark file"));
        }
        _ if benchmarks::p2_setting(text, "c").is_some() => "p2",
        _ if first.starts_with("//") && first.to_lowercase().contains("number of") => "gga-cgt",
        [0, 1, 1, ..] if first.starts_with('\'') => "named",
        [1, 0, 3, ..] => "or-library",
        [1, dimensions, 1, width, ..]
            if width == dimensions + 1 && first.parse() == Ok(dimensions) =>
        {
            "vbp"
        }
        [1, 1, 2, ..] => "bpplib-csp",
        [1, 1, _, ..] if is_counted(text, given, report, Head::Bpplib)? => "bpplib",
        [2, 2, ..] if is_counted(text, given, report, Head::Dresden)? => "dresden",
        _ if list::is_list(text, given) => "list",
        _ => "table",
    })
}

/// How many numbers a line of nothing but numbers has; otherwise 0.
fn numbers_in(line: &str) -> usize {
    let is_plain = |word: &str| is_numeric(word) && !word.contains(',');
    if line.split_whitespace().all(is_plain) { line.split_whitespace().count() } else { 0 }
}

/// The two formats whose first two numbers could just as well be data.
#[derive(Clone, Copy, PartialEq)]
enum Head {
    /// The count, then the capacity, on a line each.
    Bpplib,
    /// The capacity and the count on one line.
    Dresden,
}

/// Whether the file starts with a count and a capacity, and says so where that is in doubt.
fn is_counted(text: &str, given: &Pairs, report: &mut Report, head: Head) -> Result<bool> {
    let mut numbers = text.split_whitespace().map(|word| Mark::Point.parse(word).ok());
    let (Some(Some(first)), Some(Some(second))) = (numbers.next(), numbers.next()) else {
        return Ok(false);
    };
    let (count, capacity, head_lines, other) = match head {
        Head::Bpplib => (first, second, 2, "list"),
        Head::Dresden => (second, first, 1, "table"),
    };
    let sizes =
        text::lines(text).skip(head_lines).filter_map(|(_, line)| line.split_whitespace().next());
    let found = sizes.clone().count() as u64;
    let all_fit =
        || sizes.clone().all(|size| Decimal::parse(size).is_ok_and(|size| size <= capacity));
    let stated = options::text(given, "capacity").and_then(|text| Decimal::parse(text).ok());
    if count.whole() == Some(found) {
        if stated.is_some_and(|stated| stated != capacity) {
            report.notices.push(format!(
                "The first two numbers were read as the count {count} and the capacity {capacity}. \
                 If they are data too, set the format to {other}."
            ));
        }
        return Ok(true);
    }
    if head == Head::Dresden || count.whole().is_none() || !all_fit() {
        return Ok(false);
    }
    let miscount = format!("its first line announces {count} sizes, but {found} follow");
    match stated {
        None => {
            report.choices.set("format", "list");
            let message =
                format!("a list of sizes needs a capacity; if this is a BPPLIB file, {miscount}");
            Err(Error::about("capacity", message))
        }
        Some(stated) if stated == capacity => {
            report.notices.push(format!("Every number was read as a size. As BPPLIB, {miscount}."));
            Ok(false)
        }
        Some(_) => Ok(false),
    }
}
