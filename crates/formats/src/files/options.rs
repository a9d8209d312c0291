//! The choices that say how a file is read. Each is a flag, a link key and a field on the page.

use super::unit::{self, Dimension, Unit};
use crate::base::{Choice, Error, Kind, Pairs, Param, Result, quoted};
use crate::problem::Problem;

/// The link keys, and flags, that say how a file is to be read.
pub const READING_KEYS: &[&str] = &[
    "format",
    "instance",
    "rows",
    "time-from",
    "time-until",
    "columns",
    "separator",
    "decimal",
    "encoding",
    "sheet",
    "dates",
    "unit",
    "skip",
    "keep",
];

fn choices(all: &[(&'static str, &'static str)]) -> Vec<Choice> {
    all.iter().map(|&(name, title)| Choice { name, title }).collect()
}

const fn choice(key: &'static str, label: &'static str, all: fn() -> Vec<Choice>) -> Param {
    Param::new(key, label, Kind::Choice(all), "", "")
}

pub const FORMAT: Param = choice("format", "Format", || {
    choices(&[
        ("table", "Table (CSV, TSV or spreadsheet)"),
        ("list", "List of sizes"),
        ("data", "Named lists (JSON, MiniZinc or code)"),
        ("exercises", "Exercises: a count and a capacity, then sizes"),
        ("bpplib", "BPPLIB or Scholl: one size a line"),
        ("bpplib-csp", "BPPLIB: sizes with demands"),
        ("or-library", "OR-Library"),
        ("named", "Named blocks (Hard28, Wäscher, Schwerin)"),
        ("dresden", "Dresden"),
        ("gga-cgt", "GGA-CGT"),
        ("vbp", "VPSolver (.vbp)"),
        ("p2", "Fragmentable items (P2)"),
        ("jobs", "Jobs over time"),
        ("stock", "Benchmark with several stock lengths"),
    ])
});

pub const SEPARATOR: Param = choice("separator", "Separator", || {
    let marks = [("tab", "Tab"), ("semicolon", "Semicolon"), ("comma", "Comma")];
    choices(&[&marks[..], &[("bar", "Vertical bar"), ("space", "Spaces")]].concat())
});

pub const DECIMAL: Param = choice("decimal", "Decimal mark", || {
    choices(&[("point", "Point (1,234.5)"), ("comma", "Comma (1.234,5)")])
});

pub const DATES: Param = choice("dates", "Dates", || {
    choices(&[("day-first", "Day first (31/01/2024)"), ("month-first", "Month first (01/31/2024)")])
});

pub const ROWS: Param =
    Param::new("rows", "Rows", Kind::Whole(1, u64::MAX), "", "Read only the first data rows.");

const fn typed(key: &'static str, label: &'static str, help: &'static str) -> Param {
    Param::new(key, label, Kind::Text, "", help)
}

pub const INSTANCE: Param = typed("instance", "Instance", "Its name, or its position from 1.");

/// The page's fields, apart from those whose choices come from the file.
pub const FIELDS: [Param; 11] = [
    typed("unit", "Unit", "Of the numbers that state none, such as mm, in or h."),
    typed("skip", "Leave out lines", "Such as 3, 7-9."),
    typed("keep", "Keep lines", "Read these whatever they look like."),
    FORMAT,
    SEPARATOR,
    DECIMAL,
    DATES,
    typed("encoding", "Encoding", "Such as windows-1251 or gbk."),
    ROWS,
    typed("time-from", "From", "A time as the trace writes it."),
    typed("time-until", "Until", "A time as the trace writes it."),
];

/// What a file has to hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Contents {
    Pieces,
    /// Pieces, and perhaps how many bins there are or a capacity for each.
    PiecesAndBins,
    Vms,
    /// Pieces, and perhaps the stock that they are cut from.
    PiecesAndStock,
}

impl Contents {
    pub fn of(problem: Problem) -> Self {
        match problem {
            Problem::Classic => Self::Pieces,
            Problem::Fragment => Self::PiecesAndBins,
            Problem::Temporal => Self::Vms,
            Problem::Stock => Self::PiecesAndStock,
        }
    }

    /// For the problem that the user named, if any. A wrong name is refused once pieces are read.
    pub fn asked(given: &Pairs) -> Option<Self> {
        given.has("problem").then(|| Self::of(Problem::of(given).unwrap_or_default()))
    }
}

/// Whether the file is read for the problem of several stock lengths.
pub fn wants_stock(given: &Pairs) -> bool {
    Contents::asked(given) == Some(Contents::PiecesAndStock)
}

/// The value that the user gave for `key`, unless it is blank.
pub fn text<'a>(given: &'a Pairs, key: &str) -> Option<&'a str> {
    given.get(key).map(str::trim).filter(|text| !text.is_empty())
}

/// The checked value that the user gave for `param`, if any.
pub fn chosen(given: &Pairs, param: &Param) -> Result<Option<String>> {
    text(given, param.key).map(|_| Ok(param.read(given)?.to_string())).transpose()
}

/// The user's unit in one of `dimensions`. A trace may have two, as in `MB,h`.
pub fn unit(given: &Pairs, dimensions: &[Dimension]) -> Result<Option<Unit>> {
    let mut words = text(given, "unit").into_iter().flat_map(|text| text.split(','));
    if let Some(word) = words.clone().find(|word| unit::named(word, unit::OF_SIZES).is_none()) {
        let message = format!("{} is not a unit such as mm, m, in, ft, kg, MB or h", quoted(word));
        return Err(Error::about("unit", message));
    }
    Ok(words.find_map(|word| unit::named(word, dimensions)))
}

/// The `columns` key, such as `size:2,quantity:Qty,label:none`, as roles and their columns.
pub fn columns(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let parts = text.split(',').filter(|part| !part.trim().is_empty());
    let parts = parts.map(|part| part.split_once([':', '=']).unwrap_or((part, "")));
    parts.map(|(role, column)| (role.trim(), column.trim()))
}

/// Whether the `columns` key calls what has this name harmless.
pub fn is_ignored(given: &Pairs, name: &str) -> bool {
    let mut all = columns(given.get("columns").unwrap_or_default());
    all.any(|(role, own)| role == "ignore" && own.eq_ignore_ascii_case(name))
}

/// Whether the `columns` key gives any column a role, and so says that the file is a table.
pub fn has_columns(given: &Pairs) -> bool {
    let mut all = columns(given.get("columns").unwrap_or_default());
    all.any(|(role, own)| role != "ignore" || own.parse::<usize>().is_ok())
}
