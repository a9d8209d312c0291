//! The solvers for VMs over time in a run.

mod auto;
mod cg;
mod first_fit;
mod gga;
mod lab;
pub mod online;
mod stage;
mod story;
#[cfg(test)]
mod tests;

use self::online::{Chooser, specs};
use crate::base::{Error, Result};
use crate::run::{Scenario, Solver, Spec};
use crate::temporal::online::Policy;

pub const SPECS: &[Spec] = &[
    first_fit::SPEC,
    specs::BEST_FIT,
    specs::WORST_FIT,
    specs::BALANCE,
    specs::CONSOLIDATE,
    specs::RULE,
    gga::SPEC,
    cg::SPEC,
    auto::SPEC,
];

pub fn start(scenario: &Scenario) -> Result<Box<dyn Solver>> {
    let (instance, spec) = (scenario.instance.temporal(), scenario.solver);
    let is_offline = match spec.name {
        "ff" => scenario.values.text("order") != "arrival",
        name => ["gga", "cg", "auto"].contains(&name),
    };
    Ok(match (spec.name, instance.shape.servers) {
        ("ff", _) if !is_offline => {
            online::start(instance, Chooser::of(scenario)?, specs::FIRST_FIT, false)
        }
        _ if !is_offline => online::start(instance, Chooser::of(scenario)?, spec.code, false),
        ("auto", Some(_)) => online::start(
            instance,
            Chooser::BuiltIn(Policy::Consolidate),
            specs::CONSOLIDATE.code,
            true,
        ),
        (_, Some(_)) => {
            let message = "on a fixed fleet VMs start in order of arrival, so the solver must be \
                           ff in that order, bf, wf, balance, consolidate or rule";
            return Err(Error::about("servers", message));
        }
        ("ff", _) => first_fit::start(instance, scenario),
        ("gga", _) => gga::start(instance, scenario)?,
        ("cg", _) => cg::start(instance),
        _ => auto::start(instance, scenario.seed),
    })
}
