//! `packscope replay`

use std::path::PathBuf;

use super::failure::{Exit, Failure};
use super::input;
use super::report::{self, Limits};
use crate::base::Pairs;
use crate::cli::stderr::say;
use crate::problem::Problem;
use crate::run::{Scenario, link};

#[derive(clap::Args)]
pub struct Arguments {
    /// A whole address, or its fragment from #. Without a step key, the run goes to its end
    link: String,
    /// The instance's file, for a link that names one instead of holding the data
    #[arg(long, value_name = "FILE")]
    file: Option<PathBuf>,
    /// Print the result as one JSON object
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Exit {
    let pairs = link::parse(&arguments.link)?;
    let scenario = scenario(&pairs, arguments)?;
    let steps = link::step(&pairs)?;
    let seconds = scenario.solver.time_limit.filter(|_| steps.is_none()).map(f64::from);
    let (outcome, seconds) = report::solve(&scenario, Limits { steps, seconds })?;
    report::print(&outcome, seconds, arguments.json)?;
    report::check_interrupted()?;
    if let Some(check) = pairs.get("check") {
        say(link::verdict(check, &outcome.digest, scenario.solver).words());
    }
    Ok(())
}

fn scenario(pairs: &Pairs, arguments: &Arguments) -> Result<Scenario, Failure> {
    if !link::needs_file(Problem::of(pairs)?, pairs) {
        return Ok(Scenario::new(pairs)?);
    }
    let Some(path) = &arguments.file else {
        let missing = Scenario::new(pairs).err().map(|error| error.to_string());
        return Err(Failure::Input(format!(
            "{}; give it with --file",
            missing.unwrap_or_default()
        )));
    };
    let first = input::scenarios(path, pairs)?.into_iter().next();
    first.ok_or_else(|| Failure::Input(format!("{}: there is no instance", path.display())))
}
