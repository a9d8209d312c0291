//! The keys `skip` and `keep`, which name lines: `3,7-9` or `all`.

use super::options;
use crate::base::{Error, Pairs, Result, quoted};

/// Ranges in order of their first line, each with the last line of any so far.
pub struct Lines(Vec<(u64, u64)>);

impl Lines {
    pub fn of(given: &Pairs, key: &str) -> Result<Self> {
        let range = |part: &str| {
            let (first, last) = part.split_once('-').unwrap_or((part, part));
            let range = first.trim().parse().ok().zip(last.trim().parse().ok());
            let range = range.filter(|(first, last)| first <= last);
            range.or((part.trim() == "all").then_some((0, u64::MAX))).ok_or_else(|| {
                Error::about(key, format!("{} names no lines; write such as 3,7-9", quoted(part)))
            })
        };
        let parts = options::text(given, key).into_iter().flat_map(|text| text.split(','));
        let mut ranges: Vec<(u64, u64)> = parts.map(range).collect::<Result<_>>()?;
        ranges.sort_unstable();
        for index in 1..ranges.len() {
            ranges[index].1 = ranges[index].1.max(ranges[index - 1].1);
        }
        Ok(Self(ranges))
    }

    pub fn has(&self, line: u64) -> bool {
        let started = &self.0[..self.0.partition_point(|(first, _)| *first <= line)];
        started.last().is_some_and(|(_, last)| line <= *last)
    }
}
