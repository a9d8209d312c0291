//! `packscope study`

mod arguments;
mod instances;
mod journal;
mod report;
mod runner;
mod shard;

use std::io::Write;
use std::path::{Path, PathBuf};

use super::failure::{Exit, Failure};
use super::input;
use crate::base::{Error, quoted};
use crate::cli::stderr::say;
use crate::study::paper::Paper;
use crate::study::{Optima, Study, ready};
pub use arguments::Arguments;
use journal::Journal;

pub fn run(arguments: &Arguments) -> Exit {
    let optima = arguments.optima.as_deref().map(|path| {
        Optima::read(&input::read_bytes(path)?).map_err(|error| input::refusal(path, &error))
    });
    let optima = optima.transpose()?.unwrap_or_default();
    let mut study = match &arguments.study {
        Some(path) if path == "list" && !path.is_file() => {
            return Ok(write!(std::io::stdout(), "{}", ready_made())?);
        }
        Some(path) if arguments.show => {
            return Ok(write!(std::io::stdout(), "{}", study_text(path)?)?);
        }
        Some(path) => instances::study(
            path,
            &study_text(path)?,
            &arguments.files,
            &arguments.input.settings()?,
        )?,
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
    let source = arguments.study.as_ref().unwrap_or_else(|| &arguments.merge[0]);
    let mut paper = Paper::read(&study.plan).map_err(|error| journal::refusal(source, error))?;
    if let Some(name) = &arguments.only {
        paper = paper.only(name).map_err(|error| Error::about("--only", error.message()))?;
    }
    report::check(&paper, arguments)?;
    let mut journal = Journal::open(arguments.out.as_deref(), &mut study)?;
    if arguments.study.is_some() {
        super::flags::use_threads(arguments.threads)?;
        let own = jobs(&study, &paper, arguments);
        runner::run(&mut study, &own, &mut journal)?;
    }
    // A shard's own figures would mislead; the merge reports.
    match arguments.shard {
        Some(_) => Ok(()),
        None => report::write(&study, &paper, &optima, arguments),
    }
}

fn jobs(study: &Study, paper: &Paper, arguments: &Arguments) -> Vec<usize> {
    let mut shard = arguments.shard.unwrap_or_default();
    shard.is_balanced = arguments.balanced;
    let needs = arguments.only.is_some().then(|| paper.needs(study));
    let mut jobs = shard.jobs(study.plan.arms.len(), study.job_count());
    jobs.retain(|&number| {
        let job = study.job(number);
        arguments.first_seeds.is_none_or(|seeds| job.seed < seeds.into())
            && needs.as_ref().is_none_or(|needs| needs[job.arm][job.case])
    });
    jobs
}

fn ready_made() -> String {
    ready::all().map(|(name, text)| format!("  {name}: {}\n", ready::title(text))).collect()
}

fn study_text(path: &Path) -> Result<String, Failure> {
    match path.to_str().and_then(ready::find).filter(|_| !path.is_file()) {
        Some(text) => Ok(text.to_owned()),
        None if path != "-" && !path.exists() => {
            let why = format!("no such file; the ready-made studies are\n{}", ready_made());
            Err(journal::refusal(path, why.trim_end()))
        }
        None => crate::formats::files::plain_text(&input::read_bytes(path)?)
            .map_err(|error| input::refusal(path, &error)),
    }
}

fn merge(paths: &[PathBuf]) -> Result<Study, Failure> {
    let read = |path: &PathBuf| {
        let bytes = std::fs::read(path).map_err(|error| journal::refusal(path, error))?;
        Study::open(&bytes).map_err(|error| journal::refusal(path, error))
    };
    let mut study = read(&paths[0])?;
    for path in &paths[1..] {
        study.absorb(read(path)?).map_err(|error| journal::refusal(path, error))?;
    }
    let missing = study.job_count() - study.records.len();
    if missing > 0 {
        say(format!(
            "{missing} of the study's {} runs are in none of these files.",
            study.job_count()
        ));
    }
    Ok(study)
}
