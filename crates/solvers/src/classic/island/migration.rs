//! Who sends their best individual to whom, and when (section 5).

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Migration {
    /// The paper's: in the first `generations`, a master hands the best of all to every island.
    Master {
        generations: u64,
    },
    /// Every `interval` generations, each island sends its best to the next.
    Ring {
        interval: u64,
    },
    None,
}

/// One individual's journey between islands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Voyage {
    pub from: usize,
    pub to: usize,
    /// False if the island already had its equal.
    pub has_settled: bool,
}

impl Migration {
    /// The island whose best is sent to island `to` at the end of `generation`, if any is.
    /// `leader` has the best of all.
    pub fn source(
        self,
        generation: u64,
        to: usize,
        islands: usize,
        leader: usize,
    ) -> Option<usize> {
        let from = match self {
            Self::Master { generations } if generation <= generations => leader,
            Self::Ring { interval } if generation.is_multiple_of(interval) => {
                (to + islands - 1) % islands
            }
            _ => return None,
        };
        (from != to && generation > 0).then_some(from)
    }
}
