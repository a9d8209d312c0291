//! What a solver offers to a run.

use super::bench::Breed;
use super::evolve::Evolve;
use crate::base::{Digest, Error, Stop};
use crate::evolution::Birth;
use crate::problem::Packing;
use crate::scene::history::{Chart, Mark};
use crate::scene::portrait::Portrait;
use crate::scene::{Caption, Focus, Population, Stage, Standing, Story};

/// A solver at some step. Starting it and stepping it should each take a few tens of milliseconds
/// at most, because the page can only pause between steps. A loop that can take long on a large
/// instance calls `interrupt::check`, so that time limits hold.
pub trait Solver: Send {
    /// Not called once there is a reason to stop.
    fn step(&mut self);
    fn stop(&self) -> Option<Stop>;
    fn fork(&self) -> Box<dyn Solver>;
    /// Roughly how much memory a fork takes.
    fn bytes(&self) -> usize;
    fn standing(&self) -> Standing;
    /// The best packing. A method stopped halfway completes a copy of its own.
    fn packing(&self) -> Packing;
    /// Adds the state, in a form that is the same natively and in wasm.
    fn digest(&self, digest: &mut Digest);
    /// A solver without any is drawn as its packing and its objective.
    fn abilities(&self) -> Abilities<'_> {
        Abilities::default()
    }
}

#[derive(Default)]
pub struct Abilities<'a> {
    pub draw: Option<&'a dyn Draw>,
    pub explain: Option<&'a dyn Explain>,
    pub evolve: Option<&'a dyn Evolve>,
    pub online: Option<&'a dyn Online>,
    pub split: Option<&'a dyn Split>,
    pub count: Option<&'a dyn Count>,
    /// Of a solver that runs a user's code, once that has failed.
    pub fault: Option<&'a Error>,
}

impl<'a> Abilities<'a> {
    pub fn draw_and_explain(solver: &'a (impl Draw + Explain)) -> Self {
        Self { draw: Some(solver), explain: Some(solver), ..Self::default() }
    }
}

/// A stage and curves of the solver's own.
pub trait Draw {
    /// The same at every step. The first chart is the timeline.
    fn charts(&self) -> Vec<Chart>;
    /// One value for each series of each chart. Not-a-number leaves a gap.
    fn sample(&self) -> Vec<f64>;
    /// What the latest step deserves on the timeline. A lower objective is marked anyway.
    fn mark(&self) -> Option<Mark> {
        None
    }
    fn show(&self, focus: &Focus) -> Shown;
}

pub struct Shown {
    pub stage: Stage,
    pub caption: Caption,
    pub population: Option<Population>,
}

/// Stories, told by taking a step again on a copy and listening.
pub trait Explain {
    /// How the next step makes the individual `subject`. A solver without a population tells its
    /// whole step as subject 0.
    fn explain_next(&self, subject: u32) -> Option<Story>;
    /// The same for what was made before the first step.
    fn explain_start(&self, _subject: u32) -> Option<Story> {
        None
    }
    /// A story that the solver still remembers, which saves the replay.
    fn recall(&self, _birth: Birth) -> Option<Story> {
        None
    }
    /// The operators in the "what if" of that story of the next step, in its order.
    fn rivals(&self, _subject: u32) -> Vec<Breed> {
        Vec::new()
    }
}

/// A rule that places one item a step into a bin, and never moves it.
pub trait Online {
    fn portrait(&self) -> Portrait;
}

/// Figures of a solver's own, which a study can ask for by name.
pub trait Count {
    fn counts(&self) -> Vec<(&'static str, f64)>;
}

/// A step that other workers can share.
pub trait Split {
    /// The next step as at most `parts` jobs, each with all that `methods::do_job` needs.
    fn jobs(&self, parts: usize) -> Vec<Vec<u8>>;
    /// The solver one step on, from the results of all its jobs in their order.
    fn gathered(&self, results: &[Vec<u8>]) -> Box<dyn Solver>;
}
