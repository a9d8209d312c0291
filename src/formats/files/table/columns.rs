//! Finding a table's header, and what each of its columns holds.

use super::grid::{Grid, Row};
use super::names::{Name, Role};
use crate::base::{Error, Pairs, Result, quoted};
use crate::formats::files::{number::is_numeric, options, report::Report};

const SAMPLE_ROWS: usize = 5;
const ROWS_SEARCHED: usize = 40;
const UNITS: &str = "mm cm m in inch inches ft kg g t lb lbs pcs pc s sec gb mb cores unit units";

#[derive(Clone, Copy)]
pub struct Header<'a> {
    pub row: Row<'a>,
    index: usize,
    /// How many of its names we know, or the user gave.
    pub known: usize,
}

/// The row with the most known names, before the data starts. Titles may stand above it.
pub fn header<'a>(grid: &'a Grid, given: &Pairs) -> Option<Header<'a>> {
    let chosen: Vec<String> = choices(given).map(|(_, column)| Name::new(column).joined).collect();
    let is_known = |cell: &&str| {
        let name = Name::new(cell);
        !cell.is_empty() && chosen.contains(&name.joined)
            || Role::all().any(|role| role.rank(&name).is_some())
    };
    let mut best: Option<Header> = None;
    for (index, row) in grid.rows().take(ROWS_SEARCHED).enumerate() {
        if !row.cells().any(is_value) {
            let known = row.cells().filter(is_known).count();
            if best.is_none_or(|best| (known, row.width()) >= (best.known, best.row.width())) {
                best = Some(Header { row, index, known });
            }
        } else if best.is_some_and(|best| best.known > 0 && is_data_under(best.row, row)) {
            break;
        }
    }
    // A row of words that we do not know is a header only if no data comes before it.
    best.filter(|best| {
        best.known > 0 || !grid.rows().take(best.index).any(|row| row.cells().any(is_value))
    })
}

fn is_value(cell: &str) -> bool {
    is_numeric(without_unit(cell).0)
}

fn is_data_under(header: Row, row: Row) -> bool {
    let is_measure =
        |name: &Name| [Role::Size, Role::Cores].iter().any(|role| role.rank(name).is_some());
    header
        .cells()
        .zip(row.cells())
        .any(|(name, cell)| is_value(cell) && is_measure(&Name::new(name)))
}

fn is_unit(text: &str) -> bool {
    UNITS.split(' ').any(|unit| unit.eq_ignore_ascii_case(text))
}

/// `1200 mm` as its number and its unit.
pub fn without_unit(cell: &str) -> (&str, &str) {
    let (number, unit) =
        cell.split_at(cell.trim_end_matches(|c: char| c.is_ascii_alphabetic()).len());
    if !unit.is_empty() && !number.is_empty() && is_unit(unit) {
        (number.trim_end(), unit)
    } else {
        (cell, "")
    }
}

/// The `columns` key, such as `size:2,quantity:Qty,label:none`.
fn choices(given: &Pairs) -> impl Iterator<Item = (&str, &str)> {
    let parts = options::text(given, "columns").into_iter().flat_map(|text| text.split(','));
    parts
        .map(|part| part.split_once([':', '=']).unwrap_or((part, "")))
        .map(|(a, b)| (a.trim(), b.trim()))
}

pub struct Layout<'a> {
    header: Option<Header<'a>>,
    names: Vec<String>,
    /// The roles settled so far; `None` for one that the user switched off.
    roles: Vec<(Role, Option<usize>)>,
    splits_at_commas: bool,
}

impl<'a> Layout<'a> {
    pub fn of(grid: &'a Grid, given: &Pairs, report: &mut Report) -> Result<Self> {
        let header = header(grid, given);
        let data = grid.rows().skip(header.map_or(0, |header| header.index + 1));
        let widths =
            data.clone().take(ROWS_SEARCHED).chain(header.map(|header| header.row)).map(Row::width);
        let cells = |row: Row| {
            row.cells().map(|cell| cell.chars().take(60).collect()).collect::<Vec<String>>()
        };
        let mut names = header.map(|header| cells(header.row)).unwrap_or_default();
        names.resize(widths.max().unwrap_or(0), String::new());
        report.header.clone_from(&names);
        report.sample = data.clone().take(SAMPLE_ROWS).map(cells).collect();

        let splits_at_commas = report.choices.get("separator") == Some("comma");
        let mut layout = Self { header, names, roles: Vec::new(), splits_at_commas };
        layout.take_choices(given)?;
        report.is_trace = match given.get("problem") {
            Some(problem) => problem == "temporal",
            None => {
                layout.column(Role::Size).is_none()
                    && layout.has(Role::Cores)
                    && layout.has(Role::Memory)
            }
        };
        let roles = if report.is_trace { Role::OF_TRACE } else { Role::OF_CUT_LIST };
        let found = roles.iter().try_for_each(|&role| layout.find(role));
        if found.is_ok() && !report.is_trace && layout.column(Role::Size).is_none() {
            layout.take_only_numbers(data.take(ROWS_SEARCHED), report);
        }
        report.choices.set("columns", layout.spelled());
        found?;
        report.notices.extend(layout.unused());
        Ok(layout)
    }

    pub fn column(&self, role: Role) -> Option<usize> {
        self.roles.iter().find(|(known, _)| *known == role)?.1
    }

    /// Refuses a table that lacks a column for `role`. `example` is a value for `columns`.
    pub fn require(&self, role: Role, example: &str) -> Result<()> {
        let why = if self.header.is_some() {
            "no column has a usual name for"
        } else {
            "the columns have no names, so it is unclear which holds"
        };
        let message = || format!("{why} the {}; set the columns, such as {example}", role.key());
        self.column(role).map(|_| ()).ok_or_else(|| Error::about("columns", message()))
    }

    pub fn header_index(&self) -> Option<usize> {
        self.header.map(|header| header.index)
    }

    pub fn reason_to_skip(&self, index: usize, row: Row) -> Option<&'static str> {
        let header = self.header?;
        let is_units = |cell: &str| {
            cell.is_empty() || cell == "-" || is_unit(cell) || cell.starts_with(['(', '['])
        };
        if index < header.index {
            Some("above the column names")
        } else if index == header.index + 1 && row.cells().all(is_units) {
            Some("of units")
        } else {
            row.cells().eq(header.row.cells()).then_some("with the column names again")
        }
    }

    /// An unquoted decimal comma shifts the rest of its row, which must not pass unnoticed.
    pub fn check_width<'r>(&self, row: Row<'r>) -> Result<Row<'r>> {
        let names = self.header.map_or(usize::MAX, |header| header.row.width());
        if self.splits_at_commas && row.width() > names {
            let message = format!(
                "there are {} cells for {names} column names; a number or label with a comma needs quotes",
                row.width()
            );
            return Err(Error::about("separator", message).on_line(row.line));
        }
        Ok(row)
    }

    fn take_choices(&mut self, given: &Pairs) -> Result<()> {
        for (key, wanted) in choices(given) {
            let Some(role) = Role::all().find(|role| role.key() == key) else {
                let keys = Role::all().map(Role::key).collect::<Vec<_>>().join(", ");
                let message =
                    format!("{} is none of {keys}; write such as size:2,quantity:3", quoted(key));
                return Err(Error::about("columns", message));
            };
            let by_position =
                wanted.parse::<usize>().ok().and_then(|position| position.checked_sub(1));
            let by_name = || {
                self.names.iter().position(|name| {
                    !name.is_empty() && name.to_lowercase() == wanted.to_lowercase()
                })
            };
            let column = by_position.filter(|&column| column < self.names.len()).or_else(by_name);
            if column.is_none() && wanted != "none" {
                let message =
                    format!("there is no column {} among the {}", quoted(wanted), self.names.len());
                return Err(Error::about("columns", message));
            }
            self.roles.push((role, column));
        }
        Ok(())
    }

    fn free(&self) -> impl Iterator<Item = usize> {
        (0..self.names.len()).filter(|&column| self.roles.iter().all(|role| role.1 != Some(column)))
    }

    /// The free columns whose names suit `role`, the best first.
    fn candidates(&self, role: Role) -> Vec<(usize, usize)> {
        let ranked = |column: usize| Some((role.rank(&Name::new(&self.names[column]))?, column));
        let mut candidates: Vec<_> = self.free().filter_map(ranked).collect();
        candidates.sort_unstable();
        candidates
    }

    fn has(&self, role: Role) -> bool {
        self.column(role).is_some() || !self.candidates(role).is_empty()
    }

    fn find(&mut self, role: Role) -> Result<()> {
        if self.roles.iter().any(|(known, _)| *known == role) {
            return Ok(());
        }
        match self.candidates(role)[..] {
            [(best, one), (next, other), ..]
                if best == next && !matches!(role, Role::Label | Role::Id) =>
            {
                let (key, names) = (role.key(), [one, other].map(|column| self.title(column)));
                let message = format!(
                    "both {} and {} could be the {key}; set the columns to {key}:{} or {key}:{}",
                    names[0],
                    names[1],
                    one + 1,
                    other + 1
                );
                return Err(Error::about("columns", message));
            }
            [(_, column), ..] => self.roles.push((role, Some(column))),
            [] => {}
        }
        Ok(())
    }

    /// Where just one column holds numbers, those can only be the sizes.
    fn take_only_numbers(
        &mut self,
        rows: impl Iterator<Item = Row<'a>> + Clone,
        report: &mut Report,
    ) {
        let has_numbers = |column: &usize| rows.clone().any(|row| is_value(row.cell(*column)));
        let (numbers, words): (Vec<usize>, Vec<usize>) = self.free().partition(has_numbers);
        let [column] = numbers[..] else { return };
        self.roles.insert(0, (Role::Size, Some(column)));
        if let [label] = words[..] {
            self.roles.push((Role::Label, Some(label)));
        }
        report.notices.push(format!(
            "The sizes were read from {}, as no other could hold them.",
            self.title(column)
        ));
    }

    fn title(&self, column: usize) -> String {
        match self.names[column].as_str() {
            "" => format!("column {}", column + 1),
            name => format!("column {}", quoted(name)),
        }
    }

    fn spelled(&self) -> String {
        let part = |role: Role| Some(format!("{}:{}", role.key(), self.column(role)? + 1));
        Role::all().filter_map(part).collect::<Vec<_>>().join(",")
    }

    fn unused(&self) -> Option<String> {
        let titles: Vec<String> = self.free().take(12).map(|column| self.title(column)).collect();
        (!titles.is_empty() && !self.roles.is_empty())
            .then(|| format!("Not used: {}.", titles.join(", ")))
    }

    /// The column of exactly this name, in the form of [`Name::joined`].
    pub fn named(&self, joined: &str) -> Option<usize> {
        self.names.iter().position(|name| Name::new(name).joined == joined)
    }
}
