//! Minimum Bin Slack and the island grouping genetic algorithm in a run.

mod contrast;
mod diversity;
mod evolving;
mod filling;
mod lab;
mod params;
mod stage;
mod story;
#[cfg(test)]
mod tests;

pub use self::evolving::do_job;
use crate::base::{Error, Result};
use crate::run::fork::Schedule;
use crate::run::{Paper, Scenario, Solver, Spec};

pub const SPECS: &[Spec] = &[
    Spec {
        code: story::MBS,
        step: "bin",
        paper: ISLAND.paper,
        params: params::MBS,
        ..Spec::new(
            "mbs",
            "Minimum Bin Slack",
            "Fills one bin at a time with the subset of the items that leaves the least room.",
        )
    },
    ISLAND,
];

const ISLAND: Spec = Spec {
    code: "first| give each island a population of packings
        | in each generation, on each island:
        crossover|   cross tournament winners, and repair the child
        |   by chance, mutate and invert it
        keep|   let the children replace the worse half
        | when a migration is due:
        migration|   copy a best packing over another island's worst",
    step: "generation",
    paper: Some(Paper {
        citation: "Dokeroglu and Cosar (2014)",
        address: "https://doi.org/10.1016/j.cie.2014.06.002",
    }),
    params: params::ISLAND,
    midway: params::MIDWAY,
    contrast: ("migration", &["none", "ring"]),
    ..Spec::new(
        "island",
        "Island genetic algorithm",
        "Evolves several populations side by side, which now and then share their best packing.",
    )
};

/// Minimum Bin Slack goes over all the free items for every bin, so its time grows with the square
/// of their number. The islands run it for every child.
const MOST_FOR_MBS: usize = 100_000;
const MOST_FOR_ISLANDS: usize = 20_000;

pub fn start(scenario: &Scenario) -> Result<Box<dyn Solver>> {
    let (instance, name) = (scenario.instance.classic(), scenario.solver.name);
    let most = if name == ISLAND.name { MOST_FOR_ISLANDS } else { MOST_FOR_MBS };
    if instance.count() > most {
        let count = instance.count();
        let message = format!("{name} takes at most {most} items, not {count}; use bfd or auto");
        return Err(Error::about("solver", message));
    }
    match name == ISLAND.name {
        true => evolving::start(
            instance,
            Schedule::new(&scenario.stages()?, params::settings)?,
            scenario.seed,
        ),
        false => Ok(filling::start(instance, &scenario.values)),
    }
}
