//! What each column of a list of stock holds, and the kinds that its rows give.

use std::ops::Range;

use super::grid::Row;
use super::rows::label;
use crate::base::{Error, Pairs, Result, quoted};
use crate::files::measure::{is_value, without_counter};
use crate::files::names::{Name, Role};
use crate::files::number::Mark;
use crate::files::rack::{Rack, with_unit};
use crate::files::report::{Offer, Report};
use crate::files::unit::{self, Dimension, Unit};
use crate::files::{options, words};
use crate::stock::list::{Listed, read_count};

const OFFCUTS: &str = "offcut offcuts remnant remnants leftovers reststücke chutes retales";
const CURRENCIES: [char; 4] = ['$', '€', '£', '¥'];
const PER: &str = "per pro je au par por al za";
/// What merchants write for a running metre.
const METRES: &str = "mètre metro meterpreis lfm lfdm lm ml mb";
const PRICES: &str = "meterpreis stückpreis prezzo prijs pris preço cena";
const WHOLE_BARS: &str = "each ea unit bar piece pc pcs stück stk stange barre barra";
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
        || words::among(words::LEFTOVERS, &name.bare)
        || name.has(words::LEFTOVERS) && name.has(words::LENGTHS) && name.words.len() <= 3
}

/// A price is known by a word for it, or by a currency, as in `€` and `CHF/m`.
pub fn names_a_price(title: &str) -> bool {
    let name = Name::new(title);
    let is_a_code =
        |word: &str| word.len() == 3 && word.bytes().all(|byte| byte.is_ascii_uppercase());
    let is_a_rate = title.split_once('/').is_some_and(|(code, _)| is_a_code(code))
        && ["m", "ft"].contains(&&*priced_by(title));
    (name.has(words::PRICES) || name.has(PRICES) || title.contains(CURRENCIES) || is_a_rate)
        && !name.has(words::TOTALS)
}

/// The unit that a price's heading or cell names, as in `Price (€/m)`, `Prix au mètre` or `Meterpreis`.
pub fn priced_by(text: &str) -> String {
    let text = text.to_lowercase();
    let all =
        Vec::from_iter(text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()));
    let is_marked = text.contains('/') || all.iter().any(|word| words::among(PER, word));
    let unit = |at: usize| {
        let symbol = match all[at] {
            word if words::among(METRES, word) => "m",
            // In "Price in euro" and "Price T", no unit is meant.
            "in" if at + 1 < all.len() => return None,
            word if word.len() <= 2 && !is_marked && !["m", "ft"].contains(&word) => return None,
            word => unit::named(word, &[Dimension::Length, Dimension::Mass])?.symbol,
        };
        // "Price of a 6 m bar" is for a whole one, and "Price per 100 m" will be refused.
        match all[..at]
            .last()
            .filter(|word| word.starts_with(char::is_numeric) && !text.contains('/'))
        {
            Some(_) if !is_marked || all.iter().any(|word| words::among(WHOLE_BARS, word)) => None,
            Some(number) => Some(format!("{number} {symbol}")),
            None => Some(symbol.to_owned()),
        }
    };
    (0..all.len()).rev().find_map(unit).unwrap_or_default()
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
        let size = best(Role::Size).filter(|&(_, at)| !names_stock(&names[at - span.start].1));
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
        let is_a_unit = |cell: &str| {
            cell.len() <= 12 && !cell.contains(char::is_numeric) && !priced_by(cell).is_empty()
        };
        let per = self.others.iter().position(|(column, _)| {
            self.cost.is_some() && rows.iter().any(|row| is_a_unit(row.cell(*column)))
        });
        self.per = per.map(|at| self.others.remove(at).0);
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
                set_trim(rack, with_unit(row.cell(column), unit.or(self.unit)), row.line)?;
            }
        }
        self.check_prices(&rack.kinds[first..])
    }

    /// Under a heading with words that are not understood, prices that do not rise with the length
    /// are most likely for a metre or a foot.
    fn check_prices(&self, kinds: &[(u64, Listed)]) -> Result<()> {
        let Some((_, title)) = &self.cost else { return Ok(()) };
        let name = Name::new(title);
        if name.words.len() < 2 || name.has(WHOLE_BARS) {
            return Ok(());
        }
        let length = |kind: &Listed| {
            unit::split(&kind.length).0.replace(',', ".").parse().unwrap_or(f64::NAN)
        };
        let cost = |kind: &Listed| kind.cost.unwrap_or_default().approximate();
        let sold = kinds
            .iter()
            .take(200)
            .filter(|(_, kind)| kind.count.is_none() && kind.per.is_empty() && cost(kind) > 0.0);
        let is_too_cheap = |(_, long): &&(u64, Listed)| {
            sold.clone().any(|(_, short)| {
                short.material == long.material
                    && length(long) >= 1.2 * length(short)
                    && cost(long) <= cost(short)
            })
        };
        let Some((line, _)) = sold.clone().find(is_too_cheap) else { return Ok(()) };
        let message = format!(
            "under {}, a longer bar costs no more than a shorter one; name that column Cost each or Cost per m",
            quoted(title)
        );
        Err(Error::about("stock", message).on_line(*line))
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
        let unit = match cell(self.units) {
            "" => self.unit,
            word => Some(
                unit::named(word, unit::OF_SIZES)
                    .ok_or_else(|| refuse(format!("{} is not a known unit", quoted(word))))?,
            ),
        };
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
            length: with_unit(
                row.cell(self.length),
                unit.filter(|unit| unit.dimension != Dimension::Count),
            ),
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
            let varies = cells().any(|cell| cell != rows[0].cell(*column));
            if !is_harmless
                && has_numbers
                && (self.count.is_none() || self.cost.is_none())
                && !name.has(words::CROSS_SECTIONS)
            {
                let message = format!(
                    "the stock's {shown} may hold counts or costs; name it Count, Cost each or Cost per m, or set the columns to ignore:{title}"
                );
                let offer = Offer::adding(
                    format!("Ignore {shown}"),
                    given,
                    "columns",
                    &format!("ignore:{title}"),
                );
                report.doubt(given, Error::about("columns", message), [offer])?;
            } else if !is_harmless && self.materials.is_empty() && varies && cells().all(is_a_name)
            {
                self.materials.push(*column);
                continue;
            }
            report.note(format!("Not used: the stock's {shown}."));
        }
        Ok(())
    }
}

/// The number in a cell, without a currency before or after it. It is empty if anything else stands
/// before the number, as in `#DIV/0!`.
fn price(cell: &str) -> &str {
    let number = cell.trim_start_matches(|c: char| !c.is_numeric() && !"-−.".contains(c));
    let before = cell[..cell.len() - number.len()].trim();
    let is_currency = before.chars().count() <= 3
        && !before.contains(|c: char| c.is_ascii_punctuation() && c != '$');
    if is_currency { number.trim_end_matches(|c: char| !c.is_numeric()) } else { "" }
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
