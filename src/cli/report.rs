//! Running one scenario against the clock, and printing what came of it.

use std::io::Write;
use std::time::Instant;

use indicatif::ProgressBar;

use super::picture;
use crate::base::{Result, Stop};
use crate::formats::InstanceFormat;
use crate::run::{Outcome, Run, Scenario};

#[derive(Clone, Copy)]
pub struct Limits {
    pub steps: Option<u64>,
    pub seconds: Option<f64>,
}

/// The outcome and the solving time. Progress goes to standard error, if that is a terminal.
pub fn solve(scenario: &Scenario, limits: Limits) -> Result<(Outcome, f64)> {
    let start = Instant::now();
    let progress = ProgressBar::new_spinner();
    let mut next_report = 0.25;
    let mut run = Run::new(scenario)?;
    let stop = run.step_until(|run| {
        let seconds = start.elapsed().as_secs_f64();
        if seconds >= next_report {
            next_report = seconds + 0.1;
            let standing = run.standing();
            let (amount, bound) =
                (scenario.problem.amount(standing.objective), standing.lower_bound);
            progress.set_message(format!(
                "{amount}, bound {bound}, {} {}",
                scenario.solver.step, run.steps
            ));
        }
        let by_steps = limits.steps.is_some_and(|most| run.steps >= most).then_some(Stop::Steps);
        by_steps.or(limits.seconds.is_some_and(|most| seconds >= most).then_some(Stop::Time))
    });
    let seconds = start.elapsed().as_secs_f64();
    progress.finish_and_clear();
    Ok((run.outcome_after(stop)?, seconds))
}

pub fn print(outcome: &Outcome, seconds: f64, json: bool) -> std::io::Result<()> {
    let mut out = std::io::stdout().lock();
    if json {
        return writeln!(out, "{}", outcome.to_json(seconds));
    }
    let Outcome { scenario, objective, lower_bound, steps, .. } = outcome;
    let verdict = match objective - lower_bound {
        0 => "optimal".to_owned(),
        gap => format!("lower bound {lower_bound}, gap {gap}"),
    };
    let name = scenario.name().replace(char::is_control, " ");
    writeln!(out, "{name}: {}", scenario.instance.describe())?;
    writeln!(out, "{}: {}, {verdict}", scenario.solver.name, scenario.problem.amount(*objective))?;
    let step = scenario.solver.step;
    writeln!(out, "Stopped at {step} {steps} after {seconds:.3} s: {}.", outcome.stop.words())?;
    writeln!(out, "\n{}\nReplay: {}", picture::draw(outcome), outcome.link())
}
