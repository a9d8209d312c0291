//! The sizes of one instance, checked line by line as a reader finds them.

use super::{document::Document, report::Skipped};
use crate::base::{Decimal, Error, Pairs, Result, limits};
use crate::items::{self, Entry, Labels};
use crate::problem::Problem;

pub struct Order {
    problem: Problem,
    capacity: Option<Decimal>,
    entries: Vec<Entry>,
    /// The value of the `labels` key, with a comma after each.
    labels: String,
    count: u64,
    pub skipped: Skipped,
}

impl Order {
    /// `problem` and `capacity` are the file's own, which those `given` override.
    pub fn new(problem: Problem, capacity: Option<Decimal>, given: &Pairs) -> Result<Self> {
        let problem = if given.has("problem") { Problem::of(given)? } else { problem };
        // Fragments may have a list of capacities, which is for their own reader to check.
        let is_listed = problem == Problem::Fragment
            && given
                .get("capacity")
                .is_some_and(|text| Decimal::parse_with_fraction(text).is_err());
        let capacity =
            if is_listed { None } else { items::decimal(given, "capacity")?.or(capacity) };
        if capacity.is_some_and(Decimal::is_zero) {
            return Err(Error::about("capacity", "must be above zero"));
        }
        let (entries, labels, skipped) = Default::default();
        Ok(Self { problem, capacity, entries, labels, count: 0, skipped })
    }

    pub fn add(&mut self, entry: Entry, label: &str, line: u64) -> Result<()> {
        if entry.size.is_zero() || entry.quantity == 0 {
            self.skipped.add("with a size or quantity of zero", line);
            return Ok(());
        }
        let must_fit = self.capacity.filter(|_| self.problem == Problem::Classic);
        if let Some(capacity) = must_fit.filter(|&capacity| entry.size > capacity) {
            let message = format!("the size {} is above the capacity {capacity}", entry.size);
            return Err(Error::about("capacity", message).on_line(line));
        }
        self.count = self.count.saturating_add(entry.quantity);
        limits::check_items("items", self.count).map_err(|error| error.on_line(line))?;
        Labels::append(&mut self.labels, label);
        self.labels.push(',');
        self.entries.push(entry);
        Ok(())
    }

    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    pub fn finish(mut self) -> Result<Document> {
        let notices: Vec<String> = self.skipped.notices().collect();
        if self.entries.is_empty() {
            let sentences = [&["there are no items".to_owned()], &notices[..]].concat();
            return Err(Error::new(sentences.join(". ")));
        }
        let mut pairs = Pairs::default().with("problem", self.problem.name());
        if let Some(capacity) = self.capacity {
            pairs.set("capacity", capacity.to_string());
        }
        if self.labels.len() > self.entries.len() {
            self.labels.pop();
            pairs.set("labels", self.labels);
        }
        pairs.set("items", items::write(self.entries));
        Ok(Document { pairs, count: self.count, notices, ..Document::default() })
    }
}
