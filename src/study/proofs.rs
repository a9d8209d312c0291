//! The bounds of a study's `prove` line. Once a run meets one, further steps could not improve it.

use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::base::{Digest, Pairs, Result, Stop};
use crate::methods;
use crate::run::{Run, Scenario};

/// Remembers each instance's bound, so that only the first of its runs waits for `auto`.
#[derive(Default)]
pub struct Proofs(Mutex<Vec<(String, u64)>>);

impl Proofs {
    /// What `auto` proves within `steps` for the instance of `scenario`.
    pub fn bound(&self, scenario: &Scenario, steps: u64) -> Result<u64> {
        let mut digest = Digest::default();
        scenario.instance.digest(&mut digest);
        digest.number(steps);
        let key = digest.finish();
        if let Some((_, bound)) = self.known().iter().rfind(|(known, _)| *known == key) {
            return Ok(*bound);
        }
        let auto = Pairs::from_iter([("solver", "auto")]);
        let mut run =
            Run::new(&scenario.with_settings(&auto, methods::find(scenario.problem, &auto)?)?)?;
        let stop = run.step_until(|run| (run.steps >= steps).then_some(Stop::Steps));
        let bound = run.outcome_after(stop)?.lower_bound;
        self.known().push((key, bound));
        Ok(bound)
    }

    fn known(&self) -> MutexGuard<'_, Vec<(String, u64)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
