//! The line to the worker. A worker that fails or falls silent is replaced.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;

use super::signals::{Line, Load, Player};
use crate::browser::{DOWNLOAD_FAILED, program};
use packscope::base::{Error, Pairs};
use packscope::run::protocol::{Goal, Request};
use packscope_workers::channel::{Channel, Event, now};
use packscope_workers::messages::FromSolver;

/// Milliseconds of silence after which a worker is replaced. It doubles each time, so that a solver
/// with long steps gets there in the end.
const FIRST_PATIENCE: f64 = 4000.0;
const LOADING_PATIENCE: f64 = 30_000.0;
/// A worker this late is not waited for when the scenario changes.
const STUCK: f64 = 1000.0;
const MOST_PANICS: u32 = 3;
pub const KEEPS_FAILING: &str = "The solver keeps failing on this run, perhaps for lack of memory. \
                                 Try a smaller instance or population, or another solver.";

impl Player {
    pub fn start() -> Self {
        let player = Self::new();
        set_interval(move || player.watch(), Duration::from_millis(500));
        player
    }

    pub fn load(self, pairs: Arc<Pairs>, step: u64, from_link: bool) {
        let is_late =
            self.is_awaited() && self.line.with_value(|line| now() - line.last_heard > STUCK);
        self.line.update_value(|line| {
            (line.check, line.autoplay, line.patience, line.panics) =
                (None, false, FIRST_PATIENCE, 0);
        });
        self.verdict.set(None);
        if is_late {
            self.line.update_value(|line| line.loading.clear());
            self.goal.set(Goal::Halt);
            self.replace_worker();
        }
        self.line.update_value(|line| line.replays_to = 0);
        self.send_load(Load { pairs, step, from_link });
    }

    fn send_load(self, load: Load) {
        if self.line.with_value(|line| line.channel.is_none()) {
            let channel = Channel::start(&program("worker"), move |event| self.hear(event));
            self.line.update_value(|line| line.channel = Some(channel));
            self.send(Request::Focus(self.line.with_value(|line| line.focus.clone())));
        }
        self.start_waiting();
        self.send(Request::Load(Pairs::clone(&load.pairs)));
        self.line.update_value(|line| {
            line.loading.push(load);
            line.shown_digest = None;
        });
        self.goal.set(Goal::Halt);
        self.digest.set(None);
    }

    fn watch(self) {
        // A worker cannot speak while it downloads the interpreter.
        let patience = |line: &Line| {
            if line.loading.is_empty() {
                line.patience
            } else {
                line.patience.max(LOADING_PATIENCE)
            }
        };
        if self.is_awaited()
            && self.line.with_value(|line| now() - line.last_heard > patience(line))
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
            line.saves.clear();
        });
        loads.into_iter().for_each(|load| self.send_load(load));
    }

    fn hear(self, event: Event<FromSolver>) {
        self.line.update_value(|line| line.last_heard = now());
        match event {
            Event::Reply(FromSolver::Run(reply)) => self.hear_reply(reply),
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
