use serde::{Deserialize, Serialize};

use super::Pairs;

/// What is kept of an instance as it was written, once its numbers have been rounded to fit.
///
/// Sizes are rounded up and capacities down. So a packing holds for the numbers as written, but a
/// solver's bound may not.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Rounding {
    /// A lower bound for the numbers as written.
    pub bound: u64,
    /// The options that were rounded, as written.
    pub options: Pairs,
}

impl Rounding {
    pub const NOTICE: &str = "The numbers have more digits than fit, so they were rounded on the \
        safe side. The packing holds for them as written, and so does the lower bound.";
}
