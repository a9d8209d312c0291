//! Unused columns and headings that sort the pieces into groups, and so may name materials. They are
//! judged by the shape of their values, because no list of names covers every trade and language.

use std::collections::{BTreeMap, BTreeSet};

use super::grid::Row;
use super::rows::{Table, label};
use super::{materials, time};
use crate::Warning;
use crate::base::quoted;
use crate::files::measure::is_value;
use crate::files::names::Role;
use crate::files::report::Offer;
use crate::files::{options, unit, words};

/// A column with more values than this tells the pieces apart, and does not group them.
const MOST_GROUPS: usize = 500;
const MOST_NAMED: usize = 6;
const MOST_GROUPINGS: usize = 8;
/// In a list as short as this, each row may well have a material of its own.
const FEW_ROWS: usize = 4;
const ROWS_COMPARED: usize = 200;

pub struct Grouping<'a> {
    /// `None` for the headings between the rows.
    column: Option<usize>,
    /// Each group's value, as it was first written.
    values: Vec<&'a str>,
    /// The line on which each run of one group begins, and that group. An empty cell goes on with
    /// the value above it.
    runs: Vec<(u64, u32)>,
    /// How many cells have a value.
    filled: usize,
}

/// Those of a table that may name materials.
pub fn find<'a>(table: &Table<'a>) -> Vec<Grouping<'a>> {
    let layout = &table.layout;
    if layout.is_own_export || layout.is_switched_off(Role::Material) {
        return Vec::new();
    }
    let size = table.field(Role::Size);
    let pieces = Vec::from_iter(table.rows.iter().copied().filter(|&row| !size(row).is_empty()));
    // Labels repeat all the time. But a column may have become the label by a guess, as "Name of
    // the wood" does.
    let is_guessed = |&column: &usize| {
        let name = layout.name(column);
        !layout.is_chosen(Role::Label)
            && Role::Label.rank(name).is_none_or(|rank| rank == 1)
            && !name.has(words::VAGUE_LABELS)
    };
    let guessed = layout.column(Role::Label).filter(is_guessed);
    let has_words = |&column: &usize| pieces.iter().take(1).any(|row| !is_value(row.cell(column)));
    let naming = layout.column(Role::Label).or_else(|| layout.free().find(has_words));
    let of_column = |column: usize| {
        let cells = pieces.iter().map(|row| (row.line, row.cell(column)));
        let grouping = Grouping::of(Some(column), cells)?;
        grouping.may_name_materials(table, &pieces, Some(column) == naming).then_some(grouping)
    };
    let of_headings = Grouping::of(None, table.other_headings.iter().copied());
    // With another capacity given, a column of stock lengths is not used either. Read as a list of
    // stock, it no longer ties a piece to the length beside it.
    let is_tied = |column: usize| pieces.iter().all(|row| !row.cell(column).is_empty());
    let is_listed =
        options::wants_stock(table.given) && layout.column(Role::Capacity).is_some_and(is_tied);
    let is_overruled =
        (table.given.has("capacity") || is_listed) && !layout.is_chosen(Role::Capacity);
    let stock = layout.column(Role::Capacity).filter(|_| is_overruled);
    let of_columns = layout.free().chain(guessed).chain(stock).filter_map(of_column);
    of_headings.into_iter().chain(of_columns).take(MOST_GROUPINGS).collect()
}

impl<'a> Grouping<'a> {
    /// `None` unless there are several values, and not too many.
    fn of(column: Option<usize>, cells: impl Iterator<Item = (u64, &'a str)>) -> Option<Self> {
        let mut own = Self { column, values: Vec::new(), runs: Vec::new(), filled: 0 };
        let (mut written, mut groups) = (BTreeMap::new(), BTreeMap::new());
        for (line, cell) in cells.filter(|(_, cell)| cell.contains(char::is_alphanumeric)) {
            let next = own.values.len() as u32;
            let group = *written
                .entry(cell)
                .or_insert_with(|| *groups.entry(materials::spelled(cell)).or_insert(next));
            own.values.extend((group == next).then_some(cell));
            if own.runs.last().is_none_or(|run| run.1 != group) {
                own.runs.push((line, group));
            }
            own.filled += 1;
            if written.len() > MOST_GROUPS {
                return None;
            }
        }
        (own.values.len() > 1).then_some(own)
    }

    /// `names_pieces` is true for the column that most likely holds the pieces' own names.
    fn may_name_materials(&self, table: &Table<'a>, rows: &[Row<'a>], names_pieces: bool) -> bool {
        let (column, values) = (self.column.unwrap_or_default(), &self.values);
        let all = |test: &dyn Fn(&str) -> bool| values.iter().all(|value| test(value));
        let word_count = |value: &str| value.split_whitespace().count();
        let is_prose = |value: &&&str| word_count(value) > 4 && !value.contains(char::is_numeric);
        let name = table.layout.name(column);
        let is_mostly_full = 4 * self.filled >= 3 * rows.len();
        let repeats = 5 * values.len() <= 4 * self.filled;
        // People often write a material only beside the first of its rows.
        let heads_runs = self.runs[0].0 == rows[0].line && 2 * self.filled <= rows.len();
        if all(&materials::has_cross_section) {
            return true;
        } else if name.has(words::NOTES)
            || name.has(words::PRICES)
            || 2 * values.iter().filter(is_prose).count() >= values.len()
            || all(&time::is_date)
        {
            return false;
        } else if all(&is_value) {
            return (repeats && is_mostly_full || heads_runs)
                && !follows_from_the_order(table, rows, column);
        }
        let is_a_name = |value: &str| {
            word_count(value) == 1 || word_count(value) <= 3 && value.contains(char::is_numeric)
        };
        let letters = |value: &&str| value.replace(|c: char| !c.is_alphabetic(), "");
        let start = |value: &&str| (value.len(), value.chars().take(3).collect::<String>());
        let is_serial = BTreeSet::from_iter(values.iter().map(letters)).len() == 1
            || BTreeSet::from_iter(values.iter().map(start)).len() == 1;
        let names_pieces = names_pieces || Role::Label.rank(name).is_some_and(|rank| rank != 1);
        let are_names = all(&is_a_name) && !is_serial && !names_pieces;
        if self.filled == rows.len() || is_mostly_full && all(&is_a_name) {
            let is_short = rows.len() <= 2 * FEW_ROWS;
            repeats || is_short && values.len() < self.filled || are_names && rows.len() <= FEW_ROWS
        } else {
            repeats && all(&is_a_name) || 2 * values.len() <= self.filled || are_names && heads_runs
        }
    }

    /// The warning for one instance, whose entries are given by their lines and quantities. `None` if
    /// they are all of one group.
    pub fn warning(&self, table: &Table, entries: &[(u64, u64)]) -> Option<Warning> {
        let (mut groups, mut present, mut count) = (Vec::<(u32, u32)>::new(), BTreeSet::new(), 0);
        for &(line, quantity) in entries {
            let above = &self.runs[..self.runs.partition_point(|run| run.0 <= line)];
            let group = above.last().map_or(u32::MAX, |run| run.1);
            count += quantity as u32;
            groups.pop_if(|last| last.1 == group);
            groups.push((count, group));
            present.insert(group as usize);
        }
        let values = Vec::from_iter(present.iter().filter_map(|&group| self.values.get(group)));
        if values.len() < 2 {
            return None;
        }
        let named = values.iter().take(MOST_NAMED).map(|value| quoted(&label(value)));
        let more = if values.len() > MOST_NAMED { ", …" } else { "" };
        let named = Vec::from_iter(named).join(", ") + more;
        let (subject, key) = match self.column {
            Some(column) => {
                (format!("{} sorts", table.layout.title(column)), (column + 1).to_string())
            }
            None => ("headings sort".to_owned(), materials::HEADINGS.to_owned()),
        };
        let doubt = format!(
            "The {subject} the pieces into groups ({named}). These may be different materials, and were not kept apart"
        );
        // A label that was guessed stays the label.
        let is_label = self.column.is_some() && self.column == table.layout.column(Role::Label);
        let harmless = format!("{}:{key}", if is_label { "label" } else { "ignore" });
        let apart = format!("material:{key}");
        let remedy = format!(
            "the columns to {apart} to keep them apart, or to {harmless} if they may share a bar"
        );
        let answers = [("Keep them apart", apart), ("They may share a bar", harmless)]
            .map(|(title, part)| Offer::adding(title, table.given, "columns", &part));
        Some(Warning { groups, ..Warning::new(doubt, remedy, answers) })
    }
}

/// Whether a column of numbers is in proportion to the sizes, the quantities or their products, as a
/// weight or a total is. Its values then repeat only because those do.
fn follows_from_the_order<'a>(table: &Table<'a>, rows: &[Row<'a>], column: usize) -> bool {
    let number =
        |cell| table.mark.parse(unit::split(cell).0).map_or(f64::NAN, |it| it.approximate());
    let [size, quantity] = [Role::Size, Role::Quantity].map(|role| table.field(role));
    let is_in_proportion = |to: &dyn Fn(Row<'a>) -> f64| {
        let ratio = |&row: &Row<'a>| number(row.cell(column)) / to(row);
        rows.iter().take(ROWS_COMPARED).all(|row| (ratio(row) / ratio(&rows[0]) - 1.0).abs() < 0.02)
    };
    is_in_proportion(&|row| number(size(row)))
        || is_in_proportion(&|row| number(quantity(row)))
        || is_in_proportion(&|row| number(size(row)) * number(quantity(row)))
}
