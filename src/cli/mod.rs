//! The `packscope` command. Not part of the library's API.

mod failure;
mod flags;
mod generate;
mod input;
mod mark;
mod picture;
mod replay;
mod report;
mod solve;
mod solvers;
mod study;

use std::process::ExitCode;

use clap::Parser;

use self::failure::Failure;

/// Bin packing you can watch, rewind and share.
#[derive(Parser)]
#[command(name = "packscope", version)]
enum Command {
    /// Solve every instance in a file
    Solve(Box<solve::Arguments>),
    /// Run a link again, and compare the result with its check
    Replay(replay::Arguments),
    /// Write a generated instance to standard output
    Generate(generate::Arguments),
    /// Run variants × instances × seeds, and compare them
    Study(Box<study::Arguments>),
    /// Mark the links that students hand in for an exercise
    Mark(mark::Arguments),
    /// List the solvers and generators with their parameters
    Solvers(solvers::Arguments),
}

pub fn main() -> ExitCode {
    let done = match Command::parse() {
        Command::Solve(arguments) => solve::run(&arguments),
        Command::Replay(arguments) => replay::run(&arguments),
        Command::Generate(arguments) => generate::run(&arguments),
        Command::Study(arguments) => study::run(&arguments),
        Command::Mark(arguments) => mark::run(&arguments),
        Command::Solvers(arguments) => solvers::run(&arguments),
    };
    match done {
        Ok(()) => ExitCode::SUCCESS,
        // The reader, such as `head`, has all it wants.
        Err(Failure::Output(error)) if error.kind() == std::io::ErrorKind::BrokenPipe => {
            ExitCode::SUCCESS
        }
        Err(Failure::Output(error)) => {
            eprintln!("packscope: cannot write the result: {error}");
            ExitCode::FAILURE
        }
        Err(Failure::Input(message)) => {
            eprintln!("packscope: {message}");
            ExitCode::from(2)
        }
    }
}
