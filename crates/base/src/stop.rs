use serde::{Deserialize, Serialize};

/// Why a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Stop {
    /// The best packing meets a proven lower bound.
    Bound,
    /// An exact search left no possibility open.
    Exhausted,
    /// The method has nothing more to do.
    Done,
    /// The solver's own limit on generations.
    Generations,
    /// Too many steps in a row without improvement.
    Stall,
    /// The step limit that the caller set.
    Steps,
    /// The time limit that the caller set.
    Time,
    /// The user's code failed. Such a run has no outcome.
    Fault,
    /// The user pressed Ctrl-C.
    Interrupted,
}

impl Stop {
    /// The word in JSON and CSV.
    pub fn name(self) -> &'static str {
        match self {
            Self::Bound => "bound",
            Self::Exhausted => "exhausted",
            Self::Done => "done",
            Self::Generations => "generations",
            Self::Stall => "stall",
            Self::Steps => "steps",
            Self::Time => "time",
            Self::Fault => "fault",
            Self::Interrupted => "interrupted",
        }
    }

    /// The reason as it follows "Stopped:".
    pub fn words(self) -> &'static str {
        match self {
            Self::Bound => "the packing meets the lower bound",
            Self::Exhausted => "the search ruled out anything better",
            Self::Done => "the method has nothing more to try",
            Self::Generations => "the generation limit was reached",
            Self::Stall => "no improvement for too long",
            Self::Steps => "the step limit was reached",
            Self::Time => "the time limit was reached",
            Self::Fault => "the code failed",
            Self::Interrupted => "the run was interrupted",
        }
    }
}
