//! Telling the rows that are pieces or VMs from titles, settings, totals and rows switched off.

use std::collections::HashSet;
use std::sync::LazyLock;

use super::grid::{Grid, Row};
use super::headings::{self, Heading};
use super::materials::is_material;
use super::switches::{Switch, is_withdrawn};
use super::totals::{self, Claim};
use super::{columns::Layout, rows::Table, stock};
use crate::Warning;
use crate::base::{Error, Pairs, Result, limits, quoted};
use crate::files::measure::is_value;
use crate::files::names::{Name, Role};
use crate::files::report::{Offer, Report, Skipped};
use crate::files::settings::{self, Settings};
use crate::files::{lines::Lines, number::Mark, options, unit, words};

struct Sieve<'a, 'r> {
    grid: &'a Grid,
    table: Table<'a>,
    report: &'r mut Report,
    /// The column of the sizes, or of the cores.
    measure: usize,
    /// How many columns the header spans.
    width: usize,
    switches: Vec<Switch>,
    headings: Vec<Heading<'a>>,
    /// The rows that call themselves totals, by their place in the table's.
    claims: Vec<(usize, Claim)>,
    skipped: Skipped,
    /// Whether a `#` at the start of a row sets it apart from the others.
    has_comments: bool,
    splits_at_commas: bool,
    has_strays: bool,
}

pub fn table<'a>(
    grid: &'a Grid,
    layout: Layout<'a>,
    settings: Settings,
    given: &'a Pairs,
    report: &mut Report,
) -> Result<Table<'a>> {
    let of_trace = if layout.column(Role::Cores).is_some() { Role::Cores } else { Role::Memory };
    let role = if report.is_trace { of_trace } else { Role::Size };
    let first = layout.header.map_or(0, |header| header.index + 1);
    let mut sieve = Sieve {
        grid,
        measure: layout.column(role).unwrap_or_default(),
        width: layout.header.map_or(usize::MAX, |header| header.row.width()),
        switches: Switch::all(grid, &layout),
        has_comments: !layout.is_own_export
            && !grid.rows().skip(first).all(|row| row.cell(0).starts_with('#')),
        splits_at_commas: report.choices.get("separator") == Some("comma"),
        table: Table {
            layout,
            rows: Vec::new(),
            settings,
            headings: Vec::new(),
            other_headings: Vec::new(),
            mark: Mark::Point,
            given,
        },
        report,
        has_strays: false,
        headings: Vec::new(),
        claims: Vec::new(),
        skipped: Skipped::default(),
    };
    let kept = Lines::of(given, "keep")?;
    sieve.read_titles(first)?;
    sieve.read_rows(first, &kept)?;
    let Sieve { mut table, report, claims, mut skipped, headings, .. } = sieve;
    if !report.is_trace {
        headings::assign(&headings, &mut table, report)?;
    }
    table.find_mark(report)?;
    totals::remove(&mut table, role, &claims, &kept, &mut skipped, report)?;
    skipped.report(given, report);
    Ok(table)
}

impl<'a> Sieve<'a, '_> {
    /// What stands above the column names, and beside them.
    fn read_titles(&mut self, count: usize) -> Result<()> {
        let mut rows = self.grid.rows().take(count).enumerate().peekable();
        while let Some((index, row)) = rows.next() {
            if index + 1 == count {
                self.take_settings(row.cells().skip(self.width), row.line, false)?;
                break;
            }
            let is_of_values = |(_, below): &(usize, Row)| {
                !row.cells().any(is_value)
                    && below.cells().all(|cell| cell.is_empty() || is_value(cell))
            };
            let mut has_settings = self.take_settings(row.cells(), row.line, true)?;
            // Names may also stand over their values. A list of stock counts each length too.
            let is_read = |&column: &usize| {
                Role::Quantity.rank(&Name::new(row.cell(column))).is_none()
                    || row
                        .cells()
                        .all(|cell| settings::role(&Name::new(cell), false) != Some(Role::Capacity))
            };
            while let Some((_, below)) = rows.next_if(is_of_values) {
                if let Some(column) = (0..below.width()).find(|column| !is_read(column)) {
                    let title = quoted(row.cell(column));
                    self.report.note(format!(
                        "Not used: {title} of the stock, since {}",
                        settings::UNLIMITED
                    ));
                }
                let cells = (0..below.width())
                    .filter(is_read)
                    .flat_map(|column| [row.cell(column), below.cell(column)]);
                has_settings |=
                    self.take_settings(cells.collect::<Vec<_>>().into_iter(), below.line, true)?;
            }
            if !has_settings {
                self.skipped.add("above the column names", row.line);
                let text = row.cell(row.width() - 1);
                self.headings.push(Heading {
                    line: row.line,
                    text,
                    position: 0,
                    starts_a_table: false,
                });
            }
        }
        Ok(())
    }

    fn read_rows(&mut self, first: usize, kept: &Lines) -> Result<()> {
        let most =
            options::chosen(self.table.given, &options::ROWS)?.and_then(|rows| rows.parse().ok());
        let (header, units) = (self.table.layout.header, self.table.layout.units);
        for row in self.grid.rows().skip(first) {
            if Some(self.table.rows.len()) == most {
                self.report
                    .note(format!("The rows from line {} on were not read, as asked.", row.line));
                break;
            } else if units.is_some_and(|units| units.line == row.line) {
                continue;
            } else if header.is_some_and(|header| row.cells().eq(header.row.cells())) {
                self.skipped.add("with the column names again", row.line);
                self.headings.last_mut().into_iter().for_each(|heading| {
                    heading.starts_a_table |= heading.position == self.table.rows.len();
                });
            } else if kept.has(row.line) || self.is_wanted(row)? {
                self.check_width(row)?;
                self.check_merged(row)?;
                if !kept.has(row.line) {
                    self.check_struck(row.line);
                }
                self.table.rows.push(row);
                self.check_count(row.line)?;
            }
        }
        Ok(())
    }

    /// Refuses a table as soon as it surely has too many items, before the passes over its columns.
    fn check_count(&self, line: u64) -> Result<()> {
        // Just once, and far enough past the limit for a total or two.
        let Table { rows, layout, given, .. } = &self.table;
        if rows.len() != limits::ITEMS + 1000 {
            return Ok(());
        }
        let is_window = ["time-from", "time-until"].iter().any(|key| given.has(key));
        if is_window || layout.column(Role::Event).is_some() {
            return Ok(());
        }
        let columns = [Some(self.measure), layout.column(Role::Quantity)];
        let is_positive = |cell: &str| cell.starts_with(|c| matches!(c, '1'..='9'));
        let counts = |row: &&Row| columns.iter().flatten().all(|&at| is_positive(row.cell(at)));
        if rows.iter().filter(counts).count() > limits::ITEMS + self.claims.len() + 1 {
            return Err(Error::about("rows", "the table is past the limit of 1,000,000 items")
                .on_line(line));
        }
        Ok(())
    }

    fn is_wanted(&mut self, whole: Row<'a>) -> Result<bool> {
        let (row, line) = (whole.before(self.width), whole.line);
        if whole.width() > self.width {
            self.read_beside(whole)?;
        }
        let size = row.cell(self.measure);
        let has_size = size.starts_with(|c: char| c.is_ascii_digit()) || is_value(size);
        let is_notable =
            !has_size || !self.table.layout.is_own_export && row.cells().any(is_notable);
        if let Some(how) = self.grid.withdrawn.get(&line) {
            self.skipped.add_unless_kept(how, line);
        } else if is_notable && self.take_setting_row(row, has_size)? {
            self.skipped.add_unless_kept("of settings", line);
        } else if self.is_comment(row) {
            self.skipped.add_unless_kept("marked as a comment", line);
        } else if is_notable && !has_size && self.claim(row).is_some() {
            self.skipped.add("of totals", line);
        } else if !has_size && self.take_heading(row)? {
            self.skipped.add("without a size", line);
        } else if has_size && self.is_switched_off(row, is_notable)? {
            self.skipped.add_unless_kept("switched off", line);
        } else {
            if is_notable {
                self.claims.extend(self.claim(row).map(|claim| (self.table.rows.len(), claim)));
                self.check_status(row)?;
                self.check_name(row)?;
            }
            return Ok(true);
        }
        Ok(false)
    }

    fn take_settings(
        &mut self,
        cells: impl Iterator<Item = &'a str> + Clone,
        line: u64,
        is_strict: bool,
    ) -> Result<bool> {
        self.table.settings.take(cells, line, is_strict, self.table.given, self.report)
    }

    fn read_beside(&mut self, row: Row<'a>) -> Result<()> {
        let beside = row.cells().skip(self.width);
        let is_named = beside.clone().any(is_notable) || self.table.rows.len() < 100;
        if is_named {
            self.take_settings(beside, row.line, false)?;
        }
        Ok(())
    }

    /// Whether the row gives the stock or the kerf in the place of a piece.
    fn take_setting_row(&mut self, row: Row<'a>, has_size: bool) -> Result<bool> {
        if !has_size {
            let has_quantity = is_value(self.table.field(Role::Quantity)(row));
            let is_stated =
                row.cells().any(|cell| settings::role(&Name::new(cell), false).is_some());
            return Ok(
                (is_stated || !has_quantity) && self.take_settings(row.cells(), row.line, false)?
            );
        }
        let Table { layout, given, .. } = &self.table;
        let (size, quantity) = (row.cell(self.measure), self.table.field(Role::Quantity)(row));
        let lacks_quantity = quantity.is_empty() && layout.column(Role::Quantity).is_some();
        let names_the_row = |&column: &usize| match layout.role(column) {
            None => {
                column < self.measure
                    || layout
                        .free()
                        .any(|free| free == column && layout.name(free).has("type kind"))
            }
            role => role == Some(Role::Label),
        };
        let setting = |column| {
            let name = Name::new(row.cell(column));
            let is_offcut = !lacks_quantity && words::among(words::LEFTOVERS, &name.bare);
            if is_offcut && options::wants_stock(given) {
                return Some((Role::Capacity, name));
            }
            let role = settings::role(&name, lacks_quantity)?;
            (lacks_quantity || settings::is_named_for(role, &name)).then_some((role, name))
        };
        let found = (0..row.width()).filter(names_the_row).find_map(setting);
        let Some((role, name)) = found.filter(|_| !self.report.is_trace) else { return Ok(false) };
        if name.bare == "stock" && options::text(given, "capacity").is_some_and(|text| text != size)
        {
            let line = row.line;
            let message = format!(
                "this may be a stock length other than the capacity, or a piece; set skip or keep to {line}"
            );
            let offers = [Offer::skip(given, line), Offer::keep(given, line)];
            self.report.doubt(given, Error::about("skip", message).on_line(line), offers)?;
        }
        let unit = name.unit(unit::OF_SIZES).or(self.table.units(Role::Size, unit::OF_SIZES)(row)?);
        let says_more = row.cells().filter(|cell| !cell.is_empty()).count() > 2;
        if role == Role::Capacity && options::wants_stock(given) && says_more {
            let kind = stock::among_pieces(row, layout, &name, unit, (given, self.report))?;
            self.table.settings.rack.kinds.push((row.line, kind));
            return Ok(true);
        }
        self.table.settings.add(role, row.line, size, unit);
        if role == Role::Capacity && is_value(quantity) {
            self.report.note(format!(
                "Not used: the quantity of the stock, since {}",
                settings::UNLIMITED
            ));
        }
        Ok(true)
    }

    fn is_comment(&self, row: Row) -> bool {
        let first = row.cell(0);
        // Labels such as "#4" are common.
        let is_hashed = first.strip_prefix('#').is_some_and(|rest| {
            let is_error = rest.ends_with(['!', '?']) || rest == "N/A";
            !is_error && (self.measure == 0 || !rest.starts_with(char::is_numeric))
        });
        self.has_comments && (is_hashed || first.starts_with("//"))
    }

    fn claim(&self, row: Row) -> Option<Claim> {
        row.cells().filter_map(totals::claim).max()
    }

    /// Whether the row is one text with no number to it. In the sizes' column that may be a size
    /// that was mistyped, unless it names a material.
    fn take_heading(&mut self, row: Row<'a>) -> Result<bool> {
        let mut filled = row.cells().filter(|cell| !cell.is_empty());
        let Some(text) = filled.next() else { return Ok(true) };
        let (line, given) = (row.line, self.table.given);
        if Name::new(text).has(words::LEFTOVERS) && !is_material(text) && !row.cells().any(is_value)
        {
            let message = format!(
                "{} seems to head a list of stock. To cut from that, give no capacity and name its \
                 columns. To cut from one capacity, set skip to the lines of that list",
                quoted(text)
            );
            self.report.doubt(given, Error::about("skip", message).on_line(line), [])?;
        }
        let is_heading = filled.next().is_none()
            && !is_value(text)
            && (row.cell(self.measure).is_empty() || is_material(text));
        if is_heading {
            let position = self.table.rows.len();
            self.headings.push(Heading { line, text, position, starts_a_table: false });
        }
        Ok(is_heading)
    }

    fn is_switched_off(&self, row: Row, is_notable: bool) -> Result<bool> {
        // A total has nothing in the column that switches.
        if self.switches.is_empty()
            || is_notable && self.claim(row).is_some_and(|claim| claim == Claim::Plain)
        {
            return Ok(false);
        }
        for switch in &self.switches {
            if switch.is_off(row, &self.table.layout)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Refuses a row that is named like a figure about the list, such as "Average".
    fn check_name(&mut self, row: Row<'a>) -> Result<()> {
        let (title, line, given) = (self.table.field(Role::Label)(row), row.line, self.table.given);
        let title = if title.is_empty() && self.measure > 0 { row.cell(0) } else { title };
        let name = Name::new(title);
        // A trim or a blade is also a piece, but then it is longer or has a quantity.
        let is_slight = self.table.field(Role::Quantity)(row).is_empty()
            && unit::split(row.cell(self.measure)).0.parse().is_ok_and(|size: f64| size <= 50.0);
        let is_of_settings = [words::UNSOLVED, words::VAGUE_KERFS, words::MULTIPLIERS]
            .iter()
            .any(|list| name.has(list));
        if !(words::among(words::SUMMARIES, &name.bare)
            || name.is_count_of("pieces parts items cuts")
            || is_slight && is_of_settings && !self.report.is_trace)
        {
            return Ok(());
        }
        let message = format!(
            "{} may not be a piece; set skip to {line} if it is none, or keep to {line} if it is",
            quoted(title)
        );
        let offers = [Offer::skip(given, line), Offer::keep(given, line)];
        self.report.doubt(given, Error::about("skip", message).on_line(line), offers)
    }

    /// Refuses a row that an unused column calls cancelled, or the like.
    fn check_status(&mut self, row: Row) -> Result<()> {
        let Table { layout, given, .. } = &self.table;
        let withdraws = |&column: &usize| is_withdrawn(row.cell(column), layout);
        let Some(column) = layout.free().find(withdraws) else { return Ok(()) };
        let (position, title) = (column + 1, layout.title(column));
        let message = format!(
            "{title} says {}; set the columns to include:{position} to leave such rows out, or to ignore:{position}",
            quoted(row.cell(column))
        );
        let offers = [Role::Include, Role::Ignore].map(|role| layout.offer(role, column, given));
        self.report.doubt(given, Error::about("columns", message).on_line(row.line), offers)
    }

    /// An unquoted comma shifts the rest of its row, which must not pass unnoticed.
    fn check_width(&mut self, row: Row) -> Result<()> {
        let Some(header) = self.table.layout.header.filter(|_| row.width() > self.width) else {
            return Ok(());
        };
        let ends_in_numbers =
            matches!(self.table.layout.role(self.width - 1), Some(Role::Size | Role::Quantity));
        let next = row.cell(self.width);
        let is_apart = next.is_empty() || ends_in_numbers && !next.starts_with(char::is_numeric);
        if self.splits_at_commas && row.width() > header.row.fields as usize && !is_apart {
            let message = format!(
                "there are {} cells for {} column names; a number or label with a comma needs quotes",
                row.width(),
                self.width
            );
            return Err(Error::about("separator", message).on_line(row.line));
        }
        if !std::mem::replace(&mut self.has_strays, true) {
            self.report.note(format!(
                "Cells stand beside the table, first on line {}; they are no pieces.",
                row.line
            ));
        }
        Ok(())
    }

    /// Warns of a row of which only the size, the quantity or the name is struck out.
    fn check_struck(&mut self, line: u64) {
        let Table { layout, given, .. } = &self.table;
        let counts = |&column: &usize| {
            column == self.measure
                || matches!(layout.role(column), Some(Role::Quantity | Role::Label))
        };
        let mut struck =
            self.grid.struck.range((line, 0)..(line + 1, 0)).map(|(_, column)| *column);
        if let Some(column) = struck.find(counts) {
            let doubt = format!(
                "Line {line} was read, although its cell in {} is struck out",
                layout.title(column)
            );
            let remedy = format!("skip to {line} to leave it out, or keep to {line}");
            self.report.warn(Warning::new(
                doubt,
                remedy,
                [Offer::skip(given, line), Offer::keep(given, line)],
            ));
        }
    }

    /// A merged material or time holds for each of its rows. A merged quantity may not.
    fn check_merged(&self, row: Row) -> Result<()> {
        let (layout, line) = (&self.table.layout, row.line);
        for &(_, column) in self.grid.merged.range((line, 0)..(line + 1, 0)) {
            let is_unclear = match layout.role(column) {
                Some(Role::Quantity) => true,
                Some(Role::Size) => layout.column(Role::Quantity).is_none(),
                Some(Role::End | Role::Duration) => row.cell(column).is_empty(),
                _ => false,
            };
            if is_unclear {
                let message = format!(
                    "the cell in {} is merged with another; give each row its own",
                    layout.title(column)
                );
                return Err(Error::new(message).on_line(line));
            }
        }
        Ok(())
    }
}

/// Whether a cell may make its row something else than a piece. Every row passes here, so it only
/// looks words up.
fn is_notable(cell: &str) -> bool {
    static WORDS: LazyLock<HashSet<&str>> = LazyLock::new(|| {
        use words::*;
        let lists = [
            TOTALS,
            SUMMARIES,
            VAGUE_KERFS,
            CAPACITIES,
            STOCKS,
            LEFTOVERS,
            KERFS,
            WITHDRAWN,
            GONE,
            UNSOLVED,
            MULTIPLIERS,
        ];
        let phrases = "length number not off already";
        lists.into_iter().chain([phrases]).flat_map(|list| list.split(' ')).collect()
    });
    let is_known = |word: &str| match [0; 24].get_mut(..word.len()) {
        Some(lower) if word.is_ascii() => {
            lower.copy_from_slice(word.as_bytes());
            lower.make_ascii_lowercase();
            str::from_utf8(lower).is_ok_and(|word| WORDS.contains(word))
        }
        _ => WORDS.contains(word.to_lowercase().as_str()),
    };
    cell.len() > 2
        && cell.split(|c: char| !c.is_alphabetic()).any(|word| word.len() > 2 && is_known(word))
}
