//! The solver workers of a running study. Dropping the pool ends them, wherever they are.

use std::collections::BTreeMap;

use crate::channel::{Channel, Event, now};
use crate::messages::{FromSolver, ToSolver};
use packscope::base::Error;
use packscope::study::{Record, Study};

const MOST_WORKERS: usize = 16;

pub struct Pool {
    /// As it was when the pool started.
    study: Study,
    /// Each with the job that it has.
    helpers: Vec<(Channel, usize)>,
    /// No job before this one is waiting.
    next: usize,
    started: f64,
    done: usize,
    /// The runs that have finished since they were last taken.
    finished: BTreeMap<usize, Record>,
    pub failure: Option<Error>,
}

impl Pool {
    pub fn start(study: &Study, workers: usize, hear: fn(usize, Event<FromSolver>)) -> Self {
        let (helpers, next, done, finished, failure) = Default::default();
        let mut pool =
            Self { study: study.clone(), started: now(), helpers, next, done, finished, failure };
        for index in 0..workers.clamp(1, MOST_WORKERS).min(pool.runs_left()) {
            pool.helpers
                .push((Channel::start("start-worker.js", move |event| hear(index, event)), 0));
            pool.hand_out(index);
        }
        pool
    }

    /// Notes a finished run, and gives its worker the next.
    pub fn hear(&mut self, helper: usize, event: Event<FromSolver>) {
        let (channel, job) = &self.helpers[helper];
        let record = match event {
            Event::Ready => return,
            Event::Reply(FromSolver::Study(record)) => {
                record.map_err(|error| self.study.refuse(*job, &error))
            }
            Event::Reply(_) => return,
            Event::Failed if channel.is_ready() => {
                let error = Error::new("the solver stopped, perhaps for lack of memory");
                Err(self.study.refuse(*job, &error))
            }
            Event::Failed => {
                Err(Error::new("The solvers could not be downloaded. Check the connection."))
            }
        };
        match record {
            Ok(record) => {
                self.finished.insert(*job, record);
                self.done += 1;
                self.hand_out(helper);
            }
            Err(error) => _ = self.failure.get_or_insert(error),
        }
    }

    pub fn has_finished_runs(&self) -> bool {
        !self.finished.is_empty()
    }

    pub fn take_finished(&mut self) -> BTreeMap<usize, Record> {
        std::mem::take(&mut self.finished)
    }

    pub fn is_over(&self) -> bool {
        self.failure.is_some() || self.runs_left() == 0
    }

    /// At the pace so far, once each worker could have finished a run.
    pub fn seconds_left(&self) -> Option<f64> {
        (self.done >= self.helpers.len())
            .then(|| (now() - self.started) / 1000.0 / self.done as f64 * self.runs_left() as f64)
    }

    fn runs_left(&self) -> usize {
        self.study.job_count() - self.study.records.len() - self.done
    }

    fn hand_out(&mut self, helper: usize) {
        let study = &self.study;
        if let Some(job) =
            (self.next..study.job_count()).find(|job| !study.records.contains_key(job))
        {
            (self.next, self.helpers[helper].1) = (job + 1, job);
            self.helpers[helper].0.send(&ToSolver::Study(study.task(job)));
        }
    }
}
