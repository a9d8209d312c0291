//! The solvers for fragmentable items in a run.

mod approximating;
mod evolving;
mod lab;
mod params;
mod proving;
mod stage;
mod story;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use crate::base::Result;
use crate::fragment::Reduction;
use crate::problem::Problem;
use crate::run::{Paper, Scenario, Solver, Spec};

const G_PLUS: Spec = Spec {
    problem: Problem::Fragment,
    code: concat!(story::perfect!(), story::g_plus!()),
    step: "block",
    brief_steps: 16,
    paper: Some(Paper {
        citation: "Byholm and Porres (2018)",
        address: "https://doi.org/10.1007/s10732-018-9375-z",
    }),
    ..Spec::new(
        "g-plus",
        "Greedy blocks",
        "Takes out perfect singles and pairs, then lays the rest end to end in random order. The paper calls it E1 E2 G+.",
    )
};

pub const SPECS: &[Spec] = &[
    G_PLUS,
    Spec {
        name: "b3-g-plus",
        title: "Triples first",
        help: "Takes out perfect singles, pairs and triples, then lays the rest end to end. The paper calls it E1 E2 B3 G+.",
        code: concat!(story::perfect!(), story::b3!(), story::g_plus!()),
        ..G_PLUS
    },
    Spec {
        name: "gga",
        title: "Grouping genetic algorithm",
        help: "Evolves whole solutions, passing the smallest blocks from parents to children.",
        code: evolving::CODE,
        step: "generation",
        brief_steps: 1,
        params: params::GGA,
        midway: &[
            "crossover-rate",
            "mutation-rate",
            "generations",
            "stall",
            "life-span",
            "k",
            "k-clone",
        ],
        contrast: ("mutation-rate", &["0", "0.83"]),
        ..G_PLUS
    },
    Spec {
        problem: Problem::Fragment,
        code: proving::CODE,
        step: "round",
        time_limit: Some(60),
        pinned: false,
        ..Spec::new(
            "auto",
            "Best, with a proof",
            "Column generation, diving and search, until the fewest cuts are proven.",
        )
    },
];

pub fn start(scenario: &Scenario) -> Result<Box<dyn Solver>> {
    let reduction = Arc::new(Reduction::new(scenario.instance.fragment()));
    match scenario.solver.name {
        "auto" => Ok(proving::start(reduction, scenario.seed)),
        "gga" => evolving::start(reduction, scenario),
        name => approximating::start(reduction, params::heuristic(name), scenario),
    }
}
