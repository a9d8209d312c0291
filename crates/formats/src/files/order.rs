//! The sizes of one instance, checked line by line as a reader finds them.

use super::options::Contents;
use super::{document::Document, report::Skipped};
use crate::base::{Decimal, Error, Pairs, Result, limits};
use crate::items::Entry;
use crate::problem::Problem;
use crate::{Data, Labels, List, Options, ProblemFormat};

pub struct Order {
    problem: Problem,
    capacity: Option<Decimal>,
    entries: Vec<Entry>,
    labels: Labels,
    count: u64,
    pub skipped: Skipped,
}

impl Order {
    /// `problem` and `capacity` are the file's own, which those `given` override.
    pub fn new(problem: Problem, capacity: Option<Decimal>, given: &Pairs) -> Result<Self> {
        let problem = if given.has("problem") { Problem::of(given)? } else { problem };
        // Fragments may have a list of capacities, which is for their own reader to check. A list
        // of stock takes the capacity's place.
        let is_listed = Contents::of(problem) == Contents::PiecesAndBins
            && given
                .get("capacity")
                .is_some_and(|text| Decimal::parse_with_fraction(text).is_err())
            || !problem.has_option("capacity");
        let capacity =
            if is_listed { None } else { Options::from(given).decimal("capacity")?.or(capacity) };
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
        if let Some(capacity) = self.capacity {
            let refusal = |why| Error::about("capacity", format!("the size {why}")).on_line(line);
            self.problem.check_size(entry.size, capacity).map_err(refusal)?;
        }
        self.count = self.count.saturating_add(entry.quantity);
        limits::check_items("items", self.count).map_err(|error| error.on_line(line))?;
        self.labels.push(label, entry.quantity);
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
        self.entries.shrink_to_fit();
        let labels = (!self.labels.is_empty()).then(|| self.labels.into());
        let data = Data { labels, labels_first: true, ..List::Items(self.entries).into() };
        Ok(Document::new(pairs, data, self.count, notices))
    }
}
