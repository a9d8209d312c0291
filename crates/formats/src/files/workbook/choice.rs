//! Which of a workbook's sheets are read.

use super::{book::Book, ods::Ods, sheet::Sheet, xls::Xls, xlsx::Xlsx};
use crate::Warning;
use crate::base::{Error, Pairs, Result, limits, quoted};
use crate::files::document::{Document, adopt};
use crate::files::names::{Name, Role};
use crate::files::settings::{self, Settings};
use crate::files::table::{self, Header, grid::Grid};
use crate::files::{archive::Workbook, options, report::Offer, report::Report, words};

const MOST_SHEETS_TRIED: usize = 40;
const ROWS_AT_A_GLANCE: usize = 100;

/// The sheets to read, of which there is at least one, and the settings that other sheets give.
struct Choice {
    sheets: Vec<usize>,
    settings: Settings,
}

/// The sheet that `sheet` names, or else each visible one with a table of pieces or VMs.
pub fn read(workbook: &Workbook, given: &Pairs, report: &mut Report) -> Result<Vec<Document>> {
    report.choices.set("format", "table");
    let mut book = open(workbook)?;
    let Choice { sheets, settings } = choose(book.as_mut(), given, report)?;
    let mut read = |index: usize, report: &mut Report| {
        report.choices.set("sheet", report.sheets[index].as_str());
        table::read(
            &grid(book.as_mut(), index, usize::MAX, given)?,
            settings.clone(),
            given,
            report,
        )
    };
    if let [index] = sheets[..] {
        return read(index, report);
    }
    let (mut all, mut count) = (Vec::new(), 0);
    for index in sheets {
        let name = report.sheets[index].clone();
        let mut own = Report {
            sheets: report.sheets.clone(),
            choices: report.choices.clone(),
            ..Report::default()
        };
        let mut documents = match read(index, &mut own) {
            Ok(documents) => documents,
            Err(error) if all.is_empty() => {
                let lists_stock = report.lists_stock || own.lists_stock;
                *report =
                    Report { notices: std::mem::take(&mut report.notices), lists_stock, ..own };
                return Err(error);
            }
            Err(error) => {
                let doubt = format!("Skipped the sheet {}: {error}", quoted(&name));
                let answer =
                    Offer::new(format!("Open the sheet {}", quoted(&name)), "sheet", name.as_str());
                report.warn(Warning::new(
                    doubt,
                    format!("the sheet to {} to read it alone", quoted(&name)),
                    [answer],
                ));
                continue;
            }
        };
        for document in &mut documents {
            document.name =
                Some(document.name.take().map_or(name.clone(), |own| format!("{name} / {own}")));
            count += document.count;
        }
        limits::check_items("items", count)?;
        adopt(&mut documents, own);
        all.append(&mut documents);
    }
    Ok(all)
}

/// The first sheet that would be read.
pub fn first_grid(workbook: &Workbook) -> Result<Grid> {
    let (mut book, given) = (open(workbook)?, Pairs::default());
    let choice = choose(book.as_mut(), &given, &mut Report::default())?;
    grid(book.as_mut(), choice.sheets[0], usize::MAX, &given)
}

/// Each visible sheet, with its name.
pub fn grids(workbook: &Workbook) -> Result<Vec<(String, Grid)>> {
    let mut book = open(workbook)?;
    let visible = book.sheets().into_iter().enumerate().filter(|(_, (_, is_visible))| *is_visible);
    let read =
        |(index, (name, _))| Ok((name, grid(book.as_mut(), index, usize::MAX, &Pairs::default())?));
    visible.take(MOST_SHEETS_TRIED).map(read).collect()
}

fn open<'a>(workbook: &'a Workbook) -> Result<Box<dyn Book + 'a>> {
    Ok(match workbook {
        Workbook::Xlsx(bytes, parts) => Box::new(Xlsx::open(bytes, parts)?),
        Workbook::Ods(parts) => Box::new(Ods::open(parts)?),
        Workbook::Xls(bytes) => Box::new(Xls::open(bytes)?),
    })
}

fn grid(book: &mut dyn Book, index: usize, most_rows: usize, given: &Pairs) -> Result<Grid> {
    let mut sheet = Sheet::new(most_rows, given)?;
    book.fill(index, &mut sheet)?;
    sheet.finish()
}

fn choose(book: &mut dyn Book, given: &Pairs, report: &mut Report) -> Result<Choice> {
    let all = book.sheets();
    report.sheets = all.iter().map(|(name, _)| name.clone()).collect();
    let wanted =
        options::text(given, "sheet").map(|name| named(&report.sheets, name)).transpose()?;
    let visible: Vec<usize> = (0..all.len()).filter(|&index| all[index].1).collect();
    let (mut tables, mut known, mut filled, mut others) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for &index in visible.iter().take(MOST_SHEETS_TRIED).filter(|_| all.len() > 1) {
        let start = grid(book, index, ROWS_AT_A_GLANCE, &Pairs::default()).unwrap_or_default();
        let header = Header::find(&start, given).filter(|header| header.known > 0);
        let name = Name::new(&all[index].0);
        let is_of_stock = name.has(words::LEFTOVERS)
            || options::wants_stock(given) && table::stock::names_a_rack(&name);
        let has_pieces = header
            .is_some_and(|header| header.is_of_instance() && start.rows().len() > header.index + 1);
        known.extend(header.map(|_| index));
        filled.extend(start.rows().next().map(|_| index));
        if has_pieces && !is_of_stock { tables.push(index) } else { others.push((index, start)) }
    }
    let fallback = known.first().or(filled.first()).or(visible.first()).copied();
    let sheets = match wanted.or(fallback.filter(|_| tables.is_empty())) {
        Some(index) => vec![index],
        None if tables.is_empty() => {
            return Err(Error::about("sheet", "the workbook has no visible sheet; name one"));
        }
        None => tables,
    };
    let mut settings = Settings::default();
    let mut used = sheets.clone();
    for (index, mut grid) in others.into_iter().filter(|(index, _)| !sheets.contains(index)) {
        let (before, kinds) = (settings.all.len(), settings.rack.kinds.len());
        if options::wants_stock(given) && options::text(given, "stock").is_none() {
            let title = Some(all[index].0.as_str())
                .filter(|name| table::stock::names_a_rack(&Name::new(name)));
            let whole = self::grid(book, index, usize::MAX, &Pairs::default())?;
            let rest = table::stock::take(&whole, title, &mut settings.rack, given, report);
            let sheet = quoted(&all[index].0);
            grid = rest
                .map_err(|error| Error::about("stock", format!("in the sheet {sheet}, {error}")))?;
            if settings.rack.kinds.len() > kinds {
                report.note(format!("The sheet {sheet} lists stock."));
                used.push(index);
            } else if title.is_some() && grid.rows().len() > 0 {
                let doubt = format!(
                    "The sheet {sheet} seems to list stock, but no column of lengths was found in it"
                );
                report.warn(Warning::new(
                    doubt,
                    "the stock, or name that column Length".to_owned(),
                    [],
                ));
            }
        }
        let is_named = |cell: &str| settings::role(&Name::new(cell), false).is_some();
        for row in grid.rows().filter(|row| row.cells().any(is_named)) {
            // A note that only mentions the kerf is reported with its sheet's name.
            let mut own = Report::default();
            settings.take(row.cells(), row.line, false, given, &mut own).ok();
            own.warnings.into_iter().for_each(|warning| report.warn(warning));
        }
        let own = &settings.all[before..];
        for role in [Role::Capacity, Role::Kerf]
            .into_iter()
            .filter(|&role| own.iter().any(|one| one.role == role))
        {
            report.note(format!("The sheet {} states a {}.", quoted(&all[index].0), role.key()));
        }
    }
    settings.unit = None;
    if sheets.len() > 1 {
        settings.rack.warn_if_shared(report);
    }
    describe(&all, &sheets, &used, report);
    Ok(Choice { sheets, settings })
}

/// `used` also has the sheets that list stock.
fn describe(all: &[(String, bool)], read: &[usize], used: &[usize], report: &mut Report) {
    let list = |is_read: bool| {
        let names = all.iter().enumerate().filter(|(index, _)| {
            if is_read { read.contains(index) } else { !used.contains(index) }
        });
        let name = |(_, (name, is_visible)): (usize, &(String, bool))| {
            quoted(name) + if *is_visible { "" } else { " (hidden)" }
        };
        names.take(MOST_SHEETS_TRIED).map(name).collect::<Vec<_>>().join(", ")
    };
    let (read, rest) = match (read.len(), list(false)) {
        (1, rest) if rest.is_empty() => return,
        (1, rest) => (format!("the sheet {}", list(true)), rest),
        (_, rest) => (format!("the sheets {} as separate instances", list(true)), rest),
    };
    let rest = if rest.is_empty() { rest } else { format!(", and not {rest}") };
    report.note(format!("Read {read}{rest}; set the sheet to choose another."));
}

fn named(sheets: &[String], wanted: &str) -> Result<usize> {
    let by_position =
        || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < sheets.len());
    let by_name = sheets.iter().position(|name| name.trim().eq_ignore_ascii_case(wanted));
    by_name.or_else(by_position).ok_or_else(|| {
        let names = sheets.iter().map(|name| quoted(name)).collect::<Vec<_>>().join(", ");
        Error::about("sheet", format!("there is no sheet {}, only {names}", quoted(wanted)))
    })
}
