//! What made an individual of a genetic algorithm.

use serde::{Deserialize, Serialize};

use super::sentence::{Holder, Sentence, sentence};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Operator {
    /// The heuristic that makes the first population.
    #[default]
    NewStart,
    Crossover,
    /// Islands count from 0.
    CrossoverOnIsland(usize),
    Mutation,
    CrossoverWithMutation,
}

impl Operator {
    /// The words that follow "a" or "by".
    pub fn named(self) -> Sentence {
        match self {
            Self::NewStart => "new start".into(),
            Self::Crossover => "crossover".into(),
            Self::CrossoverOnIsland(island) => {
                sentence!("crossover on ", Holder::Island.named(island + 1))
            }
            Self::Mutation => "mutation".into(),
            Self::CrossoverWithMutation => "crossover with mutation".into(),
        }
    }
}
