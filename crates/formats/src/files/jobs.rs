//! The benchmarks of temporal bin packing: jobs with one size, on servers of one node.
//!
//! The first line has the number of jobs and the capacity, and usually two zeros. Each other line
//! has a job's index, its start, its end and its size.

use super::options::Contents;
use super::{document::Document, number::Mark, text};
use crate::base::{Decimal, Error, Pairs, Result, limits};
use crate::temporal::{Servers, one_resource};
use crate::vms::Vm;
use crate::{List, Options};

fn numbers(line: &str) -> Option<Vec<u64>> {
    line.split_whitespace().map(|word| word.parse().ok()).collect()
}

/// Whether the rows are numbered in turn, under a line that gives their count or ends in two zeros.
pub fn is_jobs(text: &str) -> bool {
    let mut lines = text::lines(text).map(|(_, line)| numbers(line).unwrap_or_default());
    let (Some(head), rows) = (lines.next(), Vec::from_iter(lines.take(8))) else { return false };
    let are_jobs = |first: u64| {
        let is_job = |(row, index): (&Vec<u64>, u64)| row.len() == 4 && row[0] == index;
        !rows.is_empty() && rows.iter().zip(first..).all(is_job)
    };
    let is_count = |count: u64| text::lines(text).skip(1).count() as u64 == count;
    (are_jobs(0) || are_jobs(1))
        && match head[..] {
            [count, capacity, 0, 0] => count > 0 && capacity > 0,
            [count, _] | [count, _, _, _] => is_count(count),
            _ => false,
        }
}

pub fn read(text: &str, given: &Pairs) -> Result<Document> {
    if Contents::asked(given).is_some_and(|asked| asked != Contents::Vms) {
        let message = "these are jobs over time, so the problem must be temporal";
        return Err(Error::about("problem", message));
    }
    let mut lines = text::lines(text);
    let (first, head) = lines.next().unwrap_or((1, ""));
    let mut words = head.split_whitespace().chain([""; 2]);
    let count = Mark::Point.read_whole(words.next().unwrap_or_default(), "count", first)?;
    let capacity = Mark::Point.read(words.next().unwrap_or_default(), "capacity", first)?;
    limits::check_items("vms", count).map_err(|error| error.on_line(first))?;

    let pairs = one_resource(given, Options::from(given).decimal("capacity")?.or(Some(capacity)))?;
    let mut options = given.clone();
    options.overlay(&pairs);
    let (servers, mut jobs) = (Servers::read((&options).into())?, Vec::new());
    for (line, row) in lines {
        let refuse = |message: String| Error::new(message).on_line(line);
        let [_, start, end, size] = Vec::from_iter(row.split_whitespace().take(5))[..] else {
            return Err(refuse(
                "a job has four numbers: an index, a start, an end and a size".into(),
            ));
        };
        if jobs.len() as u64 == count {
            return Err(refuse(format!("this job follows the {count} that the file announced")));
        }
        let number = |word: &str, what: &str| Mark::Point.read(word, what, line);
        let (start, end) = (number(start, "start")?.into(), number(end, "end")?.into());
        let job = Vm::new([number(size, "size")?, Decimal::default()], start, Some(end));
        servers.check_vm(&job).map_err(refuse)?;
        jobs.push(job);
    }
    if (jobs.len() as u64) < count {
        return Err(Error::new(format!("the file ends after {} of {count} jobs", jobs.len())));
    }
    Ok(Document::new(pairs, List::Vms(jobs).into(), count, Vec::new()))
}
