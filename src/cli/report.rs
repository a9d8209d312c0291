//! Running one scenario against the clock, and printing what came of it.

use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};
use std::time::Instant;

use indicatif::ProgressBar;
use signal_hook::consts::SIGINT;
use signal_hook::flag;

use super::failure::{Exit, Failure, INTERRUPTED};
use super::picture;
use super::stderr::say;
use crate::base::Result;
use crate::formats::InstanceFormat;
use crate::run::brake::Brake;
use crate::run::{Outcome, Run, Scenario};

#[derive(Clone, Copy)]
pub struct Limits {
    pub steps: Option<u64>,
    pub seconds: Option<f64>,
}

/// Set by the first Ctrl-C, from the first use of this on. A second Ctrl-C ends the program at once.
static CTRL_C: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| {
    let pressed = Arc::<AtomicBool>::default();
    flag::register_conditional_shutdown(SIGINT, INTERRUPTED.into(), Arc::clone(&pressed))
        .and_then(|_| flag::register(SIGINT, Arc::clone(&pressed)))
        .expect("any program may handle Ctrl-C");
    pressed
});

pub fn is_interrupted() -> bool {
    CTRL_C.load(Ordering::Relaxed)
}

/// Ends the command if Ctrl-C was pressed.
pub fn check_interrupted() -> Exit {
    if is_interrupted() { Err(Failure::Interrupted) } else { Ok(()) }
}

/// The outcome and the solving time. Progress goes to standard error, if that is a terminal.
pub fn solve(scenario: &Scenario, limits: Limits) -> Result<(Outcome, f64)> {
    let (start, brake) = (Instant::now(), Brake::after_seconds(limits.seconds));
    let progress = ProgressBar::new_spinner();
    let mut next_report = 0.25;
    let report = |run: &Run| {
        let seconds = start.elapsed().as_secs_f64();
        if seconds >= next_report {
            next_report = seconds + 0.1;
            let (steps, objective, bound) = run.progress();
            let (amount, step) = (scenario.instance.amount(objective), scenario.solver.step);
            let bound = scenario.instance.figure(bound);
            progress.set_message(format!("{amount}, bound {bound}, {step} {steps}"));
        }
    };
    let steps = limits.steps.unwrap_or(u64::MAX);
    let outcome = brake.work_here(is_interrupted, || scenario.solve_under(&brake, steps, report));
    progress.finish_and_clear();
    let outcome = outcome?;
    outcome.note().into_iter().for_each(|note| say(format!("packscope: {note}")));
    let (seconds, name) = (start.elapsed().as_secs_f64(), scenario.name());
    for warning in outcome.warnings() {
        say(format!("{name}: warning: {warning}").replace(char::is_control, " "));
    }
    Ok((outcome, seconds))
}

pub fn print(outcome: &Outcome, seconds: f64, json: bool) -> std::io::Result<()> {
    let mut out = std::io::stdout().lock();
    if json {
        return writeln!(out, "{}", outcome.to_json(seconds));
    }
    let Outcome { scenario, objective, lower_bound, steps, .. } = outcome;
    let verdict = match objective - lower_bound {
        _ if !outcome.packing.is_whole() => "with pieces left uncut".to_owned(),
        0 => "optimal".to_owned(),
        _ if scenario.instance.fixed_fleet().is_some() => "not proven to be the least".to_owned(),
        gap => format!(
            "lower bound {}, gap {}",
            scenario.instance.figure(*lower_bound),
            scenario.instance.figure(gap)
        ),
    };
    let name = scenario.name().replace(char::is_control, " ");
    writeln!(out, "{name}: {}", scenario.instance.describe())?;
    writeln!(out, "{}: {}, {verdict}", scenario.solver.name, scenario.instance.amount(*objective))?;
    let step = scenario.solver.step;
    writeln!(out, "Stopped at {step} {steps} after {seconds:.3} s: {}.", outcome.stop.words())?;
    writeln!(out, "\n{}\nReplay: {}", picture::draw(outcome), outcome.link())
}
