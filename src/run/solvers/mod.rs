//! Each solver's parameter table, and how it appears in frames and in the inspector.

pub mod exact;
pub mod fit;
pub mod fragment;
mod genetic;
pub mod gga_cgt;
pub mod island;
pub mod temporal;
mod wording;

use std::sync::Arc;

use super::{Scenario, Solver, Spec};
use crate::base::{Error, Pairs, Result, quoted};
use crate::classic;
use crate::formats::{Instance, Problem};

/// A problem's solvers, simplest first.
pub fn all(problem: Problem) -> impl Iterator<Item = &'static Spec> {
    let families: &[&[Spec]] = match problem {
        Problem::Classic => &[fit::SPECS, gga_cgt::SPECS, island::SPECS, exact::SPECS],
        Problem::Fragment => &[fragment::SPECS],
        Problem::Temporal => &[temporal::SPECS],
    };
    families.iter().copied().flatten()
}

/// The solver that `pairs` names; `auto` if it names none.
pub fn find(problem: Problem, pairs: &Pairs) -> Result<&'static Spec> {
    let name = pairs.get("solver").unwrap_or("auto");
    all(problem).find(|spec| spec.name == name).ok_or_else(|| {
        let names = all(problem).map(|spec| spec.name).collect::<Vec<_>>().join(", ");
        let message =
            format!("must be one of {names} for {}, not {}", problem.name(), quoted(name));
        Error::about("solver", message)
    })
}

/// What starts a scenario's solver. A wasm program holds only the solvers that its starter reaches.
pub type Starter = fn(&Scenario) -> Result<Box<dyn Solver>>;

pub fn start(scenario: &Scenario) -> Result<Box<dyn Solver>> {
    match scenario.problem {
        Problem::Classic if is_in(island::SPECS, scenario.solver) => island::start(scenario),
        Problem::Classic if is_in(exact::SPECS, scenario.solver) => exact::start(scenario),
        Problem::Classic => start_basic(scenario),
        Problem::Fragment => fragment::start(scenario),
        Problem::Temporal => temporal::start(scenario),
    }
}

/// Whether the solver is one of those that a first visit downloads.
pub fn is_basic(problem: Problem, solver: &Spec) -> bool {
    problem == Problem::Classic && (is_in(fit::SPECS, solver) || is_in(gga_cgt::SPECS, solver))
}

pub fn start_basic(scenario: &Scenario) -> Result<Box<dyn Solver>> {
    assert!(is_basic(scenario.problem, scenario.solver), "the page chose the wrong worker");
    if is_in(fit::SPECS, scenario.solver) {
        Ok(fit::start(scenario))
    } else {
        gga_cgt::start(scenario)
    }
}

fn is_in(family: &[Spec], solver: &Spec) -> bool {
    family.iter().any(|spec| spec.name == solver.name)
}

/// The instance of a scenario whose solver is a classic one.
fn classic_instance(scenario: &Scenario) -> Arc<classic::Instance> {
    match &scenario.instance {
        Instance::Classic(instance) => instance.clone(),
        _ => unreachable!("a scenario's solver belongs to its problem"),
    }
}
