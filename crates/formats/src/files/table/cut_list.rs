//! A table of sizes, perhaps with quantities, labels and materials.

use std::collections::BTreeMap;

use super::grid::Row;
use super::materials::spelled;
use super::rows::{Table, label};
use super::{blanks, groupings};
use crate::base::{Error, Pairs, Result, limits, quoted};
use crate::files::document::{Document, check_instances};
use crate::files::options::Contents;
use crate::files::ruler::{Ruler, Survey};
use crate::files::{measure::UNCOMPUTED, order::Order};
use crate::files::{names::Role, report::Report, settings::Setting, unit};
use crate::items::Entry;
use crate::problem::Problem;
use crate::stock::list::KEY;

/// The rows of one material.
struct Group<'a> {
    name: String,
    rows: Vec<Row<'a>>,
    /// From the columns of the capacity and the kerf.
    settings: Vec<Setting>,
}

impl<'a> Group<'a> {
    /// All that may name its material in a list of stock, also what every piece has in common.
    fn material(&self, table: &Table<'a>, sheet: &str) -> String {
        let first = self.rows.iter().find(|&&row| !table.field(Role::Size)(row).is_empty());
        let cells =
            table.layout.columns(Role::Material).filter_map(|column| Some(first?.cell(column)));
        let heading =
            table.headings.first().map(|(_, text)| *text).filter(|_| self.name.is_empty());
        let mut parts = Vec::from_iter(self.name.split(" / "));
        for part in cells.chain(heading).chain([sheet]) {
            parts.extend((!parts.contains(&part)).then_some(part));
        }
        parts.retain(|part| !part.is_empty());
        parts.join(" / ")
    }
}

pub fn read(mut table: Table, report: &mut Report) -> Result<Vec<Document>> {
    let (size, units) = (table.field(Role::Size), table.units(Role::Size, unit::OF_SIZES));
    let mut survey = Survey::default();
    for &row in &table.rows {
        survey.add(size(row), units(row)?, row.line);
    }
    let bins = fixed_bins(&table);
    let groupings = groupings::find(&table);
    let mut groups = groups(&mut table)?;
    for group in groups.iter_mut().filter(|_| bins.is_none()) {
        blanks::check_stock(&table, &group.rows, report)?;
        group.settings = settings(&table, &group.rows)?;
    }
    let of_groups = groups.iter().flat_map(|group| &group.settings);
    let all: Vec<Setting> = table.settings.all.iter().chain(of_groups).cloned().collect();
    let ruler = Ruler::new(&survey, (&all, &table.settings.rack), table.mark, table.given, report)?;
    if groups.len() > 1 {
        report.note(format!(
            "The {} materials are separate instances; set the columns to material:none to pack them together.",
            groups.len()
        ));
    }
    if bins.is_some() && !table.given.has("problem") {
        report.note(
            "The table fixes the number of bins, so its items were read as fragmentable."
                .to_owned(),
        );
    }
    // A material without a value of its own takes the one of the whole table.
    let mut shared: Vec<&Setting> = all.iter().collect();
    shared.sort_by_key(|setting| (setting.role as usize, &setting.text));
    shared.dedup_by_key(|setting| (setting.role, &setting.text, setting.unit));
    shared.sort_by_key(|setting| setting.line);
    let (mut documents, mut count) = (Vec::new(), 0);
    let sheet = report.choices.get("sheet").unwrap_or_default().to_owned();
    let materials = Vec::from_iter(groups.iter().map(|group| group.material(&table, &sheet)));
    let others = if groups.len() > 1 { &materials[..] } else { &[] };
    if groups.len() > 1 && !table.given.has(KEY) {
        table.settings.rack.warn_if_shared(report);
    }
    for (group, material) in groups.iter().zip(&materials) {
        let lacks = |setting: &&Setting| {
            groups.len() == 1 || group.settings.iter().all(|own| own.role != setting.role)
        };
        let settings = group.settings.iter().chain(shared.iter().copied().filter(lacks));
        let mut options = ruler.options(settings.clone(), report)?;
        let mut order = ruler
            .order(if bins.is_some() { Problem::Fragment } else { Problem::Classic }, &options)?;
        let entries = fill(&mut order, &table, &group.rows, &ruler)?;
        if order.entries().is_empty() && groups.len() > 1 {
            report.note(format!("Nothing is ordered of {}.", quoted(&group.name)));
            continue;
        }
        options.overlay(&ruler.stock(settings, (material, &sheet, others), report)?);
        let mut document = ruler.finish(order, &options, report)?;
        document
            .remarks
            .warnings
            .extend(groupings.iter().filter_map(|one| one.warning(&table, &entries)));
        count += document.count;
        limits::check_items("items", count)?;
        let is_open = |key: &str| !table.given.has(key) && !table.given.has("capacity");
        document.pairs.overlay(&bins.clone().unwrap_or_default().only(is_open));
        documents
            .push(Document { name: (groups.len() > 1).then(|| group.name.clone()), ..document });
    }
    if documents.is_empty() { Err(Error::new("there are no items")) } else { Ok(documents) }
}

/// Returns the line and the quantity of each entry.
fn fill<'a>(
    order: &mut Order,
    table: &Table<'a>,
    rows: &[Row<'a>],
    ruler: &Ruler,
) -> Result<Vec<(u64, u64)>> {
    let mut entries = Vec::new();
    let [size, quantity, name] =
        [Role::Size, Role::Quantity, Role::Label].map(|role| table.field(role));
    let units = table.units(Role::Size, unit::OF_SIZES);
    let has_quantities = table.layout.column(Role::Quantity).is_some();
    for &row in rows {
        let (line, quantity) = (row.line, quantity(row));
        let refuse = |message: String| Err(Error::new(message).on_line(line));
        if size(row).is_empty() {
            match table.quantity(quantity, line) {
                Ok(count @ 1..) => return refuse(format!("the quantity {count} has no size")),
                _ => order.skipped.add("without a size", line),
            }
            continue;
        }
        let size = ruler.size(size(row), units(row)?, line)?;
        let quantity = match quantity {
            "" if has_quantities && !size.is_zero() => {
                return refuse(format!(
                    "the size {size} has no quantity; write 1, or 0 to leave it out"
                ));
            }
            "" => 1,
            cell => table.quantity(cell, line)?,
        };
        order.add(Entry { size, quantity }, &label(name(row)), line)?;
        if order.entries().len() > entries.len() {
            entries.push((line, quantity));
        }
    }
    Ok(entries)
}

/// Takes the table's rows, and parts them by material in order of first mention.
fn groups<'a>(table: &mut Table<'a>) -> Result<Vec<Group<'a>>> {
    let rows = std::mem::take(&mut table.rows);
    let columns: Vec<usize> = table.layout.columns(Role::Material).collect();

    let size = table.field(Role::Size);
    let pieces = || rows.iter().filter(|&&row| !size(row).is_empty());
    let varies = |&column: &usize| {
        let mut cells = pieces().map(|row| row.cell(column)).filter(|cell| !cell.is_empty());
        cells
            .next()
            .is_some_and(|first| cells.any(|cell| cell != first && spelled(cell) != spelled(first)))
    };
    let columns: Vec<usize> = columns.into_iter().filter(varies).collect();
    let group = |name, rows| Group { name, rows, settings: Vec::new() };
    let has_first_heading =
        table.headings.first().zip(rows.first()).is_some_and(|(first, row)| first.0 < row.line);
    if columns.is_empty() && table.headings.len() <= usize::from(has_first_heading) {
        return Ok(vec![group(String::new(), rows)]);
    }
    for &column in &columns {
        if let Some(row) = pieces().find(|row| ["", UNCOMPUTED].contains(&row.cell(column))) {
            let message = format!(
                "{} has no value here, and several elsewhere; fill it in, or set the columns to ignore:{}",
                table.layout.title(column),
                column + 1
            );
            return Err(Error::about("columns", message).on_line(row.line));
        }
    }
    let (mut groups, mut positions) = (Vec::new(), BTreeMap::new());
    let (mut name, mut last_name, mut position) = (String::new(), String::new(), 0);
    for row in rows {
        let above = &table.headings[..table.headings.partition_point(|(line, _)| *line < row.line)];
        let parts = above
            .last()
            .map(|(_, text)| *text)
            .into_iter()
            .chain(columns.iter().map(|&column| row.cell(column)));
        name.clear();
        name.extend(parts.flat_map(|part| [" / ", part]).skip(1));
        if groups.is_empty() || name != last_name && !size(row).is_empty() {
            position = *positions.entry(spelled(&name)).or_insert(groups.len());
            last_name.clone_from(&name);
        }
        if position == groups.len() {
            check_instances(position + 1)?;
            groups.push(group(label(&name).into_owned(), Vec::new()));
        }
        groups[position].rows.push(row);
    }
    Ok(groups)
}

/// What these rows have in the columns of the capacity and the kerf, without repeats.
fn settings<'a>(table: &Table<'a>, rows: &[Row<'a>]) -> Result<Vec<Setting>> {
    const MOST_OF_EACH: usize = 50;
    let mut all: Vec<Setting> = Vec::new();
    for role in
        [Role::Capacity, Role::Kerf].into_iter().filter(|&role| table.layout.column(role).is_some())
    {
        let (cell, stated, first) =
            (table.field(role), table.layout.unit(role, unit::OF_SIZES), all.len());
        let units = table.units(role, unit::OF_SIZES);
        for &row in rows.iter().filter(|&&row| !cell(row).is_empty()) {
            let unit = if stated.is_some() { stated } else { units(row)? };
            let is_new =
                all[first..].iter().all(|known| known.text != cell(row) || known.unit != unit);
            if is_new && all.len() < first + MOST_OF_EACH {
                all.push(Setting { role, line: row.line, text: cell(row).to_owned(), unit });
            }
        }
    }
    Ok(all)
}

/// The options of a table that has the columns `capacity` and `bins`, as those written for
/// fragmentable items do.
fn fixed_bins(table: &Table) -> Option<Pairs> {
    let may_fragment =
        Contents::asked(table.given).is_none_or(|asked| asked == Contents::PiecesAndBins);
    let first = table.rows.first().filter(|_| may_fragment)?;
    let capacity = first.cell(table.layout.column(Role::Capacity)?);
    let spell = |part: &str| {
        table.mark.parse(part.trim()).map_or(part.to_owned(), |number| number.to_string())
    };
    let capacity = capacity.split('+').map(spell).collect::<Vec<_>>().join(",");
    let bins = first.cell(table.layout.column(Role::Bins)?);
    Some(Pairs::from_iter([("capacity", capacity.as_str()), ("bins", bins)]))
}
