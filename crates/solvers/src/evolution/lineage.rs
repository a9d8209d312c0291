//! Who an individual is, and what happened to it.

use serde::{Deserialize, Serialize};

/// Names an individual by when it was made: the step, and its number among that step's births.
/// Replaying that step with a recorder for `number` tells how.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Birth {
    pub step: u64,
    pub number: u32,
}

impl Birth {
    /// The number of what is made on the bench, apart from the run.
    pub const BENCH: u32 = u32::MAX;

    pub fn is_on_bench(self) -> bool {
        self.number == Self::BENCH
    }

    /// Returns this birth and moves on to the next of the same step.
    pub fn take(&mut self) -> Self {
        self.number += 1;
        Self { number: self.number - 1, ..*self }
    }

    /// Reads the form that `Display` writes, such as `37.12` or `37.bench`.
    pub fn parse(text: &str) -> Option<Self> {
        let (step, number) = text.split_once('.')?;
        let number = if number == "bench" { Self::BENCH } else { number.parse().ok()? };
        Some(Self { step: step.parse().ok()?, number })
    }
}

impl std::fmt::Display for Birth {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.is_on_bench() {
            true => write!(f, "{}.bench", self.step),
            false => write!(f, "{}.{}", self.step, self.number),
        }
    }
}

/// The parts that an individual played in the latest step.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Roles(u8);

impl Roles {
    pub const ELITE: Self = Self(1);
    pub const PARENT: Self = Self(2);
    pub const CHILD: Self = Self(4);
    pub const CLONE: Self = Self(8);
    pub const MUTANT: Self = Self(16);
    pub const DUPLICATE: Self = Self(32);
    pub const REPLACED: Self = Self(64);
    pub const MIGRANT: Self = Self(128);

    pub fn has(self, role: Self) -> bool {
        self.0 & role.0 != 0
    }

    #[must_use]
    pub fn and(self, role: Self) -> Self {
        Self(self.0 | role.0)
    }

    #[must_use]
    pub fn and_if(self, holds: bool, role: Self) -> Self {
        if holds { self.and(role) } else { self }
    }
}

/// An individual without its genes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Member {
    pub birth: Birth,
    /// Bins, cuts or servers.
    pub objective: u32,
    /// Higher is better.
    pub fitness: f64,
    pub roles: Roles,
}

/// How often an operator was applied, and how often the result beat what it was made from.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Tally {
    tried: u32,
    improved: u32,
}

impl Tally {
    pub fn count(&mut self, improved: bool) {
        self.tried += 1;
        self.improved += u32::from(improved);
    }

    /// Not a number if the operator was not applied, which leaves a gap in its curve.
    pub fn percent(self) -> f64 {
        100.0 * f64::from(self.improved) / f64::from(self.tried)
    }
}
