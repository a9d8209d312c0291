//! `packscope mark`

use std::io::Write;
use std::path::PathBuf;

use indicatif::ProgressBar;
use rayon::prelude::*;

use super::failure::Exit;
use super::input;
use crate::course::marks::{Entry, List, Table};
use crate::run::link;

#[derive(clap::Args)]
pub struct Arguments {
    /// A link on each line, or a table with a column of links; - for standard input
    file: PathBuf,
    /// The link that was set. An answer to any other task earns 0
    #[arg(long, value_name = "LINK")]
    task: Option<String>,
    /// Print one JSON object for each link, one a line, instead of a CSV table
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Exit {
    let task = arguments.task.as_deref().map(link::parse).transpose()?;
    let List { headings, entries } =
        List::read(&input::read_bytes(&arguments.file)?, task.as_ref())?;
    // The bar shows only on a terminal.
    let progress = ProgressBar::new(entries.len() as u64);
    let mark = |entry: &Entry| {
        let marked = entry.mark(task.as_ref());
        progress.inc(1);
        marked
    };
    let table = Table::of(headings, entries.par_iter().with_max_len(1).map(mark).collect());
    progress.finish_and_clear();
    let mut out = std::io::stdout().lock();
    if !arguments.json {
        return Ok(write!(out, "{}", table.csv())?);
    }
    for row in &table.rows {
        writeln!(out, "{}", serde_json::to_string(row).expect("every key is text"))?;
    }
    Ok(())
}
