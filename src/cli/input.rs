//! From a file and its flags to scenarios.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::failure::Failure;
use crate::base::{Error, Pairs, Rounding, limits};
use crate::cli::stderr::say;
use crate::formats::files::{self, Document, Report};
use crate::problem::Problem;
use crate::run::Scenario;

/// The flags that describe the instance and how its file is read.
#[derive(clap::Args)]
#[command(next_help_heading = "Instance")]
pub struct Flags {
    #[arg(long, help = Problem::choices())]
    problem: Option<String>,
    /// How much one bin holds, such as 6000, 6m or "96 1/2"
    #[arg(long, value_name = "C", allow_negative_numbers = true)]
    capacity: Option<String>,
    /// Lost between two pieces in a bin, such as 3 or 1/8
    #[arg(long, value_name = "K", allow_negative_numbers = true)]
    kerf: Option<String>,
    /// Several kinds of stock, in the place of a capacity: 6000::40,2100:1:0. A kind is unlimited and
    /// costs its length unless said. MATERIAL= before a kind keeps it for that material
    #[arg(long, value_name = "LENGTH[:COUNT[:COST]],...")]
    stock: Option<String>,
    /// A table of stock, with lengths, and perhaps counts, costs and materials. It may be given several times
    #[arg(long, value_name = "FILE")]
    pub stock_file: Vec<PathBuf>,
    /// Lost at each end of every bar of stock
    #[arg(long, value_name = "T", allow_negative_numbers = true)]
    trim: Option<String>,
    /// The shortest offcut that is worth keeping [default: long enough for the shortest piece]
    #[arg(long, value_name = "LENGTH")]
    shortest_offcut: Option<String>,
    /// If the stock runs out, plan what can be cut
    #[arg(long, value_name = "on|off", num_args = 0..=1, default_missing_value = "on")]
    partial: Option<String>,
    /// The bins that fragmentable items must fit
    #[arg(long, value_name = "M")]
    bins: Option<String>,
    /// Cores on each of a server's nodes
    #[arg(long, value_name = "N")]
    node_cores: Option<String>,
    /// Memory on each of a server's nodes
    #[arg(long, value_name = "N")]
    node_memory: Option<String>,
    /// A VM with more memory than this is split over both nodes
    #[arg(long, value_name = "MEMORY")]
    large_above: Option<String>,
    /// The NUMA nodes of a server: 1 or 2
    #[arg(long, value_name = "N")]
    nodes: Option<String>,
    /// A fixed fleet of so many servers, on which VMs wait for room
    #[arg(long, value_name = "N")]
    servers: Option<String>,
    /// What a trace's times count, if it does not say: s, min, h or d
    #[arg(long, value_name = "UNIT")]
    time_unit: Option<String>,
    #[command(flatten)]
    reading: Reading,
}

/// Each of these is worked out from the file unless it is given.
#[derive(clap::Args)]
#[command(next_help_heading = "Reading the file")]
struct Reading {
    /// table, list, data, exercises, bpplib, bpplib-csp, or-library, named, dresden, gga-cgt, vbp, p2, jobs or stock
    #[arg(long, value_name = "NAME")]
    format: Option<String>,
    /// Only this one of the file's instances, by name or by position from 1
    #[arg(long, value_name = "NAME")]
    instance: Option<String>,
    /// Only the first N data rows of a table or trace
    #[arg(long, value_name = "N")]
    rows: Option<String>,
    /// Only the part of a trace from this time on, written as the trace writes times
    #[arg(long, value_name = "TIME")]
    time_from: Option<String>,
    /// Only the part of a trace before this time
    #[arg(long, value_name = "TIME")]
    time_until: Option<String>,
    /// Such as size:2,quantity:Qty,label:none,ignore:5. Other roles are unit, material, include,
    /// exclude, capacity and kerf; a trace has cores, memory, start, end, duration, event, nodes and id
    #[arg(long, value_name = "ROLE:COLUMN,...")]
    columns: Option<String>,
    /// tab, semicolon, comma, bar or space
    #[arg(long, value_name = "NAME")]
    separator: Option<String>,
    /// The decimal mark: point or comma
    #[arg(long, value_name = "MARK")]
    decimal: Option<String>,
    /// Such as utf-8, windows-1251 or shift_jis
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// A workbook's sheet, by name or by position from 1
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// day-first or month-first
    #[arg(long, value_name = "ORDER")]
    dates: Option<String>,
    /// The unit of numbers that state none, such as mm, in or h
    #[arg(long, value_name = "UNIT")]
    unit: Option<String>,
    /// Lines to leave out, such as 3,7-9
    #[arg(long, value_name = "LINES")]
    skip: Option<String>,
    /// Lines to read as pieces though they are hidden, switched off or look like totals; or all
    #[arg(long, value_name = "LINES")]
    keep: Option<String>,
}

impl Flags {
    /// The flags as link keys, with the stock of any second file.
    pub fn settings(&self) -> Result<Pairs, Failure> {
        let (mut settings, mut report) = (self.pairs(), Report::default());
        for path in &self.stock_file {
            files::add_stock(&mut settings, &read_bytes(path)?, &mut report)
                .map_err(|error| refusal(path, &error))?;
            report
                .notices
                .drain(..)
                .for_each(|notice| say(format!("{}: {notice}", path.display())));
        }
        Ok(settings)
    }

    fn pairs(&self) -> Pairs {
        super::flags::given([
            ("problem", &self.problem),
            ("capacity", &self.capacity),
            ("kerf", &self.kerf),
            ("stock", &self.stock),
            ("trim", &self.trim),
            ("shortest-offcut", &self.shortest_offcut),
            ("partial", &self.partial),
            ("bins", &self.bins),
            ("node-cores", &self.node_cores),
            ("node-memory", &self.node_memory),
            ("large-above", &self.large_above),
            ("nodes", &self.nodes),
            ("servers", &self.servers),
            ("time-unit", &self.time_unit),
            ("format", &self.reading.format),
            ("instance", &self.reading.instance),
            ("rows", &self.reading.rows),
            ("time-from", &self.reading.time_from),
            ("time-until", &self.reading.time_until),
            ("columns", &self.reading.columns),
            ("separator", &self.reading.separator),
            ("decimal", &self.reading.decimal),
            ("encoding", &self.reading.encoding),
            ("sheet", &self.reading.sheet),
            ("dates", &self.reading.dates),
            ("unit", &self.reading.unit),
            ("skip", &self.reading.skip),
            ("keep", &self.reading.keep),
        ])
    }
}

/// One scenario for each instance in the file, or on standard input if `path` is `-`.
pub fn scenarios(path: &Path, settings: &Pairs) -> Result<Vec<Scenario>, Failure> {
    let (documents, settings) = documents(path, settings, say)?;
    let scenario = |document| Scenario::of_document(document, &settings);
    let scenario = |one| scenario(one).map_err(|error| refusal(path, &error));
    let scenarios: Vec<Scenario> = documents.iter().map(scenario).collect::<Result<_, _>>()?;
    for scenario in scenarios.iter().filter(|one| one.instance.rounding().is_some()) {
        say(format!("{}: {}", scenario.name().replace(char::is_control, " "), Rounding::NOTICE));
    }
    Ok(scenarios)
}

/// The one instance that `asker`, a command or a flag, needs.
pub fn only<'a>(scenarios: &'a [Scenario], asker: &str) -> Result<&'a Scenario, Error> {
    let [one] = scenarios else {
        let message =
            format!("the file has {} instances; pick one with --instance", scenarios.len());
        return Err(Error::about(asker, message));
    };
    Ok(one)
}

/// The file's instances, and `settings` with the file's name added unless they have one.
pub fn documents(
    path: &Path,
    settings: &Pairs,
    notify: impl Fn(String),
) -> Result<(Vec<Document>, Pairs), Failure> {
    let bytes = read_bytes(path)?;
    let file = path.file_name().filter(|&name| name != "-").unwrap_or("input".as_ref());
    let file = file.to_string_lossy();
    let mut named = Pairs::from_iter([("name", files::stem(&file)), ("file", &file)]);
    named.overlay(settings);
    let mut report = Report::default();
    let documents = files::read_reporting(&bytes, &named, &mut report);
    let documents = documents.map_err(|error| refusal(path, &error))?;
    notify(format!("{file}: {}.", summary(&report, &documents)));
    report.notices.iter().for_each(|notice| notify(format!("{file}: {notice}")));
    for document in &documents {
        let name = document.name.as_deref().unwrap_or(&file);
        document.notices.iter().for_each(|notice| notify(format!("{name}: {notice}")));
    }
    Ok((documents, named))
}

fn summary(report: &Report, documents: &[Document]) -> String {
    let count: u64 = documents.iter().map(|document| document.count).sum();
    let noun = if report.is_trace { "VM" } else { "piece" };
    let mut line =
        format!("{}; {count} {noun}{}", report.reading(), if count == 1 { "" } else { "s" });
    match documents {
        [one] => {
            let stated = ["capacity", "stock", "kerf", "trim"]
                .into_iter()
                .filter_map(|key| Some((key, one.pairs.get(key)?)));
            line.extend(
                stated.map(|(key, value)| {
                    format!(", {key} {}", value.replace(char::is_control, " "))
                }),
            );
        }
        all => line += &format!(" in {} instances", all.len()),
    }
    line
}

/// Names the file, and the flag that settles the matter if there is one.
pub fn refusal(path: &Path, error: &Error) -> Failure {
    let is_flag = |key: &&str| {
        files::READING_KEYS.contains(key) || ["capacity", "kerf", "stock", "trim"].contains(key)
    };
    let flag = error.key().filter(is_flag).map(|key| format!(" (--{key})"));
    Failure::Input(format!("{}: {error}{}", path.display(), flag.unwrap_or_default()))
}

/// At most one byte more than the limit, which is enough for a reader to refuse it.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    let read = || {
        let source: Box<dyn Read> =
            if path == "-" { Box::new(std::io::stdin()) } else { Box::new(File::open(path)?) };
        let mut bytes = Vec::new();
        source.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes).map(|_| bytes)
    };
    read().map_err(|error| Failure::Input(format!("{}: {error}", path.display())))
}

pub fn read_code(path: &Path) -> Result<String, Failure> {
    String::from_utf8(read_bytes(path)?)
        .map_err(|_| Failure::Input(format!("{}: the code is not UTF-8 text", path.display())))
}

#[cfg(test)]
mod tests {
    use clap::{Args, Command, FromArgMatches};

    use super::*;
    use crate::formats::ProblemFormat;

    #[test]
    fn every_option_of_every_problem_is_a_flag() {
        for option in Problem::ALL.into_iter().flat_map(Problem::options) {
            let words = ["solve", &format!("--{}", option.key), "7"].map(str::to_owned);
            let matches = Flags::augment_args(Command::new("solve")).try_get_matches_from(words);
            let flags = Flags::from_arg_matches(&matches.unwrap()).unwrap();
            assert_eq!(flags.pairs(), Pairs::from_iter([(option.key, "7")]));
        }
    }
}
