//! More workers, for a solver whose step splits into jobs. Until they are ready, and if one fails,
//! the step is taken here; the run is the same either way.

use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_bytes::ByteBuf;

use crate::base::Pairs;
use crate::run::{Split, protocol};
use crate::workers::channel::{Channel, Event, now, scope};
use crate::workers::messages::ToSolver;

const MOST_WORKERS: usize = 16;
/// The steps that are shared before it is judged whether that pays.
const TRIAL_STEPS: u32 = 3;
/// Writing jobs, reading them, and the same for their results take about this many times as long
/// as the writing alone. A job's own time includes some of that, hence more than four.
const POSTAGE: f64 = 5.0;

/// The two replies that a helper should give; any other counts as its failure. A worker has no use
/// for the code that reads frames.
#[derive(Deserialize)]
pub enum Heard {
    Run(Loading),
    Job(ByteBuf),
}

#[derive(Deserialize)]
pub enum Loading {
    Loaded(IgnoredAny),
}

/// Takes what the helper with this number says.
type Hear = fn(usize, Event<Heard>);

#[derive(Default)]
pub struct Pool {
    /// The scenario, until the first step shows whether it needs helpers.
    unstarted: Option<Pairs>,
    helpers: Vec<Helper>,
    /// The step under way: this worker's own job until it is done, and each job's result.
    own_job: Option<Vec<u8>>,
    results: Vec<Option<Vec<u8>>>,
    /// None if the link says how many workers to use.
    trial: Option<Trial>,
}

/// Milliseconds spent on shared steps. Where children are cheap, posting them outweighs the help.
#[derive(Default)]
struct Trial {
    steps: u32,
    writing: f64,
    own_jobs: f64,
}

struct Helper {
    channel: Channel,
    is_loaded: bool,
    /// Jobs sent and not yet answered. All but the last belong to abandoned steps.
    owed: usize,
}

impl Pool {
    pub fn new(pairs: Pairs) -> Self {
        let trial = (!pairs.has("workers")).then(Trial::default);
        Self { unstarted: Some(pairs), trial, ..Self::default() }
    }

    /// Sends out the solver's next step, if it can be split and the helpers are ready.
    pub fn hand_out(&mut self, solver: &dyn Split, hear: Hear) -> bool {
        if let Some(pairs) = self.unstarted.take() {
            self.start(&pairs, solver, hear);
        }
        if self.trial.as_ref().is_some_and(|trial| {
            trial.steps >= TRIAL_STEPS
                && self.helpers.len() as f64 * trial.own_jobs < POSTAGE * trial.writing
        }) {
            self.helpers.clear();
        }
        if self.helpers.is_empty() || !self.helpers.iter().all(|helper| helper.is_loaded) {
            return false;
        }
        let begun = now();
        let jobs = solver.jobs(self.helpers.len() + 1);
        if let Some(trial) = &mut self.trial {
            trial.writing += now() - begun;
        }
        if jobs.len() < 2 {
            return false;
        }
        self.results = vec![None; jobs.len()];
        let mut jobs = jobs.into_iter();
        self.own_job = jobs.next();
        for (helper, job) in self.helpers.iter_mut().zip(jobs) {
            helper.channel.send(&ToSolver::Job(job.into()));
            helper.owed += 1;
        }
        true
    }

    pub fn do_own_part(&mut self, work: impl FnOnce(&[u8]) -> Vec<u8>) {
        if let Some(job) = self.own_job.take() {
            let begun = now();
            self.results[0] = Some(work(&job));
            if let Some(trial) = &mut self.trial {
                (trial.steps, trial.own_jobs) = (trial.steps + 1, trial.own_jobs + now() - begun);
            }
        }
    }

    pub fn is_working(&self) -> bool {
        !self.results.is_empty()
    }

    /// The results of the step under way, once they are all in.
    pub fn results(&mut self) -> Option<Vec<Vec<u8>>> {
        let is_done = self.is_working() && self.results.iter().all(Option::is_some);
        is_done.then(|| self.results.drain(..).flatten().collect())
    }

    pub fn abandon_step(&mut self) {
        self.results.clear();
    }

    pub fn hear(&mut self, index: usize, event: Event<Heard>) {
        let helper = &mut self.helpers[index];
        match event {
            Event::Ready => {}
            Event::Reply(Heard::Run(Loading::Loaded(_))) => helper.is_loaded = true,
            Event::Reply(Heard::Job(result)) => {
                helper.owed -= 1;
                if let (0, Some(slot)) = (helper.owed, self.results.get_mut(index + 1)) {
                    *slot = Some(result.into_vec());
                }
            }
            Event::Failed => *self = Self::default(),
        }
    }

    fn start(&mut self, pairs: &Pairs, solver: &dyn Split, hear: Hear) {
        let cores = scope().navigator().hardware_concurrency() as usize;
        let wanted = pairs.get("workers").and_then(|text| text.parse().ok()).unwrap_or(cores);
        let parts = solver.jobs(wanted.clamp(1, MOST_WORKERS)).len();
        let helper = |index: usize| {
            let channel = Channel::start("start-worker.js", move |event| hear(index, event));
            channel.send(&ToSolver::Run(protocol::Request::Load(pairs.clone())));
            Helper { channel, is_loaded: false, owed: 0 }
        };
        self.helpers = (0..parts.saturating_sub(1)).map(helper).collect();
    }
}
