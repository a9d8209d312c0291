//! Tabs of the Study view on a store in memory.

mod examples;
mod first_release;
mod random;

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

use super::{History, Laboratory, News, Order, Store, Upload};
use crate::base::{Digest, Result};
use crate::study::display::Form;
use crate::study::{Record, Study};

const STUDY: &str = include_str!("../../../../tests/fixtures/studies/study-1.txt");
const RESULTS: &str = include_str!("../../../../tests/fixtures/studies/results-1.txt");
const SMALL: &str = "packscope-study: 1\ntitle: Small\nvariant A: solver=ffd\nvariant B: solver=bfd\n\
                     seeds: 1-3\nfamily u: generator=uniform n=10 instance-seed=1-2\n";

#[derive(Clone, Default)]
struct Memory {
    values: Rc<RefCell<BTreeMap<String, Vec<u8>>>>,
    is_full: bool,
}

impl Store for Memory {
    async fn get(&self, key: &str) -> Vec<u8> {
        self.values.borrow().get(key).cloned().unwrap_or_default()
    }

    async fn update(&self, key: &str, change: &dyn Fn(Vec<u8>) -> Vec<u8>) {
        let mut values = self.values.borrow_mut();
        let value = change(values.remove(key).unwrap_or_default());
        if !value.is_empty() {
            values.insert(key.to_owned(), value);
        }
    }

    fn is_lasting(&self) -> bool {
        !self.is_full
    }

    async fn published(&self, name: &str) -> Result<Vec<u8>> {
        Ok(std::fs::read(format!("{}/results/{name}.results", env!("CARGO_MANIFEST_DIR"))).unwrap())
    }
}

/// A name and a text.
#[derive(Clone, Debug)]
struct TextFile(String, String);

impl Upload for TextFile {
    fn name(&self) -> &str {
        &self.0
    }

    fn path(&self) -> &str {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>> {
        Ok(self.1.clone().into_bytes())
    }
}

fn dropped(name: &str, text: &str) -> Order<TextFile> {
    Order::Take(vec![TextFile(name.to_owned(), text.to_owned())])
}

fn set(head: &str, value: &str) -> Order<TextFile> {
    Order::Set(head.to_owned(), Some(value.to_owned()))
}

/// The store in memory answers at once.
fn now<T>(future: impl Future<Output = T>) -> T {
    match std::pin::pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(value) => value,
        Poll::Pending => unreachable!(),
    }
}

/// Stands for a run. Its `digest` follows from all that the solver is given, so a record that
/// turns up under another job is noticed.
fn pretended(study: &Study, job: usize) -> Record {
    let task = study.task(job);
    let given = task.pairs.iter().filter(|(key, _)| !["name", "file"].contains(key));
    let mut given = Vec::from_iter(given);
    given.sort_unstable();
    let mut digest = Digest::default();
    digest.text(&format!("{given:?} {:?}", task.steps));
    Record::of_words(format!("3 2 1 1 done 0.5 {} 1:3", digest.finish()).split(' ')).unwrap()
}

struct Tab {
    laboratory: Laboratory<Memory>,
    form: Form,
    history: History,
    notices: Vec<String>,
}

impl Tab {
    fn open(store: &Memory, link: &str) -> Self {
        let laboratory = now(Laboratory::start(store.clone()));
        let mut tab =
            Self { laboratory, form: Form::default(), history: History::InPlace, notices: vec![] };
        tab.order(Order::Open(link.to_owned()));
        tab
    }

    fn order(&mut self, order: Order<TextFile>) -> &mut Self {
        self.notices.clear();
        for news in now(self.laboratory.obey(order)) {
            match news {
                News::Form(form, history) => (self.form, self.history) = (*form, history),
                News::Notice(sentence) => self.notices.push(sentence),
                _ => {}
            }
        }
        self
    }

    /// Lets up to `count` runs of the running study finish, and returns them.
    fn finish(&mut self, count: usize) -> Vec<Record> {
        let Some((study, _)) = self.laboratory.running() else { return Vec::new() };
        let missing = (0..study.job_count()).filter(|job| !study.records.contains_key(job));
        let runs = BTreeMap::from_iter(missing.take(count).map(|job| (job, pretended(study, job))));
        now(self.laboratory.record(runs.clone()));
        runs.into_values().collect()
    }

    fn run(&mut self, count: usize) -> &mut Self {
        self.order(Order::Run(1)).finish(count);
        self.order(Order::Cancel)
    }

    /// The runs on the board, and all that the study has.
    fn progress(&self) -> Option<(usize, usize)> {
        self.laboratory.shown().map(|study| (study.records.len(), study.job_count()))
    }

    fn results(&self) -> String {
        self.laboratory
            .shown()
            .filter(|study| !study.records.is_empty())
            .map(Study::write)
            .unwrap_or_default()
    }
}
