//! OpenDocument spreadsheets. calamine would spell out a repeated cell up to gigabytes, and does
//! not tell which rows are hidden, so the XML is read here.

use std::collections::BTreeSet;

use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::book::{Book, unreadable};
use super::ods_styles::Styles;
use super::sheet::{HIDDEN, Merge, Sheet};
use super::style::{NumberFormat, unit_named};
use super::xml::{attribute, number, part};
use crate::base::{Error, Result};
use crate::files::table::grid::MOST_COLUMNS;
use crate::files::{archive::Member, measure::UNCOMPUTED, unit};

const LONGEST_TEXT: usize = 32_767;

pub struct Ods<'a> {
    /// Each sheet's name, whether it is visible, and its XML.
    sheets: Vec<(String, bool, &'a str)>,
    styles: Styles,
}

/// What a cell holds as text.
#[derive(Default)]
struct Content {
    text: String,
    /// The words of any text box or shape that is tied to the cell.
    floating: String,
    /// Whether any of the text is struck out by a style of its own, and whether any is not.
    strokes: [bool; 2],
}

impl<'a> Ods<'a> {
    pub fn open(parts: &'a [Member]) -> Result<Self> {
        let xml = part(parts, "content.xml")?.trim_start_matches('\u{feff}');
        let mut styles = Styles::default();
        styles.add(part(parts, "styles.xml")?)?;
        styles.add(xml)?;
        let mut reader = reader(xml);
        let (mut sheets, mut style, mut hidden_styles) = (Vec::new(), None, BTreeSet::new());
        loop {
            let tag = match reader.read_event().map_err(unreadable)? {
                Event::Start(tag) => tag,
                Event::Eof => return Ok(Self { sheets, styles }),
                _ => continue,
            };
            match tag.local_name().as_ref() {
                "style" => style = attribute(&tag, "name"),
                "table-properties"
                    if attribute(&tag, "display").is_some_and(|value| value == "false") =>
                {
                    hidden_styles.extend(style.take());
                }
                "table" => {
                    let is_visible = attribute(&tag, "style-name")
                        .is_none_or(|name| !hidden_styles.contains(&name));
                    let span = reader.read_to_end(tag.name()).map_err(unreadable)?;
                    let content =
                        xml.get(span.start as usize..span.end as usize).unwrap_or_default();
                    sheets.push((attribute(&tag, "name").unwrap_or_default(), is_visible, content));
                }
                _ => {}
            }
        }
    }
}

impl Book for Ods<'_> {
    fn sheets(&self) -> Vec<(String, bool)> {
        self.sheets.iter().map(|(name, is_visible, _)| (name.clone(), *is_visible)).collect()
    }

    fn fill(&mut self, index: usize, sheet: &mut Sheet) -> Result<()> {
        let (mut reader, mut line) = (reader(self.sheets[index].2), 1);
        // The style of each column, for cells that have none.
        let mut columns: Vec<Option<String>> = Vec::new();
        while !sheet.is_full() {
            match reader.read_event().map_err(unreadable)? {
                Event::Start(tag) if tag.local_name().as_ref() == "table-row" => {
                    let count = number(&tag, "number-rows-repeated").unwrap_or(1).max(1);
                    let of_row = attribute(&tag, "default-cell-style-name");
                    let usual = |column: usize| {
                        of_row.as_deref().or_else(|| columns.get(column)?.as_deref())
                    };
                    if fill_row(&mut reader, line, &self.styles, usual, sheet)? {
                        if attribute(&tag, "visibility").is_some_and(|value| value != "visible") {
                            sheet.withdraw(line, HIDDEN);
                        }
                        sheet.repeat(count as usize - 1)?;
                    }
                    line += u64::from(count);
                }
                Event::Start(tag) if tag.local_name().as_ref() == "table-column" => {
                    let count = number(&tag, "number-columns-repeated").unwrap_or(1) as usize;
                    let end = columns.len().saturating_add(count).min(MOST_COLUMNS);
                    columns.resize(end, attribute(&tag, "default-cell-style-name"));
                }
                Event::Start(tag) if tag.local_name().as_ref() == "shapes" => {
                    let Content { text, floating, .. } = content(&mut reader, &self.styles)?;
                    sheet.note_text_box(line, &(text + &floating));
                }
                Event::Eof => break,
                _ => {}
            }
        }
        Ok(())
    }
}

fn reader(xml: &str) -> Reader<&[u8]> {
    let mut reader = Reader::from_str(xml);
    reader.config_mut().expand_empty_elements = true;
    reader
}

/// Whether the row has anything in it.
fn fill_row<'s>(
    reader: &mut Reader<&[u8]>,
    line: u64,
    styles: &Styles,
    usual_style: impl Fn(usize) -> Option<&'s str>,
    sheet: &mut Sheet,
) -> Result<bool> {
    let (mut column, mut is_filled) = (0usize, false);
    while let Some(tag) = child(reader)? {
        let Content { text, floating, strokes } = content(reader, styles)?;
        sheet.note_text_box(line, &floating);
        let style = styles.get(attribute(&tag, "style-name").as_deref().or(usual_style(column)));
        let (text, is_struck) =
            (value(&tag, text, style.format), style.is_struck || strokes == [true, false]);
        let count = |name| number(&tag, name).unwrap_or(1).max(1);
        let [repeats, columns] =
            ["number-columns-repeated", "number-columns-spanned"].map(|name| count(name) as usize);
        let (end, rows) = (column.saturating_add(repeats), u64::from(count("number-rows-spanned")));
        if !text.is_empty() && tag.local_name().as_ref() == "table-cell" {
            if end > MOST_COLUMNS {
                return Err(Error::new("the table is past the limit of 1000 columns").on_line(line));
            }
            (column..end)
                .try_for_each(|column| sheet.set(line, column, text.clone(), is_struck))?;
            if rows > 1 || columns > 1 {
                sheet.merge(Merge {
                    lines: [line, line + rows - 1],
                    columns: [column, column.saturating_add(columns - 1)],
                })?;
            }
            is_filled = true;
        }
        column = end;
    }
    Ok(is_filled)
}

/// The next element within the present one.
fn child<'a>(reader: &mut Reader<&'a [u8]>) -> Result<Option<BytesStart<'a>>> {
    loop {
        match reader.read_event().map_err(unreadable)? {
            Event::Start(tag) => return Ok(Some(tag)),
            Event::End(_) | Event::Eof => return Ok(None),
            _ => {}
        }
    }
}

/// Reads the cell that has just started, without its comments.
fn content(reader: &mut Reader<&[u8]>, styles: &Styles) -> Result<Content> {
    let mut own = Content::default();
    // For each open element: whether it is in a drawing, and whether it is struck out.
    let mut open = vec![(false, false)];
    while let Some(&(is_floating, is_struck)) = open.last() {
        let part = match reader.read_event().map_err(unreadable)? {
            Event::Start(tag) if tag.local_name().as_ref() == "annotation" => {
                reader.read_to_end(tag.name()).map_err(unreadable)?;
                continue;
            }
            Event::Start(tag) => {
                let name = tag.local_name();
                // A cell's own text is in paragraphs. Anything else in it floats over the sheet.
                let floats = open.len() == 1 && !["p", "h", "list"].contains(&name.as_ref());
                let strikes = name.as_ref() == "span"
                    && styles.get(attribute(&tag, "style-name").as_deref()).is_struck;
                open.push((is_floating || floats, is_struck || strikes));
                if !["p", "s", "tab", "line-break"].contains(&name.as_ref()) {
                    continue;
                }
                " ".into()
            }
            Event::End(_) => {
                open.pop();
                continue;
            }
            Event::Text(part) => part.xml10_content(),
            Event::CData(part) => part.xml10_content(),
            Event::GeneralRef(name) => unescape(&format!("&{};", name.xml10_content()))
                .map_err(unreadable)?
                .into_owned()
                .into(),
            Event::Eof => return Err(unreadable("a cell does not end")),
            _ => continue,
        };
        if is_floating {
            own.floating += &part;
        } else {
            own.text += &part;
            own.strokes[usize::from(!is_struck)] |= !part.trim().is_empty();
        }
    }
    own.text = own.text[..own.text.floor_char_boundary(LONGEST_TEXT)].trim().to_owned();
    Ok(own)
}

/// The stored value, which `text` may show rounded or in a local form.
fn value(tag: &BytesStart, text: String, format: NumberFormat) -> String {
    let format = NumberFormat { unit: unit_named(unit::split(&text).1).or(format.unit), ..format };
    let number = attribute(tag, "value").and_then(|number| number.parse().ok());
    let number = number.map(|number| format.show(number, false));
    // LibreOffice stores 0 beside an error, and shows the error.
    let is_error = text.starts_with('#') || text.starts_with("Err:");
    let other = || {
        ["date-value", "time-value", "boolean-value"].iter().find_map(|name| attribute(tag, name))
    };
    let lacks_result =
        || attribute(tag, "formula").is_some() && attribute(tag, "value-type").is_none();
    match number.filter(|_| !is_error).or_else(other) {
        Some(value) => value,
        None if text.is_empty() && lacks_result() => UNCOMPUTED.to_owned(),
        None => text,
    }
}
