//! What the worker's replies change on the page. Those of an earlier run change nothing.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;

use super::signals::{Load, Player, Refusal, Source};
use packscope::base::Error;
use packscope::methods;
use packscope::run::link;
use packscope::run::protocol::{Answer, Finding, Goal, Loaded, Question, Reply, Request};
use packscope::scene::Frame;
use packscope_workers::channel::now;

impl Player {
    pub(super) fn hear_reply(self, reply: Reply) {
        let is_current = self.connection.with_value(|connection| connection.loading.is_empty());
        match reply {
            Reply::Loading => {
                self.connection.update_value(|connection| connection.loads_begun += 1)
            }
            Reply::Loaded(loaded) => self.settle_load(Ok(loaded)),
            Reply::Refused(error) => self.settle_load(Err(error)),
            Reply::Frames { order, frames, digest, passing } if is_current => {
                self.hear_frames(order, frames, digest, passing)
            }
            Reply::Found(finding) if finding.lane != self.inspected_lane() => {}
            Reply::Found(Finding {
                question: Question::Story(birth),
                answer: Answer::Story(story),
                is_whole: true,
                ..
            }) if is_current => self.story.set(Some((birth, story))),
            Reply::Packing(packed) => self.hear_packing(packed),
            Reply::Found(finding)
                if self.connection.with_value(|connection| {
                    connection.question.as_ref() == Some(&finding.question)
                }) =>
            {
                self.finding.set(Some(finding.into()));
            }
            _ => {}
        }
    }

    fn settle_load(self, answer: Result<Arc<Loaded>, Error>) {
        let Some(load) =
            self.connection.try_update_value(|connection| connection.loading.remove(0))
        else {
            return;
        };
        if let Ok(loaded) = &answer {
            self.connection.update_value(|connection| {
                (connection.running, connection.has_run) = (Some(load.clone()), true);
                connection.arrived = Some(loaded.clone());
            });
        }
        if self.connection.with_value(|connection| !connection.loading.is_empty()) {
            return;
        }
        match answer {
            Ok(_) => {
                if load.source != Source::Worker {
                    self.refusal.set(None);
                }
                self.send_goal(Goal::Seek(load.step));
            }
            Err(error) => {
                self.end_arrival();
                self.return_to_last_valid(load.source);
                self.refusal.set(Some(Refusal { error, source: load.source }));
            }
        }
    }

    fn return_to_last_valid(self, source: Source) {
        let (running, has_run, is_unseen) = self.connection.with_value(|connection| {
            (connection.running.clone(), connection.has_run, connection.arrived.is_some())
        });
        let is_shown = self.loaded.with_untracked(Option::is_some);
        match running.filter(|_| source == Source::Edit && (is_shown || is_unseen)) {
            None => self.unload(),
            Some(load) if is_unseen => self.send_goal(Goal::Seek(load.step)),
            Some(_) if has_run => {
                self.is_loading.set(false);
                self.send_goal(Goal::Halt(None));
            }
            Some(load) => {
                self.send_load(Load { step: self.step_untracked(), source: Source::Worker, ..load })
            }
        }
    }

    fn hear_frames(
        self,
        order: u32,
        frames: Vec<Arc<Frame>>,
        digest: Option<String>,
        passing: Option<String>,
    ) {
        let begun = now();
        let report = move || self.send(Request::Painted(now() - begun));
        // Layout and painting follow the animation frame, and the timer follows them.
        request_animation_frame(move || set_timeout(report, Duration::ZERO));
        let replays_to = self.connection.with_value(|connection| connection.replays_to);
        if digest.is_none() && frames.iter().all(|frame| frame.step < replays_to) {
            return;
        }
        self.connection.update_value(|connection| connection.replays_to = 0);
        let is_latest = order == self.connection.with_value(|connection| connection.order);
        let arrived =
            self.connection.try_update_value(|connection| connection.arrived.take()).flatten();
        // Drawing these would only delay the frames that answer a pause.
        if arrived.is_none() && !is_latest && !untrack(|| self.is_moving()) {
            return;
        }
        self.connection
            .update_value(|connection| connection.shown_digest = digest.clone().or(passing));
        let digest = digest.filter(|_| is_latest);
        // First, because changing the address makes the browser lay out whatever has changed by then.
        if digest.is_some() {
            self.digest.set(digest.clone());
        }
        match arrived {
            Some(loaded) => {
                self.show(Some(loaded), frames);
                self.is_loading.set(false);
            }
            None => self.frames.set(frames),
        }
        let Some(digest) = digest else { return };
        let (check, autoplay) = self
            .connection
            .with_value(|connection| (connection.check.clone(), connection.autoplay));
        self.end_arrival();
        if let (Some(check), Some(loaded)) = (check, self.loaded.get_untracked()) {
            let solver = methods::find(loaded.problem, &loaded.link);
            self.verdict.set(solver.ok().map(|solver| link::verdict(&check, &digest, solver)));
        }
        self.goal.set(Goal::Halt(None));
        if autoplay {
            self.send_goal(Goal::Play(self.speed.get_untracked()));
        }
    }
}
