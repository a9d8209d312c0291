//! A run that only goes forward: what the command line, studies and other programs need.

use super::{Outcome, Scenario, Solver};
use crate::base::{Digest, Error, Result, Stop};
use crate::formats::stock;
use crate::problem::{Problem, Solved};
use crate::scene::Standing;

/// A scenario's solver, some steps in.
pub struct Run {
    pub(crate) scenario: Scenario,
    pub(crate) solver: Box<dyn Solver>,
    pub(crate) steps: u64,
}

impl Run {
    /// Takes one step. False, and no step, once the solver has finished.
    pub fn step(&mut self) -> bool {
        let goes_on = self.solver.stop().is_none();
        if goes_on {
            self.solver.step();
            self.steps += 1;
        }
        goes_on
    }

    /// The best packing so far, checked, with its bound and the link to this step.
    pub fn outcome(&self) -> Result<Outcome> {
        self.outcome_after(Stop::Steps)
    }

    /// Steps to the end, or until `limit` gives a reason to stop. No solver knows a clock, so a
    /// time limit is the caller's to keep.
    pub(crate) fn step_until(&mut self, mut limit: impl FnMut(&Self) -> Option<Stop>) -> Stop {
        loop {
            if let Some(stop) = self.solver.stop().or_else(|| limit(self)) {
                return stop;
            }
            self.step();
        }
    }

    /// The outcome, with `interruption` as its reason unless the solver has one of its own.
    pub(crate) fn outcome_after(&self, interruption: Stop) -> Result<Outcome> {
        if let Some(fault) = self.solver.abilities().fault {
            return Err(fault.clone());
        }
        let fault = |why: String| {
            let solver = self.scenario.solver.name;
            Error::new(format!("{solver} gave a wrong answer, which is a bug in Packscope: {why}"))
        };
        let packing = self.solver.packing();
        let objective = packing.check(&self.scenario.instance).map_err(fault)?;
        if let Some(Solved::Stock(plan, own)) = packing.of(&self.scenario.instance)
            && let Some(words) = stock::shortage(plan, own, &self.scenario.labels.remarks.notation)
            && !own.may_be_partial
        {
            return Err(Error::new(format!("{words}. {}.", stock::REMEDY)));
        }
        // A bound is about plans that cut every piece.
        let lower_bound = if packing.is_whole() { self.solver.standing().lower_bound } else { 0 };
        if lower_bound > objective {
            return Err(fault(format!("its bound {lower_bound} is above its own {objective}")));
        }
        Ok(Outcome {
            scenario: self.scenario.clone(),
            objective,
            lower_bound: self.scenario.instance.proven(lower_bound),
            steps: self.steps,
            stop: self.stop().unwrap_or(interruption),
            digest: self.digest(),
            packing,
            note: None,
        })
    }

    /// Where the solver stands, with a bound that holds for the numbers as they were written.
    pub(crate) fn standing(&self) -> Standing {
        let own = self.solver.standing();
        Standing { lower_bound: self.scenario.instance.proven(own.lower_bound), ..own }
    }

    /// The solver's reason, unless that is a proof which holds only for rounded numbers.
    pub(crate) fn stop(&self) -> Option<Stop> {
        let bound = self.solver.standing().lower_bound;
        match self.solver.stop()? {
            Stop::Bound | Stop::Exhausted if self.scenario.instance.proven(bound) < bound => {
                Some(Stop::Done)
            }
            stop => Some(stop),
        }
    }

    pub(crate) fn counts(&self) -> Vec<(&'static str, f64)> {
        let mut own = self.solver.abilities().count.map(|count| count.counts()).unwrap_or_default();
        if self.scenario.problem == Problem::Temporal {
            own.extend(
                self.solver
                    .packing()
                    .of(&self.scenario.instance)
                    .into_iter()
                    .flat_map(Solved::measures),
            );
        }
        own
    }

    /// The link's `check`: a digest of the instance, the step and the solver's state.
    pub(crate) fn digest(&self) -> String {
        let mut digest = Digest::default();
        self.scenario.instance.digest(&mut digest);
        digest.number(self.steps);
        self.solver.digest(&mut digest);
        digest.finish()
    }
}
