//! Finding the row that names a table's columns.

use super::grid::{Grid, Row};
use crate::base::Pairs;
use crate::files::measure::is_value;
use crate::files::names::{Name, Role};
use crate::files::{options, settings};

pub const ROWS_SEARCHED: usize = 40;

#[derive(Clone, Copy)]
pub struct Header<'a> {
    /// Without any settings that stand beside the table.
    pub row: Row<'a>,
    pub index: usize,
    /// How many of its names we know, or the user gave.
    pub known: usize,
}

impl<'a> Header<'a> {
    /// The row with the most known names, before the data starts. Titles may stand above it.
    pub fn find(grid: &'a Grid, given: &Pairs) -> Option<Self> {
        let chosen = options::columns(given.get("columns").unwrap_or_default());
        let chosen: Vec<String> = chosen.map(|(_, column)| Name::new(column).joined).collect();
        let is_known = |cell: &&str| {
            let name = Name::new(cell);
            chosen.contains(&name.joined) || Role::all().any(|role| role.rank(&name).is_some())
        };
        let mut best: Option<Self> = None;
        for (index, whole) in grid.rows().take(ROWS_SEARCHED).enumerate() {
            if best.is_some_and(|best| best.known > 0 && best.is_above_data(whole)) {
                break;
            }
            let Some(row) = words_of(whole) else { continue };
            let names = row.cells().filter(|cell| !cell.is_empty());
            let is_of_settings =
                names.clone().all(|cell| settings::role(&Name::new(cell), false).is_some());
            let known = names.filter(is_known).count();
            let known = if is_of_settings { known.min(1) } else { known };
            let is_better = |best: Self| {
                (known, row.width()) >= (best.known, best.row.width())
                    || known == best.known && has_measure(row) && !has_measure(best.row)
            };
            if (known > 0 || row.width() == whole.width()) && best.is_none_or(is_better) {
                best = Some(Self { row, index, known });
            }
        }
        // A row of words that we do not know is a header only if no data comes before it.
        best.filter(|best| {
            best.known > 0 || !grid.rows().take(best.index).any(|row| row.cells().any(is_value))
        })
    }

    /// Whether it names a column of sizes or of cores.
    pub fn is_of_instance(self) -> bool {
        has_measure(self.row)
    }

    fn is_above_data(self, row: Row) -> bool {
        self.row.cells().zip(row.cells()).any(|(name, cell)| is_value(cell) && is_measure(name))
    }
}

fn is_measure(name: &str) -> bool {
    let name = Name::new(name);
    [Role::Size, Role::Cores].iter().any(|role| role.rank(&name).is_some())
}

fn has_measure(row: Row) -> bool {
    row.cells().any(is_measure)
}

/// The row if it has no numbers, or else its start if only a setting beside it has.
fn words_of(row: Row) -> Option<Row> {
    let Some(value) = row.cells().position(|cell| is_value(cell) || settings::is_stated_in(cell))
    else {
        return Some(row);
    };
    let gap = (0..value).rfind(|&column| row.cell(column).is_empty())?;
    let last = (0..gap).rfind(|&column| !row.cell(column).is_empty())?;
    (!is_value(row.cell(gap + 1))).then(|| row.before(last + 1))
}
