//! What the page tells the worker.

use leptos::prelude::*;
use packscope::base::Pairs;

use super::signals::{Connection, Load, Player};
use packscope::run::protocol::{Goal, Question, Request};
use packscope::scene::Focus;
use packscope_workers::channel::{Channel, now};
use packscope_workers::messages::ToSolver;

impl Player {
    pub fn send(self, request: Request) {
        self.connection.with_value(|connection| {
            if let Some(channel) = &connection.channel {
                channel.send(&ToSolver::Run(request));
            }
        });
    }

    pub(super) fn send_load(self, load: Load) {
        self.start_waiting();
        self.send(Request::Load(Pairs::clone(&load.pairs)));
        self.connection.update_value(|connection| {
            connection.loading.push(load);
            (connection.shown_digest, connection.loaded_at) = (None, now());
            connection.loads_sent += 1;
        });
        self.goal.set(Goal::Halt(None));
        self.digest.set(None);
    }

    pub(super) fn send_goal(self, goal: Goal) {
        self.start_waiting();
        self.connection.update_value(|connection| connection.order += 1);
        self.send(Request::Go {
            order: self.connection.with_value(|connection| connection.order),
            goal,
        });
        self.goal.set(goal);
        self.digest.set(None);
    }

    pub(super) fn is_awaited(self) -> bool {
        let is_ready =
            |connection: &Connection| connection.channel.as_ref().is_some_and(Channel::is_ready);
        let has_work = |connection: &Connection| {
            !connection.loading.is_empty() || connection.running.is_some()
        };
        self.digest.with_untracked(Option::is_none)
            && self.connection.with_value(|connection| is_ready(connection) && has_work(connection))
    }

    pub(super) fn start_waiting(self) {
        if !self.is_awaited() {
            self.connection.update_value(|connection| connection.last_heard = now());
        }
    }

    /// Forgets what was found in another lane.
    pub fn turn_to_lane(self, lane: usize) {
        if lane != self.inspected_lane() {
            self.connection.update_value(|connection| connection.lane = lane);
            self.story.set(None);
            self.search(None);
        }
    }

    /// Starts a search of the run's past, or with `None` ends the one under way.
    pub fn search(self, question: Option<Question>) {
        self.finding.set(None);
        self.connection.update_value(|connection| connection.question.clone_from(&question));
        self.send(
            question
                .map_or(Request::Cancel, |question| Request::Ask(self.inspected_lane(), question)),
        );
    }

    /// Moves the run at the user's wish. While it loads, Play and "Run to end" wait for it.
    pub fn go(self, goal: Goal) {
        if self
            .connection
            .with_value(|connection| connection.running.is_some() && connection.loading.is_empty())
        {
            self.end_arrival();
            self.verdict.set(None);
            return self.send_goal(goal);
        }
        self.connection.update_value(|connection| match (goal, connection.loading.last_mut()) {
            (Goal::Play(_), _) => connection.autoplay = true,
            (Goal::Seek(u64::MAX), Some(load)) => (load.step, connection.check) = (u64::MAX, None),
            _ => {}
        });
    }

    /// If the digest of what is shown is known, this rests there at once, however long the worker's
    /// step takes.
    pub fn pause(self) {
        let is_running = match self.goal.get_untracked() {
            Goal::Halt(_) => {
                return self.connection.update_value(|connection| connection.autoplay = false);
            }
            goal => matches!(goal, Goal::Play(_) | Goal::Seek(u64::MAX)),
        };
        let digest = self
            .connection
            .with_value(|connection| connection.shown_digest.clone())
            .filter(|_| is_running);
        self.go(Goal::Halt(digest.as_ref().map(|_| self.step_untracked())));
        self.digest.set(digest);
    }

    pub fn set_focus(self, focus: Focus) {
        if self.connection.with_value(|connection| connection.focus.bench != focus.bench) {
            self.story.set(None);
        }
        self.connection.update_value(|connection| connection.focus = focus.clone());
        self.send(Request::Focus(focus));
    }
}
