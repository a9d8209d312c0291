//! How one individual or one step came about: a first scene, and moves that edit it.

use serde::{Deserialize, Serialize};

use super::board::{Group, Row, Scene, Spot, Status};
use super::sentence::Sentence;
use crate::base::Item;
use crate::evolution::Member;
use crate::temporal::Refusal;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Story {
    /// The operator or the step, such as "Mutation of a clone".
    pub title: String,
    /// The pseudocode, as [`super::code::lines`] reads it.
    pub code: String,
    /// The individual that was made, for a solver with a population.
    pub member: Option<Member>,
    /// What it was made from, in the order of their rows: each with its part in the making.
    pub parents: Vec<(String, Member)>,
    pub first: Scene,
    pub moves: Vec<Move>,
    /// The same parents under every crossover, the run's own first.
    pub what_if: Vec<Alternative>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Move {
    /// The label of its line of pseudocode.
    pub line: String,
    pub sentence: Sentence,
    /// The formula behind the sentence, with this run's numbers; often empty.
    pub formula: String,
    /// The pseudocode's variables.
    pub values: Vec<(String, String)>,
    pub edits: Vec<Edit>,
    /// The groups and items that the sentence is about.
    pub spots: Vec<Spot>,
    pub items: Vec<Item>,
    /// Where the first of those items, a VM, did not fit.
    pub obstacles: Vec<(Spot, Refusal)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Edit {
    /// Replaces a group, or adds one at the end of its row.
    Set(Spot, Group),
    Mark(Spot, Status),
    /// These items are next, in this order.
    Queue(Vec<Item>),
    /// Another scene altogether.
    Show(Scene),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Alternative {
    /// The child, under the name of its crossover.
    pub row: Row,
    /// None for a child with overfull bins.
    pub member: Option<Member>,
}

impl Edit {
    pub fn apply(&self, scene: &mut Scene) {
        match self {
            Self::Set(Spot(row, at), group) => match scene.rows[*row].groups.get_mut(*at) {
                Some(old) => old.clone_from(group),
                None => scene.rows[*row].groups.push(group.clone()),
            },
            Self::Mark(Spot(row, at), status) => scene.rows[*row].groups[*at].status = *status,
            Self::Queue(items) => {
                let mut sorted = items.clone();
                sorted.sort_unstable();
                scene.pool.retain(|item| sorted.binary_search(item).is_err());
                scene.pool.splice(..0, items.iter().copied());
            }
            Self::Show(other) => scene.clone_from(other),
        }
    }
}

impl Story {
    /// The scene once the first `moves` have been made.
    pub fn scene_after(&self, moves: usize) -> Scene {
        let mut scene = self.first.clone();
        let edits = self.moves.iter().take(moves).flat_map(|one| &one.edits);
        edits.for_each(|edit| edit.apply(&mut scene));
        scene
    }

    /// The position of the parent with the higher fitness; the first of equals.
    pub fn fitter_parent(&self) -> Option<usize> {
        let fitness = |at: &usize| self.parents[*at].1.fitness;
        (0..self.parents.len()).rev().max_by(|a, b| fitness(a).total_cmp(&fitness(b)))
    }
}
