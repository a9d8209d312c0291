//! What the page knows of the run, and of the connection to its worker.

use std::collections::VecDeque;
use std::sync::Arc;

use leptos::prelude::*;

use packscope::base::{Error, Pairs};
use packscope::evolution::Birth;

use packscope::run::link::Verdict;
use packscope::run::protocol::{Finding, Goal, Loaded, Question};
use packscope::scene::{Focus, Frame, Story};
use packscope_workers::channel::Channel;
use packscope_workers::export::Wanted;

/// A seek of up to this many steps is somebody stepping.
pub const NEAR: u64 = 20;

#[derive(Clone, Copy)]
pub struct Player {
    pub loaded: RwSignal<Option<Arc<Loaded>>>,
    /// The pairs that the loaded run was made from.
    pub made_from: RwSignal<Option<Arc<Pairs>>>,
    /// Another run has been asked for, and its first frames have not come yet.
    pub is_loading: RwSignal<bool>,
    /// One for each lane, always of the loaded run.
    pub frames: RwSignal<Vec<Arc<Frame>>>,
    /// The digest of the state shown, while the run is at rest.
    pub digest: RwSignal<Option<String>>,
    pub goal: RwSignal<Goal>,
    /// Steps a second for Play.
    pub speed: RwSignal<f64>,
    pub refusal: RwSignal<Option<Refusal>>,
    /// How the replay compared with the link's check.
    pub verdict: RwSignal<Option<Verdict>>,
    /// The latest birth explained; without a story if the run has no such individual.
    pub story: RwSignal<Option<(Birth, Option<Arc<Story>>)>>,
    /// What the latest search of the past has found so far.
    pub finding: RwSignal<Option<Arc<Finding>>>,
    pub(super) connection: StoredValue<Connection, LocalStorage>,
}

/// The worker, and all that is needed to bring another to the same point.
#[derive(Default)]
pub struct Connection {
    pub channel: Option<Channel>,
    /// The latest run that was not refused, and whether this worker has it.
    pub running: Option<Load>,
    pub has_run: bool,
    /// The loads that this worker was sent, those that it has turned to, and when the last was sent.
    pub loads_sent: u32,
    pub loads_begun: u32,
    pub loaded_at: f64,
    /// The run has not yet reached the step that it was loaded for.
    pub is_arriving: bool,
    /// Loads not yet answered, oldest first. Frames are ignored while there are any.
    pub loading: Vec<Load>,
    /// The reply to the latest load, held back until its first frame so that they appear together.
    pub arrived: Option<Arc<Loaded>>,
    /// The digest of the frames that are shown, if it came with them.
    pub shown_digest: Option<String>,
    pub focus: Focus,
    /// A new worker is catching up to this step, and its frames before that are not shown.
    pub replays_to: u64,
    /// The lane that stories and searches are about.
    pub lane: usize,
    pub question: Option<Question>,
    pub saves: VecDeque<Save>,
    pub order: u32,
    pub check: Option<String>,
    pub autoplay: bool,
    pub last_heard: f64,
    pub patience: f64,
    pub panics: u32,
}

#[derive(Clone)]
pub struct Load {
    pub pairs: Arc<Pairs>,
    pub step: u64,
    pub source: Source,
}

/// A file that waits for a packing.
pub struct Save {
    pub loaded: Arc<Loaded>,
    pub wanted: Wanted,
    pub fail: Callback<Error>,
}

/// Why the latest scenario is not on the stage.
#[derive(Clone, PartialEq)]
pub struct Refusal {
    pub error: Error,
    pub source: Source,
}

/// Where a scenario, or a failure, comes from.
#[derive(Clone, Copy, PartialEq)]
pub enum Source {
    /// Nothing of the earlier run stays.
    Link,
    /// If the change is refused, the last valid run stays.
    Edit,
    /// The scenario is not at fault.
    Worker,
}

impl Player {
    pub(super) fn new() -> Self {
        Self {
            loaded: RwSignal::default(),
            made_from: RwSignal::default(),
            is_loading: RwSignal::default(),
            frames: RwSignal::default(),
            digest: RwSignal::default(),
            goal: RwSignal::new(Goal::Halt(None)),
            speed: RwSignal::new(5.0),
            refusal: RwSignal::default(),
            verdict: RwSignal::default(),
            story: RwSignal::default(),
            finding: RwSignal::default(),
            connection: StoredValue::new_local(Connection::default()),
        }
    }

    /// The step of the lane that is furthest on.
    pub fn step(self) -> u64 {
        self.frames.with(|frames| frames.iter().map(|frame| frame.step).max().unwrap_or(0))
    }

    pub fn frame(self, lane: usize) -> Option<Arc<Frame>> {
        self.frames.with(|frames| frames.get(lane).cloned())
    }

    pub fn inspected_lane(self) -> usize {
        self.connection.with_value(|connection| connection.lane)
    }

    pub fn step_untracked(self) -> u64 {
        untrack(|| self.step())
    }

    /// The step on the stage, once that is no longer on the way to the one that a link asked for.
    pub fn step_reached(self) -> Option<u64> {
        let has_arrived = !self.connection.with_value(|connection| connection.is_arriving);
        (has_arrived && self.loaded.with(Option::is_some)).then(|| self.step())
    }

    pub fn has_ended(self) -> bool {
        self.frames.with(|frames| frames.iter().all(|frame| frame.stop.is_some()))
    }

    /// Playing at more than `per_second` steps a second, or on its way to a distant step.
    pub fn is_faster_than(self, per_second: f64) -> bool {
        match self.goal.get() {
            Goal::Halt(_) => false,
            Goal::Play(speed) => speed > per_second,
            Goal::Seek(step) => step.abs_diff(self.step()) > NEAR,
        }
    }

    pub fn is_moving(self) -> bool {
        !matches!(self.goal.get(), Goal::Halt(_))
    }

    /// Forgets what a link wanted done once its step is reached.
    pub(super) fn end_arrival(self) {
        self.connection.update_value(|connection| {
            (connection.check, connection.autoplay, connection.is_arriving) = (None, false, false)
        });
    }

    /// Shows no run.
    pub fn unload(self) {
        self.connection.update_value(|connection| {
            *connection = Connection {
                focus: connection.focus.clone(),
                lane: connection.lane,
                ..Connection::default()
            }
        });
        self.is_loading.set(false);
        self.goal.set(Goal::Halt(None));
        self.refusal.set(None);
        self.verdict.set(None);
        self.digest.set(None);
        self.show(None, Vec::new());
    }

    pub(super) fn show(self, loaded: Option<Arc<Loaded>>, frames: Vec<Arc<Frame>>) {
        let running = self.connection.with_value(|connection| connection.running.clone());
        self.made_from.set(running.filter(|_| loaded.is_some()).map(|load| load.pairs));
        self.loaded.set(loaded);
        self.frames.set(frames);
        self.story.set(None);
        self.finding.set(None);
    }
}
