//! The solvers for VMs over time in a run.

mod auto;
mod cg;
mod first_fit;
mod gga;
mod stage;
mod story;
#[cfg(test)]
mod tests;

use crate::base::Result;
use crate::run::{Scenario, Solver, Spec};

pub const SPECS: &[Spec] = &[first_fit::SPEC, gga::SPEC, cg::SPEC, auto::SPEC];

pub fn start(scenario: &Scenario) -> Result<Box<dyn Solver>> {
    let instance = scenario.instance.temporal();
    Ok(match scenario.solver.name {
        "ff" => first_fit::start(instance, scenario),
        "gga" => gga::start(instance, scenario)?,
        "cg" => cg::start(instance),
        _ => auto::start(instance, scenario.seed),
    })
}
