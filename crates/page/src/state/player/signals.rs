//! What the page knows of the run, and of the line to its worker.

use std::sync::Arc;

use leptos::prelude::*;

use packscope::base::{Error, Pairs};
use packscope::evolution::Birth;
use packscope::problem::Problem;
use packscope::run::link::{self, Verdict};
use packscope::run::protocol::{Finding, Goal, Loaded, Question};
use packscope::scene::{Focus, Frame, Story};
use packscope_workers::channel::Channel;
use packscope_workers::export::Wanted;

/// A seek of up to this many steps is somebody stepping.
pub const NEAR: u64 = 20;

#[derive(Clone, Copy)]
pub struct Player {
    pub loaded: RwSignal<Option<Arc<Loaded>>>,
    /// One for each lane, always of the loaded run.
    pub frames: RwSignal<Vec<Arc<Frame>>>,
    /// The digest of the state shown, while the run is at rest.
    pub digest: RwSignal<Option<String>>,
    pub goal: RwSignal<Goal>,
    /// Steps a second for Play.
    pub speed: RwSignal<f64>,
    /// Why the latest scenario was refused, and whether it came from a link.
    pub refusal: RwSignal<Option<(Error, bool)>>,
    /// How the replay compared with the link's check.
    pub verdict: RwSignal<Option<Verdict>>,
    /// The latest birth explained; without a story if the run has no such individual.
    pub story: RwSignal<Option<(Birth, Option<Arc<Story>>)>>,
    /// What the latest search of the past has found so far.
    pub finding: RwSignal<Option<Arc<Finding>>>,
    pub(super) line: StoredValue<Line, LocalStorage>,
}

/// The worker, and all that is needed to bring another to the same point.
#[derive(Default)]
pub struct Line {
    pub channel: Option<Channel>,
    pub running: Option<Arc<Pairs>>,
    /// Loads not yet answered, oldest first. Frames are ignored while there are any.
    pub loading: Vec<Load>,
    /// The reply to the latest load, held back until its first frame so that they appear together.
    pub arrived: Option<Arc<Loaded>>,
    /// The digest of the frames that are shown, if it came with them.
    pub shown_digest: Option<String>,
    pub focus: Focus,
    /// A new worker is catching up to this step, and its frames before that are not shown.
    pub replays_to: u64,
    pub question: Option<Question>,
    /// Files that wait for a packing, the oldest last, each with whom to tell of a failure.
    pub saves: Vec<(Wanted, Callback<Error>)>,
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
    pub from_link: bool,
}

impl Player {
    pub(super) fn new() -> Self {
        Self {
            loaded: RwSignal::default(),
            frames: RwSignal::default(),
            digest: RwSignal::default(),
            goal: RwSignal::new(Goal::Halt),
            speed: RwSignal::new(5.0),
            refusal: RwSignal::default(),
            verdict: RwSignal::default(),
            story: RwSignal::default(),
            finding: RwSignal::default(),
            line: StoredValue::new_local(Line::default()),
        }
    }

    /// The step of the lane that is furthest on.
    pub fn step(self) -> u64 {
        self.frames.with(|frames| frames.iter().map(|frame| frame.step).max().unwrap_or(0))
    }

    pub fn frame(self, lane: usize) -> Option<Arc<Frame>> {
        self.frames.with(|frames| frames.get(lane).cloned())
    }

    pub fn step_untracked(self) -> u64 {
        untrack(|| self.step())
    }

    pub fn has_ended(self) -> bool {
        self.frames.with(|frames| frames.iter().all(|frame| frame.stop.is_some()))
    }

    /// Playing at more than `per_second` steps a second, or on its way to a distant step.
    pub fn is_faster_than(self, per_second: f64) -> bool {
        match self.goal.get() {
            Goal::Halt => false,
            Goal::Play(speed) => speed > per_second,
            Goal::Seek(step) => step.abs_diff(self.step()) > NEAR,
        }
    }

    pub fn is_moving(self) -> bool {
        self.goal.get() != Goal::Halt
    }

    /// What to do once the link just loaded has reached its step.
    pub fn expect(self, check: Option<&str>, autoplay: bool) {
        self.line.update_value(|line| {
            (line.check, line.autoplay) = (check.map(str::to_owned), autoplay)
        });
    }

    /// Shows no run.
    pub fn unload(self) {
        self.line.set_value(Line::default());
        self.goal.set(Goal::Halt);
        self.refusal.set(None);
        self.verdict.set(None);
        self.digest.set(None);
        self.show(None, Vec::new());
    }

    /// Fills in the data of a link that names the file which is already open.
    pub fn recall_data(self, problem: Problem, pairs: &mut Pairs) {
        let open_hash = self
            .loaded
            .with_untracked(|loaded| Some(loaded.as_ref()?.link.get("hash")?.to_owned()));
        let running = self.line.with_value(|line| line.running.clone());
        if let Some(running) =
            running.filter(|_| open_hash.is_some() && open_hash.as_deref() == pairs.get("hash"))
        {
            pairs.overlay(&running.only(|key| link::is_data_key(problem, key)));
        }
    }

    pub(super) fn show(self, loaded: Option<Arc<Loaded>>, frames: Vec<Arc<Frame>>) {
        self.loaded.set(loaded);
        self.frames.set(frames);
        self.story.set(None);
        self.finding.set(None);
    }
}
