//! A line of a list, cut into its entries: `5`, `48 1/2"`, `1200 mm x 4`.

use super::measure::{Measure, is_value};
use super::number::Mark;
use super::unit::{self, Dimension};
use crate::base::fraction;

pub const TIMES: [char; 5] = ['x', 'X', '×', '*', '@'];

pub fn of(line: &str, commas_separate: bool) -> impl Iterator<Item = &str> + Clone {
    let separates = move |c| matches!(c, ' ' | '\t' | ';') || commas_separate && c == ',';
    let mut start = 0;
    let words = line.split(separates).filter_map(move |word| {
        let at = start;
        start += word.len() + 1;
        let word = word.trim_end_matches(',');
        (!word.is_empty()).then_some((at, at + word.len()))
    });
    let spans = joined(line, joined(line, words, belongs), is_inches_after_feet);
    spans.map(|(start, end)| line[start..end].trim()).filter(|entry| !entry.is_empty())
}

/// The two sides of an entry such as `5x3`.
pub fn factors(entry: &str) -> Option<(&str, &str)> {
    let (first, second) = entry.split_once(TIMES)?;
    Some((first.trim(), second.trim())).filter(|(first, _)| is_value(first))
}

/// Runs together the neighbours that have only spaces between them, and that `test` says are one.
fn joined(
    line: &str,
    spans: impl Iterator<Item = (usize, usize)> + Clone,
    test: fn(&str, &str) -> bool,
) -> impl Iterator<Item = (usize, usize)> + Clone {
    let mut spans = spans.peekable();
    std::iter::from_fn(move || {
        let (start, mut end) = spans.next()?;
        while let Some((_, last)) = spans.next_if(|&(first, last)| {
            last - start < 60
                && test(&line[start..end], &line[first..last])
                && line[end..first].bytes().all(|byte| byte == b' ')
        }) {
            end = last;
        }
        Some((start, end))
    })
}

fn belongs(before: &str, word: &str) -> bool {
    if word.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') {
        return before.ends_with(TIMES);
    }
    let first = word.split(TIMES).next().unwrap_or(word);
    let last = before
        .rsplit([' ', '\'', '-'])
        .next()
        .and_then(|last| last.rsplit(TIMES).next())
        .unwrap_or(before);
    let is_whole = !last.is_empty() && last.bytes().all(|byte| byte.is_ascii_digit());
    let is_part = fraction(unit::split(first).0).is_some_and(|(above, below)| above < below);
    before.ends_with(TIMES)
        || first.is_empty()
        || is_whole && is_part
        || unit::named(first, unit::OF_SIZES).is_some()
}

fn is_inches_after_feet(before: &str, next: &str) -> bool {
    if before.ends_with(|c: char| c.is_ascii_digit()) {
        return false;
    }
    let feet = before.rsplit(TIMES).next().unwrap_or(before).trim();
    let inches = next.split(TIMES).next().unwrap_or(next).trim();
    !unit::split(inches).1.is_empty()
        && Measure::parse(&format!("{feet} {inches}"), Mark::Point, &[Dimension::Length]).is_ok()
}
