//! Telling the formats apart by the shape of their first lines.

use super::exercises::{self, Exercise};
use super::number::{Mark, is_numeric};
use super::report::{Offer, Report};
use super::{benchmarks, data, list, options, text};
use crate::Options;
use crate::base::{Decimal, Error, Pairs, Result, limits};

/// The name of the format, as the `format` key takes it.
pub fn format(text: &str, given: &Pairs, report: &mut Report) -> Result<&'static str> {
    let lines: Vec<&str> = text::lines(text).take(8).map(|(_, line)| line).collect();
    lines.iter().try_for_each(|line| check_length(line))?;
    let shape: Vec<usize> = lines.iter().map(|line| numbers_in(line)).collect();
    let first = lines.first().copied().unwrap_or_default();
    let has_columns = options::has_columns(given);
    Ok(match shape[..] {
        _ if data::is_data(text) => "data",
        _ if has_columns && list::is_list(text, given) => "list",
        _ if has_columns => "table",
        _ if ["<?xml", "<html", "<!doctype", "<table"]
            .iter()
            .any(|tag| first.get(..tag.len()).is_some_and(|own| own.eq_ignore_ascii_case(tag))) =>
        {
            return Err(Error::new("this is HTML or XML; copy its table and paste it instead"));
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
        _ if starts_with_stock(text) => "stock",
        _ if has_a_line_of_stock(text) => {
            let message = "this benchmark lists several stock lengths on one line, and does not say which \
                           numbers are their costs. Set skip to the lines above the sizes, and give the stock";
            return Err(Error::about("skip", message));
        }
        [1, 1, 2, ..] => "bpplib-csp",
        [2 | 4, 4, ..] if super::jobs::is_jobs(text) => "jobs",
        [1, 1, 1, ..] if is_counted(text, given, report, Head::Bpplib)? => "bpplib",
        [2, 2, ..] if is_counted(text, given, report, Head::Dresden)? => "dresden",
        _ if list::is_list(text, given) => list_or_exercises(text, given, report)?,
        _ => "table",
    })
}

/// Whether it starts with a number of kinds, that many lines of three numbers, and then the sizes.
fn starts_with_stock(text: &str) -> bool {
    let mut lines = text::lines(text).map(|(_, line)| line);
    let Some(Ok(kinds @ 1..=1000)) = lines.next().map(str::parse::<usize>) else { return false };
    lines.take(kinds + 2).map(numbers_in).eq(std::iter::repeat_n(3, kinds).chain([1, 2]))
}

/// Whether the counts in the first lines fit another benchmark of variable-sized bin packing.
fn has_a_line_of_stock(text: &str) -> bool {
    let lines = || text::lines(text).map(|(_, line)| line);
    let head =
        lines().next().filter(|line| (1..=4).contains(&numbers_in(line))).unwrap_or_default();
    let head: Option<Vec<usize>> = head.split_whitespace().map(|word| word.parse().ok()).collect();
    match head.as_deref() {
        // The numbers of items and of kinds; a length and a cost for each kind; then the sizes.
        Some(&[items @ ..=limits::ITEMS, kinds @ 2..=100, ..]) => {
            let head = lines().next().map_or(0, numbers_in);
            let words = || text.split_whitespace().skip(head);
            let largest = |words: &mut dyn Iterator<Item = &str>| {
                words.filter_map(|word| Decimal::parse(word).ok()).max()
            };
            lines().nth(1).map(numbers_in) == Some(2 * kinds)
                && lines().nth(2).map(numbers_in) != Some(2 * kinds)
                && words().count() == 2 * kinds + items
                && largest(&mut words().take(2 * kinds)) >= largest(&mut words().skip(2 * kinds))
        }
        _ => false,
    }
}

/// Refuses early a line of more plain numbers than any format allows, since telling the formats
/// apart would take many passes over it. A size such as `1,200.5` has three runs of digits.
fn check_length(line: &str) -> Result<()> {
    let plain = line.bytes().take_while(|byte| byte.is_ascii_digit() || b" \t,;.".contains(byte));
    let pairs = plain.zip(line.bytes().skip(1));
    let mut ends = pairs.filter(|(one, next)| one.is_ascii_digit() && !next.is_ascii_digit());
    match ends.nth(4 * limits::ITEMS) {
        Some(_) => Err(Error::new("the numbers on one line are past the limit of 1,000,000 items")),
        None => Ok(()),
    }
}

fn capacity(given: &Pairs) -> Option<Decimal> {
    Options::from(given).decimal("capacity").unwrap_or_default()
}

/// A list's first numbers are a count and a capacity if they work out, and the capacity agrees.
fn list_or_exercises(text: &str, given: &Pairs, report: &mut Report) -> Result<&'static str> {
    let stated = capacity(given);
    let agrees = |reading: &Vec<Exercise>| {
        options::text(given, "capacity").is_none()
            || reading.iter().any(|one| Some(one.capacity) == stated)
    };
    let readings = exercises::readings(text, stated);
    report.choices.set("format", "list");
    if readings.iter().any(agrees) {
        if text::lines(text).nth(1).is_some() {
            return Ok("exercises");
        }
        if stated.is_some() {
            let message = "the first two numbers may be a count and a capacity; set the format to exercises or to list";
            report.doubt(
                given,
                Error::about("format", message),
                [as_exercises(), list::as_a_list()],
            )?;
        }
    }
    check_miscount(text, given, report)?;
    check_first_line(text, given, report)?;
    list::check_shape(text, given, report)
        .inspect_err(|_| report.offers.extend(readings.first().map(|_| as_exercises())))?;
    Ok("list")
}

fn as_exercises() -> Offer {
    Offer::new("Read a count and a capacity first", "format", "exercises")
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

/// What a file's first two numbers announce, and what follows them.
struct Announced {
    count: u64,
    capacity: Decimal,
    found: u64,
    all_fit: bool,
}

impl Head {
    fn of(self, text: &str) -> Option<Announced> {
        let mut numbers = text.split_whitespace().map(|word| Mark::Point.parse(word).ok());
        let (first, second) = (numbers.next()??, numbers.next()??);
        let (count, capacity, lines) = match self {
            Self::Bpplib => (first, second, 2),
            Self::Dresden => (second, first, 1),
        };
        let sizes =
            text::lines(text).skip(lines).filter_map(|(_, line)| line.split_whitespace().next());
        let (count, mut found, mut all_fit) = (count.whole()?, 0, true);
        for size in sizes.take(limits::ITEMS + 1) {
            found += 1;
            all_fit = all_fit && Decimal::parse(size).is_ok_and(|size| size <= capacity);
        }
        // Past the limit the file is refused in any format, so the rest need not be counted.
        let found = if found > limits::ITEMS as u64 { found.max(count) } else { found };
        Some(Announced { count, capacity, found, all_fit })
    }
}

/// Whether the file starts with a count and a capacity, and says so where that is in doubt.
fn is_counted(text: &str, given: &Pairs, report: &mut Report, head: Head) -> Result<bool> {
    let Some(Announced { count, capacity: own, all_fit, .. }) =
        head.of(text).filter(|one| one.count == one.found)
    else {
        return Ok(false);
    };
    if capacity(given).is_some_and(|stated| stated != own) {
        let (name, other) =
            if head == Head::Bpplib { ("bpplib", "list") } else { ("dresden", "table") };
        // In a short cut list, the first quantity is often the number of other rows.
        if !all_fit || head == Head::Dresden && count < 20 {
            let message = format!(
                "the first two numbers may be the count {count} and the capacity {own}, or data; set the format to {name} or to {other}"
            );
            let offers = [name, other]
                .map(|format| Offer::new(format!("Read as {format}"), "format", format));
            report.doubt(given, Error::about("format", message), offers)?;
        }
        report.note(format!(
            "The first two numbers were read as the count {count} and the capacity {own}. \
             If they are data too, set the format to {other}."
        ));
    }
    Ok(true)
}

/// Refuses a list that may be a BPPLIB file with sizes missing, or with too many.
fn check_miscount(text: &str, given: &Pairs, report: &mut Report) -> Result<()> {
    let has_head = text::lines(text).take(3).filter(|(_, line)| numbers_in(line) == 1).count() == 3;
    let stated = capacity(given);
    let second = text.split_whitespace().nth(1).and_then(|word| Decimal::parse(word).ok());
    let announced =
        (has_head && (!given.has("capacity") || stated == second)).then(|| Head::Bpplib.of(text));
    let Some(Announced { count, found, .. }) = announced.flatten().filter(|one| one.all_fit) else {
        return Ok(());
    };
    let miscount = format!(
        "if this is a BPPLIB file, its first line announces {count} sizes, but {found} follow"
    );
    if stated.is_none() {
        return Err(Error::about(
            "capacity",
            format!("a list of sizes needs a capacity; {miscount}"),
        ));
    }
    let message = format!("{miscount}; set the format to list if every number is a size");
    report.doubt(given, Error::about("format", message), [list::as_a_list()])
}

/// Refuses a column of numbers whose first may be the capacity, or the count of the others.
fn check_first_line(text: &str, given: &Pairs, report: &mut Report) -> Result<()> {
    // Shorter lists, such as 5, 4, 4, 3, 2, 2, often start with their count by chance.
    const FEWEST_COUNTED: u64 = 6;
    let mut numbers = text::lines(text).map(|(line, text)| (line, Decimal::parse(text).ok()));
    let Some((line, Some(first))) = numbers.next() else { return Ok(()) };
    let is_capacity = Some(first) == capacity(given);
    let mut numbers = numbers.take(limits::ITEMS);
    let others = text::lines(text).skip(1).take(limits::ITEMS).count() as u64;
    let what = if is_capacity
        && others > 2
        && numbers.all(|(_, size)| size.is_some_and(|size| size < first))
    {
        "the capacity"
    } else if first.whole() == Some(others) && others > 1 {
        "the count of the others"
    } else {
        return Ok(());
    };
    if options::text(given, "skip").is_some() || !is_capacity && others < FEWEST_COUNTED {
        report
            .note(format!("Line {line} was read as a size; if it is {what}, set skip to {line}."));
        return Ok(());
    }
    let message = format!(
        "the first number may be {what}; set skip to {line} if it is, or the format to list if every number is a size"
    );
    let error = Error::about("format", message).on_line(line);
    report.doubt(given, error, [Offer::skip(given, line), list::as_a_list()])
}
