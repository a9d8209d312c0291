//! The flags of `packscope study`.

use std::path::PathBuf;

use super::shard::Shard;
use crate::cli::input;
use crate::study::Measure;

#[derive(clap::Args)]
pub struct Arguments {
    /// A study file, or the name of a ready-made study; `list` shows those
    #[arg(required_unless_present = "merge")]
    pub study: Option<PathBuf>,
    /// Run at full size on these files and folders instead of generated instances
    #[arg(long, value_name = "PATH", num_args = 1..)]
    pub files: Vec<PathBuf>,
    /// Append each run to this file as it ends, and skip the runs that it already holds
    #[arg(long, value_name = "FILE")]
    pub out: Option<PathBuf>,
    /// Do only the I-th of N equal shares of the runs, from 1
    #[arg(long, value_name = "I/N", value_parser = Shard::parse, requires = "out")]
    pub shard: Option<Shard>,
    /// Give each shard an equal part of every variant; use it on all shards or on none
    #[arg(long, requires = "shard")]
    pub balanced: bool,
    /// Do only the runs of the first N seeds
    #[arg(long, value_name = "N", conflicts_with = "merge", value_parser = clap::value_parser!(u16).range(1..))]
    pub first_seeds: Option<u16>,
    /// Run and report only what one of the paper's tables or figures needs, such as "table 5"
    #[arg(long, value_name = "NAME")]
    pub only: Option<String>,
    /// Also write the results to this new file, compressed
    #[arg(long, value_name = "FILE", conflicts_with = "shard")]
    pub pack: Option<PathBuf>,
    /// Draw our figures beside the paper's, as SVG files in this folder
    #[arg(long, value_name = "FOLDER", conflicts_with = "shard")]
    pub plots: Option<PathBuf>,
    /// Run nothing, and report on these results files of one study together
    #[arg(long, value_name = "FILE", num_args = 1.., conflicts_with_all = ["study", "files", "shard"])]
    pub merge: Vec<PathBuf>,
    /// Print the study file, to start your own from
    #[arg(long, conflicts_with = "merge")]
    pub show: bool,
    /// Runs at the same time [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// A table with the columns name and optimum, for scoring [default: the proven bound]
    #[arg(long, value_name = "FILE")]
    pub optima: Option<PathBuf>,
    /// Tables in markdown or latex, or csv with one row a run
    #[arg(long, value_parser = ["markdown", "latex", "csv"], default_value = "markdown")]
    pub report: String,
    /// What the tests compare
    #[arg(long, value_parser = Measure::ALL.map(Measure::name), default_value = "gap")]
    pub measure: String,
    /// Report on this family only
    #[arg(long, value_name = "NAME")]
    pub family: Option<String>,
    #[command(flatten)]
    pub input: input::Flags,
}
