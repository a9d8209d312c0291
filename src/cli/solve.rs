//! `packscope solve`

use std::io::Write;
use std::path::{Path, PathBuf};

use same_file::Handle;

use super::failure::Exit;
use super::report::{self, Limits};
use super::stderr::say;
use super::{input, output};
use crate::base::Error;
use crate::formats::files;
use crate::picture::plan;
use crate::problem::Problem;
use crate::run::brake::Brake;
use crate::run::export::Export;
use crate::run::{Outcome, Scenario};
use crate::{code, methods};

const EXPORTS: [(&str, Export); 5] = [
    ("packing-csv", Export::PackingCsv),
    ("packing-json", Export::PackingJson),
    ("instance-csv", Export::InstanceCsv),
    ("instance", Export::Instance),
    ("stock-csv", Export::StockCsv),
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
    protect_inputs(arguments)?;
    let mut settings = arguments.input.settings()?;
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
    let is_material = |one: &Scenario| {
        one.instance.whole_items().is_some() && !one.labels.remarks.others.is_empty()
    };
    let is_job = scenarios.iter().all(is_material) && export != Some(Export::Instance);
    if arguments.export.is_some() && !is_job {
        input::only(&scenarios, "--export")?;
    }
    if export == Some(Export::StockCsv) && scenarios[0].problem != Problem::Stock {
        return Err(Error::about(
            "--export",
            "stock-csv is for a plan that was given a list of stock",
        )
        .into());
    }
    let names = Vec::from_iter(scenarios.iter().map(Scenario::name));
    if arguments.certificate.is_some() {
        input::only(&scenarios, "--certificate")?.instance.check_certifiable()?;
    }
    let instances =
        names.iter().zip(&scenarios).map(|(name, one)| (&**name, &one.instance, &*one.labels));
    let instances = Vec::from_iter(instances);
    if let (Some(kind), None) = (export, &arguments.certificate)
        && let Some(text) = kind.of_instances(&instances)
    {
        return Ok(write!(std::io::stdout(), "{text}")?);
    }
    let mut outcomes = Vec::new();
    for scenario in &scenarios {
        let seconds = arguments.time_limit.or(scenario.solver.time_limit.map(f64::from));
        let (outcome, seconds) =
            report::solve(scenario, Limits { steps: arguments.steps, seconds }).map_err(blame)?;
        if arguments.export.is_none() {
            report::print(&outcome, seconds, arguments.json)?;
        }
        if let Some(path) = &arguments.certificate {
            certify(&outcome, path, arguments.time_limit.unwrap_or(60.0))?;
        }
        // An export holds the whole job, so after Ctrl-C the other materials get their first packing.
        match arguments.export {
            Some(_) => outcomes.push(outcome),
            None => report::check_interrupted()?,
        }
    }
    let job = Vec::from_iter(outcomes.iter().zip(&names).map(|(one, name)| one.named(name)));
    let file = arguments.file.to_string_lossy();
    let name = if job.len() > 1 {
        files::stem(if file == "-" { "input" } else { &file })
    } else {
        &names[0]
    };
    let text = match (export, &outcomes[..]) {
        (_, []) => return Ok(()),
        (Some(kind), _) => kind.write_job(name, &job),
        (None, [one]) => one.cut_plan().unwrap_or_else(|| one.svg()),
        (None, _) => plan::document(name, &job),
    };
    write!(std::io::stdout(), "{text}")?;
    if let Some(others) =
        Some(&job[0].labels.remarks.others).filter(|it| job.len() == 1 && !it.is_empty())
    {
        say(format!("{name}: this is only a part of the job, which also has {others}."));
    }
    report::check_interrupted()
}

/// Refuses to write the certificate over a file that the command reads, under any of its names.
fn protect_inputs(arguments: &Arguments) -> Exit {
    let Some(path) = arguments.certificate.as_ref().filter(|path| path.is_file()) else {
        return Ok(());
    };
    let open =
        |input: &PathBuf| if input == "-" { Handle::stdin() } else { Handle::from_path(input) };
    let target = Handle::from_path(path).ok();
    let inputs =
        std::iter::once(&arguments.file).chain(&arguments.code).chain(&arguments.input.stock_file);
    let mut inputs = inputs.filter(|&input| input == "-" || input.is_file());
    if inputs.any(|input| open(input).is_ok_and(|input| Some(&input) == target.as_ref())) {
        let message = format!("{} is this command's input; choose another name", path.display());
        return Err(Error::about("--certificate", message).into());
    }
    Ok(())
}

fn certify(outcome: &Outcome, path: &Path, seconds: f64) -> Exit {
    let brake = Brake::after_seconds(Some(seconds));
    match brake.work_here(report::is_interrupted, || outcome.certificate_under(&brake)) {
        Ok(text) => output::write_whole(path, text.as_bytes())
            .map_err(|error| std::io::Error::other(format!("{}: {error}", path.display())))?,
        Err(why) => say(format!("packscope: no certificate was written: {why}")),
    }
    Ok(())
}
