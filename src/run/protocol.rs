//! What the page and a session say to each other.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::base::{Error, Item, Pairs, packed};
use crate::evolution::Birth;
use crate::formats::Labels;
use crate::problem::{Instance, Packing, Problem};
use crate::scene::family::{Ancestor, Repeats, Trail};
use crate::scene::{Focus, Frame, Story};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Request {
    /// Replaces the run by that of these pairs, with any lanes. Answered by `Loading`, and then
    /// by `Loaded` or `Refused`.
    Load(Pairs),
    /// `order` comes back with every frame that results.
    Go { order: u32, goal: Goal },

    /// What the page has opened or zoomed to.
    Focus(Focus),
    /// The last frames have been painted, in this many milliseconds, so more may come.
    Painted(f64),
    /// About this lane, from 0. It takes the place of an earlier question of its kind: for a story,
    /// or for anything else.
    Ask(usize, Question),
    /// Drops the question that is not for a story.
    Cancel,
    /// The best packing of this lane, from 0.
    Packing(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Goal {
    /// Rest at what the user saw, though the run may be further on. That is this step, if the page
    /// has come to rest there without waiting, and otherwise the latest frames.
    Halt(Option<u64>),
    /// Get to this step, or to the end if that comes first, as soon as possible.
    Seek(u64),
    /// Go on to the end at this many steps a second, which may be infinite.
    Play(f64),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Reply {
    /// The worker has turned to the next run to load, which may take a while.
    Loading,
    Loaded(#[serde(with = "packed")] Arc<Loaded>),
    /// The earlier run, if any, stays as it was.
    Refused(#[serde(with = "packed")] Error),
    /// One frame a lane. `digest` is the first lane's, and is there only once the run is at rest.
    Frames {
        order: u32,
        #[serde(with = "packed")]
        frames: Vec<Arc<Frame>>,
        digest: Option<String>,
        /// The digest of a run on its way, if it is small. With it, Pause need not wait for the worker.
        passing: Option<String>,
    },
    Found(#[serde(with = "packed")] Finding),
    Packing(#[serde(with = "packed")] Result<Arc<Packed>, Error>),
    /// Still at work, with nothing to show.
    Busy,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Loaded {
    /// The first lane as a link holds it.
    pub link: Pairs,
    /// Each lane's solver, parameters and seed.
    pub lanes: Vec<Pairs>,
    pub problem: Problem,
    pub name: String,
    pub description: String,
    pub instance: Instance,
    pub labels: Arc<Labels>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Packed {
    pub packing: Packing,
    pub objective: u64,
    pub lower_bound: u64,
}

/// Each is about one individual.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Question {
    Story(Birth),
    /// Its line back through the fitter parents.
    Ancestry(Birth),
    /// The birth that first made its bin with these items.
    Origin(Birth, Vec<Item>),
    /// Many more children of its parents, also under this alternative of its story.
    Repeat(Birth, usize),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Answer {
    /// None if the run has no such individual.
    Story(Option<Arc<Story>>),
    Ancestry(Vec<Ancestor>),
    Origin(Trail),
    Repeat(Repeats),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finding {
    pub lane: usize,
    pub question: Question,
    pub answer: Answer,
    /// False for a report on the way.
    pub is_whole: bool,
}
