//! VM traces: one row for each VM or kind of VM, or a log of creations and deletions.

use std::collections::{BTreeMap, BTreeSet};

use super::demands::{CORES, MEMORY};
use super::rows::{Table, label};
use super::time::{self, CREATIONS, Clock, DELETIONS, Time};
use crate::base::{Error, Pairs, Result, limits, quoted};
use crate::files::report::{Offer, Report, Skipped};
use crate::files::{document::Document, names::Role, number::narrow, options};
use crate::problem::Problem;
use crate::temporal::{Servers, TIME_UNIT, one_resource};
use crate::{Data, Labels, List, Options, vms};

pub const EXAMPLE: &str = "cores:2,memory:3,start:4,end:5";

struct Vm {
    /// Its place among the table's rows.
    row: usize,
    start: Time,
    /// `None` if it is never deleted.
    end: Option<Time>,
    /// Whether `end` has been set to just after the trace, because it is never deleted.
    outlasts_trace: bool,
}

struct Trace<'t, 'a> {
    table: &'t Table<'a>,
    clock: &'t Clock,
    vms: Vec<Vm>,
    /// The last time that the file names.
    latest: Option<Time>,
    skipped: Skipped,
}

pub fn read(table: &Table, report: &mut Report) -> Result<Document> {
    let has = |role| table.layout.column(role).is_some();
    if has(Role::End) || has(Role::Duration) {
        table.layout.require(Role::Start, EXAMPLE)?;
    }
    let clock = Clock::of(table, report)?;
    let (vms, latest, skipped) = Default::default();
    let mut trace = Trace { table, clock: &clock, vms, latest, skipped };
    if time::is_log(table) {
        trace.read_log()?;
    } else {
        check_repeats(table, report)?;
        trace.read_lifetimes(report)?;
        match (has(Role::Start), has(Role::End) || has(Role::Duration)) {
            (false, _) => report.note("The table has no times, so all VMs run at once.".to_owned()),
            (true, false) => report.note("The table has no ends, so no VM stops.".to_owned()),
            _ => {}
        }
    }
    trace.finish(report)
}

/// Without ends, rows of one id are events or measurements of one VM more likely than several VMs.
fn check_repeats(table: &Table, report: &mut Report) -> Result<()> {
    const ROWS_JUDGED: usize = 50_000;
    let layout = &table.layout;
    let has_ends = layout.is_settled(Role::End) || layout.is_settled(Role::Duration);
    let Some(column) = layout.column(Role::Id).filter(|_| !has_ends) else { return Ok(()) };
    let (mut ids, mut seen) = (table.cells(&[Role::Id]).take(ROWS_JUDGED), BTreeSet::new());
    let Some((line, id)) = ids.find(|(_, id)| !id.is_empty() && !seen.insert(*id)) else {
        return Ok(());
    };
    let message = format!(
        "the VM {} is listed again, and no column says which rows create or delete it; set the \
         columns to event:N for a log, or to ignore:{} if each row is a VM of its own",
        quoted(id),
        column + 1
    );
    let offer = layout.offer(Role::Ignore, column, table.given);
    report.doubt(table.given, Error::about("columns", message).on_line(line), [offer])
}

impl Trace<'_, '_> {
    fn read_lifetimes(&mut self, report: &mut Report) -> Result<()> {
        let table = self.table;
        let [start, end, duration] =
            [Role::Start, Role::End, Role::Duration].map(|role| self.clock.reader(table, role));
        let [end_cell, duration_cell] = [Role::End, Role::Duration].map(|role| table.field(role));
        let has_times = table.layout.column(Role::Start).is_some();
        let (start_cell, mut were_running) = (table.field(Role::Start), Vec::new());
        for (index, &row) in table.rows.iter().enumerate() {
            // A lifetime cannot be counted from a start that nobody knows.
            let has_lifetime_only =
                time::is_never(end_cell(row)) && !time::is_never(duration_cell(row));
            if has_times && time::is_never(start_cell(row)) && !has_lifetime_only {
                let end = (!time::is_never(end_cell(row))).then(|| end(row)).transpose()?;
                self.latest = self.latest.max(end);
                were_running.push(index);
                self.vms.push(Vm {
                    row: index,
                    start: Time(i128::MAX),
                    end,
                    outlasts_trace: false,
                });
                continue;
            }
            let start = if has_times { start(row)? } else { Time::default() };
            let end = if !time::is_never(end_cell(row)) {
                Some(end(row)?)
            } else if !time::is_never(duration_cell(row)) {
                Some(Time(start.0 + duration(row)?.0))
            } else {
                None
            };
            self.latest = self.latest.max(end).max(Some(start));
            self.vms.push(Vm { row: index, start, end, outlasts_trace: false });
        }
        self.start_before_the_trace(&were_running, report);
        Ok(())
    }

    /// VMs without a start run from the trace's first time, or from just before it if they end then.
    fn start_before_the_trace(&mut self, vms: &[usize], report: &mut Report) {
        let before_ends =
            vms.iter().filter_map(|&vm| Some(Time(self.vms[vm].end?.0 - Time::ONE.0)));
        let first = self.vms.iter().map(|vm| vm.start).chain(before_ends).min();
        let first = first.filter(|first| first.0 < i128::MAX).unwrap_or_default();
        vms.iter().for_each(|&vm| self.vms[vm].start = first);
        if let Some(&vm) = vms.first() {
            report.note(format!(
                "VMs without a start, as on line {}, were taken to be running before the trace begins.",
                self.table.rows[vm].line
            ));
        }
    }

    /// The instance's options that follow from the table.
    fn options(&self, report: &mut Report) -> Result<Pairs> {
        let (layout, given) = (&self.table.layout, self.table.given);
        let capacity = Options::from(given).decimal("capacity")?;
        let has = |role| layout.column(role).is_some();
        let mut pairs = match layout.has_jobs || capacity.is_some() && !has(Role::Memory) {
            true => one_resource(given, capacity)?,
            false => Pairs::default().with("problem", Problem::Temporal.name()),
        };
        if layout.has_jobs {
            report.note("The sizes count as cores, and the jobs need no memory.".to_owned());
        } else if let Some(role) = [Role::Cores, Role::Memory].into_iter().find(|&role| !has(role))
        {
            report.note(format!("No column gives the {}, so the VMs need none.", role.key()));
        }
        if let Some(unit) =
            self.clock.unit.filter(|_| options::text(given, TIME_UNIT.key).is_none())
        {
            pairs.set(TIME_UNIT.key, unit.symbol);
        }
        if let Some(column) = layout.column(Role::Nodes).filter(|_| !layout.is_chosen(Role::Nodes))
        {
            pairs.set("columns", layout.offer(Role::Nodes, column, given).value);
        }
        Ok(pairs)
    }

    fn read_log(&mut self) -> Result<()> {
        let table = self.table;
        let layout = &table.layout;
        let has_names =
            layout.column(Role::Label).is_some_and(|column| layout.name(column).has("name"));
        let key =
            if layout.column(Role::Id).is_none() && has_names { Role::Label } else { Role::Id };
        layout.require(key, "id:1,cores:2,memory:3,start:4,event:5")?;
        let (id, event, time) =
            (table.field(key), table.field(Role::Event), self.clock.reader(table, Role::Start));
        let [creations, deletions] =
            [CREATIONS, DELETIONS].map(|list| list.split(' ').collect::<Vec<_>>());
        let mut running = BTreeMap::new();
        for (index, &row) in table.rows.iter().enumerate() {
            let (id, event, time) = (id(row), event(row), time(row)?);
            let is_among =
                |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(event));
            let refuse = |message: String| Err(Error::new(message).on_line(row.line));
            self.latest = self.latest.max(Some(time));
            if id.is_empty() {
                return refuse("the event names no VM".to_owned());
            } else if is_among(&creations) {
                if running.insert(narrow(id), self.vms.len()).is_some() {
                    return refuse(format!(
                        "the VM {} is created again before it is deleted",
                        quoted(id)
                    ));
                }
                self.vms.push(Vm { row: index, start: time, end: None, outlasts_trace: false });
            } else if !is_among(&deletions) {
                return refuse(format!(
                    "the event {} is neither 0 or create, nor 1 or delete",
                    quoted(event)
                ));
            } else if let Some(index) = running.remove(&narrow(id)) {
                self.vms[index].end = Some(time);
            } else {
                self.skipped.add("deleting a VM that is not running", row.line);
            }
        }
        Ok(())
    }

    fn bound(&self, key: &str) -> Result<Option<Time>> {
        let moment =
            |text| self.clock.moment(text, self.clock.unit).map_err(|why| Error::about(key, why));
        options::text(self.table.given, key).map(moment).transpose()
    }

    /// Ends the VMs that are still running, and keeps those that run within the time window.
    fn settle(&mut self) -> Result<()> {
        let horizon = Time(self.latest.unwrap_or_default().0 + Time::ONE.0);
        let (from, until) = (self.bound("time-from")?, self.bound("time-until")?);
        let line = |vm: &Vm| self.table.rows[vm.row].line;
        if let Some(vm) = self.vms.iter().find(|vm| vm.end.is_some_and(|end| end < vm.start)) {
            return Err(Error::new("the VM ends before it starts").on_line(line(vm)));
        }
        self.vms.retain_mut(|vm| {
            let end = vm.end.unwrap_or(horizon);
            vm.outlasts_trace = vm.end.is_none() && until.is_none_or(|until| horizon <= until);
            let is_outside = from.is_some_and(|from| end <= from)
                || until.is_some_and(|until| vm.start >= until);
            if is_outside {
                self.skipped.add("outside the time window", line(vm));
            }
            (vm.start, vm.end) =
                (vm.start.max(from.unwrap_or(vm.start)), Some(end.min(until.unwrap_or(end))));
            !is_outside
        });
        match from.zip(until).filter(|(from, until)| until < from) {
            Some(_) => Err(Error::about("time-until", "must not be before time-from")),
            None => Ok(()),
        }
    }

    fn finish(mut self, report: &mut Report) -> Result<Document> {
        self.settle()?;
        let table = self.table;
        let rows = self.vms.iter().map(|vm| table.rows[vm.row]);
        let (cores, _) = CORES.read(table, rows.clone(), report)?;
        let (memory, unit) = MEMORY.read(table, rows.clone(), report)?;
        let units: Vec<&str> =
            unit.into_iter().chain(self.clock.unit).map(|unit| unit.symbol).collect();
        if !units.is_empty() {
            report.choices.set("unit", units.join(","));
        }
        let asks = |index: &usize| !cores[*index].is_zero() || !memory[*index].is_zero();
        let first = (0..self.vms.len())
            .filter(asks)
            .map(|index| self.vms[index].start)
            .min()
            .unwrap_or_default();
        let origin = if self.clock.has_dates { first } else { first.min(Time::default()) };
        let (pairs, mut in_force) = (self.options(report)?, table.given.clone());
        in_force.overlay(&pairs);
        let servers = Servers::read((&in_force).into())?;
        let [quantity, id, name, nodes] =
            [Role::Quantity, Role::Id, Role::Label, Role::Nodes].map(|role| table.field(role));
        let has_quantities = table.layout.column(Role::Quantity).is_some();
        let (mut list, mut labels, mut count, mut is_named) =
            (Vec::new(), Labels::default(), 0u64, false);
        for (index, (vm, row)) in self.vms.iter().zip(rows).enumerate() {
            let copies = if has_quantities { table.quantity(quantity(row), row.line)? } else { 1 };
            if !asks(&index) || copies == 0 {
                self.skipped.add(
                    if copies == 0 { "with a quantity of zero" } else { "without cores or memory" },
                    row.line,
                );
                continue;
            }
            count = count.saturating_add(copies);
            limits::check_items("vms", count).map_err(|error| error.on_line(row.line))?;
            let (cores, memory) = (cores[index], memory[index]);
            let stated = Some(nodes(row)).filter(|cell| !time::is_never(cell)).map(vms::read_split);
            let is_split = stated.transpose().map_err(|why| Error::new(why).on_line(row.line))?;
            if let Err(why) = servers.check([cores, memory], is_split) {
                let in_gigabytes =
                    memory.times(1, 1024).filter(|_| unit.is_none() && memory >= 512.into());
                if in_gigabytes
                    .is_none_or(|memory| servers.check([cores, memory], is_split).is_err())
                {
                    return Err(Error::new(why).on_line(row.line));
                }
                report.offers =
                    vec![Offer::adding("The memory is in MB", table.given, "unit", "MB")];
                let message = format!("{why}. If the memory is in MB, set the unit to MB");
                return Err(Error::about("unit", message).on_line(row.line));
            }
            let since_origin = |time: Time| {
                let message = "a time has more digits than the limit allows";
                vms::Time::of_trace((time.0 - origin.0) as u128)
                    .ok_or_else(|| Error::new(message).on_line(row.line))
            };
            let (start, end) = (since_origin(vm.start)?, since_origin(vm.end.unwrap_or(vm.start))?);
            let (id, name) = (label(id(row)), label(name(row)));
            // Exports number the VMs from 1 anyway.
            is_named = is_named || !name.is_empty() || !id.is_empty() && id.parse() != Ok(count);
            let room = limits::FILE_BYTES.saturating_sub(labels.bytes()) as u64;
            if copies * (id.len() + name.len()) as u64 > room {
                return Err(
                    Error::new("the VMs' names are past the limit of 100 MB").on_line(row.line)
                );
            }
            let label =
                if id.is_empty() { name } else { format!("{id}{}{name}", Labels::AFTER_ID).into() };
            let (demand, outlasts_trace) = ([cores, memory], vm.outlasts_trace);
            for _ in 0..copies {
                list.push(vms::Vm { demand, start, end: Some(end), outlasts_trace, is_split });
                labels.push(&label, 1);
            }
        }
        let mut notices: Vec<String> = self.skipped.notices().collect();
        if count == 0 {
            return Err(Error::new(
                [&["there are no VMs".to_owned()], &notices[..]].concat().join(". "),
            ));
        }
        if self.clock.has_dates {
            notices.push("Times are counted in seconds from the first arrival.".to_owned());
        } else if origin.0 < 0 {
            notices.push(format!(
                "Times are counted from the first arrival, at -{}.",
                Time(-origin.0)
            ));
        }
        let data = Data { labels: is_named.then(|| labels.into()), ..List::Vms(list).into() };
        Ok(Document::new(pairs, data, count, notices))
    }
}
