//! Opening, keeping and merging studies in a store.

use super::draft::Draft;
use super::instances::{self, InstanceSet, Instances, Readings};
use super::runs::{Records, RunKeys};
use super::shelf::Shelf;
use super::store::Store;
use crate::base::{Error, Result};
use crate::scene::words::counted;
use crate::study::display::OWN;
use crate::study::plan::{self, Line};
use crate::study::{Case, Plan, Record, Study, ready};

pub struct Library<S> {
    pub store: S,
    /// The set that was read last, because reading many files again after every edit would be slow.
    last_read: Option<(String, Readings, Instances)>,
}

/// A draft, with all that the store holds of it.
#[derive(Clone)]
pub struct Opened {
    pub draft: Draft,
    /// The user's own; none if they cannot be read.
    pub instances: Instances,
    pub study: Result<Study>,
}

/// What came of a results file.
pub struct Merged {
    pub opened: Opened,
    /// How many of its runs were stored before.
    pub known: usize,
    /// Whether it became a further repetition, because some of its runs differ from those stored.
    pub is_apart: bool,
}

impl Opened {
    pub fn new(draft: Draft, instances: Result<Instances>) -> Self {
        let study = instances.clone().and_then(|own| Study::new(&draft.text, own.cases));
        Self { draft, instances: instances.unwrap_or_default(), study }
    }

    pub fn keys(&self) -> Option<RunKeys> {
        self.study.as_ref().ok().map(|study| RunKeys::new(study, self.draft.repetition))
    }

    pub fn records(&self) -> &Records {
        const NONE: &Records = &Records::new();
        self.study.as_ref().map_or(NONE, |study| &study.records)
    }
}

impl<S: Store> Library<S> {
    pub fn new(store: S) -> Self {
        Self { store, last_read: None }
    }

    /// The study that a `study` key names.
    pub async fn follow(&mut self, link: &str) -> Draft {
        let shelf = Shelf::load(&self.store).await;
        if link == OWN {
            return shelf.latest_own();
        }
        let (draft, is_plain) = Draft::of_link(link);
        // The first release's links did not name the user's files, but found them in the slot.
        if let Some(held) = shelf.in_slot_of(&draft).filter(|_| is_plain && !link.is_empty()) {
            let meant = Draft { text: draft.text.clone(), ..held.clone() };
            let [one, other] = [self.prepare(held).await.study, self.prepare(&meant).await.study];
            if let (Ok(one), Ok(other)) = (one, other)
                && one.identity() == other.identity()
            {
                // The slot had only the lines in force. The link has the same study's whole text.
                if one.header() == other.header() {
                    Shelf::change(&self.store, &|shelf| shelf.respell(held, &meant)).await;
                }
                return meant;
            }
        }
        draft
    }

    pub async fn open(&mut self, draft: &Draft) -> Opened {
        let mut opened = self.prepare(draft).await;
        if let (Some(keys), Ok(study)) = (opened.keys(), &mut opened.study) {
            study.records = keys.load(&self.store).await;
        }
        opened
    }

    /// The study without its runs.
    pub async fn prepare(&mut self, draft: &Draft) -> Opened {
        Opened::new(draft.clone(), self.instances(draft).await)
    }

    async fn instances(&mut self, draft: &Draft) -> Result<Instances> {
        let Some(id) = &draft.instances else { return Ok(Instances::default()) };
        let set = InstanceSet::load(&self.store, id).await?;
        let readings = instances::readings(&draft.text)?;
        if let Some((.., read)) =
            self.last_read.as_ref().filter(|last| (&last.0, &last.1) == (id, &readings))
        {
            return Ok(read.clone());
        }
        let read = set.read(&self.store, &readings).await?;
        self.last_read = Some((id.clone(), readings, read.clone()));
        Ok(read)
    }

    /// Empty if the study has none, or they are not in this browser.
    pub async fn instance_set(&self, id: Option<&String>) -> InstanceSet {
        let Some(id) = id else { return InstanceSet::default() };
        InstanceSet::load(&self.store, id).await.unwrap_or_default()
    }

    pub async fn keep_instances(&self, set: &InstanceSet) -> String {
        let id = set.save(&self.store).await;
        let add = |shelf: &mut Shelf| {
            if !shelf.instance_sets.contains(&id) {
                shelf.instance_sets.push(id.clone());
            }
        };
        Shelf::change(&self.store, &add).await;
        id
    }

    /// Puts the study on the shelf, and adds these runs of it.
    pub async fn keep(&self, opened: &Opened, records: &Records) {
        if let Some(keys) = opened.keys().filter(|_| !records.is_empty()) {
            keys.add(&self.store, records).await;
        }
        let planned = |study: &Study| counted(study.job_count(), "run") + " planned";
        let size = opened.study.as_ref().map_or("not ready to run".to_owned(), planned);
        let add = |shelf: &mut Shelf| {
            shelf.add(&opened.draft, &size);
            if !opened.draft.is_ready_made() {
                shelf.latest = Some(opened.draft.clone());
            }
        };
        Shelf::change(&self.store, &add).await;
    }

    /// Keeps an edited study. It takes the old one's place only if it has all of that one's files
    /// and runs, and the answer says whether it did. Otherwise both are on the shelf.
    pub async fn revise(&mut self, old: &Draft, new: &Draft) -> (Opened, bool) {
        let (old, new) = (self.open(old).await, self.open(new).await);
        let has_runs = match (old.keys(), new.keys()) {
            (Some(before), Some(after)) => {
                old.records().keys().all(|&job| after.contains(&before, job))
            }
            _ => old.records().is_empty(),
        };
        let before = self.instance_set(old.draft.instances.as_ref()).await;
        let has_files = self.instance_set(new.draft.instances.as_ref()).await.covers(&before);
        let replaces = has_runs && has_files && !old.draft.is_ready_made();
        // A ready-made study is on the shelf only to hold runs.
        if !new.draft.is_ready_made() || !new.records().is_empty() {
            self.keep(&new, &Records::new()).await;
        }
        if replaces && old.draft != new.draft {
            Shelf::change(&self.store, &|shelf| shelf.remove(&old.draft)).await;
        }
        (new, replaces)
    }

    /// Adds the runs of a results file to the study that they are of, which is `likely` if that fits.
    /// If a stored run does not `agree` with the file's, the file becomes a further repetition.
    pub async fn merge(
        &mut self,
        results: &Study,
        likely: Option<&Draft>,
        agree: fn(&Record, &Record) -> bool,
    ) -> Result<Merged> {
        let mut draft = self.draft_of(results, likely).await?;
        let first = draft.repetition;
        loop {
            let mut opened = self.open(&draft).await;
            let stored = |(job, record)| Some((opened.records().get(job)?, record));
            let both = Vec::from_iter(results.records.iter().filter_map(stored));
            if both.iter().all(|(one, other)| agree(one, other)) {
                let known = both.len();
                self.keep(&opened, &results.records).await;
                opened = self.open(&draft).await;
                return Ok(Merged { opened, known, is_apart: draft.repetition != first });
            }
            draft.repetition = draft.repetition.wrapping_add(1);
        }
    }

    /// The draft whose study has the same header as these results.
    async fn draft_of(&mut self, results: &Study, likely: Option<&Draft>) -> Result<Draft> {
        let (text, header) = (plan::write(&results.plan.lines), results.header());
        let has_same_plan = |other: &str, has_files: bool| {
            Plan::read(other, has_files).is_ok_and(|plan| plan::write(&plan.lines) == text)
        };
        let shelved = Shelf::load(&self.store).await.entries.into_iter().map(|entry| entry.draft);
        let ready = ready::titled_like(&text).map(Draft::new);
        let known = shelved.filter(|draft| draft.repetition == 1).chain(ready);
        let has_data = results.cases.iter().any(Case::has_data);
        for draft in likely.cloned().into_iter().chain(known).chain([Draft::new(&text)]) {
            let fits = |study: Study| {
                study.header() == header && (!has_data || study.cases == results.cases)
            };
            if has_same_plan(&draft.text, draft.instances.is_some())
                && self.prepare(&draft).await.study.is_ok_and(fits)
            {
                return Ok(draft);
            }
        }
        // Its instances are not generated, so they are stored as the file lists them.
        let lines = results.plan.lines.iter().filter(|line| line.word != "family");
        let lines = Vec::from_iter(lines.map(|line| Line { is_quick: false, ..line.clone() }));
        let ready = ready::titled_like(&text).find(|text| has_same_plan(text, true));
        let text = ready.map_or(plan::write(&lines), str::to_owned);
        instances::readings(&text)?;
        if Study::new(&text, results.cases.clone())?.job_count() != results.job_count() {
            return Err(Error::new("the results do not fit the study that they start with"));
        }
        let set = InstanceSet { cases: results.cases.clone(), files: Vec::new() };
        Ok(Draft { instances: Some(self.keep_instances(&set).await), ..Draft::new(&text) })
    }
}
