//! The part of a packing that the page shows: the keys `zoom=from,until,first,last` and `cursor`.

use serde::{Deserialize, Serialize};

use super::focus::Focus;
use crate::base::Item;
use crate::temporal::Instance;

/// Times are in the user's units.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Window {
    pub times: [f64; 2],
    /// From the first server shown, counted from 0, up to but not including the second.
    pub servers: [usize; 2],
    pub cursor: f64,
    /// What there is in all.
    pub period: [f64; 2],
    pub fleet: usize,
    /// The nodes of one server.
    pub per_server: usize,
    /// The finest time that the instance tells apart.
    pub unit: f64,
}

pub fn unit(instance: &Instance) -> f64 {
    instance.units.time.show(1).parse().expect("a decimal is a number")
}

impl Window {
    /// A zoom that makes no sense shows the whole. Without a cursor, that rests at `busiest`.
    pub fn new(instance: &Instance, fleet: usize, busiest: f64, focus: &Focus) -> Self {
        let unit = unit(instance);
        let [start, end] = instance.period.map(|time| time as f64 * unit);
        let period = [start, end.max(start + unit).max(start.next_up())];
        let (times, per_server) = (period, instance.shape.nodes);
        let whole =
            Self { times, servers: [0, fleet], cursor: start, period, fleet, per_server, unit };
        whole.focused(focus, busiest)
    }

    /// The same fleet and period under another focus.
    #[must_use]
    pub fn focused(self, focus: &Focus, busiest: f64) -> Self {
        self.zoomed(&focus.zoom).with_cursor(focus.cursor.unwrap_or(busiest))
    }

    fn zoomed(self, numbers: &[f64]) -> Self {
        let whole = self.showing(self.period, [0.0, self.fleet as f64]);
        match numbers[..] {
            [from, until] if from < until => self.showing([from, until], [0.0, self.fleet as f64]),
            [from, until, first, last] if from < until && first <= last => {
                self.showing([from, until], [first - 1.0, last])
            }
            _ => whole,
        }
    }

    #[must_use]
    pub fn with_cursor(self, time: f64) -> Self {
        // The nudge keeps 0.3 / 0.1 from counting as 2.
        let time = (time / self.unit + 1e-6).floor() * self.unit;
        Self { cursor: time.min(self.period[1] - self.unit).max(self.period[0]), ..self }
    }

    /// Shows these times and servers in whole units, moved and shortened as far as they must be to exist.
    fn showing(self, times: [f64; 2], servers: [f64; 2]) -> Self {
        let within = |[from, until]: [f64; 2], [start, end]: [f64; 2], unit: f64, least: f64| {
            let length = (((until - from) / unit - 1e-6).ceil() * unit).max(least).min(end - start);
            let from = ((from / unit).round() * unit).min(end - length).max(start);
            [from, from + length]
        };
        let shortest = (4.0 * self.unit).max(self.period[1] * 1e-12);
        let servers = within(servers, [0.0, self.fleet as f64], 1.0, 1.0).map(|at| at as usize);
        Self { times: within(times, self.period, self.unit, shortest), servers, ..self }
    }

    /// The value of `zoom` that shows this window; none for the whole.
    pub fn zoom(&self) -> Option<String> {
        let times = self.times.map(|time| self.written(time)).join(",");
        match self.servers {
            [first, last] if last - first < self.fleet => {
                Some(format!("{times},{},{last}", first + 1))
            }
            _ => {
                (self.length() + self.unit / 2.0 < self.period[1] - self.period[0]).then_some(times)
            }
        }
    }

    /// A time to the instance's own precision.
    pub fn written(&self, time: f64) -> String {
        let places = -libm::round(libm::log10(self.unit)) as usize;
        format!("{time:.places$}")
    }

    /// Moved by these shares of its length and height.
    #[must_use]
    pub fn panned(self, [right, down]: [f64; 2]) -> Self {
        let servers = self.servers.map(|server| server as f64 + down * self.height());
        self.showing(self.times.map(|time| time + right * self.length()), servers)
    }

    /// `factors` times as long and as high, about the point at these shares of its length and height.
    #[must_use]
    pub fn scaled(self, factors: [f64; 2], about: [f64; 2]) -> Self {
        let scale = |from: f64, length: f64, axis: usize| {
            let from = from + about[axis] * length * (1.0 - factors[axis]);
            [from, from + length * factors[axis]]
        };
        let servers = scale(self.servers[0] as f64, self.height(), 1);
        self.showing(scale(self.times[0], self.length(), 0), servers)
    }

    /// How many servers it shows.
    pub fn height(&self) -> f64 {
        (self.servers[1] - self.servers[0]) as f64
    }

    /// The nodes that it shows, numbered through the whole fleet: server `s` has `2s` and `2s + 1`.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = usize> + Clone + use<> {
        (2 * self.servers[0]..2 * self.servers[1]).step_by(3 - self.per_server)
    }

    /// Where a node lies if its nodes share so many rows.
    pub fn row_of(&self, node: usize, rows: usize) -> Option<usize> {
        let is_shown =
            (self.servers[0]..self.servers[1]).contains(&(node / 2)) && node % 2 < self.per_server;
        let position = || (node / 2 - self.servers[0]) * self.per_server + node % 2;
        is_shown.then(|| (position() as u64 * rows as u64 / self.nodes().len() as u64) as usize)
    }

    /// The time at a share of its length.
    pub fn time_at(&self, across: f64) -> f64 {
        self.times[0] + across * self.length()
    }

    /// The share of its length at which a time lies; below 0 or above 1 for one outside.
    pub fn share_of(&self, time: f64) -> f64 {
        (time - self.times[0]) / self.length()
    }

    pub fn length(&self) -> f64 {
        self.times[1] - self.times[0]
    }

    /// Where a time of the instance lies: 0 at the left edge, 1 at the right, and never outside.
    pub fn across(&self, time: u64) -> f64 {
        self.share_of(time as f64 * self.unit).clamp(0.0, 1.0)
    }

    /// The cursor as a time of the instance.
    pub fn cursor_time(&self) -> u64 {
        (self.cursor / self.unit).round() as u64
    }

    pub fn runs_at_cursor(&self, instance: &Instance, vm: Item) -> bool {
        (instance.vm(vm).start..instance.vm(vm).end).contains(&self.cursor_time())
    }
}
