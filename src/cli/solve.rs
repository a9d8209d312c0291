//! `packscope solve`

use std::io::Write;
use std::path::PathBuf;
use std::time::Instant;

use super::failure::Exit;
use super::input;
use super::report::{self, Limits};
use crate::base::Error;
use crate::problem::Problem;
use crate::run::export::Export;
use crate::{code, methods};

const EXPORTS: [(&str, Export); 4] = [
    ("packing-csv", Export::PackingCsv),
    ("packing-json", Export::PackingJson),
    ("instance-csv", Export::InstanceCsv),
    ("instance", Export::Instance),
];

#[derive(clap::Args)]
pub struct Arguments {
    /// The file to read, or - for standard input
    file: PathBuf,
    /// See `packscope solvers` [default: auto]
    #[arg(long, value_name = "NAME")]
    solver: Option<String>,
    #[arg(long, value_name = "FILE", help = code_help())]
    code: Option<PathBuf>,
    /// The same seed gives the same run [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<String>,
    /// Set a parameter of the solver
    #[arg(long, value_name = "KEY=VALUE", value_parser = super::flags::key_value)]
    set: Vec<(String, String)>,
    /// Stop after this many steps
    #[arg(long, value_name = "N")]
    steps: Option<u64>,
    /// Stop each instance after this long [default: 60 for solvers that search until they prove]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<f64>,
    /// Threads for solvers that use several; the result does not depend on it [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Print one JSON object for each instance, one a line
    #[arg(long)]
    json: bool,
    /// Print this file instead; `instance` is in the problem's usual format, such as BPPLIB
    #[arg(long, value_name = "KIND", value_parser = export_names(), conflicts_with = "json")]
    export: Option<String>,
    /// Also write the proof that the packing is optimal, for `packscope verify`
    #[arg(long, value_name = "OUT")]
    certificate: Option<PathBuf>,
    #[command(flatten)]
    input: input::Flags,
}

fn code_help() -> String {
    let solvers = Problem::ALL.into_iter().flat_map(methods::all);
    let uses = solvers.flat_map(|solver| {
        solver.hooks.iter().map(|hook| format!("`{}` for {}", hook.function.parts().0, solver.name))
    });
    format!("A Starlark file that defines {}", Vec::from_iter(uses).join(", or "))
}

fn export_names() -> Vec<&'static str> {
    EXPORTS.iter().map(|export| export.0).chain(["svg"]).collect()
}

fn seconds(text: &str) -> Result<f64, String> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds >= 0.0);
    seconds.ok_or_else(|| "expected a number of seconds, 0 or more".to_owned())
}

pub fn run(arguments: &Arguments) -> Exit {
    super::flags::use_threads(arguments.threads)?;
    let mut settings = arguments.input.pairs();
    settings
        .overlay(&super::flags::given([("solver", &arguments.solver), ("seed", &arguments.seed)]));
    settings.overlay(&arguments.set.iter().cloned().collect());
    if let Some(path) = &arguments.code {
        methods::supply_code(&mut settings, &input::read_code(path)?);
    }
    let blame = |error: Error| match &arguments.code {
        Some(path) if error.key() == Some(code::KEY) => input::refusal(path, &error),
        _ => error.into(),
    };
    let scenarios = input::scenarios(&arguments.file, &settings)?;
    let export = EXPORTS
        .into_iter()
        .find(|(name, _)| Some(*name) == arguments.export.as_deref())
        .map(|(_, kind)| kind);
    if arguments.export.is_some() {
        input::only(&scenarios, "--export")?;
    }
    if arguments.certificate.is_some() {
        input::only(&scenarios, "--certificate")?.instance.certifiable()?;
    }
    let steps = if matches!(export, Some(Export::Instance | Export::InstanceCsv)) {
        Some(0)
    } else {
        arguments.steps
    };
    for scenario in scenarios {
        let seconds = arguments.time_limit.or(scenario.solver.time_limit.map(f64::from));
        let (outcome, seconds) =
            report::solve(&scenario, Limits { steps, seconds }).map_err(blame)?;
        match export {
            Some(kind) => {
                write!(std::io::stdout(), "{}", kind.write(&outcome.named(&scenario.name())))?
            }
            None if arguments.export.is_some() => write!(
                std::io::stdout(),
                "{}",
                outcome.cut_plan().unwrap_or_else(|| outcome.svg())
            )?,
            None => report::print(&outcome, seconds, arguments.json)?,
        }
        if let Some(path) = &arguments.certificate {
            let (start, limit) = (Instant::now(), arguments.time_limit.unwrap_or(60.0));
            match outcome.certificate(|| start.elapsed().as_secs_f64() < limit) {
                Ok(text) => std::fs::write(path, text).map_err(|error| {
                    std::io::Error::other(format!("{}: {error}", path.display()))
                })?,
                Err(why) => eprintln!("packscope: no certificate was written: {why}"),
            }
        }
    }
    Ok(())
}
