//! The connection to the worker. A worker that fails or falls silent is replaced.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;
use packscope::base::{Error, Pairs};
use packscope::methods::lanes;
use packscope::place::{Draft, Moment};
use packscope::run::protocol::Goal;
use packscope_workers::channel::{Channel, Event, now};
use packscope_workers::messages::FromSolver;

use super::signals::{Connection, Load, Player, Refusal, Source};
use crate::browser::{DOWNLOAD_FAILED, program};

/// Milliseconds of silence after which a worker is replaced. It doubles each time, so that a solver
/// with long steps gets there in the end.
const FIRST_PATIENCE: f64 = 4000.0;
const LOADING_PATIENCE: f64 = 30_000.0;
/// A worker that has not turned to a new run after this long is still busy with one that nobody wants.
const STUCK: f64 = 600.0;
const WATCH_EVERY: Duration = Duration::from_millis(200);
const MOST_PANICS: u32 = 3;
const KEEPS_FAILING: &str = "The solver keeps failing on this run, perhaps for lack of memory. \
                             Try a smaller instance or population, or another solver.";

impl Player {
    pub fn start() -> Self {
        let player = Self::new();
        set_interval(move || player.watch(), WATCH_EVERY);
        player
    }

    pub fn load(self, pairs: Arc<Pairs>, moment: Moment, source: Source) {
        if source == Source::Link && !self.shows(&pairs) {
            self.show(None, Vec::new());
            self.refusal.set(None);
        }
        self.connection.update_value(|connection| {
            (connection.check, connection.autoplay) = (moment.check, moment.autoplay);
            (connection.patience, connection.panics, connection.replays_to) =
                (FIRST_PATIENCE, 0, 0);
            connection.is_arriving = true;
        });
        self.verdict.set(None);
        self.is_loading.set(true);
        self.connect();
        self.send_load(Load { pairs, step: moment.step, source });
    }

    /// Whether these pairs are those of the run on the stage, as they were given or spelled out.
    fn shows(self, pairs: &Pairs) -> bool {
        let shown = self.loaded.get_untracked().zip(self.made_from.get_untracked());
        shown.is_some_and(|(loaded, given)| {
            let mut spelled = loaded.link.clone();
            spelled.overlay(&given.only(|key| lanes::KEYS.contains(&key)));
            [spelled, Pairs::clone(&given)].map(Draft::from).contains(&pairs.clone().into())
        })
    }

    fn connect(self) {
        if self.connection.with_value(|connection| connection.channel.is_none()) {
            let channel = Channel::start(&program("worker"), move |event| self.hear(event));
            self.connection.update_value(|connection| connection.channel = Some(channel));
            self.set_focus(self.connection.with_value(|connection| connection.focus.clone()));
        }
    }

    fn watch(self) {
        let is_stuck = self.connection.with_value(|connection| {
            let is_ready = connection.channel.as_ref().is_some_and(Channel::is_ready);
            let waited = now() - connection.loaded_at.max(connection.last_heard);
            is_ready && connection.loads_sent > connection.loads_begun.max(1) && waited > STUCK
        });
        // A worker cannot speak while it downloads the interpreter.
        let patience = |connection: &Connection| match connection.loading.is_empty() {
            true => connection.patience,
            false => connection.patience.max(LOADING_PATIENCE),
        };
        if is_stuck {
            self.replace_worker();
        } else if self.is_awaited()
            && self
                .connection
                .with_value(|connection| now() - connection.last_heard > patience(connection))
        {
            self.connection.update_value(|connection| connection.patience *= 2.0);
            self.replace_worker();
        }
    }

    /// Starts another worker on the run that is wanted, and replays that to the step shown.
    fn replace_worker(self) {
        let (goal, shown) = (self.goal.get_untracked(), self.step_untracked());
        let mut wanted = None;
        self.connection.update_value(|connection| {
            wanted = connection.loading.drain(..).next_back().or_else(|| {
                connection.replays_to = if connection.arrived.is_some() { 0 } else { shown };
                connection.autoplay |= matches!(goal, Goal::Play(_));
                let step = if let Goal::Seek(step) = goal { step } else { shown };
                // A run that is shown comes back as it was, beside any refusal of a later one.
                let source = |load: &Load| {
                    if connection.arrived.is_some() { load.source } else { Source::Worker }
                };
                connection.running.clone().map(|load| Load { step, source: source(&load), ..load })
            });
            (connection.channel, connection.arrived, connection.has_run) = (None, None, false);
            (connection.loads_sent, connection.loads_begun) = (0, 0);
        });
        self.fail_saves();
        self.connect();
        wanted.into_iter().for_each(|load| self.send_load(load));
    }

    fn hear(self, event: Event<FromSolver>) {
        self.connection.update_value(|connection| connection.last_heard = now());
        match event {
            Event::Reply(FromSolver::Run(reply)) => self.hear_reply(reply),
            Event::Ready | Event::Reply(_) => {}
            Event::Failed => self.recover(),
        }
    }

    fn recover(self) {
        self.connection.update_value(|connection| connection.panics += 1);
        let (had_started, panics) = self.connection.with_value(|connection| {
            (connection.channel.as_ref().is_some_and(Channel::is_ready), connection.panics)
        });
        if had_started && panics < MOST_PANICS {
            return self.replace_worker();
        }
        self.fail_saves();
        self.unload();
        let error = Error::new(if had_started { KEEPS_FAILING } else { DOWNLOAD_FAILED });
        self.refusal.set(Some(Refusal { error, source: Source::Worker }));
    }
}
