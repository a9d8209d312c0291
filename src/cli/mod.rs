//! The `packscope` command. Not part of the library's API.

mod failure;
mod flags;
mod generate;
mod input;
mod mark;
mod output;
mod picture;
mod replay;
mod report;
mod solve;
mod solvers;
mod stderr;
mod study;
mod verify;

use std::ffi::OsString;

use clap::Parser;

use self::failure::Failure;
use crate::cli::stderr::say;

/// Bin packing you can watch, rewind and share.
#[derive(Parser)]
#[command(name = "packscope", version)]
enum Command {
    /// Solve every instance in a file
    Solve(Box<solve::Arguments>),
    /// Check that a certificate proves its packing optimal for an instance
    Verify(Box<verify::Arguments>),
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

/// Takes the program's name and its arguments, and returns the exit status.
pub fn main(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let done = match Command::parse_from(arguments) {
        Command::Solve(arguments) => solve::run(&arguments),
        Command::Verify(arguments) => verify::run(&arguments),
        Command::Replay(arguments) => replay::run(&arguments),
        Command::Generate(arguments) => generate::run(&arguments),
        Command::Study(arguments) => study::run(&arguments),
        Command::Mark(arguments) => mark::run(&arguments),
        Command::Solvers(arguments) => solvers::run(&arguments),
    };
    match done {
        Ok(()) => 0,
        Err(Failure::Interrupted) => failure::INTERRUPTED,
        // The reader, such as `head`, has all it wants.
        Err(Failure::Output(error)) if error.kind() == std::io::ErrorKind::BrokenPipe => 0,
        Err(Failure::Output(error)) => {
            say(format!("packscope: cannot write the result: {error}"));
            1
        }
        Err(Failure::Unproven(why)) => {
            say(format!("packscope: {why}"));
            1
        }
        Err(Failure::Input(message)) => {
            say(format!("packscope: {message}"));
            2
        }
    }
}
