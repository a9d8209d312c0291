//! `packscope study`

mod instances;
mod journal;
mod runner;
mod shard;

use std::io::Write;
use std::path::{Path, PathBuf};

use super::failure::{Exit, Failure};
use super::input;
use crate::base::{Error, quoted};
use crate::study::export::{self, Format};
use crate::study::{Analysis, Measure, Optima, Study, ready};
use journal::Journal;
use shard::Shard;

#[derive(clap::Args)]
pub struct Arguments {
    /// A study file, or robustness, crossover-rate, islands, diving, fragments or vms
    #[arg(required_unless_present = "merge")]
    study: Option<PathBuf>,
    /// Run at full size on these files and folders instead of generated instances
    #[arg(long, value_name = "PATH", num_args = 1..)]
    files: Vec<PathBuf>,
    /// Append each run to this file as it ends, and skip the runs that it already holds
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Do only the I-th of N equal shares of the runs, from 1
    #[arg(long, value_name = "I/N", value_parser = Shard::parse, requires = "out")]
    shard: Option<Shard>,
    /// Give each shard an equal part of every variant; use it on all shards or on none
    #[arg(long, requires = "shard")]
    balanced: bool,
    /// Run nothing, and report on these results files of one study together
    #[arg(long, value_name = "FILE", num_args = 1.., conflicts_with_all = ["study", "files", "shard"])]
    merge: Vec<PathBuf>,
    /// Print the study file, to start your own from
    #[arg(long, conflicts_with = "merge")]
    show: bool,
    /// Runs at the same time [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// A table with the columns name and optimum, for scoring [default: the proven bound]
    #[arg(long, value_name = "FILE")]
    optima: Option<PathBuf>,
    /// Tables in markdown or latex, or csv with one row a run
    #[arg(long, value_parser = ["markdown", "latex", "csv"], default_value = "markdown")]
    report: String,
    /// What the tests compare
    #[arg(long, value_parser = Measure::ALL.map(Measure::name), default_value = "gap")]
    measure: String,
    /// Report on this family only
    #[arg(long, value_name = "NAME")]
    family: Option<String>,
    #[command(flatten)]
    input: input::Flags,
}

pub fn run(arguments: &Arguments) -> Exit {
    let optima = arguments.optima.as_deref().map(|path| {
        Optima::read(&input::read_bytes(path)?).map_err(|error| input::refusal(path, &error))
    });
    let optima = optima.transpose()?.unwrap_or_default();
    let mut study = match &arguments.study {
        Some(path) if arguments.show => {
            return Ok(write!(std::io::stdout(), "{}", study_text(path)?)?);
        }
        Some(path) => {
            instances::study(path, &study_text(path)?, &arguments.files, &arguments.input.pairs())?
        }
        None => merge(&arguments.merge)?,
    };
    if let Some(family) = arguments
        .family
        .as_ref()
        .filter(|&name| study.cases.iter().all(|case| case.family != *name))
    {
        let message = format!(
            "there is no family {}; the first is {}",
            quoted(family),
            quoted(&study.cases[0].family)
        );
        return Err(Error::about("--family", message).into());
    }
    if arguments.optima.is_some() && study.cases.iter().all(|case| optima.of(&case.name).is_none())
    {
        let (count, name) = (optima.count(), quoted(&study.cases[0].name));
        return Err(Error::about(
            "--optima",
            format!("none of its {count} names is that of an instance, such as {name}"),
        )
        .into());
    }
    let mut journal = Journal::open(arguments.out.as_deref(), &mut study)?;
    if arguments.study.is_some() {
        super::flags::use_threads(arguments.threads)?;
        let mut shard = arguments.shard.unwrap_or_default();
        shard.is_balanced = arguments.balanced;
        runner::run(&mut study, shard, &mut journal)?;
    }
    // A shard's own figures would mislead; the merge reports.
    if arguments.shard.is_none() {
        report(&study, &optima, arguments)?;
    }
    Ok(())
}

fn study_text(path: &Path) -> Result<String, Failure> {
    match path.to_str().and_then(ready::find).filter(|_| !path.is_file()) {
        Some(text) => Ok(text.to_owned()),
        None if path != "-" && !path.exists() => {
            let names = ready::STUDIES
                .iter()
                .map(|(name, text)| format!("\n  {name}: {}", ready::title(text)));
            let names: String = names.collect();
            Err(Failure::Input(format!(
                "{}: no such file; the ready-made studies are{names}",
                path.display()
            )))
        }
        None => crate::formats::files::plain_text(&input::read_bytes(path)?)
            .map_err(|error| input::refusal(path, &error)),
    }
}

fn merge(paths: &[PathBuf]) -> Result<Study, Failure> {
    let read = |path: &PathBuf| {
        let bytes = std::fs::read(path).map_err(|error| journal::refusal(path, error))?;
        Study::read(&String::from_utf8_lossy(&bytes)).map_err(|error| journal::refusal(path, error))
    };
    let mut study = read(&paths[0])?;
    for path in &paths[1..] {
        study.absorb(read(path)?).map_err(|error| journal::refusal(path, error))?;
    }
    let missing = study.job_count() - study.records.len();
    if missing > 0 {
        eprintln!(
            "{missing} of the study's {} runs are in none of these files.",
            study.job_count()
        );
    }
    Ok(study)
}

fn report(study: &Study, optima: &Optima, arguments: &Arguments) -> std::io::Result<()> {
    let format = match arguments.report.as_str() {
        "csv" => Format::Csv,
        "latex" => Format::Latex,
        _ => Format::Markdown,
    };
    let analysis = Analysis::new(study, optima, arguments.family.as_deref());
    write!(
        std::io::stdout(),
        "{}",
        export::write(&analysis, Measure::named(&arguments.measure), format)
    )
}
