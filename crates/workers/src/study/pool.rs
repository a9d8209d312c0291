//! The solver workers of a running study. Dropping the pool ends them, wherever they are.

use crate::channel::{Channel, Event, now};
use crate::messages::{FromSolver, ToSolver};
use packscope::base::{Error, Result};
use packscope::study::Study;

const MOST_WORKERS: usize = 16;

pub struct Pool {
    /// Each with the job that it has.
    helpers: Vec<(Channel, usize)>,
    /// No job before this one is waiting.
    next: usize,
    started: f64,
    done: usize,
}

impl Pool {
    pub fn start(study: &Study, workers: usize, hear: fn(usize, Event<FromSolver>)) -> Self {
        let mut pool = Self { helpers: Vec::new(), next: 0, started: now(), done: 0 };
        for index in 0..workers.clamp(1, MOST_WORKERS).min(study.job_count() - study.records.len())
        {
            pool.helpers
                .push((Channel::start("start-worker.js", move |event| hear(index, event)), 0));
            pool.hand_out(index, study);
        }
        pool
    }

    /// Adds a finished run to the study, and gives its worker the next.
    pub fn hear(
        &mut self,
        helper: usize,
        event: Event<FromSolver>,
        study: &mut Study,
    ) -> Result<()> {
        let (channel, job) = &self.helpers[helper];
        let record = match event {
            Event::Reply(FromSolver::Study(record)) => record,
            Event::Ready | Event::Reply(_) => return Ok(()),
            Event::Failed if channel.is_ready() => {
                Err(Error::new("the solver stopped, perhaps for lack of memory"))
            }
            Event::Failed => {
                return Err(Error::new(
                    "The solvers could not be downloaded. Check the connection.",
                ));
            }
        };
        let record = record.map_err(|error| study.refuse(*job, &error))?;
        study.records.insert(*job, record);
        self.done += 1;
        self.hand_out(helper, study);
        Ok(())
    }

    /// At the pace so far, once each worker could have finished a run.
    pub fn seconds_left(&self, study: &Study) -> Option<f64> {
        let waiting = study.job_count() - study.records.len();
        (self.done >= self.helpers.len())
            .then(|| (now() - self.started) / 1000.0 / self.done as f64 * waiting as f64)
    }

    fn hand_out(&mut self, helper: usize, study: &Study) {
        if let Some(job) =
            (self.next..study.job_count()).find(|job| !study.records.contains_key(job))
        {
            (self.next, self.helpers[helper].1) = (job + 1, job);
            self.helpers[helper].0.send(&ToSolver::Study(study.task(job)));
        }
    }
}
