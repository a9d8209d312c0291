use serde::{Deserialize, Serialize};

use super::Migration;
use crate::classic::fit::Rule;
use crate::evolution::Birth;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Crossover {
    /// The first parent's bins up to a crossing point, then all of the second's.
    Falkenauer,
    /// The bins of both parents, fullest first.
    Exon,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Repair {
    /// Minimum Bin Slack fills new bins first, until one of its searches reaches the threshold.
    pub searches: bool,
    /// First or Best Fit, for the items that are left.
    pub rule: Rule,
}

/// The parameters of table 5, and how the islands are joined.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Settings {
    pub islands: usize,
    /// Of each island.
    pub population: usize,
    pub generations: u64,
    pub crossover: Crossover,
    /// The least and the most of the first parent's bins that Falkenauer's crossover passes on.
    pub transfer: (f64, f64),
    pub repair: Repair,
    /// The subsets that the search for one bin may visit.
    pub threshold: u64,
    pub tournament: usize,
    pub mutation_rate: f64,
    pub inversion_rate: f64,
    pub exponent: u32,
    pub migration: Migration,
}

impl Settings {
    /// How many individuals an island makes in a generation. Generation 0 makes twice the
    /// population and keeps the better half.
    pub fn births(&self, generation: u64) -> usize {
        if generation == 0 { 2 * self.population } else { self.population / 2 }
    }

    /// Where an individual is born: a generation's births are numbered island after island.
    pub fn island_of(&self, birth: Birth) -> usize {
        birth.number as usize / self.births(birth.step)
    }
}
