//! Labels that say more than a piece's name.

use super::{materials, rows::Table};
use crate::Warning;
use crate::base::{Error, Result, quoted};
use crate::files::names::Role;
use crate::files::report::{Offer, Report};

const LABELS_JUDGED: usize = 200;

pub fn check(table: &Table, report: &mut Report) -> Result<()> {
    if table.layout.is_own_export {
        return Ok(());
    }
    check_counts(table, report)?;
    check_materials(table, report)
}

/// Without a column of quantities, "2x Rail" and "Rail (x2)" are likely two pieces.
fn check_counts(table: &Table, report: &mut Report) -> Result<()> {
    let is_count = |word: &str| {
        let word = word.trim_matches(['(', ')']);
        let count = word.strip_prefix(['x', '×']).or(word.strip_suffix(['x', '×']));
        count.is_some_and(|count| count.parse().is_ok_and(|count: u8| count > 1))
    };
    let is_open = !table.layout.is_settled(Role::Quantity);
    let labels = || table.cells(&[Role::Label]).take(if is_open { LABELS_JUDGED } else { 0 });
    let found = labels().find(|(_, label)| label.contains(' ') && label.split(' ').any(is_count));
    let offer = Offer::adding("Each row is one piece", table.given, "columns", "quantity:none");

    let Some((line, label)) = found else {
        let is_bracketed = |word: &str| {
            word.strip_prefix('(')
                .and_then(|word| word.strip_suffix(')'))
                .is_some_and(|count| count.parse().is_ok_and(|count: u8| count > 1))
        };
        if let Some((_, label)) = labels().find(|(_, label)| label.split(' ').any(is_bracketed)) {
            let doubt = format!("{} may hold a quantity, but was read as one piece", quoted(label));
            let remedy = "the columns to quantity:none if that is right, or give the table a column of quantities";
            report.warn(Warning::new(doubt, remedy.to_owned(), [offer]));
        }
        return Ok(());
    };
    let message = format!(
        "{} may hold a quantity; give the table a column of them, or set the columns to \
         quantity:none if each row is one piece",
        quoted(label)
    );
    report.doubt(table.given, Error::about("columns", message).on_line(line), [offer])
}

/// Labels such as "Oak rail" and "Pine post" may be all that a list says of its materials.
fn check_materials(table: &Table, report: &mut Report) -> Result<()> {
    let (layout, given) = (&table.layout, table.given);
    let is_open = !layout.is_settled(Role::Material) && table.headings.is_empty();
    let Some(column) = layout.column(Role::Label).filter(|_| is_open) else { return Ok(()) };
    let labels = table.cells(&[Role::Label]).take(LABELS_JUDGED);
    let named: Vec<_> = labels.map(|(line, cell)| (line, materials::named_in(cell))).collect();
    if named.iter().any(|(_, name)| name.is_empty()) {
        return Ok(());
    }
    let Some((line, other)) = named.iter().find(|(_, name)| *name != named[0].1) else {
        return Ok(());
    };
    let message = format!(
        "{} names several materials, such as {} and {}; give the table a column of materials, or \
         set the columns to material:none to pack all together",
        layout.title(column),
        quoted(&named[0].1),
        quoted(other)
    );
    let together = Offer::adding("Pack all together", given, "columns", "material:none");
    let offers = [layout.offer(Role::Material, column, given), together];
    report.doubt(given, Error::about("columns", message).on_line(*line), offers)
}
