//! Solving one material of a job in a browser, where no second thread can keep the time.

use crate::base::{Pairs, Result, Stop};
use crate::formats::files::write::Solution;
use crate::run::{Run, Scenario};

/// Runs `auto` on the instance for as long as `goes_on`, and gives its solution to `take`.
pub fn solve<T>(
    instance: &Pairs,
    goes_on: impl Fn() -> bool,
    take: impl FnOnce(Solution) -> T,
) -> Result<T> {
    let scenario = Scenario::new(instance)?;
    let mut run = Run::new(&scenario)?;
    let stop = run.step_until(|_| (!goes_on()).then_some(Stop::Time));
    Ok(take(run.outcome_after(stop)?.named(&scenario.name())))
}
