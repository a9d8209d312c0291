//! The `vms` key: VMs such as `4:8:0:60`, which is cores, memory, start and end.
//!
//! A VM that never ends has an empty end. If its trace says when the watching stopped, it has that
//! time and two dots, as in `4:8:0:60..`. A fifth number says on how many nodes the VM runs.

use std::fmt::{self, Write};

use crate::base::{Decimal, Error, Result, limits, quoted};
use crate::items;

pub const KEY: &str = "vms";
/// Follows the end of a VM that was still running when its trace stopped.
pub const RUNS_ON: &str = "..";

/// A VM in the user's units.
#[derive(Clone, Copy, Debug)]
pub struct Vm {
    /// Cores and memory.
    pub demand: [Decimal; 2],
    pub start: Time,
    /// `None` if it never ends.
    pub end: Option<Time>,
    /// It never ends either, and `end` is only where its trace stops.
    pub outlasts_trace: bool,
    /// Whether it runs on both nodes, if that is stated.
    pub is_split: Option<bool>,
}

impl Vm {
    pub fn new(demand: [Decimal; 2], start: Time, end: Option<Time>) -> Self {
        Self { demand, start, end, outlasts_trace: false, is_split: None }
    }
}

/// Reads on how many nodes a VM runs, as whether it is split.
pub fn read_split(nodes: &str) -> std::result::Result<bool, String> {
    match nodes.strip_suffix(".0").unwrap_or(nodes) {
        "1" => Ok(false),
        "2" => Ok(true),
        _ => Err(format!("a VM runs on 1 or 2 NUMA nodes, not on {}", quoted(nodes))),
    }
}

/// A trace's times can have more digits than a [`Decimal`] keeps. The instance needs no more, but
/// a link names its file by a hash of them all.
#[derive(Clone, Copy, Debug)]
pub struct Time {
    pub value: Decimal,
    /// How far the trace's time lies above `value`, in units of its last place.
    excess: i64,
}

impl Time {
    /// How many decimal places a trace's times have.
    pub const PLACES: u32 = 18;
    const ONE: u128 = 10u128.pow(Self::PLACES);

    /// A time of a trace, in units of its last place; `None` if it is past the limit.
    pub fn of_trace(units: u128) -> Option<Self> {
        let whole = units / Self::ONE;
        if whole * Self::ONE == units {
            return Some(Decimal::from(u64::try_from(whole).ok()?).into());
        }
        let value = Decimal::from_digits(units, Self::PLACES as i32)?;
        Some(Self { value, excess: (units as i128 - value.widened(Self::PLACES)? as i128) as i64 })
    }
}

impl From<Decimal> for Time {
    fn from(value: Decimal) -> Self {
        Self { value, excess: 0 }
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.excess == 0 {
            return self.value.fmt(f);
        }
        let units = self.value.widened(Self::PLACES).unwrap_or_default();
        let units = units.saturating_add_signed(self.excess.into());
        let fraction = format!("{:01$}", units % Self::ONE, Self::PLACES as usize);
        write!(f, "{}.{}", units / Self::ONE, fraction.trim_end_matches('0'))
    }
}

/// Reads a value of the key.
pub fn read(text: &str) -> Result<Vec<Vm>> {
    let mut all = Vec::new();
    for (index, word) in items::words(text).enumerate() {
        limits::check_items(KEY, index as u64 + 1)?;
        all.push(read_one(word).map_err(|why| refusal(index, &why))?);
    }
    Ok(all)
}

fn read_one(word: &str) -> std::result::Result<Vm, String> {
    let mut fields = word.split(':');
    let (Some(cores), Some(memory), Some(start), Some(end), nodes, None) =
        (fields.next(), fields.next(), fields.next(), fields.next(), fields.next(), fields.next())
    else {
        return Err(format!("{} is not cores:memory:start:end, such as 4:8:0:60", quoted(word)));
    };
    let number = |name, text| Decimal::parse(text).map_err(|why| format!("the {name} {why}"));
    let demand = [number("core count", cores)?, number("memory", memory)?];
    let start = number("start", start)?.into();
    let (end, outlasts_trace) = end.strip_suffix(RUNS_ON).map_or((end, false), |end| (end, true));
    let end = (!end.is_empty()).then(|| number("end", end)).transpose()?;
    let is_split = nodes.map(read_split).transpose()?;
    Ok(Vm { demand, start, end: end.map(Time::from), outlasts_trace, is_split })
}

/// The value of the key.
pub fn write(all: &[Vm]) -> String {
    let mut text = String::new();
    for Vm { demand: [cores, memory], start, end, outlasts_trace, is_split } in all {
        _ = write!(text, "{cores}:{memory}:{start}:");
        if let Some(end) = end {
            _ = write!(text, "{end}{}", if *outlasts_trace { RUNS_ON } else { "" });
        }
        text += is_split.map_or(",", |is_split| if is_split { ":2," } else { ":1," });
    }
    text.pop();
    text
}

/// Refuses a list that is empty or past the limit.
pub fn check_count(all: &[Vm]) -> Result<()> {
    if all.is_empty() {
        let message = "there are no VMs; list each as cores:memory:start:end, such as 4:8:0:60";
        return Err(Error::about(KEY, message));
    }
    limits::check_items(KEY, all.len() as u64)
}

pub fn refusal(index: usize, why: &str) -> Error {
    Error::about(KEY, format!("VM {}: {why}", index + 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_time_of_a_trace_keeps_every_digit_and_counts_as_its_text_does() {
        for text in ["0", "60", "0.5", "1000.30000000000000004", "1700000000.000000000000000001"] {
            let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
            let time = Time::of_trace(format!("{whole}{fraction:0<18}").parse().unwrap()).unwrap();
            assert_eq!((time.to_string(), Ok(time.value)), (text.to_owned(), Decimal::parse(text)));
        }
        assert!(Time::of_trace((1 << 64) * Time::ONE).is_none());
    }
}
