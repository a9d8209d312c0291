//! Everything the page draws for one step.

use super::lab::Lab;
use serde::{Deserialize, Serialize};

use super::bars::Bars;
use super::bins::Bins;
use super::blocks::{Blocks, Role, Section};
use super::focus::Focus;
use super::history::History;
use super::islands::Islands;
use super::operator::Operator;
use super::proof::Proof;
use super::sentence::Sentence;
use super::servers::Servers;
use crate::base::{Error, Stop};
use crate::evolution::{Birth, Member};
use crate::problem::{Instance, Packing};
use crate::temporal::bounds;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Frame {
    pub step: u64,
    pub stop: Option<Stop>,
    /// What went wrong in a user's code.
    pub fault: Option<Error>,
    pub standing: Standing,
    pub stage: Stage,
    pub caption: Caption,
    /// Whether its solver can tell how a step went.
    pub has_stories: bool,
    pub has_portrait: bool,
    pub population: Option<Population>,
    /// What takes the stage's place, if the focus asks for another picture.
    pub lab: Option<Lab>,
    pub history: History,
}

/// Where a solver stands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Standing {
    /// The bins, cuts or servers of what the stage shows.
    pub objective: u64,
    /// Proven. An exhausted search raises it to the objective.
    pub lower_bound: u64,
    /// True while the stage shows a packing that still lacks items.
    pub is_partial: bool,
    /// Solutions built so far, for comparing solvers whose steps differ in cost.
    pub evaluations: u64,
    /// The steps still to come, where that is known.
    pub steps_left: Option<u64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Stage {
    Bins(Bins),
    Proof(Box<Proof>),
    Islands(Box<Islands>),
    Blocks(Box<Blocks>),
    Servers(Box<Servers>),
    Bars(Box<Bars>),
}

/// What the stage shows to have happened, and why.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Caption {
    pub text: Sentence,
    /// The label of the running line in the solver's pseudocode, and that code's variables.
    pub line: String,
    pub values: Vec<(String, String)>,
}

/// The individuals of one step.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Population {
    /// In titled groups. The first is the population, by rank.
    pub groups: Vec<(String, Vec<Member>)>,
    /// For each of the first group, whether a better rank has the very same packing.
    pub copies: Vec<bool>,
    /// The individual on the stage.
    pub best: Birth,
    /// Each operator, with the number of steps in which it improved the best.
    pub credits: Vec<(Operator, u32)>,
}

impl Standing {
    /// Of a complete packing.
    pub fn new(objective: u64, lower_bound: u64) -> Self {
        Self { objective, lower_bound, ..Self::default() }
    }

    pub fn is_optimal(self) -> bool {
        !self.is_partial && self.objective == self.lower_bound
    }
}

impl Stage {
    /// A whole packing, without anything of the method that made it.
    pub fn of(packing: Packing, instance: &Instance, focus: &Focus) -> Self {
        match packing {
            Packing::Classic(packing) => Self::Bins(Bins { packing, ..Bins::default() }),
            Packing::Fragment(packing) => {
                let (end, blocks) = (packing.bin_count() as u32, packing.blocks().count() as u32);
                let sections = vec![Section { role: Role::Found, end, left_out: 0, blocks }];
                Self::Blocks(Blocks { packing, sections, ..Blocks::default() }.into())
            }
            Packing::Stock(packing) => {
                Self::Bars(Bars::grouped(&packing, &instance.stock()).into())
            }
            Packing::Temporal(packing) => {
                let trace = &instance.temporal();
                Self::Servers(Servers::new(trace, &packing, bounds::demand(trace), focus).into())
            }
        }
    }
}

impl Caption {
    pub fn new(line: &str, text: impl Into<Sentence>) -> Self {
        Self { text: text.into(), line: line.to_owned(), values: Vec::new() }
    }

    #[must_use]
    pub fn value(mut self, name: &str, value: impl ToString) -> Self {
        self.values.push((name.to_owned(), value.to_string()));
        self
    }
}
