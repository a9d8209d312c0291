//! What each of a table's columns holds.

use super::calendar;
use super::grid::{Grid, Row};
use super::header::{Header, ROWS_SEARCHED};
use super::materials::HEADINGS;
use crate::base::{Error, Pairs, Result, quoted};
use crate::files::measure::{is_value, without_counter};
use crate::files::names::{Name, Role};
use crate::files::options::Contents;
use crate::files::report::{Offer, Report};
use crate::files::unit::{self, Dimension, Unit};
use crate::files::{options, words};

const SAMPLE_ROWS: usize = 5;
/// How Packscope's own exports start, whose labels are only ever labels.
const OWN_HEADERS: [&str; 4] = [
    "label size quantity kerf",
    "label size quantity capacity",
    "pattern repeats label size per_bin",
    "vm cores memory start end server nodes",
];

pub struct Layout<'a> {
    pub header: Option<Header<'a>>,
    /// The row under the header, if that gives the columns' units.
    pub units: Option<Row<'a>>,
    pub is_own_export: bool,
    /// Whether a trace has sizes in the place of cores and memory. They then count as cores.
    pub has_jobs: bool,
    titles: Vec<String>,
    names: Vec<Name>,
    /// The first data rows.
    sample: Vec<Row<'a>>,
    /// The roles settled so far; `None` for one that the user switched off.
    roles: Vec<(Role, Option<usize>)>,
    /// How many of `roles` the user gave.
    chosen: usize,
}

impl<'a> Layout<'a> {
    pub fn of(grid: &'a Grid, given: &Pairs, report: &mut Report) -> Result<Self> {
        let header = Header::find(grid, given);
        let data = grid.rows().skip(header.map_or(0, |header| header.index + 1));
        let mut sample: Vec<Row> = data.take(ROWS_SEARCHED).collect();
        let cells = |row: &Row| row.cells().map(|cell| cell.chars().take(60).collect()).collect();
        let mut titles: Vec<String> = header.map(|header| cells(&header.row)).unwrap_or_default();
        let width = sample.iter().map(|row| row.width()).fold(titles.len(), usize::max);
        titles.resize(width, String::new());
        report.header.clone_from(&titles);
        report.sample = sample.iter().take(SAMPLE_ROWS).map(cells).collect();

        let has_units =
            header.is_some() && sample.first().is_some_and(|row| row.cells().all(is_unit));
        let mut layout = Self {
            header,
            units: has_units.then(|| sample.remove(0)),
            is_own_export: OWN_HEADERS.iter().any(|own| titles.join(" ").starts_with(own)),
            has_jobs: false,
            names: titles.iter().map(|title| Name::new(title)).collect(),
            titles,
            sample,
            roles: Vec::new(),
            chosen: 0,
        };
        layout.take_choices(given)?;
        report.is_trace = Contents::asked(given)
            .map_or_else(|| layout.is_trace(), |asked| asked == Contents::Vms);
        let roles = if report.is_trace { Role::OF_TRACE } else { Role::OF_CUT_LIST };
        if report.is_trace {
            layout.prepare_trace(given, report)?;
        }
        let found = roles.iter().try_for_each(|&role| layout.find(role, given, report));
        if found.is_ok() && !report.is_trace && !layout.is_settled(Role::Size) {
            layout.take_only_numbers(report);
        }
        report.choices.set("columns", layout.spelled());
        found.map(|()| layout)
    }

    pub fn column(&self, role: Role) -> Option<usize> {
        self.columns(role).next()
    }

    pub fn columns(&self, role: Role) -> impl Iterator<Item = usize> {
        self.roles.iter().filter(move |(known, _)| *known == role).filter_map(|(_, column)| *column)
    }

    pub fn role(&self, column: usize) -> Option<Role> {
        self.roles.iter().find(|(_, own)| *own == Some(column)).map(|(role, _)| *role)
    }

    /// Whether the role has a column, or the user said that it has none.
    pub fn is_settled(&self, role: Role) -> bool {
        self.roles.iter().any(|(known, _)| *known == role)
    }

    pub fn is_chosen(&self, role: Role) -> bool {
        self.roles[..self.chosen].iter().any(|(known, _)| *known == role)
    }

    /// Whether the user said that the role has no column.
    pub fn is_switched_off(&self, role: Role) -> bool {
        self.roles[..self.chosen].contains(&(role, None))
    }

    /// The columns without a role.
    pub fn free(&self) -> impl Iterator<Item = usize> {
        (0..self.names.len()).filter(|&column| self.role(column).is_none())
    }

    pub fn name(&self, column: usize) -> &Name {
        &self.names[column]
    }

    pub fn title(&self, column: usize) -> String {
        match self.titles.get(column).filter(|title| !title.is_empty()) {
            None => format!("column {}", column + 1),
            Some(title) => format!("column {}", quoted(title)),
        }
    }

    /// The unit that the header gives the role's column.
    pub fn unit(&self, role: Role, dimensions: &[Dimension]) -> Option<Unit> {
        let column = self.column(role)?;
        let below = || Name::new(self.units?.cell(column)).unit(dimensions);
        self.names[column].unit(dimensions).or_else(below)
    }

    /// Refuses a table that lacks a column for `role`. `example` is a value for `columns`.
    pub fn require(&self, role: Role, example: &str) -> Result<()> {
        let why = match self.header {
            Some(_) => "no column has a usual name for",
            None => "the columns have no names, so it is unclear which holds",
        };
        let message = || format!("{why} the {}; set the columns, such as {example}", role.key());
        self.column(role).map(|_| ()).ok_or_else(|| Error::about("columns", message()))
    }

    fn take_choices(&mut self, given: &Pairs) -> Result<()> {
        for (key, wanted) in options::columns(given.get("columns").unwrap_or_default()).take(2000) {
            let Some(role) = Role::all().find(|role| role.key() == key) else {
                let keys = Role::all().map(Role::key).collect::<Vec<_>>().join(", ");
                let message =
                    format!("{} is none of {keys}; write such as size:2,quantity:3", quoted(key));
                return Err(Error::about("columns", message));
            };
            let by_position =
                wanted.parse::<usize>().ok().and_then(|position| position.checked_sub(1));
            let is_named =
                |title: &String| !title.is_empty() && title.to_lowercase() == wanted.to_lowercase();
            let column = by_position.filter(|&column| column < self.names.len());
            let column = column.or_else(|| self.titles.iter().position(is_named));
            if column.is_none() && (role, wanted) == (Role::Material, HEADINGS) {
                continue;
            }
            // What is to be ignored may also be a named value beside the table.
            if column.is_none() && wanted != "none" && role != Role::Ignore {
                let message =
                    format!("there is no column {} among the {}", quoted(wanted), self.names.len());
                return Err(Error::about("columns", message));
            }
            self.roles.retain(|(known, _)| *known != role || role.is_shared());
            self.roles.push((role, column));
        }
        self.chosen = self.roles.len();
        Ok(())
    }

    fn is_trace(&self) -> bool {
        let has = |role| self.column(role).is_some() || !self.candidates(role).is_empty();
        let lacks_size = self.candidates(Role::Size).iter().all(|(rank, _)| *rank > 1);
        let has_resources = match (has(Role::Cores), has(Role::Memory)) {
            (true, true) => true,
            (cores, memory) => (cores || memory) && lacks_size && has(Role::Start),
        };
        self.column(Role::Size).is_none() && has_resources || self.lists_jobs()
    }

    /// Whether it has sizes with a start and an end. Lengths with dates are more likely an order.
    fn lists_jobs(&self) -> bool {
        let has = |role: Role, suits: &dyn Fn(usize) -> bool| {
            let named = self.candidates(role).into_iter().filter(|(rank, _)| *rank <= 1);
            self.column(role).is_some() || named.map(|(_, column)| column).any(suits)
        };
        let is_time = |cell| {
            is_value(cell) || calendar::clock(cell).or(calendar::instant(cell, true)).is_some()
        };
        let has_times = |role| has(role, &|column| self.cells(column).any(is_time));
        has(Role::Size, &|column| !self.names[column].has(words::LENGTHS))
            && has_times(Role::Start)
            && (has_times(Role::End) || has_times(Role::Duration))
    }

    fn prepare_trace(&mut self, given: &Pairs, report: &mut Report) -> Result<()> {
        let lacks = |role| self.column(role).is_none() && self.candidates(role).is_empty();
        if lacks(Role::Cores) && lacks(Role::Memory) {
            self.find(Role::Size, given, report)?;
            self.has_jobs = self.column(Role::Size).is_some();
            self.roles
                .iter_mut()
                .filter(|own| own.0 == Role::Size)
                .for_each(|own| own.0 = Role::Cores);
        }
        // A link to a file names this column if it used it. Links from before it was known do not.
        if given.has("hash") && !self.is_settled(Role::Nodes) {
            self.roles.push((Role::Nodes, None));
        }
        Ok(())
    }

    fn cells(&self, column: usize) -> impl Iterator<Item = &'a str> + Clone {
        let cells = self.sample.iter().map(move |row| row.cell(column));
        cells.filter(move |cell| !cell.is_empty() && *cell != self.titles[column])
    }

    /// The free columns whose names and first cells suit `role`, the best first.
    fn candidates(&self, role: Role) -> Vec<(usize, usize)> {
        let ranked = |column: usize| Some((self.rank(role, column)?, column));
        let mut candidates: Vec<_> = self.free().filter_map(ranked).collect();
        candidates.sort_unstable();
        let has_numbers = |(_, column): &(usize, usize)| self.cells(*column).any(is_value);
        if matches!(role, Role::Size | Role::Cores) && candidates.iter().any(has_numbers) {
            candidates.retain(has_numbers);
        }
        candidates
    }

    fn rank(&self, role: Role, column: usize) -> Option<usize> {
        let (name, mut cells) = (&self.names[column], self.cells(column));
        let (rank, has_cells) = (role.rank(name), cells.clone().next().is_some());
        let is_switch = |cell| words::says(words::YES, cell) || words::says(words::NO, cell);
        let is_length = |cell| unit::named(cell, &[Dimension::Length]).is_some();
        let is_numbers = || has_cells && self.cells(column).all(is_value);
        match role {
            Role::Unit if has_cells && cells.all(is_length) => {
                rank.or(Role::Label.rank(name).is_none().then_some(2))
            }
            Role::Unit => rank.filter(|_| !is_numbers()),
            // "Required" and "off" may also head a yes or a no.
            Role::Quantity if name.has("off required needed ordered units") => {
                rank.filter(|&rank| rank <= 1 || is_numbers() && !cells.all(is_switch))
            }
            Role::Quantity if name.has("orders rolls boards sticks repeats parts") => {
                rank.filter(|&rank| rank <= 1 || is_numbers())
            }
            // Without a unit, a "stock" may be how many are in store.
            Role::Capacity if name.bare == "stock" && is_numbers() => {
                name.unit(&[Dimension::Length]).and(Some(2))
            }
            // A "size" of 2x4 beside a length is the stock's.
            Role::Material if name.has(words::SIZES) && has_cells && !is_numbers() => Some(1),
            Role::Material => rank.filter(|&rank| rank <= 1 || !is_numbers()),
            // A column with a 0 in it says which node, or whether, and not how many.
            Role::Nodes => rank.filter(|&rank| {
                let is_count = |cell: &str| match rank {
                    ..=1 => is_value(cell) && cell != "0",
                    _ => crate::vms::read_split(cell).is_ok() && !self.is_own_export,
                };
                has_cells && cells.all(is_count)
            }),
            Role::Include | Role::Exclude => rank.filter(|_| has_cells && cells.all(is_switch)),
            // These words also head a quantity.
            Role::Label => rank
                .filter(|_| !(name.has("piece nombre") && name.words.len() == 1 && is_numbers())),
            _ => rank,
        }
    }

    fn find(&mut self, role: Role, given: &Pairs, report: &mut Report) -> Result<()> {
        if self.roles.contains(&(role, None)) || self.is_settled(role) && !role.is_shared() {
            return Ok(());
        }
        let mut candidates = self.candidates(role);
        if role == Role::Label && report.is_trace {
            candidates.retain(|(_, column)| Role::Id.rank(&self.names[*column]) != Some(0));
        }
        match candidates[..] {
            ref all if role.is_shared() => {
                self.roles.extend(all.iter().map(|&(_, column)| (role, Some(column))));
            }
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
                let offers = [one, other].map(|column| self.offer(role, column, given));
                report.doubt(given, Error::about("columns", message), offers)?;
            }
            [(_, column), ..] => self.roles.push((role, Some(column))),
            [] => {}
        }
        Ok(())
    }

    pub fn offer(&self, role: Role, column: usize, given: &Pairs) -> Offer {
        let title = self.title(column);
        let title = match role {
            Role::Ignore => format!("Ignore {title}"),
            Role::Material => format!("Separate the pieces by {title}"),
            Role::Include => format!("Read only the rows that {title} switches on"),
            Role::Exclude => format!("Leave out the rows that {title} marks"),
            _ => format!("Take the {} from {title}", role.key()),
        };
        Offer::adding(title, given, "columns", &format!("{}:{}", role.key(), column + 1))
    }

    /// Where just one column holds numbers, those can only be the sizes.
    fn take_only_numbers(&mut self, report: &mut Report) {
        let is_number = |cell: &str| {
            let bare = cell.trim_matches(|c: char| c.is_ascii_punctuation() && c != '#');
            is_value(cell) || is_value(without_counter(bare))
        };
        let has_numbers = |column: &usize| self.cells(*column).any(is_number);
        let (numbers, words): (Vec<usize>, Vec<usize>) = self.free().partition(has_numbers);
        let [column] = numbers[..] else { return };
        // What heads them would be a size that was mistyped.
        if self.titles[column].starts_with(char::is_numeric) {
            return;
        }
        self.roles.push((Role::Size, Some(column)));
        if let ([label], false) = (&words[..], self.is_settled(Role::Label)) {
            self.roles.push((Role::Label, Some(*label)));
        }
        let title = self.title(column);
        report.note(format!("The sizes were read from {title}, as no other could hold them."));
    }

    fn spelled(&self) -> String {
        let parts = |role: Role| {
            self.columns(role).map(move |column| format!("{}:{}", role.key(), column + 1))
        };
        Role::all().flat_map(parts).collect::<Vec<_>>().join(",")
    }
}

fn is_unit(cell: &str) -> bool {
    cell.is_empty()
        || cell == "-"
        || cell.starts_with(['(', '[']) && !cell.contains(char::is_numeric)
        || unit::named(cell, unit::OF_SIZES).is_some()
}
