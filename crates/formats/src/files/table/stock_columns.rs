//! What each column of a list of stock holds, and the kinds that its rows give.

use std::ops::Range;

use super::grid::Row;
use super::prices::{self, names_a_price, price, priced_by};
use super::rows::label;
use crate::base::{Error, Pairs, Result, quoted};
use crate::files::measure::{is_value, without_counter};
use crate::files::names::{Name, Role};
use crate::files::number::Mark;
use crate::files::rack::{Rack, with_unit};
use crate::files::report::{Offer, Report};
use crate::files::unit::{self, Dimension, Unit};
use crate::files::{options, words};
use crate::stock::list::{CURRENCIES, Listed, read_count};

const OFFCUTS: &str = "offcut offcuts remnant remnants drops leftovers reststücke chutes retales";
/// What the count of a kind of stock may be called, beside a quantity's names.
const COUNTS: &str = "available availability stock hand inventory supply limit bestand existencias";

#[derive(Default)]
pub struct Columns {
    pub length: usize,
    pub unit: Option<Unit>,
    pub count: Option<usize>,
    /// With its heading.
    pub cost: Option<(usize, String)>,
    /// A column that says for each price what it is for, as with `each` and `m`.
    per: Option<usize>,
    units: Option<usize>,
    /// A column that switches rows, and the words in it that switch one off.
    switch: Option<(usize, &'static str)>,
    trim: Option<(usize, Option<Unit>)>,
    pub materials: Vec<usize>,
    /// The columns without a role, and their names.
    others: Vec<(usize, String)>,
    /// The columns that belong to the stock alone.
    pub own: Vec<usize>,
    /// Offcuts are there once and cost nothing, unless the list says otherwise.
    pub are_offcuts: bool,
    /// Whether each row also holds a piece, so that a kind may be repeated.
    pub shares_rows: bool,
}

pub fn names_offcuts(name: &Name) -> bool {
    name.has(OFFCUTS)
}

pub fn names_a_trim(name: &Name) -> bool {
    words::among("trim endtrim trimeachend", &name.bare)
}

/// Whether this may be the name of the stock's lengths, and of no piece's.
pub fn names_stock(name: &Name) -> bool {
    Role::Capacity.rank(name).is_some()
        || words::among(OFFCUTS, &name.bare)
        || words::among(words::LEFTOVERS, &name.bare)
        || name.has(words::LEFTOVERS) && name.has(words::LENGTHS) && name.words.len() <= 3
}

impl Columns {
    /// Those that a header names within `span`. It is `None` unless they list stock: because the
    /// caller `is_sure` of that, or because the lengths are named as stock.
    pub fn named(header: Row, span: Range<usize>, is_sure: bool) -> Option<Self> {
        let names =
            Vec::from_iter(span.clone().map(|column| (column, Name::new(header.cell(column)))));
        let best = |role: Role| {
            names.iter().filter_map(|(column, name)| Some((role.rank(name)?, *column))).min()
        };
        // Beside a length, a "size" is the profile.
        let sizes = names.iter().filter_map(|(column, name)| {
            Some((Role::Size.rank(name)?, !name.has(words::LENGTHS), *column))
        });
        let size = sizes
            .min()
            .map(|(rank, _, column)| (rank, column))
            .filter(|&(_, at)| !names_stock(&names[at - span.start].1));
        let is_named = |(_, name): &&(usize, Name)| {
            names_stock(name) && (size.is_none() || Role::Capacity.rank(name).is_some())
        };
        let stock = names
            .iter()
            .filter(is_named)
            .min_by_key(|(_, name)| Role::Capacity.rank(name).is_none());
        let length = stock
            .map(|(column, _)| *column)
            .or(size.map(|(_, column)| column).filter(|_| is_sure))?;
        let shares_rows = !is_sure && size.is_some_and(|(rank, _)| rank <= 3);
        let name = &names[length - span.start].1;
        let unit = name.unit(unit::OF_SIZES);
        let mut own = Self {
            length,
            unit,
            own: vec![length],
            are_offcuts: names_offcuts(name),
            shares_rows,
            ..Self::default()
        };
        for (column, name) in names.iter().filter(|(column, _)| *column != length) {
            let is_count = Role::Quantity.rank(name).is_some()
                || name.has(words::QUANTITIES)
                || name.has(COUNTS) && Role::Material.rank(name).is_none_or(|rank| rank > 1);
            let is_count = is_count
                && !name.has("min minimum pack bundle")
                && (name.has("available")
                    || !names.iter().any(|(at, other)| *at != length && other.has("available")));
            // Beside pieces, only what follows the stock's length can be about it.
            let is_free = !shares_rows || *column > length;
            let is_second = best(Role::Quantity).is_some_and(|(_, first)| first < length);
            if is_free && own.cost.is_none() && names_a_price(header.cell(*column)) {
                own.cost = Some((*column, header.cell(*column).to_owned()));
            } else if is_free
                && own.count.is_none()
                && is_count
                && (!shares_rows || is_second || name.has(COUNTS))
            {
                own.count = Some(*column);
            } else if names_a_trim(name) {
                own.trim = Some((*column, name.unit(unit::OF_SIZES)));
            } else if Role::Material.rank(name).is_some_and(|rank| rank <= 1) {
                own.materials.push(*column);
                own.own.extend((!shares_rows).then_some(column));
                continue;
            } else if shares_rows || Role::Kerf.rank(name).is_some() {
                continue;
            } else if Role::Unit.rank(name).is_some() {
                own.units = Some(*column);
            } else if Role::Include.rank(name).is_some() {
                own.switch = Some((*column, words::NO));
            } else if Role::Exclude.rank(name).is_some() {
                own.switch = Some((*column, words::YES));
            } else {
                own.others.push((*column, header.cell(*column).to_owned()));
            }
            own.own.push(*column);
        }
        (!shares_rows || own.count.is_some() || own.cost.is_some()).then_some(own)
    }

    /// Without names, the numbers of a row are a length, a count and a cost, and its words a material.
    pub fn unnamed(row: Row, span: Range<usize>) -> Option<Self> {
        let (numbers, words): (Vec<usize>, Vec<usize>) =
            span.clone().partition(|&column| is_value(row.cell(column)));
        let others =
            numbers.iter().skip(3).chain(&words).map(|&column| (column, String::new())).collect();
        let (count, cost) =
            (numbers.get(1).copied(), numbers.get(2).map(|&column| (column, String::new())));
        Some(Self {
            length: *numbers.first()?,
            count,
            cost,
            others,
            own: span.collect(),
            ..Self::default()
        })
    }

    /// Adds the kinds in these rows. Those without a material get this one.
    pub fn read(
        mut self,
        rows: &[Row],
        material: &str,
        rack: &mut Rack,
        (given, report): (&Pairs, &mut Report),
    ) -> Result<()> {
        let is_off =
            |row: &Row| self.switch.is_some_and(|(at, off)| words::says(off, row.cell(at)));
        for row in rows.iter().filter(|row| is_off(row)) {
            report
                .note(format!("Skipped a row of stock that is switched off (line {}).", row.line));
        }
        let rows = &Vec::from_iter(rows.iter().copied().filter(|row| !is_off(row)));
        self.find_per(rows)?;
        self.judge_others(rows, given, report)?;
        let first = rack.kinds.len();
        for &row in rows {
            let mut kind = self.kind(row, rows, given, report)?;
            let above = rack.kinds[first..].last().map_or(material, |(_, kind)| &kind.material);
            if kind.material.is_empty() && above != material {
                report.note("Stock without a material has that of the row above.".to_owned());
            }
            if kind.material.is_empty() {
                above.clone_into(&mut kind.material);
            }
            if !self.shares_rows
                || rack.kinds[first..].iter().take(1000).all(|(_, known)| *known != kind)
            {
                rack.kinds.push((row.line, kind));
            }
            if let Some((column, unit)) =
                self.trim.filter(|(column, _)| !row.cell(*column).is_empty())
            {
                set_trim(rack, with_unit(row.cell(column), unit.or(self.unit_in(row)?)), row.line)?;
            }
        }
        let Some((column, title)) = &self.cost else { return Ok(()) };
        prices::check_currency(rows.iter().map(|row| (row.line, row.cell(*column))))?;
        prices::check(title, &rack.kinds[first..])
    }

    /// Finds the column that says what each price is for. If the lengths have their unit in their
    /// heading, a column of units is that one.
    fn find_per(&mut self, rows: &[Row]) -> Result<()> {
        let cells = |column: usize| rows.iter().map(move |row| row.cell(column));
        let found = self
            .others
            .iter()
            .position(|(at, _)| self.cost.is_some() && cells(*at).any(prices::is_a_unit));
        self.per = found.map(|at| self.others.remove(at).0);
        let Some(column) = self.units.take_if(|_| self.unit.is_some()) else { return Ok(()) };
        let only_repeats = cells(column).all(|cell| unit::named(cell, unit::OF_SIZES) == self.unit);
        let is_open = self.cost.as_ref().is_some_and(|(_, title)| !prices::is_settled_by(title));
        let may_be_counted = self.count.is_some_and(|at| {
            !only_repeats
                && rows
                    .iter()
                    .any(|row| !row.cell(at).is_empty() && prices::is_a_unit(row.cell(column)))
        });
        let message = if may_be_counted {
            "the column of units may be that of the counts; give them in bars, and leave that column out"
        } else if is_open && only_repeats {
            "the column of units may be that of the prices; name them Cost each, or as in Cost per m"
        } else {
            self.per = self.per.or(Some(column).filter(|_| is_open));
            return Ok(());
        };
        rows.first().map_or(Ok(()), |row| Err(Error::about("stock", message).on_line(row.line)))
    }

    /// The unit of a row's lengths.
    fn unit_in(&self, row: Row) -> Result<Option<Unit>> {
        let word = row.cell(self.units.unwrap_or(usize::MAX));
        let refusal = || {
            Error::about("stock", format!("{} is not a known unit", quoted(word))).on_line(row.line)
        };
        let own = (!word.is_empty())
            .then(|| unit::named(word, unit::OF_SIZES).ok_or_else(refusal))
            .transpose()?;
        Ok(own.or(self.unit).filter(|unit| unit.dimension != Dimension::Count))
    }

    /// The prices in all the `rows` show which decimal mark they have.
    pub fn kind(
        &self,
        row: Row,
        rows: &[Row],
        given: &Pairs,
        report: &mut Report,
    ) -> Result<Listed> {
        let refuse = |why: String| Error::about("stock", why).on_line(row.line);
        let cell = |column: Option<usize>| row.cell(column.unwrap_or(usize::MAX));
        let is_offcut = self.are_offcuts
            || self.others.iter().any(|(column, _)| names_offcuts(&Name::new(row.cell(*column))));
        let count = read_count(without_counter(cell(self.count))).map_err(refuse)?;
        let (column, title) = self.cost.clone().unwrap_or((usize::MAX, String::new()));
        let stated = [row.cell(column), &format!("/{}", cell(self.per)), &title].map(priced_by);
        let per = stated.into_iter().find(|unit| !unit.is_empty()).unwrap_or_default();
        let cost = match price(row.cell(column)) {
            "" if row.cell(column).is_empty() => is_offcut.then(Default::default),
            "" => {
                return Err(refuse(format!(
                    "the cost {} is not a number",
                    quoted(row.cell(column))
                )));
            }
            text => {
                let all = rows.iter().take(200).map(|row| (row.line, price(row.cell(column))));
                let commas_are_likely = report.choices.get("separator") == Some("semicolon");
                let mark = Mark::of(
                    all.chain([(row.line, text)]),
                    commas_are_likely,
                    given,
                    &mut Report::default(),
                )?;
                Some(mark.parse(text).map_err(|why| refuse(format!("the cost {why}")))?)
            }
        };
        let materials = self
            .materials
            .iter()
            .map(|&column| label(row.cell(column)))
            .filter(|cell| !cell.is_empty());
        Ok(Listed {
            material: Vec::from_iter(materials).join(" / "),
            length: with_unit(row.cell(self.length), self.unit_in(row)?),
            count: count.or(is_offcut.then_some(1)),
            cost,
            per,
        })
    }

    /// A column of unknown words is taken for the materials. One of unknown numbers stops the reading
    /// if it could be the counts or the costs. The rest are reported.
    fn judge_others(&mut self, rows: &[Row], given: &Pairs, report: &mut Report) -> Result<()> {
        for (column, title) in &self.others {
            let (name, cells) = (Name::new(title), || rows.iter().map(|row| row.cell(*column)));
            let is_harmless = options::is_ignored(given, title)
                || name.has(words::HARMLESS)
                || name.joined == "no"
                || Role::Label.rank(&name).is_some();
            let shown = if title.is_empty() {
                format!("column {}", column + 1)
            } else {
                format!("column {}", quoted(title))
            };
            let is_a_name = |cell: &str| {
                !cell.is_empty() && !words::among(words::LEFTOVERS, &Name::new(cell).bare)
            };
            let has_numbers = cells().any(|cell| is_value(cell) || cell.starts_with(CURRENCIES));
            // Bars that are reserved for other jobs would be among those that are counted.
            let whole = |cell: &str| cell.parse::<u64>().ok();
            let is_a_part = |count: usize| {
                let is_within = |row: &Row| {
                    whole(row.cell(*column))
                        .or(row.cell(*column).is_empty().then_some(0))
                        .zip(whole(row.cell(count)))
                        .is_some_and(|(own, all)| own <= all)
                };
                rows.iter().all(is_within) && cells().any(|cell| whole(cell) > Some(0))
            };
            let varies = cells().any(|cell| cell != rows[0].cell(*column));
            if !is_harmless
                && has_numbers
                && (self.count.is_none_or(is_a_part) || self.cost.is_none())
                && !name.has(words::CROSS_SECTIONS)
            {
                let message = format!(
                    "the stock's {shown} may hold counts or costs; name it Count, Cost each or Cost per m, delete it, or set the columns to ignore:{title}"
                );
                let offer = Offer::adding(
                    format!("Ignore {shown}"),
                    given,
                    "columns",
                    &format!("ignore:{title}"),
                );
                report.doubt(given, Error::about("columns", message), [offer])?;
            } else if !is_harmless
                && self.materials.is_empty()
                && varies
                && cells().all(is_a_name)
                && (!has_numbers || name.has(words::CROSS_SECTIONS))
            {
                self.materials.push(*column);
                continue;
            }
            report.note(format!("Not used: the stock's {shown}."));
        }
        Ok(())
    }
}

pub fn set_trim(rack: &mut Rack, trim: String, line: u64) -> Result<()> {
    match rack.trim.replace(trim) {
        Some(other) if Some(&other) != rack.trim.as_ref() => {
            Err(Error::about("trim", "the file has several trims, and a plan can have only one")
                .on_line(line))
        }
        _ => Ok(()),
    }
}
