//! What is found by looking beyond one birth.

use serde::{Deserialize, Serialize};

use crate::evolution::{Birth, Member};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ancestor {
    /// The title of its story.
    pub made_by: String,
    pub member: Member,
    /// The fitter first.
    pub parents: Vec<Member>,
}

/// How far a bin has been followed back.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Trail {
    /// The earliest individual so far that has the bin.
    pub birth: Birth,
    /// The births that passed it on unchanged.
    pub handed_on: u32,
    /// The move of that individual's story that finishes the bin, from 1, if it was made there.
    pub made_in: Option<usize>,
}

/// The children of the same parents with other random numbers: under the run's own crossover, and
/// under another.
pub type Repeats = [Vec<Member>; 2];

pub const REPEATS: usize = 300;
