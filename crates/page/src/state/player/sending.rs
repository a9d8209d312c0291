//! What the page tells the worker.

use leptos::prelude::*;

use super::signals::{Line, Player};
use packscope::run::protocol::{Goal, Question, Request};
use packscope::scene::Focus;
use packscope_workers::channel::{Channel, now};
use packscope_workers::messages::ToSolver;

impl Player {
    pub fn send(self, request: Request) {
        self.line.with_value(|line| {
            if let Some(channel) = &line.channel {
                channel.send(&ToSolver::Run(request));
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

    /// Rests at what is shown at once, however long the worker's step takes.
    fn rest(self, digest: String) {
        self.line.update_value(|line| line.order += 1);
        let (order, step) = (self.line.with_value(|line| line.order), self.step_untracked());
        self.send(Request::Rest { order, step });
        self.goal.set(Goal::Halt);
        self.digest.set(Some(digest));
    }

    pub(super) fn is_awaited(self) -> bool {
        let is_ready = |line: &Line| line.channel.as_ref().is_some_and(Channel::is_ready);
        let has_work = |line: &Line| !line.loading.is_empty() || line.running.is_some();
        self.digest.with_untracked(Option::is_none)
            && self.line.with_value(|line| is_ready(line) && has_work(line))
    }

    pub(super) fn start_waiting(self) {
        if !self.is_awaited() {
            self.line.update_value(|line| line.last_heard = now());
        }
    }

    /// Starts a search of the run's past, or with `None` ends the one under way.
    pub fn search(self, question: Option<Question>) {
        self.finding.set(None);
        self.line.update_value(|line| line.question.clone_from(&question));
        self.send(question.map_or(Request::Cancel, Request::Ask));
    }

    /// Moves the run at the user's wish.
    pub fn go(self, goal: Goal) {
        if self.line.with_value(|line| line.running.is_some() && line.loading.is_empty()) {
            if goal != Goal::Halt || self.goal.get_untracked() != Goal::Halt {
                self.expect(None, false);
                self.verdict.set(None);
            }
            let is_running =
                matches!(self.goal.get_untracked(), Goal::Play(_) | Goal::Seek(u64::MAX));
            match self.line.with_value(|line| line.shown_digest.clone()) {
                Some(digest) if goal == Goal::Halt && is_running => self.rest(digest),
                _ => self.send_goal(goal),
            }
        } else if let Goal::Play(_) = goal {
            self.line.update_value(|line| line.autoplay = true);
        }
    }

    pub fn set_focus(self, focus: Focus) {
        self.line.update_value(|line| line.focus = focus.clone());
        self.send(Request::Focus(focus));
    }
}
