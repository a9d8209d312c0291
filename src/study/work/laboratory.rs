//! One tab's Study view: it obeys the user's orders, and answers with what is to be drawn.

use super::deletion::Deleted;
use super::draft::Draft;
use super::instances::{InstanceSet, Instances};
use super::library::{Library, Merged, Opened};
use super::messages::{History, News, Order};
use super::runs::Records;
use super::shelf::Shelf;
use super::store::Store;
use super::upload::{Sorted, Upload};
use super::{earlier, form};
use crate::base::{Error, Pairs, Result};
use crate::problem::Problem;
use crate::scene::words::counted;
use crate::study::display::board::{self, Look};
use crate::study::export::{self, Format};
use crate::study::paper::Paper;
use crate::study::{Optima, Plan, Record, Study, edit, ready};

const OPTIMA: &str = "optima";

pub struct Laboratory<S> {
    library: Library<S>,
    opened: Opened,
    /// Our own run of a paper's experiment, which is shown until the user runs it.
    published: Option<Study>,
    optima: Optima,
    look: Look,
    /// The number of workers, while the study runs.
    workers: Option<usize>,
    /// The deletions that can be undone, latest last, each with the sentence that reports it.
    deletions: Vec<(String, Deletion)>,
    history: History,
    news: Vec<News>,
}

enum Deletion {
    Work(Box<Deleted>),
    Optima(Optima),
}

/// Two runs of one job differ only in their times, unless a time limit ended them.
fn agree_but_for_time(one: &Record, other: &Record) -> bool {
    Record { seconds: other.seconds, ..one.clone() } == *other
}

impl<S: Store> Laboratory<S> {
    pub async fn start(store: S) -> Self {
        let mut library = Library::new(store);
        let failure = earlier::migrate(&mut library).await.err();
        Self {
            library,
            opened: Opened::new(Draft::first_own(), Ok(Instances::default())),
            published: None,
            optima: Optima::default(),
            look: Look::default(),
            workers: None,
            deletions: Vec::new(),
            history: History::InPlace,
            news: Vec::from_iter(failure.map(|error| News::Notice(error.to_string()))),
        }
    }

    /// The study whose missing runs should be under way, and on how many workers. Between two
    /// orders it stays the same study, and an order that opens another one stops it.
    pub fn running(&self) -> Option<(&Study, usize)> {
        self.opened.study.as_ref().ok().zip(self.workers)
    }

    /// Stores finished runs of the running study.
    pub async fn record(&mut self, records: Records) {
        if !records.is_empty() {
            self.library.keep(&self.opened, &records).await;
            self.opened.study.iter_mut().for_each(|study| study.records.extend(records.clone()));
        }
    }

    pub async fn obey(&mut self, order: Order<impl Upload>) -> Vec<News> {
        match order {
            Order::Look(look) => {
                self.look = look;
                return vec![self.board(None)];
            }
            Order::Visit(job) => {
                return Vec::from_iter(
                    self.shown().and_then(|one| one.replay(job)).map(News::Visit),
                );
            }
            Order::Export(format) => return Vec::from_iter(self.export(format)),
            _ => {}
        }
        if let Err(error) = self.change(order).await {
            self.news.push(News::Notice(error.to_string()));
        }
        self.optima = self.stored_optima().await;
        let shelf = Shelf::load(&self.library.store).await;
        self.fetch_published(&shelf).await;
        let mut form = form::of(&self.opened, &shelf, &self.optima);
        form.undo = self.deletions.last().map(|(sentence, _)| sentence.clone());
        let history = std::mem::replace(&mut self.history, History::InPlace);
        self.news.extend([News::Form(form.into(), history), self.board(None)]);
        std::mem::take(&mut self.news)
    }

    async fn change(&mut self, order: Order<impl Upload>) -> Result<()> {
        let draft = self.opened.draft.clone();
        let edited = match order {
            Order::Set(head, value) => {
                draft.with_text(edit::set(&draft.text, &head, value.as_deref())?)
            }
            Order::Rename(head, name) => draft.with_text(edit::rename(&draft.text, &head, &name)?),
            Order::Sweep(key) => draft.with_text(edit::sweep(&draft.text, &key)?),
            Order::Text(text) => draft.with_text(text),
            Order::AddVariant(settings) => draft.with_text(with_variant(&draft.text, &settings)?),
            Order::RemoveFiles => Draft { instances: None, ..draft },
            other => return self.act(other, draft).await,
        };
        self.revise(&edited).await;
        Ok(())
    }

    /// The orders that are not edits.
    async fn act(&mut self, order: Order<impl Upload>, draft: Draft) -> Result<()> {
        match order {
            Order::Open(link) => {
                let draft = self.library.follow(&link).await;
                self.open(&draft).await;
            }
            Order::Start(scenario, lanes) => {
                self.begin(&edit::start(&scenario, &lanes)?, &scenario).await?
            }
            Order::Test(scenario, lanes, seeds) => {
                self.begin(&edit::test(&scenario, &lanes, seeds)?, &scenario).await?
            }
            Order::Take(files) => self.take(Sorted::new(files)?).await?,
            Order::DeleteOptima => {
                let optima = self.stored_optima().await;
                self.library.store.update(OPTIMA, &|_| Vec::new()).await;
                let sentence = "The known optima are removed.".to_owned();
                self.deletions.push((sentence, Deletion::Optima(optima)));
            }
            Order::DeleteResults => {
                let deleted = self.library.delete_runs(&draft).await;
                self.note_deletion("", deleted);
                self.open(&draft).await;
            }
            Order::DeleteStudy => {
                let deleted = self.library.delete_study(&draft).await;
                self.note_deletion("the study and ", deleted);
                self.go_to(&Draft::new(ready::STUDIES[0].1)).await;
            }
            Order::Undo => match self.deletions.pop() {
                Some((_, Deletion::Optima(optima))) => self.add_optima(&optima).await,
                Some((_, Deletion::Work(deleted))) => {
                    self.library.restore(&deleted).await;
                    self.go_to(&deleted.opened.draft).await;
                }
                None => {}
            },
            Order::DismissUndo => _ = self.deletions.pop(),
            Order::Run(workers) => self.run(draft, workers, false).await?,
            Order::RunAgain(workers) => self.run(draft, workers, true).await?,
            Order::Cancel => {
                self.workers = None;
                self.open(&draft).await;
            }
            _ => {}
        }
        Ok(())
    }

    /// A new study, on the scenario's own instance if that is a list.
    async fn begin(&mut self, text: &str, scenario: &Pairs) -> Result<()> {
        let mut draft = Draft::new(text);
        if let Some(case) = edit::listed_case(scenario)? {
            let set = InstanceSet { cases: vec![case], files: Vec::new() };
            draft.instances = Some(self.library.keep_instances(&set).await);
        }
        self.add(&draft).await;
        Ok(())
    }

    fn show(&mut self, opened: Opened) {
        if opened.draft != self.opened.draft {
            (self.workers, self.published) = (None, None);
        } else if opened.study.is_err() {
            // Another tab has deleted its files.
            self.workers = None;
        }
        self.opened = opened;
    }

    async fn open(&mut self, draft: &Draft) {
        let opened = self.library.open(draft).await;
        self.show(opened);
    }

    /// Opens a study so that Back returns to the one before it.
    async fn go_to(&mut self, draft: &Draft) {
        if *draft != self.opened.draft {
            self.history = History::NewEntry;
        }
        self.open(draft).await;
    }

    /// Puts a further study on the shelf, and goes to it.
    async fn add(&mut self, draft: &Draft) {
        self.go_to(draft).await;
        if !draft.is_ready_made() {
            self.library.keep(&self.opened, &Records::new()).await;
        }
    }

    async fn revise(&mut self, edited: &Draft) {
        if *edited != self.opened.draft {
            let (opened, replaces) = self.library.revise(&self.opened.draft, edited).await;
            if !replaces {
                self.history = History::NewEntry;
            }
            self.show(opened);
        }
    }

    async fn run(&mut self, mut draft: Draft, workers: usize, repeats: bool) -> Result<()> {
        // Another tab may have done some of the runs since this one looked.
        self.open(&draft).await;
        form::runnable(&self.opened)?;
        while repeats && self.opened.study.as_ref().is_ok_and(Study::is_finished) {
            draft.repetition = draft.repetition.wrapping_add(1);
            self.go_to(&draft).await;
        }
        self.library.keep(&self.opened, &Records::new()).await;
        let has_runs_left = self.opened.study.as_ref().is_ok_and(|study| !study.is_finished());
        self.workers = has_runs_left.then_some(workers);
        Ok(())
    }

    async fn take(&mut self, files: Sorted<impl Upload>) -> Result<()> {
        for optima in &files.optima {
            self.add_optima(optima).await;
        }
        let mut known = 0;
        for results in &files.results {
            let likely = Some(&self.opened.draft);
            let merged = self.library.merge(results, likely, agree_but_for_time).await?;
            known += merged.known;
            self.show_merged(merged);
        }
        if known > 0 {
            let runs = counted(known, "run");
            self.notify(format!(
                "This browser had {runs} of these already, and keeps its own times."
            ));
        }
        if let Some(text) = &files.study_file {
            // The user's files stay, so that they and a study file can be dropped in either order.
            let set = self.library.instance_set(self.opened.draft.instances.as_ref()).await;
            let keeps_files = !files.results.is_empty() || !InstanceSet::default().covers(&set);
            let instances = self.opened.draft.instances.clone().filter(|_| keeps_files);
            self.add(&Draft { instances, ..Draft::new("") }.with_text(text.clone())).await;
        }
        let draft = self.opened.draft.clone();
        let stored = files.store_instances(&self.library.store, &draft.text).await?;
        if !stored.is_empty() {
            let mut set = self.library.instance_set(draft.instances.as_ref()).await;
            set.add(stored);
            let instances = Some(self.library.keep_instances(&set).await);
            self.revise(&Draft { instances, ..draft.clone() }).await;
            // The same link may have lacked its files until now.
            if self.opened.draft == draft {
                self.add(&draft).await;
            }
        }
        files.unreadable.into_iter().next().map_or(Ok(()), Err)
    }

    fn show_merged(&mut self, merged: Merged) {
        if merged.is_apart {
            self.notify(
                "Some of these runs ended differently from those that this browser has, so they are kept apart, as a further repetition of the study."
                    .to_owned(),
            );
        }
        if merged.opened.draft != self.opened.draft {
            self.history = History::NewEntry;
        }
        self.show(merged.opened);
    }

    fn notify(&mut self, sentence: String) {
        self.news.push(News::Notice(sentence));
    }

    fn note_deletion(&mut self, what_else: &str, deleted: Deleted) {
        let (title, runs) = (deleted.opened.draft.title(), counted(deleted.runs.len(), "run"));
        let mut sentence = format!("You deleted {what_else}{runs} of “{title}”.");
        if deleted.shared > 0 {
            let shared = counted(deleted.shared, "run");
            sentence +=
                &format!(" Another of your studies also has {shared} of it, and keeps them.");
        }
        self.workers = None;
        self.deletions.push((sentence, Deletion::Work(deleted.into())));
    }

    async fn stored_optima(&self) -> Optima {
        Optima::read(&self.library.store.get(OPTIMA).await).unwrap_or_default()
    }

    async fn add_optima(&self, new: &Optima) {
        let add = |bytes: Vec<u8>| {
            Optima::read(&bytes).unwrap_or_default().with(new).write().into_bytes()
        };
        self.library.store.update(OPTIMA, &add).await;
    }

    async fn fetch_published(&mut self, shelf: &Shelf) {
        let draft = &self.opened.draft;
        let is_paper = |name: &&str| ready::PAPERS.iter().any(|(paper, _)| paper == name);
        // The first study is never an empty pane, and can be run without our results too.
        match draft.ready_name().filter(|name| is_paper(name) || *name == ready::STUDIES[0].0) {
            Some(name) if draft.is_ready_made() && !shelf.has(draft) => {
                if self.published.is_none() {
                    let bytes = self.library.store.published(name).await;
                    match bytes.and_then(|bytes| Study::open(&bytes)) {
                        Ok(study) => self.published = Some(study),
                        Err(error) if is_paper(&name) => self.notify(error.to_string()),
                        Err(_) => {}
                    }
                }
            }
            _ => self.published = None,
        }
    }

    /// The study whose results are on the board.
    pub fn shown(&self) -> Option<&Study> {
        let has_results = |study: &&Study| self.workers.is_some() || !study.records.is_empty();
        self.published.as_ref().or(self.opened.study.as_ref().ok().filter(has_results))
    }

    pub fn board(&self, seconds_left: Option<f64>) -> News {
        News::Board(self.shown().map(|study| {
            let running = self.workers.map(|_| seconds_left);
            let mut board = board::of(study, &self.optima, &self.look, running);
            board.is_deletable = self.published.is_none();
            if self.published.is_some() {
                board.progress += ", which come with Packscope";
            }
            if self.opened.draft.repetition > 1 {
                board.title += &format!(", repetition {}", self.opened.draft.repetition);
            }
            board.into()
        }))
    }

    fn export(&self, format: Option<Format>) -> Option<News> {
        let study = self.shown()?;
        let Some(format) = format else {
            return Some(News::File("results.txt".to_owned(), study.write()));
        };
        let paper = Paper::read(&study.plan).unwrap_or_default();
        let mut look = self.look.clone();
        // As on the page, a paper's tables are about every family.
        if !paper.exhibits.is_empty() && format != Format::Csv {
            look.family = None;
        }
        let analysis = board::analysis(study, &self.optima, &look);
        let ending = match format {
            Format::Markdown => "tables.md",
            Format::Latex => "tables.tex",
            Format::Csv => "runs.csv",
        };
        Some(News::File(ending.to_owned(), export::write(&analysis, &paper, look.measure, format)))
    }
}

fn with_variant(text: &str, settings: &Pairs) -> Result<String> {
    let problem = Problem::of(settings)?;
    if Plan::read(text, false).is_ok_and(|plan| plan.problem != problem) {
        return Err(Error::new("Explore shows another problem than this study's."));
    }
    edit::add_variant(text, problem, settings)
}
