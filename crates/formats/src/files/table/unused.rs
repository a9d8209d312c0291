//! The columns without a role: each is reported, and stops the reading if it likely changes the answer.

use super::rows::Table;
use super::{blanks, labels, time};
use crate::base::{Error, Result, fraction, quoted};
use crate::files::measure::{UNCOMPUTED, is_value, without_counter};
use crate::files::names::{Name, Role};
use crate::files::report::Report;
use crate::files::unit::{self, Dimension};
use crate::files::{options, settings, words};

/// How many of a column's cells show what kind it is.
const CELLS_JUDGED: usize = 200;
const MOST_NAMED: usize = 12;

/// Why a column could change the answer, and the roles that it may have.
type Doubt = (&'static str, &'static [Role]);

struct Column<'t, 'a> {
    table: &'t Table<'a>,
    index: usize,
    name: &'t Name,
}

pub fn check(table: &Table, report: &mut Report) -> Result<()> {
    let (layout, given) = (&table.layout, table.given);
    let columns = layout.free().map(|index| Column { table, index, name: layout.name(index) });
    let columns: Vec<Column> = columns.filter(|column| column.cells().next().is_some()).collect();
    if !report.is_trace {
        check_times(table, &columns, report)?;
        labels::check(table, report)?;
        blanks::warn(table, report);
    }
    for column in columns.iter().filter(|_| !layout.is_own_export) {
        let own = if report.is_trace { column.of_trace() } else { column.of_cut_list() };
        let Some((why, roles)) = own.or_else(|| column.of_any_table()) else { continue };
        let roles = roles.iter().chain([&Role::Ignore]);
        let values: Vec<String> =
            roles.clone().map(|role| format!("{}:{}", role.key(), column.index + 1)).collect();
        let message = format!(
            "{} {why}; set the columns to {}",
            layout.title(column.index),
            values.join(" or ")
        );
        let offers = roles.map(|&role| layout.offer(role, column.index, given));
        report.doubt(given, Error::about("columns", message), offers)?;
    }
    let unused = columns.iter().map(|column| column.index).chain(layout.columns(Role::Ignore));
    let mut titles: Vec<String> = unused.map(|column| layout.title(column)).collect();
    if titles.len() > MOST_NAMED {
        let more = titles.split_off(MOST_NAMED).len();
        titles.push(format!("and {more} more"));
    }
    if !titles.is_empty() {
        report.note(format!("Not used: {}.", titles.join(", ")));
    }
    let nesting = columns.iter().filter(|column| column.name.joined == "nestinglength");
    let kerf = nesting.flat_map(Column::cells).find_map(|cell| cell.strip_prefix('-'));
    if let Some(kerf) = kerf.filter(|_| !given.has("kerf")) {
        report.note(format!(
            "The nesting length stands for a kerf of {}; set the kerf to charge it.",
            quoted(kerf)
        ));
    }
    Ok(())
}

/// Items that come and go can share a bin, which only the problem of VMs knows.
fn check_times(table: &Table, columns: &[Column], report: &mut Report) -> Result<()> {
    let layout = &table.layout;
    let find = |role: Role| {
        let is_of_role = |column: &&Column| {
            role.rank(column.name).is_some_and(|rank| rank <= 1) && column.holds(time::is_time)
        };
        layout.column(role).or_else(|| Some(columns.iter().find(is_of_role)?.index))
    };
    let Some((start, end)) = find(Role::Start).zip(find(Role::End).or(find(Role::Duration))) else {
        return Ok(());
    };
    let message = format!(
        "{} and {} give times; set the problem to temporal if the items come and go, or the \
         columns to ignore:{} to pack all at once",
        layout.title(start),
        layout.title(end),
        start + 1
    );
    report.doubt(
        table.given,
        Error::about("columns", message),
        [layout.offer(Role::Ignore, start, table.given)],
    )
}

impl<'a> Column<'_, 'a> {
    fn of_cut_list(&self) -> Option<Doubt> {
        let (layout, name) = (&self.table.layout, self.name);
        let size = layout.name(layout.column(Role::Size)?);
        let is_size_open = !layout.is_chosen(Role::Size) && self.holds(is_value);
        let is_length = Role::Size.rank(name).is_some() && name.has(words::LENGTHS)
            || words::among("cut l lg", &name.bare)
            || name.has("cut span long") && !size.has(words::LENGTHS) && !self.is_harmless();
        let is_fraction = |cell: &str| fraction(cell).is_some_and(|(above, below)| above < below);
        let is_just_a_unit = unit::named(&name.joined, &[Dimension::Length]).is_some();
        let is_about_kerf = settings::role(name, true) == Some(Role::Kerf)
            && !layout.is_settled(Role::Kerf)
            && options::text(self.table.given, "kerf").is_none();
        let is_size_vague = Role::Size.rank(size).is_some_and(|rank| rank > 1);
        let is_across = self.is_across();

        if is_size_open && is_length && self.differs_from(Role::Size, "") {
            Some(("may hold the lengths to cut", &[Role::Size]))
        } else if is_just_a_unit && self.holds(is_value) && !self.is_converted()
            || name.has("fraction frac") && self.holds(is_fraction)
        {
            Some(("may hold a part of each length, which must stand in one cell", &[]))
        } else if is_about_kerf && self.holds(is_value) {
            Some(("may hold the kerf", &[Role::Kerf]))
        } else if name.bare == "stock" && options::text(self.table.given, "capacity").is_none() {
            Some(("may hold the stock length", &[Role::Capacity]))
        } else if is_across
            && !size.has(words::WEIGHTS)
            && !layout.is_switched_off(Role::Material)
            && self.varies()
        {
            Some(("varies, so the pieces may not come from one stock", &[Role::Material]))
        } else if is_size_open
            && is_size_vague
            && !self.is_harmless()
            && !self.is_serial()
            && !self.may_count()
            && !is_across
        {
            Some(("holds numbers that may be the sizes", &[Role::Size]))
        } else {
            None
        }
    }

    fn of_trace(&self) -> Option<Doubt> {
        let layout = &self.table.layout;
        let is_rival = |role: Role| {
            !layout.is_chosen(role)
                && role.rank(self.name).is_some_and(|rank| rank <= 1)
                && self.holds(is_value)
                && self.differs_from(role, "")
        };
        let has_end = [Role::End, Role::Duration].iter().any(|&role| layout.is_settled(role))
            || time::is_log(self.table);
        let may_be_time = || {
            self.holds(|cell| time::is_time(cell) && !is_value(cell))
                || self.holds(is_value)
                    && (self.name.has(words::TIMES)
                        || !self.is_harmless() && !self.is_serial() && !self.may_count())
        };
        let starts_by_the_clock =
            || self.table.cells(&[Role::Start]).take(1).any(|(_, cell)| time::is_clock(cell));
        // With one resource missing, it is likelier that its name is unusual than that there is none.
        let may_be = |role: Role| {
            !layout.is_settled(role)
                && !layout.has_jobs
                && self.holds(is_value)
                && !self.is_serial()
                && !self.name.has("id")
        };
        if is_rival(Role::Cores) || may_be(Role::Cores) {
            Some(("may hold the cores", &[Role::Cores]))
        } else if is_rival(Role::Memory) || may_be(Role::Memory) {
            Some(("may hold the memory", &[Role::Memory]))
        } else if !has_end && may_be_time() {
            Some(("may hold times", &[Role::Start, Role::End, Role::Duration]))
        } else if starts_by_the_clock()
            && (self.name.has("day date") || self.holds(time::is_date))
            && self.varies()
        {
            Some(("holds days, which must stand in one cell with their times", &[]))
        } else {
            None
        }
    }

    fn of_any_table(&self) -> Option<Doubt> {
        let (layout, name) = (&self.table.layout, self.name);
        let is_switch = |cell: &str| words::says(words::YES, cell) || words::says(words::NO, cell);
        let is_named_switch =
            [Role::Include, Role::Exclude].iter().any(|role| role.rank(name).is_some());
        let is_named_count = name.has(words::MULTIPLIERS)
            || (name.has(words::QUANTITIES)
                || name.has("spare spares")
                || name.is_count_of("each"))
                && !name.has(words::COUNTED_PARTS)
                && !name.has(words::LEFTOVERS);
        let is_named_like_a_count = words::among("total totalno totalnr totalnumber", &name.joined)
            || name.joined == "order" && self.holds(|cell| cell.len() <= 2);
        let is_unnamed = name.words.is_empty();
        let is_quantity_open = !layout.is_settled(Role::Quantity)
            && !(is_unnamed
                && (layout.is_chosen(Role::Size)
                    || layout.is_chosen(Role::Cores)
                    || self.is_sparse()))
            && (!self.is_harmless() || is_named_like_a_count || name.has(words::VAGUE_QUANTITIES))
            && ![Role::Start, Role::End]
                .iter()
                .any(|role| role.rank(name).is_some_and(|rank| rank <= 1))
            && ![words::LENGTHS, words::SIZES, words::WEIGHTS, words::TIMES, words::TIMED]
                .iter()
                .any(|list| name.has(list))
            && !self.is_across()
            && name.unit(&[Dimension::Length, Dimension::Mass, Dimension::Data]).is_none()
            && !self.is_serial();
        if name.has(words::UNSOLVED) && self.cells().any(|cell| !words::says(words::NO, cell)) {
            Some(("holds something that Packscope does not allow for", &[]))
        } else if name.has(words::MULTIPLIERS)
            && self.holds(is_count)
            && self.cells().any(|cell| cell != "1")
        {
            Some(("may multiply the quantities", &[]))
        } else if (is_named_count && !layout.is_chosen(Role::Quantity) || is_quantity_open)
            && self.holds(is_count)
            && self.differs_from(Role::Quantity, "1")
        {
            Some(("holds whole numbers that may be quantities", &[Role::Quantity]))
        } else if (is_named_switch || !self.is_harmless() && self.holds(is_switch))
            && (self.varies() || !is_unnamed && self.has_ticks())
            && !layout.is_settled(Role::Include)
            && !layout.is_settled(Role::Exclude)
        {
            Some(("may switch rows on and off", &[Role::Include, Role::Exclude]))
        } else if name.has(words::STATUSES)
            && layout.column(Role::Size).is_some()
            && !layout.is_settled(Role::Include)
            && self.varies()
        {
            Some(("varies, so some rows may not be wanted, and skip can name those", &[]))
        } else if self.holds(|cell| unit::named(cell, unit::OF_SIZES).is_some() && cell.len() > 1)
            && self.varies()
            && !layout.is_settled(Role::Unit)
        {
            Some(("holds units", &[Role::Unit]))
        } else {
            None
        }
    }

    /// Those that are not empty.
    fn cells(&self) -> impl Iterator<Item = &'a str> {
        self.table.rows.iter().map(|row| row.cell(self.index)).filter(|cell| !cell.is_empty())
    }

    /// Whether nearly all its first cells pass: a stray "n/a" does not change a column's kind.
    fn holds(&self, passes: impl Fn(&str) -> bool) -> bool {
        let judged =
            self.cells().take(CELLS_JUDGED).filter(|cell| !words::says("- ? n/a na tbd", cell));
        let (all, passed) = judged
            .fold((0, 0), |(all, passed), cell| (all + 1, passed + usize::from(passes(cell))));
        passed > 0 && 4 * passed >= 3 * all
    }

    fn varies(&self) -> bool {
        let first = self.cells().next().unwrap_or_default();
        self.cells().any(|cell| !cell.eq_ignore_ascii_case(first))
    }

    /// Whether any cell differs from its row's cell of `role`, which is `default` if there is none.
    fn differs_from(&self, role: Role, default: &str) -> bool {
        let other = self.table.field(role);
        self.table.rows.iter().any(|&row| {
            let other = Some(other(row)).filter(|cell| !cell.is_empty()).unwrap_or(default);
            !["", other].contains(&row.cell(self.index))
        })
    }

    /// Whether its name is that of a width, a colour or the like.
    fn is_across(&self) -> bool {
        let is_listed = |word: &String| words::among(words::CROSS_SECTIONS, word);
        is_listed(&self.name.bare)
            || self.name.words.iter().any(|word| word.len() > 2 && is_listed(word))
    }

    /// Whether it marks some rows, and leaves the others empty.
    fn has_ticks(&self) -> bool {
        self.cells().count() < self.table.rows.len()
            && self.cells().all(|cell| words::says(words::YES, cell))
    }

    /// Whether it gives the sizes again in another unit, and so is in proportion to them.
    fn is_converted(&self) -> bool {
        let (size, mark) = (self.table.field(Role::Size), self.table.mark);
        let number = |cell| mark.parse(cell).map_or(f64::NAN, |number| number.approximate());
        let rows = self.table.rows.iter().take(CELLS_JUDGED);
        let ratios: Vec<f64> =
            rows.map(|&row| number(row.cell(self.index)) / number(size(row))).collect();
        ratios.len() > 1 && ratios.iter().all(|ratio| (ratio / ratios[0] - 1.0).abs() < 0.05)
    }

    fn is_sparse(&self) -> bool {
        2 * self.cells().count() <= self.table.rows.len()
    }

    fn is_harmless(&self) -> bool {
        [words::HARMLESS, words::COUNTED_PARTS, words::OTHER_THINGS]
            .iter()
            .any(|list| self.name.has(list))
            && !self.name.has("per")
            || self.name.has(words::PRICES)
    }

    /// Whether [`Self::of_any_table`] is the one to judge it, as a quantity.
    fn may_count(&self) -> bool {
        !self.table.layout.is_settled(Role::Quantity) && self.name.has(words::QUANTITIES)
    }

    /// Whether it numbers the rows. A few quantities can count up by chance.
    fn is_serial(&self) -> bool {
        let mut numbers = self.cells().take(CELLS_JUDGED).map(|cell| cell.parse::<u64>().ok());
        let Some(Some(first)) = numbers.next() else { return false };
        let (mut last, mut count) = (first, 1);
        let is_rising = numbers.all(|number| {
            count += 1;
            number.is_some_and(|number| std::mem::replace(&mut last, number) < number)
        });
        let is_named_so = self.name.words.is_empty() || self.name.has("no nr num number");
        let is_unbroken = is_rising && last - first == count - 1;
        match self.index {
            0 if is_named_so => is_unbroken && first <= 1 || is_rising && count >= 5,
            _ => is_unbroken && count >= 6,
        }
    }
}

fn is_count(cell: &str) -> bool {
    let number = without_counter(cell);
    let whole = number.strip_suffix(".0").or(number.strip_suffix(".00")).unwrap_or(number);
    cell == UNCOMPUTED || whole.parse::<u32>().is_ok()
}
