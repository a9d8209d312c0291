//! Times in a trace: plain numbers, clock times, or dates, which count as seconds.

use crate::base::{Decimal, Error, Pairs, Result, quoted};
use crate::formats::files::{number::Mark, options, report::Report};

const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/// How one trace writes its times.
#[derive(Clone, Copy)]
pub struct Calendar {
    mark: Mark,
    day_first: bool,
    pub has_dates: bool,
}

impl Calendar {
    /// Takes the order of day and month from the user, or from a date that allows only one.
    pub fn of<'a>(
        times: impl Iterator<Item = (u64, &'a str)>,
        mark: Mark,
        given: &Pairs,
        report: &mut Report,
    ) -> Result<Self> {
        let mut order = options::chosen(given, &options::DATES)?.map(|order| order == "day-first");
        let (mut has_dates, mut doubted) = (false, None);
        for (line, text) in times.filter(|(_, text)| is_date(text, mark)) {
            has_dates = true;
            match (date_time(text, true), date_time(text, false)) {
                _ if order.is_some() => break,
                (Some(_), None) => order = Some(true),
                (None, Some(_)) => order = Some(false),
                (one, other) if one != other => doubted = doubted.or(Some((line, text))),
                _ => {}
            }
        }
        if let (None, Some((line, text))) = (order, doubted) {
            let message =
                format!("{} is ambiguous: set the dates to day-first or month-first", quoted(text));
            return Err(Error::about("dates", message).on_line(line));
        }
        if let Some(day_first) = order {
            report.choices.set("dates", if day_first { "day-first" } else { "month-first" });
        }
        Ok(Self { mark, day_first: order.unwrap_or(true), has_dates })
    }

    /// The error is a sentence that quotes the text.
    pub fn moment(self, text: &str) -> std::result::Result<Decimal, String> {
        if !self.has_dates {
            return self.span(text);
        }
        date_time(text, self.day_first)
            .ok_or_else(|| format!("{} is not a date from 1970 on, like the others", quoted(text)))
    }

    /// A number, or hours and minutes as seconds.
    pub fn span(self, text: &str) -> std::result::Result<Decimal, String> {
        self.mark
            .parse(text)
            .or_else(|why| clock(text).and_then(|(whole, part)| seconds(whole, part)).ok_or(why))
    }
}

fn is_date(text: &str, mark: Mark) -> bool {
    mark.parse(text).is_err() && date_time(text, true).or(date_time(text, false)).is_some()
}

fn seconds(whole: i64, fraction: &str) -> Option<Decimal> {
    Decimal::parse(&format!("{whole}.{fraction}")).ok()
}

/// Seconds since 1970 began. A time without a zone counts as UTC, so it reads alike everywhere.
fn date_time(text: &str, day_first: bool) -> Option<Decimal> {
    let Some(colon) = text.find(':') else { return seconds(days(text, day_first)? * 86_400, "") };
    let hour = text[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len();
    let (date, time) = text.split_at(hour);
    let (time, zone) = time.split_at(time.find(['+', '-', 'Z', 'U', 'G']).unwrap_or(time.len()));
    let (whole, fraction) = clock(time).filter(|(whole, _)| *whole <= 86_400)?;
    let days = days(date.trim_end_matches(['T', ' ', ',']), day_first)?;
    seconds(days * 86_400 + whole - offset(zone)?, fraction)
}

/// `14:30`, `14:30:05.25` or `2:30 PM`, as whole seconds and the digits of their fraction.
fn clock(text: &str) -> Option<(i64, &str)> {
    let (time, half) =
        text.trim().split_at(text.trim().trim_end_matches(char::is_alphabetic).len());
    let (time, fraction) = time.trim().split_once(['.', ',']).unwrap_or((time.trim(), ""));
    let parts: Vec<u32> =
        time.splitn(4, ':').map(|part| part.parse().ok()).collect::<Option<_>>()?;
    let (hour, minute, second) = match parts[..] {
        [hour, minute @ 0..60] if fraction.is_empty() => (hour, minute, 0),
        [hour, minute @ 0..60, second @ 0..=60] => (hour, minute, second),
        _ => return None,
    };
    let hour = match (half.to_lowercase().as_str(), hour) {
        ("", _) => hour,
        ("am", 1..=12) => hour % 12,
        ("pm", 1..=12) => hour % 12 + 12,
        _ => return None,
    };
    Some((i64::from(hour) * 3600 + i64::from(minute * 60 + second), fraction))
}

/// `Z`, `UTC`, `+02:00` or `-0500`, in seconds.
fn offset(zone: &str) -> Option<i64> {
    let zone = ["Z", "UTC", "GMT"].iter().find_map(|name| zone.strip_prefix(name)).unwrap_or(zone);
    let Some(digits) = zone.strip_prefix(['+', '-']) else { return zone.is_empty().then_some(0) };
    let number = i64::from(digits.replace(':', "").parse::<u16>().ok()?);
    let minutes = if digits.len() <= 2 { number * 60 } else { number / 100 * 60 + number % 100 };
    Some(if zone.starts_with('-') { -60 * minutes } else { 60 * minutes })
}

/// Days since 1970 began, for `2024-01-31`, `31.01.2024`, `1/31/24`, `31 Jan 2024` and the like.
fn days(date: &str, day_first: bool) -> Option<i64> {
    let parts: Vec<&str> =
        date.split(['-', '/', '.', ' ', ',']).filter(|part| !part.is_empty()).take(4).collect();
    let named = |part: &str| {
        (1..)
            .zip(MONTHS)
            .find(|(_, name)| part.to_lowercase().starts_with(name))
            .map(|month| month.0)
    };
    let [first, second, third] = parts[..] else { return None };
    // Only slashes and dashes are written month first.
    let (year, month, day) = match first.len() {
        _ if named(first).is_some() => (third, first, second),
        4 => (first, second, third),
        _ if day_first || named(second).is_some() || date.contains('.') => (third, second, first),
        _ => (third, first, second),
    };
    let number = |part: &str| part.parse::<u16>().ok().map(i64::from);
    let year = number(year)? + if year.len() == 2 { 2000 } else { 0 };
    let (month, day) = (named(month).or(number(month))?, number(day)?);
    let first_of = |month: i64| {
        // Counted from March, so that the leap day comes last.
        let (year, month) = if month > 2 { (year, month - 3) } else { (year - 1, month + 9) };
        365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 - 719_468
    };
    let is_valid =
        (1..=12).contains(&month) && (1..=first_of(month + 1) - first_of(month)).contains(&day);
    is_valid.then(|| first_of(month) + day - 1)
}
