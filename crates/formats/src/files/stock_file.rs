//! A second file, which lists the stock for the pieces in the first.

use super::archive::{self, Content};
use super::measure::Measure;
use super::names::Name;
use super::number::Mark;
use super::rack::{Rack, with_unit};
use super::report::Report;
use super::table::{delimited, stock};
use super::{data, options, text, unit, workbook};
use crate::base::{Error, Pairs, Result};
use crate::stock::list::{self, KEY, Listed};

/// The keys `stock`, and `trim` if the file has one. Unless the caller `is_sure` that it lists stock,
/// its lengths must be named so. Of `given`, only the columns to ignore and the decimal mark count.
pub fn read_stock(
    bytes: &[u8],
    is_sure: bool,
    given: &Pairs,
    report: &mut Report,
) -> Result<Pairs> {
    let (mut rack, given) =
        (Rack::default(), &given.only(|key| key == "columns" || key == "decimal"));
    let grids = match archive::open(bytes)? {
        Content::Text(bytes) => match text::decode(&bytes, given, report)? {
            text if data::is_data(&text) && is_sure => {
                data::read_rack(&text, &mut rack, given, report).map(|()| Vec::new())?
            }
            text => vec![(String::new(), delimited::read(&text, given, report)?)],
        },
        Content::Workbook(book) => workbook::grids(&book)?,
        Content::Members(_) => Vec::new(),
    };
    for (name, grid) in &grids {
        let is_named = stock::names_a_rack(&Name::new(name));
        if !is_sure && !is_named {
            let rest = stock::take(grid, None, &mut Rack::default(), given, report)?;
            if rest.rows().any(|row| row.cells().any(super::measure::is_value)) {
                return Err(Error::about(KEY, "the file holds more than a list of stock"));
            }
        }
        stock::take_all(
            grid,
            if is_named || grids.len() > 1 { name } else { "" },
            &mut rack,
            given,
            report,
        )?;
    }
    if rack.kinds.is_empty() {
        return Err(Error::about(
            KEY,
            "the file lists no stock; it needs a column of lengths, and may have counts and costs",
        ));
    }
    let numbers = rack.kinds.iter().map(|(line, kind)| (*line, unit::split(&kind.length).0));
    let mark =
        Mark::of(numbers, report.choices.get("separator") == Some("semicolon"), given, report)?;
    let with_a_point = |text: &str| {
        let length = Measure::parse(text, mark, unit::OF_SIZES)?;
        Ok::<_, String>(with_unit(&length.to(None)?.to_string(), length.unit))
    };
    let plain = |(line, kind): &(u64, Listed)| {
        let refusal = |why| Error::about(KEY, format!("the stock length {why}")).on_line(*line);
        Ok(Listed { length: with_a_point(&kind.length).map_err(refusal)?, ..kind.clone() })
    };
    let kinds = rack.kinds.iter().map(plain).collect::<Result<Vec<_>>>()?;
    let trim = rack
        .trim
        .as_deref()
        .map(with_a_point)
        .transpose()
        .map_err(|why| Error::about("trim", why))?;
    Ok([(KEY, list::write(&kinds))].into_iter().chain(trim.map(|trim| ("trim", trim))).collect())
}

/// Adds a file's stock after any that the `settings` have. A trim that they have stays.
pub fn add_stock(settings: &mut Pairs, bytes: &[u8], report: &mut Report) -> Result<()> {
    // The two files may differ in their decimal mark, so the user's counts only where it is in doubt.
    let mut own = match read_stock(bytes, true, &settings.only(|key| key != "decimal"), report) {
        Err(_) if settings.has("decimal") => read_stock(bytes, true, settings, report)?,
        first => first?,
    };
    if let Some(typed) = options::text(settings, KEY) {
        own.set(KEY, format!("{typed},{}", own.get(KEY).unwrap_or_default()));
    }
    settings.overlay(&own.only(|key| key == KEY || !settings.has(key)));
    Ok(())
}
