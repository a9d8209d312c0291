//! What the solver worker does: it steps lanes towards a goal in short slices, and explains births.
//! The caller brings the clock, in milliseconds, and carries the messages.

use std::sync::Arc;

use super::pace::Pace;
use super::protocol::{Ancestor, Goal, Loaded, Reply, Request};
use super::solvers::Starter;
use super::timeline::{CHECKPOINT_BYTES, Replay, Timeline};
use super::{Run, Scenario, Solver, lanes};
use crate::base::{Error, Pairs, Result};
use crate::classic::bounds;
use crate::evolution::Birth;
use crate::formats::Instance;

/// How long the session works before it looks at its messages again.
const SLICE: f64 = 12.0;
/// The longest sleep of a slow run, which may have frames held back.
const NAP: f64 = 60.0;
const HEARTBEAT: f64 = 400.0;
const MOST_ANCESTORS: usize = 40;

pub type Clock<'a> = &'a dyn Fn() -> f64;

#[derive(Default)]
pub struct Session {
    lanes: Vec<Timeline>,
    order: u32,
    /// `None` at rest.
    journey: Option<Journey>,
    focus: Pairs,
    inquiry: Option<Inquiry>,
    /// Something changed since the last frames.
    is_stale: bool,
    pace: Pace,
    last_reply: f64,
}

/// The way to a step, at a pace.
#[derive(Clone, Copy)]
struct Journey {
    to: u64,
    from: u64,
    since: f64,
    per_second: f64,
}

/// A birth being replayed; for a trace, with the descendants found so far.
struct Inquiry {
    replay: Replay,
    trace: Option<Vec<Ancestor>>,
}

impl Journey {
    /// The step that is due by `now`. The first is due at once.
    fn due(&self, now: f64) -> u64 {
        let steps = (now - self.since).max(f64::MIN_POSITIVE) * self.per_second / 1000.0;
        self.to.min(self.from.saturating_add(1).saturating_add(steps as u64))
    }
}

impl Session {
    pub fn handle(&mut self, request: Request, now: f64, start: Starter) -> Option<Reply> {
        match request {
            Request::Load(pairs) => {
                return Some(self.load(&pairs, start).unwrap_or_else(Reply::Refused));
            }
            Request::Go { order, goal } => self.go(order, goal, now),
            Request::Focus(focus) => (self.focus, self.is_stale) = (focus, true),
            Request::Painted(took) => self.pace.painted(took),
            Request::Explain(birth) => return self.inquire(birth, None),
            Request::Trace(birth) => return self.inquire(birth, Some(Vec::new())),
            Request::Export(lane, kind) => {
                let lane = self.lanes.get(lane)?;
                let history = lane.frame(&self.focus).history;
                let text = lane.run().outcome().map(|outcome| kind.write(&outcome, &history));
                return Some(Reply::Export((kind, text)));
            }
        }
        None
    }

    /// Works for one slice. If `hand_out` returns true, it has given the solver's next step to other
    /// workers, and [`Self::finish_step`] takes their results.
    pub fn work(
        &mut self,
        clock: Clock,
        mut hand_out: impl FnMut(&dyn Solver) -> bool,
    ) -> Vec<Reply> {
        let mut now = clock();
        let until = now + SLICE;
        let mut replies = Vec::new();
        while let Some(inquiry) = &mut self.inquiry {
            if !inquiry.replay.step() {
                replies.extend(self.answer());
            }
            now = clock();
            if now >= until {
                break;
            }
        }
        let stride = self.lanes.iter().map(|lane| lane.run().solver.brief_steps()).min();
        while let Some(journey) = self.journey {
            if self.position(journey.to).is_none() {
                // The last step may have been shown already, but without the digest of a run at rest.
                (self.journey, self.is_stale) = (None, true);
            }
            let Some(step) = self.position(journey.due(now)) else { break };
            if matches!(&self.lanes[..], [lane] if hand_out(lane.run().solver.as_ref())) {
                break;
            }
            let end = journey.due(now).min(step.saturating_add(stride.unwrap_or(1)));
            self.lanes.iter_mut().for_each(|lane| lane.step_to(end));
            (self.is_stale, now) = (true, clock());
            if now >= until {
                break;
            }
        }
        replies.extend(self.frames(clock));
        if replies.is_empty() && now - self.last_reply >= HEARTBEAT {
            replies.push(Reply::Busy);
        }
        if !replies.is_empty() {
            self.last_reply = now;
        }
        replies
    }

    /// Takes the step that was handed out, from the results of its jobs.
    pub fn finish_step(&mut self, results: &[Vec<u8>]) {
        self.lanes[0].gather(results);
        self.is_stale = true;
    }

    /// In how many milliseconds there is work to do; `None` if only a request can bring any.
    pub fn next_work(&self, now: f64) -> Option<f64> {
        match self.journey {
            _ if self.inquiry.is_some() => Some(0.0),
            Some(journey) => {
                let step = self.position(journey.to).unwrap_or(journey.from);
                let wait = (step.saturating_sub(journey.from)) as f64 * 1000.0 / journey.per_second;
                Some((journey.since + wait - now).clamp(0.0, NAP))
            }
            None => (self.is_stale && !self.lanes.is_empty()).then_some(0.0),
        }
    }

    /// Does a job that another session of the same scenario handed out.
    pub fn do_job(&self, job: &[u8]) -> Vec<u8> {
        self.lanes[0].run().solver.work(job)
    }

    fn load(&mut self, pairs: &Pairs, start: Starter) -> Result<Reply> {
        (self.journey, self.inquiry, self.is_stale) = (None, None, false);
        let first = Scenario::new(pairs)?;
        let others = lanes::KEYS.iter().filter_map(|&key| Some((key, pairs.get(key)?)));
        let budget = CHECKPOINT_BYTES / (1 + others.clone().count());
        let timeline = |lane: &Scenario| Ok(Timeline::new(Run::started_by(start, lane)?, budget));
        let mut all = vec![timeline(&first)?];
        for (key, text) in others {
            let lane = first.with_settings(&lanes::read(pairs, key, text)?);
            all.push(
                lane.and_then(|lane| timeline(&lane))
                    .map_err(|error| Error::about(key, error.to_string()))?,
            );
        }
        let settings = all.iter().map(|lane| lanes::settings(&lane.run().scenario.pairs()));
        let loaded = Loaded {
            link: first.link_pairs(),
            lanes: settings.collect::<Result<_>>()?,
            name: first.name(),
            description: describe(&first.instance),
            instance: first.instance,
            labels: first.labels,
        };
        self.lanes = all;
        Ok(Reply::Loaded(loaded.into()))
    }

    fn go(&mut self, order: u32, goal: Goal, now: f64) {
        if goal == Goal::Halt {
            self.lanes.iter_mut().for_each(Timeline::return_to_bookmark);
        }
        let furthest = self.lanes.iter().map(|lane| lane.run().steps).max().unwrap_or(0);
        let (to, per_second) = match goal {
            Goal::Halt => (furthest, f64::INFINITY),
            Goal::Seek(step) => (step, f64::INFINITY),
            Goal::Play(per_second) => (u64::MAX, per_second),
        };
        if matches!(goal, Goal::Seek(_)) {
            self.lanes.iter_mut().for_each(|lane| lane.approach(to));
        }
        // The page asks again for a story that it still wants once the run rests.
        self.inquiry.take_if(|inquiry| inquiry.trace.is_none() && goal != Goal::Halt);
        self.journey = Some(Journey { to, from: furthest, since: now, per_second });
        (self.order, self.is_stale, self.pace) = (order, true, Pace::new(goal, now));
    }

    /// The step of the lanes that are furthest behind, if any can still go towards `to`.
    fn position(&self, to: u64) -> Option<u64> {
        let going = self.lanes.iter().map(Timeline::run).filter(|run| run.solver.stop().is_none());
        going.map(|run| run.steps).filter(|&steps| steps < to).min()
    }

    fn frames(&mut self, clock: Clock) -> Option<Reply> {
        let start = clock();
        let too_soon = self.journey.is_some() && !self.pace.allows(start);
        let first = self.lanes.first().filter(|_| self.is_stale && !too_soon)?;
        let digest = self.journey.is_none().then(|| first.run().digest());
        let frames = self.lanes.iter().map(|lane| Arc::new(lane.frame(&self.focus))).collect();
        self.lanes.iter_mut().for_each(|lane| lane.set_bookmark(self.journey.is_some()));
        self.pace.made(start, clock());
        self.is_stale = false;
        Some(Reply::Frames { order: self.order, frames, digest })
    }

    fn inquire(&mut self, birth: Birth, trace: Option<Vec<Ancestor>>) -> Option<Reply> {
        match self.lanes.first().and_then(|lane| lane.replay(birth)) {
            Some(replay) => self.inquiry = Some(Inquiry { replay, trace }),
            None => return Some(trace.map_or(Reply::Story((birth, None)), Reply::Ancestry)),
        }
        None
    }

    /// Tells the birth that has been reached, or goes on to its parent.
    fn answer(&mut self) -> Option<Reply> {
        let Inquiry { replay, trace } = self.inquiry.take()?;
        let (birth, story) = (replay.birth, replay.story());
        let Some(mut trace) = trace else {
            return Some(Reply::Story((birth, story.map(Arc::new))));
        };
        let story = story.unwrap_or_default();
        trace.extend(story.member.map(|member| Ancestor { made_by: story.title, member }));
        match story.parents.first().filter(|_| trace.len() < MOST_ANCESTORS) {
            Some((_, parent)) => self.inquire(parent.birth, Some(trace)),
            None => Some(Reply::Ancestry(trace)),
        }
    }
}

/// The status line has only the best bound; a student also wants to see L1 beside L2.
fn describe(instance: &Instance) -> String {
    let Instance::Classic(classic) = instance else { return instance.describe() };
    let (l1, l2) = (bounds::l1(classic), bounds::l2(classic));
    format!("{}. Lower bounds: L1\u{a0}=\u{a0}{l1}, L2\u{a0}=\u{a0}{l2}", instance.describe())
}
