//! `packscope verify`

use std::io::Write;
use std::path::PathBuf;

use super::failure::{Exit, Failure};
use super::input;
use crate::base::Error;
use crate::proof::Certificate;

#[derive(clap::Args)]
pub struct Arguments {
    /// The instance, or - for standard input
    file: PathBuf,
    /// What `solve --certificate` wrote
    certificate: PathBuf,
    #[command(flatten)]
    input: input::Flags,
}

pub fn run(arguments: &Arguments) -> Exit {
    let scenarios = input::scenarios(&arguments.file, &arguments.input.settings()?)?;
    let scenario = input::only(&scenarios, "verify")?;
    let refusal = |error: Error| input::refusal(&arguments.certificate, &error);
    let certificate =
        Certificate::read(&input::read_bytes(&arguments.certificate)?).map_err(refusal)?;
    scenario.instance.check_certifiable()?;
    let least = scenario.instance.verify(&certificate).map_err(Failure::Unproven)?;
    Ok(writeln!(std::io::stdout(), "{}", scenario.instance.proof_in_words(least))?)
}
