//! What the solver worker does: it steps lanes towards a goal in short slices, and explains births.
//! The caller brings the clock, in milliseconds, and carries the messages.

use std::sync::Arc;

use super::inquiry::Inquiry;
use super::outcome::Outcome;
use super::pace::Pace;
use super::protocol::{Finding, Goal, Loaded, Packed, Question, Reply, Request};
use super::solver::Split;
use super::stepper::Run;
use super::timeline::{CHECKPOINT_BYTES, Timeline};
use crate::base::{Pairs, Result};
use crate::classic::bounds;
use crate::formats::InstanceFormat;
use crate::problem::Instance;
use crate::scene::Focus;

/// How long the session works before it looks at its messages again.
const SLICE: f64 = 12.0;
/// The longest sleep of a slow run, which may have frames held back.
const NAP: f64 = 60.0;
const HEARTBEAT: f64 = 400.0;
/// The time between reports on a long inquiry.
const PROGRESS: f64 = 120.0;
/// Of more items than this, a digest for every frame would slow the run down.
const MOST_DIGESTED: usize = 10_000;

pub type Clock<'a> = &'a dyn Fn() -> f64;
/// Starts a run for each lane of a link.
pub type Starter = fn(&Pairs) -> Result<Vec<Run>>;

#[derive(Default)]
pub struct Session {
    /// Whether the device has memory to spare, which doubles that of the checkpoints.
    pub is_roomy: bool,
    lanes: Vec<Timeline>,
    order: u32,
    /// `None` at rest.
    journey: Option<Journey>,
    focus: Focus,
    /// For a story, which goes first, and for anything else. Each has its lane.
    inquiries: [Option<(usize, Inquiry)>; 2],
    /// Something changed since the last frames.
    is_stale: bool,
    pace: Pace,
    last_reply: f64,
    /// How long the latest step took here, and when the one that other workers share was begun.
    latest_step: f64,
    handed_out: f64,
}

/// The way to a step, at a pace.
#[derive(Clone, Copy)]
struct Journey {
    to: u64,
    from: u64,
    since: f64,
    per_second: f64,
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
            Request::Ask(lane, question) => {
                let slot = usize::from(!matches!(question, Question::Story(_)));
                self.inquiries[slot] =
                    Some((lane, Inquiry::new(question, self.lanes.get(lane)?, &self.focus.bench)));
            }
            Request::Cancel => self.inquiries[1] = None,
            Request::Packing(lane) => {
                let packed = |Outcome { packing, objective, lower_bound, .. }| {
                    Packed { packing, objective, lower_bound }.into()
                };
                return Some(Reply::Packing(self.lanes.get(lane)?.run.outcome().map(packed)));
            }
        }
        None
    }

    /// Works for one slice. `hand_out` is told how long the latest step took here. If it returns true,
    /// it has given the next one to other workers, and [`Self::finish_step`] takes their results.
    pub fn work(
        &mut self,
        clock: Clock,
        mut hand_out: impl FnMut(&dyn Split, f64) -> bool,
    ) -> Vec<Reply> {
        let until = clock() + SLICE;
        let mut replies = Vec::from_iter(self.inquire(clock, until));
        self.take_census(clock, until);
        let mut now = clock();
        let stride = self.lanes.iter().map(|lane| lane.run.scenario.solver.brief_steps).min();
        while let Some(journey) = self.journey {
            if self.position(journey.to).is_none() {
                // The last step may have been shown already, but without the digest of a run at rest.
                (self.journey, self.is_stale) = (None, true);
            }
            // Play waits for the census, and a seek lets it catch up afterwards.
            let is_held = journey.per_second.is_finite() && self.lacks_census();
            let Some(step) = self.position(journey.due(now)).filter(|_| !is_held) else { break };
            let split =
                self.lanes[0].run.solver.abilities().split.filter(|_| self.lanes.len() == 1);
            if split.is_some_and(|split| hand_out(split, self.latest_step)) {
                self.handed_out = now;
                break;
            }
            let end = journey.due(now).min(step.saturating_add(stride.unwrap_or(1)));
            self.lanes.iter_mut().for_each(|lane| lane.step_to(end));
            let before = std::mem::replace(&mut now, clock());
            self.lanes.iter_mut().for_each(|lane| lane.took(now - before));
            (self.latest_step, self.is_stale) = (now - before, true);
            if now >= until {
                break;
            }
        }
        self.take_census(clock, until);
        replies.extend(self.frames(clock));
        if !replies.is_empty() {
            self.last_reply = now;
        }
        replies.extend(self.heartbeat(now));
        replies
    }

    /// Tells the page that the worker is alive, if it has been silent for a while.
    pub fn heartbeat(&mut self, now: f64) -> Option<Reply> {
        (now - self.last_reply >= HEARTBEAT).then(|| {
            self.last_reply = now;
            Reply::Busy
        })
    }

    /// Takes the step that was handed out, from the results of its jobs.
    pub fn finish_step(&mut self, results: &[Vec<u8>], now: f64) {
        self.lanes[0].gather(results);
        self.lanes[0].took(now - self.handed_out);
        self.is_stale = true;
    }

    /// In how many milliseconds there is work to do; `None` if only a request can bring any.
    pub fn next_work(&self, now: f64) -> Option<f64> {
        match self.journey {
            _ if self.inquiries.iter().any(Option::is_some) || self.lacks_census() => Some(0.0),
            Some(journey) => {
                let step = self.position(journey.to).unwrap_or(journey.from);
                let wait = (step.saturating_sub(journey.from)) as f64 * 1000.0 / journey.per_second;
                Some((journey.since + wait - now).clamp(0.0, NAP))
            }
            None => (self.is_stale && !self.lanes.is_empty()).then_some(0.0),
        }
    }

    fn load(&mut self, pairs: &Pairs, start: Starter) -> Result<Reply> {
        (self.journey, self.inquiries, self.is_stale, self.latest_step) = Default::default();
        let runs = start(pairs)?;
        let (first, budget) =
            (&runs[0].scenario, (CHECKPOINT_BYTES << u8::from(self.is_roomy)) / runs.len());
        let loaded = Loaded {
            link: first.link_pairs(),
            lanes: runs.iter().map(|run| run.scenario.settings()).collect(),
            problem: first.problem,
            name: first.name(),
            description: describe(&first.instance),
            instance: first.instance.clone(),
            labels: first.labels.clone(),
        };
        self.lanes = runs.into_iter().map(|run| Timeline::new(run, budget)).collect();
        Ok(Reply::Loaded(loaded.into()))
    }

    fn go(&mut self, order: u32, goal: Goal, now: f64) {
        match goal {
            Goal::Halt(Some(step)) => self.lanes.iter_mut().for_each(|lane| lane.return_to(step)),
            Goal::Halt(None) => self.lanes.iter_mut().for_each(Timeline::return_to_bookmark),
            Goal::Seek(_) | Goal::Play(_) => {}
        }
        let furthest = self.lanes.iter().map(|lane| lane.run.steps).max().unwrap_or(0);
        let (to, per_second) = match goal {
            Goal::Halt(_) => (furthest, f64::INFINITY),
            Goal::Seek(step) => (step, f64::INFINITY),
            Goal::Play(per_second) => (u64::MAX, per_second),
        };
        if matches!(goal, Goal::Seek(_)) {
            self.lanes.iter_mut().for_each(|lane| lane.approach(to));
        }
        // The page asks again for a story that it still wants once the run rests.
        self.inquiries[0].take_if(|_| !matches!(goal, Goal::Halt(_)));
        self.journey = Some(Journey { to, from: furthest, since: now, per_second });
        let items = self.lanes.first().map_or(0, |lane| lane.run.scenario.instance.count());
        (self.order, self.is_stale, self.pace) = (order, true, Pace::new(goal, items, now));
    }

    fn lacks_census(&self) -> bool {
        self.lanes.iter().any(|lane| lane.lacks_census(&self.focus))
    }

    /// Each lane that needs it takes at least one step of its census.
    fn take_census(&mut self, clock: Clock, until: f64) {
        while self.lacks_census() {
            self.lanes
                .iter_mut()
                .filter(|lane| lane.lacks_census(&self.focus))
                .for_each(Timeline::take_census);
            // A frame for every slice would slow the count down.
            self.is_stale |= !self.lacks_census() || until - self.last_reply >= PROGRESS;
            if clock() >= until {
                break;
            }
        }
    }

    /// The step of the lanes that are furthest behind, if any can still go towards `to`.
    fn position(&self, to: u64) -> Option<u64> {
        let going =
            self.lanes.iter().map(|lane| &lane.run).filter(|run| run.solver.stop().is_none());
        going.map(|run| run.steps).filter(|&steps| steps < to).min()
    }

    fn frames(&mut self, clock: Clock) -> Option<Reply> {
        let start = clock();
        let too_soon = self.journey.is_some() && !self.pace.allows(start);
        let first = self.lanes.first().filter(|_| self.is_stale && !too_soon)?;
        let is_small = first.run.scenario.instance.count() <= MOST_DIGESTED;
        let (digest, passing) = match self.journey {
            None => (Some(first.run.digest()), None),
            Some(_) => (None, is_small.then(|| first.run.digest())),
        };
        let frames = self.lanes.iter().map(|lane| Arc::new(lane.frame(&self.focus))).collect();
        self.lanes.iter_mut().for_each(|lane| lane.set_bookmark(self.journey.is_some()));
        self.pace.made(start, clock());
        self.is_stale = false;
        Some(Reply::Frames { order: self.order, frames, digest, passing })
    }

    /// Works on the first open question until `until`, and reports now and then.
    fn inquire(&mut self, clock: Clock, until: f64) -> Option<Reply> {
        let slot = self.inquiries.iter_mut().find(|slot| slot.is_some())?;
        let ((lane, inquiry), mut is_whole) = (slot.as_mut()?, false);
        let lane = *lane;
        while !is_whole {
            is_whole = !inquiry.step(&self.lanes[lane]);
            if clock() >= until {
                break;
            }
        }
        if !is_whole && until - self.last_reply < PROGRESS {
            return None;
        }
        let (question, answer) = (inquiry.question.clone(), inquiry.answer.clone());
        slot.take_if(|_| is_whole);
        Some(Reply::Found(Finding { lane, question, answer, is_whole }))
    }
}

/// The status line has only the best bound; a student also wants to see L1 beside L2.
fn describe(instance: &Instance) -> String {
    let classic = match instance {
        Instance::Classic(classic) => classic,
        Instance::Fragment(_) | Instance::Temporal(_) | Instance::Stock(_) => {
            return instance.describe();
        }
    };
    let (l1, l2) = (bounds::l1(classic), bounds::l2(classic));
    format!("{}. Lower bounds: L1\u{a0}=\u{a0}{l1}, L2\u{a0}=\u{a0}{l2}", instance.describe())
}
