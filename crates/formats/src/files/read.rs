//! From a file's bytes to its instances.

use std::collections::BTreeMap;
use std::mem::take;
use std::sync::Arc;

use super::archive::{self, Content};
use super::document::{Document, adopt, check_instances, hand_over_warnings};
use super::names::Name;
use super::options::Contents;
use super::table::grid::{Grid, Row};
use super::table::{self, delimited};
use super::{
    benchmarks, bracketed, data, exercises, list, options, recognise, stacked, text, workbook,
};
use super::{lines::Lines, number::Mark, rack::Rack, report::Report, settings::Settings};
use crate::base::{Error, Pairs, Result, limits, quoted};
use crate::problem::Problem;
use crate::stock::list as list_of_stock;

/// A file may hold many instances, but not so many that they exhaust memory together.
const MOST_ITEMS_IN_ALL: u64 = 20 * limits::ITEMS as u64;
const MOST_REFUSALS_NAMED: usize = 20;
const MOST_OTHERS_NAMED: usize = 12;

/// Reads every instance of a file, or the one that `instance` names. The options in `given`
/// override the file's own.
pub fn read(bytes: &[u8], given: &Pairs) -> Result<Vec<Document>> {
    read_reporting(bytes, given, &mut Report::default())
}

/// As [`read`], and says in `report` what was understood, also when the file is refused.
pub fn read_reporting(bytes: &[u8], given: &Pairs, report: &mut Report) -> Result<Vec<Document>> {
    let mut documents = read_for_its_problem(&archive::open(bytes)?, given, report)?;
    if documents.len() > 1 && matches!(report.choices.get("format"), Some("table" | "data")) {
        Rack::default().in_force(Mark::Point, given, report)?.0.warn_if_shared(report);
    }
    if let Some(lines) = options::text(given, "skip") {
        report.note(format!("Skipped the lines {}, as asked.", quoted(lines)));
    }
    number(&mut documents, given);
    report.instances = documents.iter().filter_map(|document| document.name.clone()).collect();
    hand_over_warnings(&mut documents, report);
    if matches!(report.choices.get("format"), Some("table" | "data")) {
        name_the_others(&mut documents, &report.instances);
    }
    if let Some(wanted) = options::text(given, "instance") {
        documents = vec![pick(documents, wanted, given)?];
    }
    if let Some(own) = &documents[0].report {
        let (notices, instances) = (take(&mut report.notices), take(&mut report.instances));
        *report = Report { notices, instances, ..Report::clone(own) };
    }
    if documents.iter().map(|document| document.count).sum::<u64>() > MOST_ITEMS_IN_ALL {
        let message =
            "together the file's instances are past the limit of 20,000,000 items; pick one";
        return Err(Error::about("instance", message));
    }
    for document in &mut documents {
        Arc::make_mut(&mut document.data).remarks = Some(take(&mut document.remarks));
    }
    Ok(documents)
}

/// A file is read with one capacity if it can be. Otherwise any stock that it lists is used.
fn read_for_its_problem(
    content: &Content,
    given: &Pairs,
    report: &mut Report,
) -> Result<Vec<Document>> {
    let read = |given: &Pairs, report: &mut Report| match content {
        Content::Text(bytes) => read_text(bytes, given, report),
        Content::Workbook(book) => workbook::read(book, given, report),
        Content::Members(members) => read_members(members, given, report),
    };
    let for_stock = given.clone().with("problem", Problem::Stock.name());
    if given.has(list_of_stock::KEY) && given.has("capacity") {
        return Err(Error::about(
            "capacity",
            "cannot be given together with stock; add that length to the stock",
        ));
    } else if Problem::of(given) == Ok(Problem::Stock) {
        return read(&for_stock, report);
    }
    let mut other = report.clone();
    let plain = read(given, report);
    let lacks_capacity = |one: &Document| {
        Problem::of(&one.pairs) == Ok(Problem::Classic) && !one.pairs.has("capacity")
    };
    let is_settled = ["problem", "capacity"].iter().any(|key| given.has(key)) || report.is_trace;
    if is_settled || plain.as_ref().is_ok_and(|all| !all.iter().any(lacks_capacity)) {
        return plain;
    }
    let with_stock = read(&for_stock, &mut other);
    let has_stock = |all: &Vec<Document>| all.iter().all(|one| one.pairs.has(list_of_stock::KEY));
    if !with_stock.as_ref().map_or(other.lists_stock, has_stock) {
        return plain;
    }
    *report = other;
    with_stock
}

/// The materials or sheets of one file are one job, so the plan for each mentions the rest.
fn name_the_others(documents: &mut [Document], names: &[String]) {
    for document in documents.iter_mut().filter(|_| names.len() > 1) {
        let others = names.iter().filter(|&name| Some(name) != document.name.as_ref());
        let named =
            Vec::from_iter(others.take(MOST_OTHERS_NAMED).map(|name| quoted(name))).join(", ");
        document.remarks.others = match (names.len() - 1).saturating_sub(MOST_OTHERS_NAMED) {
            0 => named,
            more => format!("{named} and {more} more"),
        };
    }
}

/// A file's name without its folders and extensions.
pub fn stem(path: &str) -> &str {
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    let name = name.strip_suffix(".gz").unwrap_or(name);
    name.rsplit_once('.').map(|(stem, _)| stem).filter(|stem| !stem.is_empty()).unwrap_or(name)
}

fn read_text(bytes: &[u8], given: &Pairs, report: &mut Report) -> Result<Vec<Document>> {
    let mut text = text::decode(bytes, given, report)?;
    if options::text(given, "skip").is_some() {
        let skip = Lines::of(given, "skip")?;
        let kept = (1..)
            .zip(text.split('\n'))
            .flat_map(|(line, own)| [if skip.has(line) { "" } else { own }, "\n"]);
        text = kept.collect();
    }
    let chosen = options::chosen(given, &options::FORMAT)?;
    if chosen.as_ref().is_none_or(|format| format == "table")
        && !data::is_data(&text)
        && let Some(grid) = bracketed::grid(&text, given, report)?
    {
        report.choices.set("format", "table");
        return table::read(&grid, Settings::default(), given, report);
    }
    if chosen.is_some()
        || options::has_columns(given)
        || Contents::asked(given) == Some(Contents::Vms)
    {
        return read_as(chosen, &text, given, report);
    }
    // Names that stand above their values look like a table of one column, and often read as one.
    let mut other = report.clone();
    let documents = read_as(None, &text, given, report);
    let has_one_column = report.header.iter().filter(|name| !name.is_empty()).count() == 1;
    let is_whole = documents.is_ok() && !(has_one_column && text.contains(['\t', ';']));
    if is_whole || report.choices.get("format") == Some("data") {
        return documents;
    }
    let Some(fields) = stacked::fields(&text, given)? else { return documents };
    other.choices.set("format", "data");
    *report = other;
    data::read_fields(fields, given, report)
}

fn read_as(
    format: Option<String>,
    text: &str,
    given: &Pairs,
    report: &mut Report,
) -> Result<Vec<Document>> {
    let format = match format {
        Some(format) => format,
        None => recognise::format(text, given, report)?.to_owned(),
    };
    report.choices.set("format", format.as_str());
    if !["table", "data", "jobs"].contains(&format.as_str())
        && Contents::asked(given) == Some(Contents::Vms)
    {
        let message =
            "this is no VM trace, which is a table with columns of cores, memory and times";
        return Err(Error::about("problem", message));
    }
    match format.as_str() {
        "table" => {
            table::read(&delimited::read(text, given, report)?, Settings::default(), given, report)
        }
        "data" => data::read(text, given, report),
        "exercises" => exercises::read(text, given, report),
        "jobs" => {
            report.is_trace = true;
            Ok(vec![super::jobs::read(text, given)?])
        }
        "list" => Ok(vec![list::read(text, given, report)?]),
        format => benchmarks::read(format, text, given),
    }
}

/// An archive often holds a note beside its instances, so a member that is refused is skipped.
fn read_members(
    members: &[archive::Member],
    given: &Pairs,
    report: &mut Report,
) -> Result<Vec<Document>> {
    let (mut all, mut refusals) = (Vec::new(), Vec::new());
    for member in members {
        let mut own = Report::default();
        match read_text(&member.bytes, given, &mut own) {
            Ok(mut documents) => {
                name_unnamed(&mut documents, stem(&member.name));
                adopt(&mut documents, own);
                all.append(&mut documents);
                check_instances(all.len())?;
            }
            Err(error) => {
                refusals.push(format!("{} in the archive: {error}", quoted(&member.name)))
            }
        }
    }
    if all.is_empty() {
        return Err(Error::new(refusals.first().map_or("the archive is empty", String::as_str)));
    }
    let named = refusals.iter().take(MOST_REFUSALS_NAMED);
    report.notices.extend(named.map(|refusal| format!("Skipped {refusal}.")));
    if refusals.len() > MOST_REFUSALS_NAMED {
        report
            .notices
            .push(format!("In all, {} files of the archive were skipped.", refusals.len()));
    }
    Ok(all)
}

/// Counts from 0, as the published results of the P2 files do.
fn name_unnamed(documents: &mut [Document], stem: &str) {
    let several = documents.len() > 1;
    for (index, document) in documents.iter_mut().enumerate() {
        let name = || if several { format!("{stem}_{index}") } else { stem.to_owned() };
        document.name.get_or_insert_with(name);
    }
}

/// Gives each of several instances its position, and a name that no other has.
fn number(documents: &mut [Document], given: &Pairs) {
    if documents.len() == 1 {
        return;
    }
    name_unnamed(documents, given.get("file").map_or("instance", stem));
    let mut seen = BTreeMap::new();
    for (index, document) in documents.iter_mut().enumerate() {
        document.pairs.set("instance", (index + 1).to_string());
        let name = document.name.get_or_insert_default();
        let times = seen.entry(name.clone()).and_modify(|times| *times += 1).or_insert(1);
        if *times > 1 {
            *name = format!("{name} ({times})");
        }
    }
}

/// The instance at the position `wanted`, from 1, or else of that name, whatever its spacing.
fn pick(mut documents: Vec<Document>, wanted: &str, given: &Pairs) -> Result<Document> {
    let bare = |name: &str| name.replace(char::is_whitespace, "").to_lowercase();
    let name = |document: &Document| {
        document.name.as_deref().or(given.get("file").map(stem)).unwrap_or("1").to_owned()
    };
    let count = documents.len();
    let by_position = wanted.parse().ok().filter(|position| (1..=count).contains(position));
    let by_name = || documents.iter().position(|document| bare(&name(document)) == bare(wanted));
    match by_position.map(|position: usize| position - 1).or_else(by_name) {
        Some(index) => Ok(documents.swap_remove(index)),
        None => {
            let message = format!(
                "the file has no instance {}; give a position from 1 to {count}, or a name such as {}",
                quoted(wanted),
                quoted(&name(&documents[0]))
            );
            Err(Error::about("instance", message))
        }
    }
}

/// The line and two cells of each row of any table, from the columns that have one of the `keys`
/// and one of the `values` as their names. Earlier names are preferred.
pub fn two_columns(
    bytes: &[u8],
    keys: &[&str],
    values: &[&str],
) -> Result<Vec<(u64, String, String)>> {
    let grid = match archive::open(bytes)? {
        Content::Text(bytes) => {
            delimited::read(&text::plain_text(&bytes)?, &Pairs::default(), &mut Report::default())?
        }
        Content::Workbook(book) => workbook::first_grid(&book)?,
        Content::Members(_) => Grid::default(),
    };
    let column = |row: Row, names: &[&str]| {
        names.iter().find_map(|&name| row.cells().position(|cell| Name::new(cell).joined == name))
    };
    let mut rows = grid.rows();
    let header = rows.by_ref().take(40).find_map(|row| column(row, keys).zip(column(row, values)));
    let message = || format!("expected a table with the columns {} and {}", keys[0], values[0]);
    let (key, value) = header.ok_or_else(|| Error::new(message()))?;
    Ok(rows.map(|row| (row.line, row.cell(key).to_owned(), row.cell(value).to_owned())).collect())
}
