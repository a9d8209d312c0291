//! Rows that add up the others.

use super::grid::Row;
use super::rows::Table;
use crate::base::{Error, Result, Scale};
use crate::files::names::{Name, Role};
use crate::files::report::{Offer, Report, Skipped};
use crate::files::{lines::Lines, measure::Measure, measure::without_counter, unit, words};

/// How surely a cell calls its row a total.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Claim {
    /// "Total oak", or perhaps "Total station mount".
    Partial,
    Plain,
}

pub fn claim(cell: &str) -> Option<Claim> {
    let is_total = |word: &str| words::among(words::TOTALS, &Name::new(word).joined);
    if cell.starts_with(char::is_numeric) && !cell.contains(' ') {
        return None;
    }
    // "Total length (m)" names no piece.
    let is_of_figures = |word: &String| {
        [words::TOTALS, words::LENGTHS, words::SIZES, words::WEIGHTS, words::QUANTITIES]
            .iter()
            .any(|list| words::among(list, word))
    };
    let name = Name::new(cell);
    if name.has(words::TOTALS) && name.words.iter().all(is_of_figures) {
        return Some(Claim::Plain);
    }
    let is_partial = || cell.split(' ').count() <= 5 && cell.split(' ').any(is_total);
    is_total(cell).then_some(Claim::Plain).or_else(|| is_partial().then_some(Claim::Partial))
}

/// A row's numbers, or those of several rows together.
#[derive(Clone, Copy, Default)]
struct Sums {
    rows: usize,
    sizes: f64,
    /// Each size times its quantity.
    weighted: f64,
    quantities: f64,
    largest: f64,
    /// What the last digit of a row's size stands for. It may have been rounded for display.
    step: f64,
}

impl Sums {
    fn add(&mut self, row: Self) {
        self.rows += row.rows;
        self.sizes += row.sizes;
        self.weighted += row.weighted;
        self.quantities += row.quantities;
        self.largest = self.largest.max(row.largest);
    }

    fn add_up_to(self, row: Self) -> bool {
        let is_near = |sum: f64| (sum - row.sizes).abs() <= row.step / 2.0 + sum * 1e-9;
        self.rows > 0 && (is_near(self.sizes) || is_near(self.weighted))
    }
}

/// Takes the totals out of the table, and refuses a row that may or may not be one. `role` is that
/// of the column that they add up.
pub fn remove(
    table: &mut Table,
    role: Role,
    claims: &[(usize, Claim)],
    kept: &Lines,
    skipped: &mut Skipped,
    report: &mut Report,
) -> Result<()> {
    let (numbers, given) = (numbers(table, role), table.given);
    let doubt = |line: u64, why: &str, report: &mut Report| {
        let message = format!(
            "this row {why}; set skip to {line} if it is a total, or keep to {line} if not"
        );
        let offers = [Offer::skip(given, line), Offer::keep(given, line)];
        report.doubt(given, Error::about("skip", message).on_line(line), offers)
    };
    let claim_of =
        |index| claims.binary_search_by_key(&index, |(at, _)| *at).ok().map(|at| claims[at].1);
    let mut totals = Vec::new();
    if !claims.is_empty() {
        let (mut all, mut so_far, mut since) = Default::default();
        let unclaimed =
            table.rows.iter().enumerate().filter(|(index, _)| claim_of(*index).is_none());
        unclaimed.for_each(|(_, &row)| Sums::add(&mut all, numbers(row)));
        let lacks_start = |row| {
            table.layout.column(Role::Start).is_some() && table.field(Role::Start)(row).is_empty()
        };
        for (index, &row) in table.rows.iter().enumerate() {
            let own = numbers(row);
            match claim_of(index) {
                Some(_)
                    if [since, so_far, all].iter().any(|sums: &Sums| sums.add_up_to(own))
                        || lacks_start(row) =>
                {
                    skipped.add_unless_kept("of totals", row.line);
                    totals.push(row.line);
                    since = Sums::default();
                    continue;
                }
                Some(claim)
                    if claim == Claim::Plain
                        || own.sizes
                            >= if since.rows > 0 { since.largest } else { all.largest } =>
                {
                    doubt(
                        row.line,
                        "calls itself a total, but is not the sum of the others",
                        report,
                    )?;
                }
                _ => {}
            }
            since.add(own);
            so_far.add(own);
        }
    }
    table.rows.retain(|row| totals.binary_search(&row.line).is_err());
    if let Some(line) = nameless_subtotal(table, role, kept) {
        doubt(line, "has no name, and is the sum of those just above", report)?;
    }
    if let [above @ .., last] = &table.rows[..]
        && !kept.has(last.line)
        && !table.layout.is_own_export
    {
        match unnamed_total(table, role, above, *last) {
            Some(true) => {
                skipped.add_unless_kept("of totals", last.line);
                table.rows.pop();
            }
            Some(false) => doubt(last.line, "is the sum of those above", report)?,
            None => {}
        }
    }
    Ok(())
}

/// Whether a last row that does not say so is surely a total, or perhaps one; `None` if it is none.
fn unnamed_total<'a>(
    table: &Table<'a>,
    role: Role,
    above: &[Row<'a>],
    last: Row<'a>,
) -> Option<bool> {
    let numbers = numbers(table, role);
    let (own, mut sums) = (numbers(last), Sums::default());
    for &row in above {
        sums.add(numbers(row));
        if sums.sizes > 2.0 * own.sizes && sums.quantities > own.quantities {
            return None;
        }
    }
    let (label, quantity) = (table.field(Role::Label), table.field(Role::Quantity));
    let is_nameless = label(last).is_empty() && above.iter().all(|&row| !label(row).is_empty());
    let counts_them = !quantity(last).is_empty() && own.quantities == sums.quantities;
    if own.rows == 0 {
        let is_alone = last.cells().filter(|cell| !cell.is_empty()).count() == 1;
        return (counts_them && is_alone && sums.rows > 1).then_some(true);
    }
    let title = if label(last).is_empty() { last.cell(0) } else { label(last) };
    let first_word = Name::new(title).words.into_iter().next().unwrap_or_default();
    let is_named_so = title.starts_with('∑')
        || words::among(words::VAGUE_TOTALS, &first_word)
        || words::COMPOUND_TOTALS.split(' ').any(|start| first_word.starts_with(start));
    // The more numbers agree, and the larger they are, the less likely it is by chance.
    let is_large = own.sizes >= 100.0 * own.step;
    let signs = [
        counts_them,
        is_large,
        is_large && !label(last).is_empty(),
        is_large && sums.weighted > sums.sizes,
    ];
    let evidence = sums.rows.min(4) + signs.into_iter().filter(|&sign| sign).count();
    let is_suspect = is_nameless
        || counts_them && sums.rows > 2
        || evidence >= 5 && (counts_them || quantity(last).is_empty());
    (sums.rows > 1 && (is_named_so || is_suspect) && sums.add_up_to(own))
        .then_some(is_named_so && (counts_them || quantity(last).is_empty()))
}

/// The line of a row without a label that adds up a run of rows with labels.
fn nameless_subtotal(table: &Table, role: Role, kept: &Lines) -> Option<u64> {
    table.layout.column(Role::Label).filter(|_| !table.layout.is_own_export)?;
    let (label, numbers) = (table.field(Role::Label), numbers(table, role));
    let mut runs = table.rows.split_inclusive(|&row| label(row).is_empty());
    runs.find_map(|run| {
        let (&last, above) = run.split_last().filter(|(_, above)| above.len() > 1)?;
        let own =
            Some(last).filter(|&row| label(row).is_empty() && !kept.has(row.line)).map(&numbers)?;
        let mut sums = Sums::default();
        let adds_up = above.iter().rev().any(|&row| {
            sums.add(numbers(row));
            sums.rows > 1 && sums.add_up_to(own)
        });
        adds_up.then_some(last.line)
    })
}

/// Gives a row's numbers. Those that cannot be read count as nothing, and are refused later.
fn numbers<'a, 't>(table: &'t Table<'a>, role: Role) -> impl Fn(Row<'a>) -> Sums + use<'a> {
    let (size, quantity, mark) = (table.field(role), table.field(Role::Quantity), table.mark);
    let units = table.units(role, unit::OF_SIZES);
    // The row of a total often leaves the column of units empty.
    let usual = table.rows.first().and_then(|&first| {
        let own = Measure::parse(size(first), mark, unit::OF_SIZES).ok()?.unit;
        own.or(units(first).ok()?)
    });
    move |row| {
        let quantities =
            mark.parse(without_counter(quantity(row))).map_or(1.0, |count| count.approximate());
        let measure = Measure::parse(size(row), mark, unit::OF_SIZES).ok();
        let measure = measure.map(|measure| measure.or_in(units(row).ok().flatten().or(usual)));
        let Some((Ok(size), unit)) = measure.map(|measure| (measure.to(None), measure.unit)) else {
            return Sums {
                quantities: if quantity(row).is_empty() { 0.0 } else { quantities },
                ..Sums::default()
            };
        };
        let factor = unit.map_or(1.0, |unit| unit.factor as f64);
        let step = factor / 10u128.pow(Scale::covering([size]).places()) as f64;
        let sizes = size.approximate() * factor;
        Sums { rows: 1, sizes, weighted: sizes * quantities, quantities, largest: sizes, step }
    }
}
