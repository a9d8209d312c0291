//! What makes one crossover.

use super::offers::Offers;
use crate::base::Random;
use crate::classic::gga_cgt::Chromosome;

pub struct Crossover {
    pub name: &'static str,
    pub title: &'static str,
    /// The order of the offers, in a sentence for the inspector.
    pub rule: &'static str,
    /// The same as lines of pseudocode.
    pub steps: &'static [&'static str],
    /// One entry for each child of a couple.
    pub children: &'static [Replaces],
    pub offer: fn(&mut Offers, [&Chromosome; 2], &mut Random),
}

/// Whose place a child takes, whatever its fitness.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Replaces {
    RandomParent,
    /// A duplicate, or else the worst individual.
    LowestRank,
}

pub const TWO_CHILDREN: &[Replaces] = &[Replaces::RandomParent, Replaces::LowestRank];
