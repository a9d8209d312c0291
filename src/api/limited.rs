//! Solving under a brake: a start, a step or a finish that outlasts the limit is given up.

use std::time::{Duration, Instant};

use crate::base::{Error, Pairs, Result, Stop};
use crate::methods;
use crate::problem::Problem;
use crate::run::brake::Brake;
use crate::run::{Outcome, Run, Scenario};

/// The solver is copied at most this often, and for at most a twentieth of the time. After a step
/// was given up, the steps since the copy are taken again, so they must not add up to much.
const BETWEEN_COPIES: (Duration, Duration) = (Duration::from_millis(100), Duration::from_secs(1));

impl Scenario {
    /// Starts the solver and runs it to its end, or for as long as `limit`, which is
    /// [`Self::time_limit`] by default. Unlike [`Run::solve`], the limit also covers the start.
    ///
    /// ```
    /// let outcome = packscope::Setup::classic(10, [6, 5, 4, 5]).scenario()?.solve(None)?;
    /// assert_eq!((outcome.objective(), outcome.note()), (2, None));
    /// # Ok::<(), packscope::Error>(())
    /// ```
    pub fn solve(&self, limit: Option<Duration>) -> Result<Outcome> {
        let brake = Brake::new(limit.or(self.time_limit()));
        brake.work_here(|| false, || self.solve_under(&brake, u64::MAX, |_| ()))
    }

    /// Takes at most `steps` steps, and now and then shows the run to `report`.
    #[doc(hidden)]
    pub fn solve_under(
        &self,
        brake: &Brake,
        steps: u64,
        report: impl FnMut(&Run),
    ) -> Result<Outcome> {
        let Some(run) = brake.attempt(|| Run::new(self)) else {
            return self.quick_outcome(brake.reason());
        };
        run?.solve_under(brake, steps, report)
    }

    /// What a quick rule makes of the instance, for a solver that was stopped without a packing.
    #[doc(hidden)]
    pub fn quick_outcome(&self, reason: Option<Stop>) -> Result<Outcome> {
        let mut run = Run::new(&self.with_quick_rule()?)?;
        // First Fit for VMs is quickest when it completes its packing without taking steps.
        while self.problem != Problem::Temporal && run.step() {}
        let (own, rule) = (self.solver.name, run.scenario.solver.name);
        let note = format!(
            "The solver {own} had no whole packing in time, so this one is by the quick rule {rule}."
        );
        Ok(Outcome { stop: reason.unwrap_or(Stop::Time), note: Some(note), ..run.outcome()? })
    }

    fn with_quick_rule(&self) -> Result<Self> {
        let name = match self.problem {
            Problem::Classic | Problem::Stock => "ffd",
            Problem::Fragment => "g-plus",
            Problem::Temporal => "ff",
        };
        let settings = Pairs::from_iter([("solver", name), ("seed", &self.seed.to_string())]);
        self.with_settings(&settings, methods::find(self.problem, &settings)?)
    }
}

impl Run {
    /// Steps to the end, or for as long as `limit`, which is [`Scenario::time_limit`] by default. A
    /// step that outlasts the limit by a second is given up, and the run stays before it.
    ///
    /// ```
    /// use std::time::Duration;
    ///
    /// let scenario = packscope::Scenario::from_link("#generator=triplets")?;
    /// let outcome = packscope::Run::new(&scenario)?.solve(Some(Duration::ZERO))?;
    /// assert!(outcome.objective() > outcome.lower_bound());
    /// # Ok::<(), packscope::Error>(())
    /// ```
    pub fn solve(&mut self, limit: Option<Duration>) -> Result<Outcome> {
        let brake = Brake::new(limit.or(self.scenario.time_limit()));
        brake.work_here(|| false, || self.solve_under(&brake, u64::MAX, |_| ()))
    }

    fn solve_under(
        &mut self,
        brake: &Brake,
        steps: u64,
        report: impl FnMut(&Self),
    ) -> Result<Outcome> {
        let is_whole = self.advance_under(brake, steps, report);
        let reason = brake.reason().filter(|_| self.steps < steps).unwrap_or(Stop::Steps);
        let mut outcome = self.outcome_under(brake, reason)?;
        if !is_whole && outcome.note.is_none() {
            let next = self.steps + 1;
            outcome.note = Some(format!(
                "Step {next} was given up unfinished, so this is the packing from before it."
            ));
        }
        Ok(outcome)
    }

    /// The outcome, or a quick rule's if completing the packing outlasts the limit.
    #[doc(hidden)]
    pub fn outcome_under(&self, brake: &Brake, reason: Stop) -> Result<Outcome> {
        let own = || self.outcome_after(reason);
        if self.scenario.with_quick_rule()?.settings() == self.scenario.settings() {
            return own();
        }
        brake.attempt(own).unwrap_or_else(|| self.scenario.quick_outcome(brake.reason()))
    }

    /// Whether its steps are so brief that watching a single one costs more than taking it.
    #[doc(hidden)]
    pub fn has_brief_steps(&self) -> bool {
        self.scenario.solver.brief_steps > 1
    }

    /// Takes at most `steps` more steps. False if one was given up; the run is then as before it.
    #[doc(hidden)]
    pub fn advance_under(
        &mut self,
        brake: &Brake,
        steps: u64,
        mut report: impl FnMut(&Self),
    ) -> bool {
        let end = self.steps.saturating_add(steps);
        let goes_on =
            |run: &Self| run.steps < end && brake.reason().is_none() && run.solver.stop().is_none();

        while goes_on(self) {
            report(self);

            let begun = Instant::now();
            let (copy, copied_at) = (self.solver.fork(), self.steps);
            let stretch = (20 * begun.elapsed()).clamp(BETWEEN_COPIES.0, BETWEEN_COPIES.1);
            let attempt = brake.attempt(|| {
                loop {
                    // A brief step is quicker than a look at the clock.
                    let pause = end.min(self.steps + self.scenario.solver.brief_steps);
                    while self.steps < pause && self.step() {}
                    if !goes_on(self) || begun.elapsed() >= stretch {
                        break;
                    }
                }
            });
            if attempt.is_none() {
                self.solver = copy;
                (copied_at..self.steps).for_each(|_| self.solver.step());
                return false;
            }
        }
        true
    }
}

impl Outcome {
    /// [`Self::certificate`], for as long as the brake allows.
    #[doc(hidden)]
    pub fn certificate_under(&self, brake: &Brake) -> Result<String> {
        let attempt = brake.attempt(|| self.certificate(|| brake.reason().is_none()));
        attempt.unwrap_or_else(|| Err(Error::new("none was found within the limits")))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// With every bin's search going to the threshold, this generation would take many minutes.
    const ENDLESS_STEP: &str = "solver=island&islands=2&threshold=100000000&population=200\
        &generator=uniform&n=1000&capacity=4000000000000000&smallest=500000000000000&largest=1400000000000000";

    fn replayed(outcome: &Outcome) -> Outcome {
        let mut run = Run::new(&Scenario::from_link(&outcome.link()).unwrap()).unwrap();
        while run.steps < outcome.steps && run.step() {}
        run.outcome().unwrap()
    }

    #[test]
    fn a_step_that_is_given_up_leaves_the_run_as_it_was_before() {
        let mut run = Run::new(&Scenario::from_link(ENDLESS_STEP).unwrap()).unwrap();
        let before = run.outcome().unwrap();
        let outcome = run.solve(Some(Duration::from_millis(300))).unwrap();
        assert_eq!((outcome.stop, outcome.link()), (Stop::Time, before.link()));
        assert!(outcome.note().unwrap().contains("Step 1 was given up"));
    }

    #[test]
    fn a_start_that_is_given_up_gives_a_quick_rule_and_its_link() {
        let link = "solver=gga-cgt&population=500&generator=triplets&n=48000";
        let scenario = Scenario::from_link(link).unwrap();
        let (brake, raised) = (Brake::new(None), crate::base::interrupt::Interrupt::default());
        raised.raise();
        assert!(raised.attempt(|| Run::new(&scenario)).is_none());
        let outcome = scenario.quick_outcome(brake.reason()).unwrap();
        assert!(outcome.link().contains("solver=ffd&"));
        assert!(outcome.note().unwrap().contains("gga-cgt had no whole packing"));
        let again = replayed(&outcome);
        assert_eq!((again.link(), again.solution()), (outcome.link(), outcome.solution()));
    }
}
