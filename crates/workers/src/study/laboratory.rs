//! The laboratory behind the Study view. It holds the study, hands its runs to solver workers,
//! keeps the results in the browser, and sends the page only what is to be drawn.

use std::cell::RefCell;
use std::rc::Rc;

use wasm_bindgen::prelude::*;

use super::messages::{News, Order};
use super::pool::Pool;
use super::{ours, store};
use crate::channel::{Event, now, post, set_timeout};
use crate::file::File;
use crate::messages::{FromReader, FromSolver};
use packscope::base::{Error, Result, quoted};
use packscope::formats::files;
use packscope::study::display::board::{self, Look};
use packscope::study::draft::{self, Draft};
use packscope::study::export::{self, Format};
use packscope::study::paper::Paper;
use packscope::study::{Optima, Study, edit, plan};

/// Milliseconds between reports while runs come in, and the least share of the time left to them.
const PAUSE: f64 = 400.0;
const PAUSE_PER_REPORT: f64 = 10.0;

#[derive(Default)]
struct Lab {
    draft: Draft,
    optima: Optima,
    /// The study whose results are shown, and the name that they are stored under.
    shown: Option<(Study, String)>,
    pool: Option<Pool>,
    look: Look,
    /// Orders wait here while storage is being read.
    held: Option<Vec<Order>>,
    is_report_due: bool,
    report_cost: f64,
}

thread_local! {
    static LAB: RefCell<Lab> = RefCell::default();
}

pub fn handle(order: Order) {
    LAB.with_borrow_mut(|lab| lab.handle(order));
}

fn tell(news: News) {
    post(&FromReader::Study(news.into()));
}

fn refuse(error: Error) {
    tell(News::Refusal(error.to_string()));
}

fn hear(helper: usize, event: Event<FromSolver>) {
    LAB.with_borrow_mut(|lab| lab.hear(helper, event));
}

impl Lab {
    fn handle(&mut self, order: Order) {
        if let Some(held) = &mut self.held {
            return held.push(order);
        }
        let changes_form = !matches!(order, Order::Look(_) | Order::Visit(_) | Order::Export(_));
        self.obey(order).unwrap_or_else(refuse);
        if changes_form && self.held.is_none() {
            self.show();
        }
    }

    fn obey(&mut self, order: Order) -> Result<()> {
        let text = &self.draft.text.clone();
        match order {
            Order::Open(key) => self.open(&key),
            Order::Set(head, value) => self.draft.write(edit::set(text, &head, value.as_deref())?),
            Order::Sweep(key) => self.draft.write(edit::sweep(text, &key)?),
            Order::Text(text) => self.draft.write(text),
            Order::Start(scenario, lanes) => self.draft = Draft::of_scenario(&scenario, &lanes)?,
            Order::AddVariant(settings) => self.draft.add_variant(&settings)?,
            Order::Take(files) => self.take(files)?,
            Order::DropFiles => self.draft.set_files(Vec::new())?,
            Order::DropOptima => self.set_optima(Optima::default()),
            Order::DropResults => {
                self.pool = None;
                self.shown.take().iter().for_each(|(_, slot)| store::forget(slot));
            }
            Order::Run(workers) => self.run(workers)?,
            Order::Cancel => self.halt(),
            Order::Look(look) => {
                self.look = look;
                self.show_board();
            }
            Order::Visit(job) => self
                .study()
                .and_then(|study| study.replay(job))
                .map(News::Visit)
                .into_iter()
                .for_each(tell),
            Order::Export(format) => self.export(format),
        }
        Ok(())
    }

    fn study(&self) -> Option<&Study> {
        self.shown.as_ref().map(|(study, _)| study)
    }

    fn open(&mut self, key: &str) {
        self.halt();
        self.draft.open(key);
        self.held = Some(Vec::new());
        let slot = self.draft.slot();
        wasm_bindgen_futures::spawn_local(async move {
            let (mut study, optima) = (store::study(&slot).await, store::optima().await);
            if study.is_none() {
                study = ours::results(&slot).await;
            }
            LAB.with_borrow_mut(|lab| {
                lab.optima = optima.unwrap_or(std::mem::take(&mut lab.optima));
                lab.shown =
                    study.and_then(|study| study.map_err(refuse).ok()).map(|study| (study, slot));
                lab.draft.recall(lab.shown.as_ref().map(|(study, _)| study));
                lab.show();
                lab.held.take().into_iter().flatten().for_each(|order| lab.handle(order));
            });
        });
    }

    fn take(&mut self, files: Vec<File>) -> Result<()> {
        let (mut instances, mut results, mut text, mut optima) =
            (Vec::new(), None::<Study>, None, None);
        for file in files {
            let about = |error: Error| Error::new(format!("{}: {error}", quoted(file.name())));
            let bytes = file.bytes().unwrap_or_default();
            let own = files::plain_text(&bytes).unwrap_or_default();
            if let Some(bytes) =
                [&bytes, own.as_bytes()].into_iter().find(|bytes| Study::is_results(bytes))
            {
                let study = Study::open(bytes).map_err(about)?;
                match &mut results {
                    Some(first) => first.absorb(study).map_err(about)?,
                    None => results = Some(study),
                }
            } else if plan::is_study(&own) {
                text = Some(own);
            } else if Optima::is_table(&bytes) {
                optima = Some(Optima::read(&bytes).map_err(about)?);
            } else {
                let (name, path) = (
                    file.name().to_owned(),
                    file.given.get("path").unwrap_or(file.name()).to_owned(),
                );
                instances.push(draft::File { name, path, bytes: Rc::new(move || file.bytes()) });
            }
        }
        let mut draft = self.draft.clone();
        text.or(results.as_ref().map(|study| plan::write(&study.plan.lines)))
            .into_iter()
            .for_each(|text| draft.write(text));
        if !instances.is_empty() {
            draft.set_files(instances)?;
        }
        self.draft = draft;
        optima.into_iter().for_each(|optima| self.set_optima(optima));
        results.into_iter().for_each(|study| self.adopt(study));
        Ok(())
    }

    fn set_optima(&mut self, optima: Optima) {
        store::keep_optima(&optima);
        self.optima = optima;
    }

    fn adopt(&mut self, study: Study) {
        self.halt();
        let slot = self.draft.slot();
        store::keep_instances(&slot, &study);
        store::keep_results(&slot, &study);
        self.shown = Some((study, slot));
    }

    fn run(&mut self, workers: usize) -> Result<()> {
        let mut study = self.draft.study()?;
        if let Some(earlier) = self
            .study()
            .filter(|earlier| !earlier.is_finished() && earlier.identity() == study.identity())
        {
            study.records = earlier.records.clone();
        }
        let pool = Pool::start(&study, workers, hear);
        self.adopt(study);
        self.pool = Some(pool);
        Ok(())
    }

    fn halt(&mut self) {
        if let (Some(_), Some((study, slot))) = (self.pool.take(), &self.shown) {
            store::keep_results(slot, study);
        }
    }

    fn hear(&mut self, helper: usize, event: Event<FromSolver>) {
        let (Some(pool), Some((study, _))) = (&mut self.pool, &mut self.shown) else { return };
        let heard = pool.hear(helper, event, study).map_err(refuse);
        if heard.is_err() || study.is_finished() {
            self.halt();
            self.show();
        } else if !std::mem::replace(&mut self.is_report_due, true) {
            let report = Closure::once_into_js(|| LAB.with_borrow_mut(Self::report));
            set_timeout(
                report.unchecked_ref(),
                PAUSE.max(self.report_cost * PAUSE_PER_REPORT) as i32,
            );
        }
    }

    fn report(&mut self) {
        let start = now();
        if let (Some(_), Some((study, slot))) = (&self.pool, &self.shown) {
            store::keep_results(slot, study);
            self.show_board();
        }
        (self.is_report_due, self.report_cost) = (false, now() - start);
    }

    fn show(&mut self) {
        let shown = self.shown.as_ref().map(|(study, _)| study);
        tell(News::Form(self.draft.form(shown, &self.optima)));
        self.show_board();
    }

    fn show_board(&self) {
        tell(News::Board(self.study().map(|study| {
            board::of(
                study,
                &self.optima,
                &self.look,
                self.pool.as_ref().map(|pool| pool.seconds_left(study)),
            )
            .into()
        })));
    }

    fn export(&self, format: Option<Format>) {
        let Some(study) = self.study() else { return };
        let ending = format.map_or("results.txt", |format| {
            ["tables.md", "tables.tex", "runs.csv"][format as usize]
        });
        let paper = Paper::read(&study.plan).unwrap_or_default();
        let mut look = self.look.clone();
        // As on the page, a paper's tables are about every family.
        if !paper.exhibits.is_empty() && format != Some(Format::Csv) {
            look.family.clear();
        }
        let (analysis, measure) = board::analysis(study, &self.optima, &look);
        let text = format.map_or_else(
            || study.write(),
            |format| export::write(&analysis, &paper, measure, format),
        );
        tell(News::File(ending.to_owned(), text));
    }
}
