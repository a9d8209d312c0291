//! Times as people read them: hours and days where the trace's unit is known, or else plain numbers.

use crate::temporal::Instance;

const MINUTE: f64 = 60.0;
const HOUR: f64 = 3600.0;
const DAY: f64 = 86_400.0;

/// The distances between labels on a time axis, in seconds. Beyond these, they are whole weeks.
const STEPS: [f64; 12] = [
    MINUTE,
    5.0 * MINUTE,
    15.0 * MINUTE,
    30.0 * MINUTE,
    HOUR,
    2.0 * HOUR,
    3.0 * HOUR,
    6.0 * HOUR,
    12.0 * HOUR,
    DAY,
    2.0 * DAY,
    7.0 * DAY,
];

/// Its methods take times in the user's unit.
#[derive(Clone, Copy)]
pub struct Clock {
    /// The seconds in that unit, if it is known and the trace is long enough to need a clock.
    seconds: Option<f64>,
    symbol: Option<&'static str>,
    places: usize,
    /// Midnight before the first arrival, in seconds. Day 1 starts there.
    origin: f64,
    /// Whether the trace is so long that even the first day needs its name.
    names_every_day: bool,
}

impl Clock {
    pub fn of(instance: &Instance) -> Self {
        let units = instance.units;
        let [first, last] = instance
            .period
            .map(|time| units.unscaled(time.into()) * units.seconds().unwrap_or(0.0));
        let origin = (first / DAY).floor() * DAY;
        Self {
            seconds: units.seconds().filter(|_| last - first >= 10.0 * MINUTE),
            symbol: units.time_symbol(),
            places: units.time.places() as usize,
            origin,
            names_every_day: last - origin > 1.5 * DAY,
        }
    }

    /// The time as the trace writes it.
    pub fn number(self, time: f64) -> String {
        let text = format!("{time:.0$}", self.places);
        if self.places == 0 {
            text
        } else {
            text.trim_end_matches('0').trim_end_matches('.').to_owned()
        }
    }

    /// The day from 1, and the time of day.
    fn reading(self, time: f64) -> Option<(u64, String)> {
        let all = (time * self.seconds? - self.origin).round() as u64;
        let (hour, minute, second) = (all / 3600 % 24, all / 60 % 60, all % 60);
        let second = if second > 0 { format!(":{second:02}") } else { String::new() };
        Some((all / 86_400 + 1, format!("{hour:02}:{minute:02}{second}")))
    }

    /// "14:30", "14:30 on day 2" or "40"
    pub fn bare(self, time: f64) -> String {
        match self.reading(time) {
            Some((1, of_day)) if !self.names_every_day => of_day,
            Some((day, of_day)) => format!("{of_day} on day {day}"),
            None => self.number(time),
        }
    }

    /// What follows "at": "14:30 on day 2" or "time 40".
    pub fn time(self, time: f64) -> String {
        format!("{}{}", if self.seconds.is_some() { "" } else { "time " }, self.bare(time))
    }

    /// A length of time in its two largest units, such as "2 d 5 h", "45 min" or "40 time units".
    pub fn duration(self, length: f64) -> String {
        let Some(mut left) =
            self.seconds.map(|seconds| (length * seconds).round()).filter(|&all| all > 0.0)
        else {
            let unknown = if length == 1.0 { "time unit" } else { "time units" };
            return format!("{} {}", self.number(length), self.symbol.unwrap_or(unknown));
        };
        let units = [(DAY, "d"), (HOUR, "h"), (MINUTE, "min"), (1.0, "s")].map(|(unit, symbol)| {
            let count = (left / unit).floor();
            left -= count * unit;
            (count, symbol)
        });
        let largest = units.into_iter().skip_while(|unit| unit.0 == 0.0).take(2);
        let parts =
            largest.filter(|unit| unit.0 > 0.0).map(|(count, symbol)| format!("{count} {symbol}"));
        Vec::from_iter(parts).join(" ")
    }

    /// At most about `most` round times between two others, each with its label. `None` without a
    /// clock, or if they lie too close together for one.
    pub fn ticks(self, [from, until]: [f64; 2], most: f64) -> Option<Vec<(f64, String)>> {
        let seconds = self.seconds?;
        let [from, until] = [from, until].map(|time| time * seconds - self.origin);
        let least = Some((until - from) / most.max(1.5)).filter(|&least| least > 20.0)?;
        let weeks = (least / (7.0 * DAY)).ceil() * 7.0 * DAY;
        let step = STEPS.into_iter().find(|&step| step >= least).unwrap_or(weeks);
        let tick = |count: i64| {
            let time = (self.origin + count as f64 * step) / seconds;
            let (day, of_day) = self.reading(time)?;
            let is_named = of_day == "00:00" && (day > 1 || self.names_every_day);
            Some((time, if is_named { format!("day {day}") } else { of_day }))
        };
        ((from / step).ceil() as i64..=(until / step).floor() as i64).map(tick).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::ProblemFormat;
    use crate::problem::Problem;

    fn clock(unit: &str, vms: &str) -> Clock {
        let pairs = [("time-unit", unit), ("vms", vms)].into_iter().collect();
        Clock::of(&Problem::Temporal.read(&pairs).unwrap().temporal())
    }

    #[test]
    fn times_read_as_hours_and_days_only_where_the_unit_is_known() {
        let (day, week) = (clock("h", "1:1:0:24"), clock("min", "1:1:0:9999"));
        assert_eq!([day.time(14.5), week.time(90.0)], ["14:30", "01:30 on day 1"]);
        assert_eq!([week.duration(45.0), week.duration(3005.0)], ["45 min", "2 d 2 h"]);
        let ticks = week.ticks([600.0, 2200.0], 3.0).unwrap();
        assert_eq!(
            ticks,
            [(720.0, "12:00".into()), (1440.0, "day 2".into()), (2160.0, "12:00".into())]
        );
        let epoch = clock("s", "1:1:1700000000:1700200000");
        assert_eq!(epoch.time(1_700_000_000.0), "22:13:20 on day 1");
        let plain = clock("", "1:1:0.25:9999");
        assert_eq!([plain.time(40.5), plain.duration(30.0)], ["time 40.5", "30 time units"]);
    }
}
