//! VM traces: one row for each VM, or a log of creations and deletions.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::names::Role;
use super::time::Calendar;
use super::{columns::without_unit, grid::Row, rows::Table};
use crate::base::{Decimal, Error, Pairs, Result, Scale, limits, quoted};
use crate::formats::files::number::{Mark, narrow};
use crate::formats::files::report::{Report, Skipped};
use crate::formats::files::{document::Document, options};
use crate::formats::temporal::Servers;

const CREATIONS: [&str; 9] =
    ["0", "create", "created", "creation", "start", "add", "arrive", "arrival", "allocate"];
const DELETIONS: [&str; 10] = [
    "1",
    "delete",
    "deleted",
    "deletion",
    "stop",
    "end",
    "remove",
    "depart",
    "departure",
    "release",
];
const NO_END: [&str; 7] = ["", "-", "null", "none", "nan", "na", "inf"];

struct Vm {
    line: u64,
    cores: Decimal,
    memory: Decimal,
    start: Decimal,
    /// `None` if it is never deleted.
    end: Option<Decimal>,
}

struct Trace<'a> {
    table: &'a Table<'a>,
    mark: Mark,
    calendar: Calendar,
    vms: Vec<Vm>,
    latest: Decimal,
    skipped: Skipped,
}

pub fn read(table: &Table, report: &mut Report) -> Result<Document> {
    let has = |role| table.layout.column(role).is_some();
    let is_log = has(Role::Event) && !has(Role::End) && !has(Role::Duration);
    let ending =
        [(is_log, Role::Id), (has(Role::Duration), Role::Duration)].into_iter().find(|(is, _)| *is);
    for role in [Role::Cores, Role::Memory, Role::Start, ending.map_or(Role::End, |(_, role)| role)]
    {
        table.layout.require(role, "cores:2,memory:3,start:4,end:5")?;
    }
    let numbers = table.cells(&[Role::Cores, Role::Memory, Role::Start, Role::End, Role::Duration]);
    let mark = table.mark(numbers, report)?;
    let calendar = Calendar::of(table.cells(&[Role::Start, Role::End]), mark, table.given, report)?;
    let (vms, latest, skipped) = Default::default();
    let mut trace = Trace { table, mark, calendar, vms, latest, skipped };
    if is_log {
        trace.read_log()?
    } else {
        trace.read_lifetimes()?
    }
    trace.finish()
}

impl<'a> Trace<'a> {
    fn read_lifetimes(&mut self) -> Result<()> {
        for &row in &self.table.rows {
            let start = self.moment(row, Role::Start)?;
            let has = |role| {
                !NO_END.iter().any(|word| word.eq_ignore_ascii_case(self.table.cell(row, role)))
            };
            let end = if has(Role::End) {
                Some(self.moment(row, Role::End)?)
            } else if has(Role::Duration) {
                let duration = self.calendar.span(self.table.cell(row, Role::Duration));
                let duration =
                    duration.map_err(|why| refuse(row.line, format!("the duration {why}")))?;
                Some(
                    combine(start, duration, u64::checked_add)
                        .map_err(|error| error.on_line(row.line))?,
                )
            } else {
                None
            };
            self.latest = self.latest.max(end.unwrap_or(start));
            self.create(row, start, end)?;
        }
        Ok(())
    }

    fn read_log(&mut self) -> Result<()> {
        let mut running = BTreeMap::new();
        for &row in &self.table.rows {
            let (id, event) = (self.table.cell(row, Role::Id), self.table.cell(row, Role::Event));
            let is_among = |words: &[&str]| {
                words.iter().any(|word| word.eq_ignore_ascii_case(event.trim_end_matches(".0")))
            };
            let time = self.moment(row, Role::Start)?;
            if id.is_empty() {
                return Err(refuse(row.line, "the event names no VM".to_owned()));
            } else if is_among(&CREATIONS) {
                if running.insert(narrow(id), self.vms.len()).is_some() {
                    return Err(refuse(
                        row.line,
                        format!("the VM {} is created again before it is deleted", quoted(id)),
                    ));
                }
                self.create(row, time, None)?;
            } else if !is_among(&DELETIONS) {
                return Err(refuse(
                    row.line,
                    format!("the event {} is neither 0 or create, nor 1 or delete", quoted(event)),
                ));
            } else if let Some(index) = running.remove(&narrow(id)) {
                self.vms[index].end = Some(time);
            } else {
                self.skipped.add("deleting a VM that is not running", row.line);
            }
        }
        Ok(())
    }

    fn moment(&mut self, row: Row<'a>, role: Role) -> Result<Decimal> {
        let moment = self.calendar.moment(self.table.cell(row, role));
        let moment = moment.map_err(|why| refuse(row.line, format!("the time {why}")))?;
        self.latest = self.latest.max(moment);
        Ok(moment)
    }

    fn create(&mut self, row: Row<'a>, start: Decimal, end: Option<Decimal>) -> Result<()> {
        let number =
            |role, what| self.mark.read(without_unit(self.table.cell(row, role)).0, what, row.line);
        let (cores, memory) =
            (number(Role::Cores, "number of cores")?, number(Role::Memory, "memory")?);
        self.vms.push(Vm { line: row.line, cores, memory, start, end });
        Ok(())
    }

    fn bound(&self, key: &str) -> Result<Option<Decimal>> {
        let moment = |text| self.calendar.moment(text).map_err(|why| Error::about(key, why));
        options::text(self.table.given, key).map(moment).transpose()
    }

    /// Ends the VMs that are still running, and keeps those that run within the time window.
    fn settle(&mut self) -> Result<Vec<(Vm, Decimal)>> {
        let horizon =
            combine(self.latest, Decimal::parse("1").unwrap_or_default(), u64::checked_add)?;
        let (from, until) = (self.bound("time-from")?, self.bound("time-until")?);
        let servers = Servers::read(self.table.given)?;
        let mut kept = Vec::new();
        for vm in std::mem::take(&mut self.vms) {
            let end = vm.end.unwrap_or(horizon);
            if end < vm.start {
                return Err(refuse(vm.line, "the VM ends before it starts".to_owned()));
            } else if vm.cores.is_zero() && vm.memory.is_zero() {
                self.skipped.add("without cores or memory", vm.line);
            } else if from.is_some_and(|from| end <= from)
                || until.is_some_and(|until| vm.start >= until)
            {
                self.skipped.add("outside the time window", vm.line);
            } else {
                limits::check_items("vms", kept.len() as u64 + 1)
                    .map_err(|error| error.on_line(vm.line))?;
                servers.check(vm.cores, vm.memory).map_err(|why| refuse(vm.line, why))?;
                let start = vm.start.max(from.unwrap_or_default());
                kept.push((Vm { start, ..vm }, end.min(until.unwrap_or(end))));
            }
        }
        Ok(kept)
    }

    fn finish(mut self) -> Result<Document> {
        let vms = self.settle()?;
        let mut notices: Vec<String> = self.skipped.notices().collect();
        let Some(first) = vms.iter().map(|(vm, _)| vm.start).min() else {
            return Err(Error::new(
                [&["there are no VMs".to_owned()], &notices[..]].concat().join(". "),
            ));
        };
        let origin = if self.calendar.has_dates { first } else { Decimal::default() };
        if self.calendar.has_dates {
            notices.push("Times are counted in seconds from the first arrival.".to_owned());
        }
        let mut list = String::new();
        for (vm, end) in &vms {
            let since = |time| {
                combine(time, origin, u64::checked_sub).map_err(|error| error.on_line(vm.line))
            };
            write!(list, "{}:{}:{}:{},", vm.cores, vm.memory, since(vm.start)?, since(*end)?).ok();
        }
        list.pop();
        let pairs = Pairs::default().with("problem", "temporal").with("vms", list);
        Ok(Document { name: None, pairs, count: vms.len() as u64, notices })
    }
}

fn refuse(line: u64, message: String) -> Error {
    Error::new(message).on_line(line)
}

/// The exact sum or difference of two times.
fn combine(one: Decimal, other: Decimal, by: fn(u64, u64) -> Option<u64>) -> Result<Decimal> {
    if other.is_zero() {
        return Ok(one);
    }
    let scale = Scale::covering([one, other]);
    let exact = || Decimal::parse(&scale.show(by(scale.apply(one)?, scale.apply(other)?)?)).ok();
    exact().ok_or_else(|| {
        Error::new(format!("the times {one} and {other} have more digits than the limit allows"))
    })
}
