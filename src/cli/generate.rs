//! `packscope generate`

use std::io::Write;

use super::failure::Exit;
use crate::formats::{InstanceFormat, ProblemFormat};
use crate::problem::Problem;
use crate::run::Scenario;

#[derive(clap::Args)]
pub struct Arguments {
    /// See `packscope solvers`
    generator: String,
    /// Another seed draws another instance [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<String>,
    /// Set a parameter of the generator
    #[arg(long, value_name = "KEY=VALUE", value_parser = super::flags::key_value)]
    set: Vec<(String, String)>,
    #[arg(long, help = Problem::choices() + " [default: the one that has this generator]")]
    problem: Option<String>,
}

pub fn run(arguments: &Arguments) -> Exit {
    let name = arguments.generator.as_str();
    let has_it = |problem: &Problem| problem.generators().iter().any(|one| one.name == name);
    let problem = Problem::ALL.into_iter().find(has_it).unwrap_or_default();
    let mut pairs =
        super::flags::given([("instance-seed", &arguments.seed)]).with("generator", name);
    pairs.set("problem", arguments.problem.as_deref().unwrap_or(problem.name()));
    pairs.overlay(&arguments.set.iter().cloned().collect());
    // No solver runs, so take the simplest.
    if let Some(solver) = crate::methods::all(Problem::of(&pairs)?).next() {
        pairs.set("solver", solver.name);
    }
    let file = Scenario::new(&pairs)?.instance.file();
    Ok(std::io::stdout().write_all(file.as_bytes())?)
}
