//! The line to the worker. A worker that fails, falls silent or lacks a solver is replaced.

use std::sync::Arc;

use leptos::prelude::*;

use super::Player;
use crate::base::{Error, Pairs};
use crate::run::lanes;
use crate::run::protocol::{Goal, Loaded, Request};
use crate::web::browser::{DOWNLOAD_FAILED, is_stored, program};
use crate::web::channel::{Channel, Event, now};
use crate::web::worker;

/// Milliseconds of silence after which a worker is replaced. It doubles each time, so that a solver
/// with long steps gets there in the end.
const FIRST_PATIENCE: f64 = 4000.0;
/// A worker this late is not waited for when the scenario changes.
const STUCK: f64 = 1000.0;
const MOST_PANICS: u32 = 3;
pub const KEEPS_FAILING: &str = "The solver keeps failing on this run, perhaps for lack of memory. \
                                 Try a smaller instance or population, or another solver.";

/// The worker, and all that is needed to bring another to the same point.
#[derive(Default)]
pub struct Line {
    channel: Option<Channel>,
    /// The full worker is in use: some run needed it, or it costs no download and is quicker.
    has_all_solvers: bool,
    pub running: Option<Arc<Pairs>>,
    /// Loads not yet answered, oldest first. Frames are ignored while there are any.
    pub loading: Vec<Load>,
    /// The reply to the latest load, held back until its first frame so that they appear together.
    pub arrived: Option<Arc<Loaded>>,
    pub focus: Pairs,
    /// A new worker is catching up to this step, and its frames before that are not shown.
    pub replays_to: u64,
    pub order: u32,
    pub check: Option<String>,
    pub autoplay: bool,
    last_heard: f64,
    patience: f64,
    panics: u32,
}

#[derive(Clone)]
pub struct Load {
    pub pairs: Arc<Pairs>,
    pub step: u64,
    pub from_link: bool,
}

impl Player {
    pub fn load(self, pairs: Arc<Pairs>, step: u64, from_link: bool) {
        let is_late =
            self.is_awaited() && self.line.with_value(|line| now() - line.last_heard > STUCK);
        self.line.update_value(|line| {
            (line.check, line.autoplay, line.patience, line.panics) =
                (None, false, FIRST_PATIENCE, 0);
        });
        self.verdict.set(None);
        let needs_more = !self.line.with_value(|line| line.has_all_solvers)
            && (is_stored() || !lanes::are_basic(&pairs));
        if is_late || needs_more {
            self.line.update_value(|line| {
                line.loading.clear();
                line.has_all_solvers |= needs_more;
            });
            self.goal.set(Goal::Halt);
            self.replace_worker();
        }
        self.line.update_value(|line| line.replays_to = 0);
        self.send_load(Load { pairs, step, from_link });
    }

    pub fn send(self, request: Request) {
        self.line.with_value(|line| {
            if let Some(channel) = &line.channel {
                channel.send(&worker::Request::Run(request));
            }
        });
    }

    pub(super) fn send_goal(self, goal: Goal) {
        self.start_waiting();
        self.line.update_value(|line| line.order += 1);
        self.send(Request::Go { order: self.line.with_value(|line| line.order), goal });
        self.goal.set(goal);
        self.digest.set(None);
    }

    fn send_load(self, load: Load) {
        if self.line.with_value(|line| line.channel.is_none()) {
            let is_basic = self.line.with_value(|line| !line.has_all_solvers);
            let script = program(if is_basic { "basic" } else { "worker" });
            let channel = Channel::start(&script, move |event| self.hear(event));
            if is_basic {
                channel.lend_program();
            }
            self.line.update_value(|line| line.channel = Some(channel));
            self.send(Request::Focus(self.line.with_value(|line| line.focus.clone())));
        }
        self.start_waiting();
        self.send(Request::Load(Pairs::clone(&load.pairs)));
        self.line.update_value(|line| line.loading.push(load));
        self.goal.set(Goal::Halt);
        self.digest.set(None);
    }

    fn is_awaited(self) -> bool {
        let is_ready = |line: &Line| line.channel.as_ref().is_some_and(Channel::is_ready);
        let has_work = |line: &Line| !line.loading.is_empty() || line.running.is_some();
        self.digest.with_untracked(Option::is_none)
            && self.line.with_value(|line| is_ready(line) && has_work(line))
    }

    fn start_waiting(self) {
        if !self.is_awaited() {
            self.line.update_value(|line| line.last_heard = now());
        }
    }

    pub(super) fn watch(self) {
        if self.is_awaited() && self.line.with_value(|line| now() - line.last_heard > line.patience)
        {
            self.line.update_value(|line| line.patience *= 2.0);
            self.replace_worker();
        }
    }

    /// Starts another worker, and replays the run on it to the step shown.
    fn replace_worker(self) {
        let (goal, step) = (self.goal.get_untracked(), self.step_untracked());
        let mut loads = Vec::new();
        self.line.update_value(|line| {
            line.replays_to = step;
            let step = if let Goal::Seek(step) = goal { step } else { step };
            loads.extend(line.running.clone().map(|pairs| Load { pairs, step, from_link: false }));
            loads.extend(line.loading.drain(..).next_back());
            line.autoplay |= matches!(goal, Goal::Play(_));
            line.channel = None;
        });
        loads.into_iter().for_each(|load| self.send_load(load));
    }

    fn hear(self, event: Event<worker::Reply>) {
        self.line.update_value(|line| line.last_heard = now());
        match event {
            Event::Reply(worker::Reply::Run(reply)) => self.hear_reply(reply),
            Event::Ready | Event::Reply(_) => {}
            Event::Failed => self.recover(),
        }
    }

    fn recover(self) {
        self.line.update_value(|line| line.panics += 1);
        let (had_started, panics) = self
            .line
            .with_value(|line| (line.channel.as_ref().is_some_and(Channel::is_ready), line.panics));
        if had_started && panics < MOST_PANICS {
            return self.replace_worker();
        }
        self.unload();
        self.refusal.set(Some((
            Error::new(if had_started { KEEPS_FAILING } else { DOWNLOAD_FAILED }),
            true,
        )));
    }
}
