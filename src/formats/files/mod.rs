//! Reading the files that people have, and writing files they can use.
//!
//! A file is unpacked (`archive`), decoded (`text`) and recognised by its content (`recognise`);
//! then one of `benchmarks`, `list` and `table` turns it into link pairs.

mod archive;
mod benchmarks;
mod document;
mod list;
mod number;
#[cfg_attr(not(feature = "page"), allow(dead_code))]
pub mod options;
mod order;
mod recognise;
#[cfg_attr(not(feature = "page"), allow(dead_code))]
mod report;
mod table;
mod text;
pub mod write;

use std::collections::BTreeMap;

pub use document::Document;
pub use options::READING_KEYS;
pub use report::Report;
#[cfg(feature = "browser")]
pub use table::roles;
pub use table::two_columns;
pub use text::plain_text;

use crate::base::{Error, Pairs, Result, limits, quoted};
use archive::Content;
use document::check_instances;

/// A file may hold many instances, but not so many that they exhaust memory together.
const MOST_ITEMS_IN_ALL: u64 = 20 * limits::ITEMS as u64;
const MOST_REFUSALS_NAMED: usize = 20;

/// Reads every instance of a file, or the one that `instance` names. The options in `given`
/// override the file's own.
pub fn read(bytes: &[u8], given: &Pairs) -> Result<Vec<Document>> {
    read_reporting(bytes, given, &mut Report::default())
}

/// As [`read`], and says in `report` what was understood, also when the file is refused.
pub fn read_reporting(bytes: &[u8], given: &Pairs, report: &mut Report) -> Result<Vec<Document>> {
    let mut documents = match archive::open(bytes)? {
        Content::Text(bytes) => read_text(&bytes, given, report)?,
        Content::Workbook(bytes) => vec![table::read_workbook(&bytes, given, report)?],
        Content::Members(members) => read_members(&members, given, report)?,
    };
    number(&mut documents, given);
    report.instances = documents.iter().filter_map(|document| document.name.clone()).collect();
    if let Some(wanted) = options::text(given, "instance") {
        return Ok(vec![pick(documents, wanted, given)?]);
    }
    if documents.iter().map(|document| document.count).sum::<u64>() > MOST_ITEMS_IN_ALL {
        let message =
            "together the file's instances are past the limit of 20,000,000 items; pick one";
        return Err(Error::about("instance", message));
    }
    Ok(documents)
}

/// A file's name without its folders and extensions.
pub fn stem(path: &str) -> &str {
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    let name = name.strip_suffix(".gz").unwrap_or(name);
    name.rsplit_once('.').map(|(stem, _)| stem).filter(|stem| !stem.is_empty()).unwrap_or(name)
}

fn read_text(bytes: &[u8], given: &Pairs, report: &mut Report) -> Result<Vec<Document>> {
    let text = text::decode(bytes, given, report)?;
    let format = match options::chosen(given, &options::FORMAT)? {
        Some(format) => format,
        None => recognise::format(&text, given, report)?.to_owned(),
    };
    report.choices.set("format", format.as_str());
    if format != "table" && given.get("problem") == Some("temporal") {
        let message =
            "this is no VM trace, which is a table with columns of cores, memory and times";
        return Err(Error::about("problem", message));
    }
    match format.as_str() {
        "table" => Ok(vec![table::read_text(&text, given, report)?]),
        "list" => Ok(vec![list::read(&text, given, report)?]),
        format => benchmarks::read(format, &text, given),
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
                documents[0].notices.append(&mut own.notices);
                all.append(&mut documents);
                check_instances(all.len())?;
                report.choices = own.choices;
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
