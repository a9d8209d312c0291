//! What a solver offers to a run.

use super::frame::{Population, Stage};
use super::history::{Chart, Mark};
use super::story::Story;
use crate::base::{Digest, Pairs, Param, Stop};
use crate::evolution::Birth;
use crate::formats::Packing;

/// A solver as users meet it. It holds no code, so the page can list solvers without carrying them.
pub struct Spec {
    pub name: &'static str,
    pub title: &'static str,
    /// One line.
    pub help: &'static str,
    /// What one step is, such as "generation".
    pub step: &'static str,
    pub paper: Option<Paper>,
    /// The seconds after which the command line and studies stop it, unless told otherwise.
    pub time_limit: Option<u32>,
    /// Whether every release takes the same path. LP-based solvers are free to get better.
    pub pinned: bool,
    pub params: &'static [Param],
}

#[derive(Clone, Copy)]
pub struct Paper {
    /// Authors and year.
    pub citation: &'static str,
    pub address: &'static str,
}

/// A solver at some step. Starting it and stepping it should each take a few tens of milliseconds
/// at most, because a run can only be paused or stopped between steps.
pub trait Solver: Send {
    /// Not called once there is a reason to stop.
    fn step(&mut self);
    /// How many steps are sure to be brief together. In a browser, a look at the clock costs more
    /// than placing an item.
    fn brief_steps(&self) -> u64 {
        1
    }
    fn stop(&self) -> Option<Stop>;
    fn fork(&self) -> Box<dyn Solver>;
    /// Roughly how much memory a fork takes.
    fn bytes(&self) -> usize;

    /// The bins, cuts or servers of what the stage shows.
    fn objective(&self) -> u64;
    /// False while the stage shows a packing that still lacks items.
    fn is_complete(&self) -> bool {
        true
    }
    /// Proven. An exhausted search raises it to the objective.
    fn lower_bound(&self) -> u64;
    /// Solutions built so far, for comparing solvers whose steps differ in cost.
    fn evaluations(&self) -> u64 {
        0
    }
    /// The best packing. A method stopped halfway completes a copy of its own.
    fn packing(&self) -> Packing;
    /// Adds the state, in a form that is the same natively and in wasm.
    fn digest(&self, digest: &mut Digest);

    /// The same at every step. The first chart is the timeline.
    fn charts(&self) -> Vec<Chart>;
    /// One value for each series of each chart. Not-a-number leaves a gap.
    fn sample(&self) -> Vec<f64>;
    /// What the latest step deserves on the timeline. A lower objective is marked anyway.
    fn mark(&self) -> Option<Mark> {
        None
    }
    /// `focus` holds what the page has opened or zoomed to. Its values are a user's text.
    fn stage(&self, focus: &Pairs) -> Stage;
    fn population(&self, _focus: &Pairs) -> Option<Population> {
        None
    }

    /// Replays the next step on a fork, and tells how it made the individual `subject`. A solver
    /// without a population tells its whole step as subject 0.
    fn explain_next(&self, _subject: u32) -> Option<Story> {
        None
    }
    /// The same for what was made before the first step.
    fn explain_start(&self, _subject: u32) -> Option<Story> {
        None
    }

    /// A story that the solver still remembers, which saves the replay.
    fn recall(&self, _birth: Birth) -> Option<Story> {
        None
    }

    /// The next step as at most `parts` jobs for other workers; none if it cannot be split.
    fn jobs(&self, _parts: usize) -> Vec<Vec<u8>> {
        Vec::new()
    }
    /// Does one job. `self` is any solver of the same scenario.
    fn work(&self, _job: &[u8]) -> Vec<u8> {
        Vec::new()
    }
    /// Takes the next step from the results of all its jobs, in their order.
    fn gather(&mut self, _results: &[Vec<u8>]) {}
}
