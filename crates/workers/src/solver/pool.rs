//! More workers, for a solver whose step splits into jobs. Each gets the next job when it has done
//! its last. Until one is ready, and once one has failed, the jobs are done here; the run is the same
//! either way.

use std::collections::VecDeque;

use serde::Deserialize;
use serde_bytes::ByteBuf;

use crate::channel::{Channel, Event, now, scope};
use crate::messages::ToSolver;
use packscope::methods;
use packscope::run::Split;

const MOST_WORKERS: usize = 16;
/// Jobs differ in length, so the more there are, the less the last one keeps the others waiting.
const JOBS_EACH: usize = 8;
/// Milliseconds. Quicker steps than this are not worth sending,
const SLOW_STEP: f64 = 20.0;
/// and a run that has had less work than this is not worth starting workers for.
const LONG_RUN: f64 = 1000.0;
/// A step this long starts the helpers. It is split even without any, so that the page is heard
/// between its jobs.
const LONG_STEP: f64 = 500.0;
/// Writing jobs, sending and reading them, and the same for their results take about this many
/// times as long as the writing alone.
const SHARING_COST_PER_WRITING: f64 = 8.0;

/// The one reply that a helper should give; any other counts as its failure. A worker has no use for
/// the code that reads frames.
#[derive(Deserialize)]
pub enum HelperReply {
    Job(ByteBuf),
}

/// Takes what the helper with this number says.
type Hear = fn(usize, Event<HelperReply>);

pub struct Pool {
    hear: Hear,
    /// How many helpers there may be, and whether the link has asked for them.
    size: usize,
    is_asked_for: bool,
    helpers: Vec<Helper>,
    /// The step under way: its jobs, the numbers of those that nobody has, and each one's result.
    jobs: Vec<Vec<u8>>,
    waiting: VecDeque<usize>,
    results: Vec<Option<Vec<u8>>>,
    /// The milliseconds that went into writing the latest jobs, and if they were shared, into doing them.
    writing: Option<f64>,
    doing: Option<f64>,
    /// Those of all steps so far.
    spent: f64,
}

struct Helper {
    channel: Channel,
    /// When it was sent the job that it has.
    busy_since: Option<f64>,
    /// That job's number, unless its step has been abandoned.
    job: Option<usize>,
}

impl Pool {
    /// `workers` is the link's key.
    pub fn new(workers: Option<&str>, hear: Hear) -> Self {
        let asked = workers.and_then(|text| text.parse().ok());
        let size = asked.unwrap_or_else(|| scope().navigator().hardware_concurrency() as usize);
        let (size, is_asked_for) = (size.min(MOST_WORKERS), asked.is_some());
        let (helpers, jobs, waiting, results, writing, doing, spent) = Default::default();
        Self { hear, size, is_asked_for, helpers, jobs, waiting, results, writing, doing, spent }
    }

    /// Takes the solver's next step, if sharing it pays. The latest that was not shared took `alone`.
    /// The first is always taken, since nothing says yet how long it is.
    pub fn hand_out(&mut self, solver: &dyn Split, alone: f64) -> bool {
        let (work, is_first) = (self.doing.take().unwrap_or(alone), self.writing.is_none());
        self.spent += work;
        if !is_first && !self.pays(work) {
            return false;
        }
        let (begun, jobs) = (now(), solver.jobs(self.size.max(1) * JOBS_EACH));
        (self.writing, self.size) = (Some(now() - begun), self.size.min(jobs.len()));
        if self.pays(work) {
            self.start_helpers();
        } else if !is_first {
            return false;
        }
        (self.waiting, self.results) = ((0..jobs.len()).collect(), vec![None; jobs.len()]);
        (self.jobs, self.doing) = (jobs, Some(0.0));
        self.deal();
        true
    }

    fn pays(&self, work: f64) -> bool {
        let saves = work * (self.size as f64 - 1.0)
            > SHARING_COST_PER_WRITING * self.writing.unwrap_or(0.0);
        let is_worth_it = work > SLOW_STEP && self.spent > LONG_RUN && saves;
        work > LONG_STEP || self.size > 1 && (self.is_asked_for || is_worth_it)
    }

    fn start_helpers(&mut self) {
        let hear = self.hear;
        for index in self.helpers.len()..if self.size > 1 { self.size } else { 0 } {
            let channel = Channel::start("start-worker.js", move |event| hear(index, event));
            self.helpers.push(Helper { channel, busy_since: None, job: None });
        }
    }

    fn deal(&mut self) {
        let is_free = |one: &&mut Helper| one.channel.is_ready() && one.busy_since.is_none();
        for helper in self.helpers.iter_mut().filter(is_free) {
            let Some(job) = self.waiting.pop_front() else { break };
            helper.channel.send(&ToSolver::Job(self.jobs[job].clone().into()));
            (helper.busy_since, helper.job) = (Some(now()), Some(job));
        }
    }

    /// Whether a job is waiting and no helper can take it.
    pub fn has_job_for_this_worker(&self) -> bool {
        !self.waiting.is_empty() && !self.helpers.iter().any(|helper| helper.channel.is_ready())
    }

    pub fn do_waiting_job(&mut self) {
        if let Some(job) =
            self.has_job_for_this_worker().then(|| self.waiting.pop_front()).flatten()
        {
            let begun = now();
            self.keep(job, methods::do_job(&self.jobs[job]), begun);
            if self.doing > Some(LONG_STEP) {
                self.start_helpers();
            }
        }
    }

    fn keep(&mut self, job: usize, result: Vec<u8>, begun: f64) {
        self.results[job] = Some(result);
        self.doing = self.doing.map(|so_far| so_far + now() - begun);
    }

    pub fn is_working(&self) -> bool {
        !self.results.is_empty()
    }

    /// The results of the step under way, once they are all in.
    pub fn results(&mut self) -> Option<Vec<Vec<u8>>> {
        let is_done = self.is_working() && self.results.iter().all(Option::is_some);
        is_done.then(|| {
            self.jobs.clear();
            self.results.drain(..).flatten().collect()
        })
    }

    pub fn abandon_step(&mut self) {
        if self.is_working() {
            (self.jobs, self.waiting, self.results, self.doing) = Default::default();
            self.helpers.iter_mut().for_each(|helper| helper.job = None);
        }
    }

    pub fn hear(&mut self, index: usize, event: Event<HelperReply>) {
        let helper = &mut self.helpers[index];
        match event {
            Event::Ready => {}
            Event::Reply(HelperReply::Job(result)) => {
                if let (Some(job), Some(begun)) = (helper.job.take(), helper.busy_since.take()) {
                    self.keep(job, result.into_vec(), begun);
                }
            }
            Event::Failed => {
                self.waiting.extend(self.helpers.drain(..).filter_map(|helper| helper.job));
                self.size = 0;
            }
        }
        self.deal();
    }
}
