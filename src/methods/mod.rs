//! A folder for each solver or family of solvers: parameters, [`Solver`], stage and stories.

mod entry;
pub mod examples;
pub mod job;
pub mod lanes;
mod shared;
#[cfg(test)]
pub mod tests;

pub use self::island::do_job;
use crate::base::{Error, Pairs, Result, quoted};
use crate::code::{self, Function};
use crate::problem::Problem;
use crate::run::{Scenario, Solver, Spec};

/// Each folder has `SPECS` and `start`. They are kept apart, so that a program which only lists
/// solvers links none.
macro_rules! methods {
    ($($folder:ident,)*) => {
        $(pub mod $folder;)*

        const SPECS: &[&[Spec]] = &[$($folder::SPECS),*];
        const STARTS: &[fn(&Scenario) -> Result<Box<dyn Solver>>] = &[$($folder::start),*];
    };
}

// The one list of solvers, in the order in which users see them.
methods! {
    fit,
    full_bin,
    rule,
    recorded,
    gga_cgt,
    island,
    exact,
    fragment,
    temporal,
    stock,
}

/// A problem's solvers, simplest first.
pub fn all(problem: Problem) -> impl Iterator<Item = &'static Spec> {
    SPECS.iter().copied().flatten().filter(move |spec| spec.problem == problem)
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

/// The function that the solver of `settings` wants from the user's code, if any.
pub fn wanted_function(settings: &Pairs) -> Option<Function> {
    find(Problem::of(settings).ok()?, settings).ok()?.wanted_functions(settings).next()
}

/// Gives `settings` this code, and fills in what they leave open so that it is called: a solver that
/// always calls code, or else the choice that makes their own solver call it.
pub fn supply_code(settings: &mut Pairs, source: &str) {
    settings.set(code::KEY, source);
    let Ok(problem) = Problem::of(settings) else { return };
    let always_calls = |spec: &&Spec| spec.hooks.iter().any(|hook| hook.when.is_none());
    if let Some(solver) = all(problem).find(always_calls).filter(|_| !settings.has("solver")) {
        settings.set("solver", solver.name);
    }
    let hooks = find(problem, settings).map_or(&[][..], |solver| solver.hooks);
    let is_defined =
        |hook: &&code::Hook| source.contains(&format!("def {}(", hook.function.parts().0));
    let likely_first = hooks.iter().filter(is_defined).chain(hooks.first());
    let open = likely_first.filter_map(|hook| hook.when).find(|(key, _)| !settings.has(key));
    if let Some((key, choice)) = open.filter(|_| wanted_function(settings).is_none()) {
        settings.set(key, choice);
    }
}

fn start(scenario: &Scenario) -> Result<Box<dyn Solver>> {
    let is_it = |spec: &Spec| (spec.problem, spec.name) == (scenario.problem, scenario.solver.name);
    let folder = SPECS.iter().position(|specs| specs.iter().any(is_it));
    STARTS[folder.expect("a scenario's solver comes from the list")](scenario)
}
