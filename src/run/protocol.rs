//! What the page and a session say to each other.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::export::Export;
use super::frame::Frame;
use super::story::Story;
use crate::base::{Error, Pairs, packed};
use crate::evolution::{Birth, Member};
use crate::formats::Instance;
use crate::formats::items::Labels;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Request {
    /// Replaces the run by that of these pairs, with any lanes. Answered by `Loaded` or `Refused`.
    Load(Pairs),
    /// `order` comes back with every frame that results.
    Go {
        order: u32,
        goal: Goal,
    },
    /// What the page has opened or zoomed to.
    Focus(Pairs),
    /// The last frames have been painted, in this many milliseconds, so more may come.
    Painted(f64),
    Explain(Birth),
    /// Follows the fitter parent back from this individual.
    Trace(Birth),
    /// A file of this lane, from 0.
    Export(usize, Export),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Goal {
    /// Rest at the latest frames, which are what the user saw, though the run may be further on.
    Halt,
    /// Get to this step, or to the end if that comes first, as soon as possible.
    Seek(u64),
    /// Go on to the end at this many steps a second, which may be infinite.
    Play(f64),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Reply {
    Loaded(#[serde(with = "packed")] Arc<Loaded>),
    /// The earlier run, if any, stays as it was.
    Refused(#[serde(with = "packed")] Error),
    /// One frame a lane. `digest` is the first lane's, and is there only once the run is at rest.
    Frames {
        order: u32,
        #[serde(with = "packed")]
        frames: Vec<Arc<Frame>>,
        digest: Option<String>,
    },
    Story(#[serde(with = "packed")] (Birth, Option<Arc<Story>>)),
    Ancestry(#[serde(with = "packed")] Vec<Ancestor>),
    Export(#[serde(with = "packed")] (Export, Result<String, Error>)),
    /// Still at work, with nothing to show.
    Busy,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Loaded {
    /// The first lane as a link holds it.
    pub link: Pairs,
    /// Each lane's solver, parameters and seed.
    pub lanes: Vec<Pairs>,
    pub name: String,
    pub description: String,
    pub instance: Instance,
    pub labels: Arc<Labels>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ancestor {
    /// The title of its story.
    pub made_by: String,
    pub member: Member,
}
