//! Dates and clock times, in the forms that logs and spreadsheets write.

use jiff::civil::{Date, Time};
use jiff::fmt::{strtime, temporal::Pieces};
use jiff::tz::Offset;
use jiff::{SignedDuration, Span, SpanRelativeTo};

/// The time since 1970 began. One without a zone counts as UTC, so it reads alike everywhere.
pub fn instant(text: &str, day_first: bool) -> Option<SignedDuration> {
    let (date, time, offset) = match Pieces::parse(text).ok().filter(|_| is_year_first(text)) {
        // The name of a zone says nothing without a table of zones.
        Some(pieces) if pieces.time_zone_annotation().is_some() && pieces.offset().is_none() => {
            return None;
        }
        Some(pieces) => {
            let time = pieces.time().unwrap_or_default().duration_since(Time::midnight());
            (pieces.date(), time, pieces.to_numeric_offset().unwrap_or(Offset::UTC))
        }
        None => parts(text, day_first)?,
    };
    let offset = SignedDuration::from_secs(offset.seconds().into());
    Some(date.duration_since(Date::constant(1970, 1, 1)) + time - offset)
}

/// Whether a date has no day and month to mistake for each other.
pub fn is_year_first(text: &str) -> bool {
    text.split_at_checked(4)
        .is_some_and(|(year, rest)| year.parse::<u16>().is_ok() && rest.starts_with('-'))
}

fn parts(text: &str, day_first: bool) -> Option<(Date, SignedDuration, Offset)> {
    let Some(colon) = text.find(':') else {
        return Some((date(text, day_first)?, SignedDuration::ZERO, Offset::UTC));
    };
    let (day, time) =
        text.split_at(text[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let (time, zone) = time.split_at(time.find(['+', '-', 'Z', 'U', 'G']).unwrap_or(time.len()));
    let time = clock(time).filter(|time| *time <= SignedDuration::from_hours(24))?;
    Some((date(day.trim_end_matches(['T', ' ', ',']), day_first)?, time, offset(zone)?))
}

/// `2024/01/31`, `31.01.2024`, `1/31/24`, `31 Jan 2024` and the like.
fn date(text: &str, day_first: bool) -> Option<Date> {
    let mut parts = text.split(['-', '/', '.', ' ', ',']).filter(|part| !part.is_empty());
    let (first, second, third, None) = (parts.next()?, parts.next()?, parts.next()?, parts.next())
    else {
        return None;
    };
    let is_word = |part: &str| part.starts_with(char::is_alphabetic);
    // Only slashes and dashes are written month first.
    let (year, month, day) = match first.len() {
        _ if is_word(first) => (third, first, second),
        4 => (first, second, third),
        _ if day_first || is_word(second) || text.contains('.') => (third, second, first),
        _ => (third, first, second),
    };
    let month = if is_word(month) {
        strtime::parse("%b", month.get(..3)?).ok()?.month()?
    } else {
        month.parse().ok()?
    };
    let year = match year.len() {
        2 => 2000 + year.parse::<i16>().ok()?,
        _ => year.parse().ok().filter(|_| year.len() == 4)?,
    };
    Date::new(year, month, day.parse().ok()?).ok()
}

/// `14:30`, `14:30:05.25`, `2:30 PM` or `36:00`, as the time since midnight.
pub fn clock(text: &str) -> Option<SignedDuration> {
    let text = text.trim().replace(',', ".");
    if text.ends_with(['m', 'M']) {
        let time = ["%I:%M:%S%.f %p", "%I:%M %p"]
            .iter()
            .find_map(|format| Time::strptime(format, &text).ok());
        return Some(time?.duration_since(Time::midnight()));
    }
    let (hours, rest) = text.split_once(':')?;
    let format = if rest.contains(':') { "%H:%M:%S%.f" } else { "%H:%M" };
    let within_the_hour =
        Time::strptime(format, format!("0:{rest}")).ok()?.duration_since(Time::midnight());
    Some(SignedDuration::from_hours(hours.parse::<u32>().ok()?.into()) + within_the_hour)
}

/// `1h 30m`, `2 days 04:00:00` or `PT90M`.
pub fn duration(text: &str) -> Option<SignedDuration> {
    text.parse::<Span>().ok()?.to_duration(SpanRelativeTo::days_are_24_hours()).ok()
}

/// Nothing, `Z`, `UTC`, `+02:00` or `-0500`.
fn offset(zone: &str) -> Option<Offset> {
    let zone = ["Z", "UTC", "GMT"].iter().find_map(|name| zone.strip_prefix(name)).unwrap_or(zone);
    let zone = zone.strip_suffix(" UTC").unwrap_or(zone).replace(':', "");
    let Some((sign, digits)) = zone.split_at_checked(1) else {
        return zone.is_empty().then_some(Offset::UTC);
    };
    let full = if digits.len() <= 2 {
        format!("{sign}{digits:0>2}00")
    } else {
        format!("{sign}{digits:0>4}")
    };
    strtime::parse("%z", full).ok()?.offset()
}
