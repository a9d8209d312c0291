//! The solvers for several stock lengths.

mod fitting;
mod proving;
#[cfg(test)]
mod tests;

use crate::base::Result;
use crate::problem::Problem;
use crate::run::{Scenario, Solver, Spec};

pub const SPECS: &[Spec] = &[
    Spec {
        problem: Problem::Stock,
        code: "# Place
               next| for each piece, longest first:
               put|   cut it from the first started bar that has room
               open|   or else take the bar that is cheapest for its length
               uncut|   if no bar is left for it, it stays uncut
               # Exchange
               exchange| give each bar back for the cheapest that holds its pieces",
        brief_steps: 256,
        ..Spec::new("ffd", "First Fit Decreasing", fitting::RULE)
    },
    Spec {
        problem: Problem::Stock,
        code: "# Start
               fill| fill bar after bar, each from the stock that costs least for what it holds
               # Prices
               price| find the cheapest plan that may use parts of bars, and each piece's price in it
               add|   while some pattern is worth more than its bar costs, add it
               # Search
               round| keep that plan's whole bars, and search for a way to cut the rest
               repack| take a few bars of the best plan apart, and cut them anew
               branch| branch on the number of bars of a kind, and then on patterns
               classic| with only one useful kind, solve classic bin packing",
        time_limit: Some(60),
        pinned: false,
        ..Spec::new(
            "auto",
            "Best available (auto)",
            "Gives every piece a price by column generation, and searches until the cost is proven to be the least.",
        )
    },
];

pub fn start(scenario: &Scenario) -> Result<Box<dyn Solver>> {
    let instance = scenario.instance.stock();
    Ok(match scenario.solver.name {
        "ffd" => Box::new(fitting::Fitting::new(instance)),
        _ => Box::new(proving::Proving::new(instance, scenario.seed)),
    })
}
