//! Times in a trace: numbers with or without a unit, clock times, or dates.

use std::fmt;

use jiff::SignedDuration;

use super::{calendar, grid::Row, rows::Table};
use crate::base::{Error, Result, quoted};
use crate::files::measure::{Measure, UNCOMPUTED, is_value, uncomputed};
use crate::files::report::{Offer, Report};
use crate::files::unit::{Dimension, MILLISECOND, SECOND, Unit};
use crate::files::{names::Role, number::Mark, options, words};

pub const CREATIONS: &str = "0 0.0 create created creation start add arrive arrival allocate";
pub const DELETIONS: &str =
    "1 1.0 delete deleted deletion stop end remove depart departure release";
const NO_END: [&str; 8] = ["", "-", "null", "none", "nan", "nat", "na", "inf"];
const TIME: &[Dimension] = &[Dimension::Time];
const PLACES: u32 = crate::vms::Time::PLACES;

/// A moment or a duration, to 18 places.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Time(pub i128);

impl Time {
    pub const ONE: Self = Self(10i128.pow(PLACES));
    /// Far past what an instance holds, and small enough that a few can be added.
    const LARGEST: u128 = 1 << 124;

    fn seconds(duration: SignedDuration) -> Self {
        Self(duration.as_nanos() * 1_000_000_000)
    }
}

/// Only for times from zero on.
impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let whole = self.0 / Self::ONE.0;
        let (mut fraction, mut width) = ((self.0 - whole * Self::ONE.0) as u64, PLACES as usize);
        if fraction == 0 {
            return write!(f, "{}", whole as u64);
        }
        while fraction.is_multiple_of(10) {
            (fraction, width) = (fraction / 10, width - 1);
        }
        write!(f, "{}.{fraction:0width$}", whole as u64)
    }
}

/// Whether the table is a log of creations and deletions.
pub fn is_log(table: &Table) -> bool {
    let has = |role| table.layout.column(role).is_some();
    let is_event =
        |(_, cell): (u64, &str)| words::says(CREATIONS, cell) || words::says(DELETIONS, cell);
    let is_named = table.layout.column(Role::Event).is_some_and(|column| {
        Role::Event.rank(table.layout.name(column)).is_none_or(|rank| rank <= 1)
    });
    has(Role::Start)
        && !has(Role::End)
        && !has(Role::Duration)
        && (is_named || table.cells(&[Role::Event]).any(is_event))
}

pub fn is_date(text: &str) -> bool {
    !is_number(text)
        && [true, false].iter().any(|&day_first| calendar::instant(text, day_first).is_some())
}

pub fn is_clock(text: &str) -> bool {
    calendar::clock(text).is_some()
}

pub fn is_time(text: &str) -> bool {
    is_value(text) || is_clock(text) || is_date(text)
}

pub fn is_never(text: &str) -> bool {
    NO_END.iter().any(|word| word.eq_ignore_ascii_case(text))
}

fn is_number(text: &str) -> bool {
    let digits = text.bytes().filter(u8::is_ascii_digit).count();
    digits + usize::from(text.contains('.')) == text.len()
}

/// How one trace writes its times.
pub struct Clock {
    mark: Mark,
    day_first: bool,
    pub has_dates: bool,
    /// The unit of the starts, in which all times are counted.
    pub unit: Option<Unit>,
    /// The unit of a number that states none.
    bare: Option<Unit>,
}

impl Clock {
    pub fn of<'a>(table: &Table<'a>, report: &mut Report) -> Result<Self> {
        let (day_first, has_dates) = order_of_dates(table, report)?;
        let (given, bare) = (table.given, options::unit(table.given, TIME)?);
        let mut clock = Self { mark: table.mark, day_first, has_dates, unit: None, bare };
        let moments = if has_dates {
            vec![Some(SECOND)]
        } else {
            clock.units(table, &[Role::Start, Role::End])?
        };
        let has_all_ends = || {
            table.layout.column(Role::End).is_some()
                && table.cells(&[Role::End]).all(|(_, cell)| !is_never(cell))
        };
        let durations = match table.layout.column(Role::Duration) {
            Some(column) if has_all_ends() => {
                let title = table.layout.title(column);
                report.note(format!("Not used, as every VM has an end: {title}."));
                Vec::new()
            }
            _ => clock.units(table, &[Role::Duration])?,
        };
        let first_start = table.cells(&[Role::Start]).next().map_or("", |(_, cell)| cell);
        let stated =
            |units: &[Option<Unit>]| units.iter().flatten().copied().collect::<Vec<Unit>>();
        let (of_moments, of_durations) = (stated(&moments), stated(&durations));
        // Beside dates, a bare 4 is as likely hours as seconds.
        let is_by_calendar = has_dates || is_clock(first_start);
        let is_unclear = match (moments.contains(&None), durations.contains(&None)) {
            (false, false) => false,
            (_, true) if is_by_calendar => true,
            // A unit in the header may be that of all times, but one in a cell is only that cell's.
            (true, false)
                if !durations.is_empty() && table.layout.unit(Role::Duration, TIME).is_none() =>
            {
                true
            }
            _ => of_moments
                .iter()
                .chain(&of_durations)
                .any(|unit| Some(unit) != of_moments.first().or(of_durations.first())),
        };
        let of_epoch = match first_start.split('.').next().map(str::len) {
            Some(10) if !of_durations.is_empty() => Some(SECOND),
            Some(13) if !of_durations.is_empty() => Some(MILLISECOND),
            _ => None,
        };
        let of_starts = of_moments.first().copied().or(table.layout.unit(Role::Start, TIME));
        clock.unit = of_starts.or(of_epoch).or(of_durations.first().copied());
        if is_unclear && (of_epoch.is_none() || durations.contains(&None)) {
            let role = if durations.contains(&None) { Role::Duration } else { Role::Start };
            let title = table.layout.title(table.layout.column(role).unwrap_or_default());
            let message =
                format!("{title} has times without a unit; set the unit, such as s, min or h");
            let offers = ["s", "min", "h", "d"]
                .map(|word| Offer::adding(format!("They are in {word}"), given, "unit", word));
            report.doubt(given, Error::about("unit", message), offers)?;
        } else if let Some(unit) =
            clock.unit.filter(|_| moments.contains(&None) || durations.contains(&None))
        {
            report.note(format!(
                "Times without a unit were taken to be in {}; set the unit if they are not.",
                unit.symbol
            ));
        }
        Ok(clock)
    }

    /// The units in these columns, with `None` for numbers that have none.
    fn units<'a>(&self, table: &Table<'a>, roles: &[Role]) -> Result<Vec<Option<Unit>>> {
        let mut all = Vec::new();
        for &role in roles.iter().filter(|&&role| table.layout.column(role).is_some()) {
            let (cell, stated) = (table.field(role), table.units(role, TIME));
            for &row in &table.rows {
                let own = match cell(row) {
                    "" | "0" => continue,
                    text if is_number(text) => None,
                    text => match self.span(text) {
                        Ok((_, unit)) => unit,
                        Err(_) => continue,
                    },
                };
                let unit = own.or(stated(row)?).or(self.bare);
                if !all.contains(&unit) {
                    all.push(unit);
                }
            }
        }
        Ok(all)
    }

    /// Gives a row's time of this role.
    pub fn reader<'a>(
        &self,
        table: &Table<'a>,
        role: Role,
    ) -> impl Fn(Row<'a>) -> Result<Time> + use<'a, '_> {
        let (cell, stated) = (table.field(role), table.units(role, TIME));
        move |row| {
            let (what, time) = match role {
                Role::Duration => ("duration", self.amount(cell(row), stated(row)?)),
                _ => ("time", self.moment(cell(row), stated(row)?)),
            };
            time.map_err(|why| Error::new(format!("the {what} {why}")).on_line(row.line))
        }
    }

    /// `unit` holds unless the text has its own. The error is a sentence that quotes the text.
    pub fn moment(&self, text: &str, unit: Option<Unit>) -> std::result::Result<Time, String> {
        if !self.has_dates {
            return self.amount(text, unit);
        }
        calendar::instant(text, self.day_first).map(Time::seconds).ok_or_else(|| match text {
            UNCOMPUTED => uncomputed(),
            _ => format!("{} is not a date like the others", quoted(text)),
        })
    }

    fn amount(&self, text: &str, unit: Option<Unit>) -> std::result::Result<Time, String> {
        let (time, own) = self.span(text)?;
        let converted =
            match own.or(unit).or(self.bare).zip(self.unit).filter(|(from, to)| from != to) {
                Some((from, to)) => {
                    let (above, below) = from.ratio(to);
                    time.0.checked_mul(above.into()).map(|time| time / i128::from(below))
                }
                None => Some(time.0),
            };
        let converted = converted.filter(|time| time.unsigned_abs() < Time::LARGEST / 4);
        converted
            .map(Time)
            .ok_or_else(|| format!("{} has more digits than the limit allows", quoted(text)))
    }

    fn span(&self, text: &str) -> std::result::Result<(Time, Option<Unit>), String> {
        if let Ok(whole) = text.parse::<i64>() {
            return Ok((Time(i128::from(whole) * Time::ONE.0), None));
        }
        let (sign, unsigned) = text.strip_prefix(['-', '−']).map_or((1, text), |rest| (-1, rest));
        match Measure::parse(unsigned, self.mark, TIME) {
            Ok(measure) => {
                let digits = measure.to(None)?.widened(PLACES).unwrap_or(Time::LARGEST);
                Ok((Time(sign * digits as i128), measure.unit))
            }
            Err(why) => {
                let duration = calendar::clock(unsigned)
                    .or_else(|| calendar::duration(unsigned))
                    .ok_or(why)?;
                Ok((Time(sign * Time::seconds(duration).0), Some(SECOND)))
            }
        }
    }
}

/// Whether days come before months, from the user or from a date that allows only one order, and
/// whether there are dates at all.
fn order_of_dates(table: &Table, report: &mut Report) -> Result<(bool, bool)> {
    let mut order =
        options::chosen(table.given, &options::DATES)?.map(|order| order == "day-first");
    let (mut has_dates, mut doubted) = (false, None);
    for (line, text) in table.cells(&[Role::Start, Role::End]).filter(|(_, text)| !is_number(text))
    {
        if has_dates && calendar::is_year_first(text) || text.parse::<f64>().is_ok() {
            continue;
        }
        let [by_day, by_month] = [true, false].map(|day_first| calendar::instant(text, day_first));
        has_dates |= by_day.or(by_month).is_some();
        match (by_day, by_month) {
            _ if order.is_some() && has_dates => break,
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
    Ok((order.unwrap_or(true), has_dates))
}
