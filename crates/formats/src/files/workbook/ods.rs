//! OpenDocument spreadsheets. calamine would spell out a repeated cell up to gigabytes, and does
//! not tell which rows are hidden, so the XML is read here.

use std::collections::BTreeSet;

use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::book::{Book, shown, unreadable};
use super::sheet::{HIDDEN, Merge, Sheet};
use super::xml::{attribute, number, part};
use crate::base::{Error, Result};
use crate::files::table::grid::MOST_COLUMNS;
use crate::files::{archive::Member, measure::UNCOMPUTED};

const LONGEST_TEXT: usize = 32_767;

/// Each sheet's name, whether it is visible, and its XML.
pub struct Ods<'a>(Vec<(String, bool, &'a str)>);

impl<'a> Ods<'a> {
    pub fn open(parts: &'a [Member]) -> Result<Self> {
        let xml = part(parts, "content.xml")?.trim_start_matches('\u{feff}');
        let mut reader = reader(xml);
        let (mut sheets, mut style, mut hidden_styles) = (Vec::new(), None, BTreeSet::new());
        loop {
            let tag = match reader.read_event().map_err(unreadable)? {
                Event::Start(tag) => tag,
                Event::Eof => return Ok(Self(sheets)),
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
        self.0.iter().map(|(name, is_visible, _)| (name.clone(), *is_visible)).collect()
    }

    fn fill(&mut self, index: usize, sheet: &mut Sheet) -> Result<()> {
        let (mut reader, mut line) = (reader(self.0[index].2), 1);
        while !sheet.is_full() {
            match reader.read_event().map_err(unreadable)? {
                Event::Start(tag) if tag.local_name().as_ref() == "table-row" => {
                    let count = number(&tag, "number-rows-repeated").unwrap_or(1).max(1);
                    if fill_row(&mut reader, line, sheet)? {
                        if attribute(&tag, "visibility").is_some_and(|value| value != "visible") {
                            sheet.withdraw(line, HIDDEN);
                        }
                        sheet.repeat(count as usize - 1)?;
                    }
                    line += u64::from(count);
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
fn fill_row(reader: &mut Reader<&[u8]>, line: u64, sheet: &mut Sheet) -> Result<bool> {
    let (mut column, mut is_filled) = (0usize, false);
    while let Some(tag) = child(reader)? {
        let text = value(&tag, content(reader)?);
        let count = |name| number(&tag, name).unwrap_or(1).max(1);
        let [repeats, columns] =
            ["number-columns-repeated", "number-columns-spanned"].map(|name| count(name) as usize);
        let (end, rows) = (column.saturating_add(repeats), u64::from(count("number-rows-spanned")));
        if !text.is_empty() && tag.local_name().as_ref() == "table-cell" {
            if end > MOST_COLUMNS {
                return Err(Error::new("the table is past the limit of 1000 columns").on_line(line));
            }
            (column..end).try_for_each(|column| sheet.set(line, column, text.clone()))?;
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

/// The text of the cell that has just started, without its comments.
fn content(reader: &mut Reader<&[u8]>) -> Result<String> {
    let (mut text, mut depth) = (String::new(), 1);
    while depth > 0 {
        match reader.read_event().map_err(unreadable)? {
            Event::Start(tag) if tag.local_name().as_ref() == "annotation" => {
                reader.read_to_end(tag.name()).map_err(unreadable)?;
            }
            Event::Start(tag) => {
                if ["p", "s", "tab", "line-break"].contains(&tag.local_name().as_ref()) {
                    text.push(' ');
                }
                depth += 1;
            }
            Event::End(_) => depth -= 1,
            Event::Text(part) => text += &part.xml10_content(),
            Event::CData(part) => text += &part.xml10_content(),
            Event::GeneralRef(name) => {
                text += &unescape(&format!("&{};", name.xml10_content())).map_err(unreadable)?
            }
            Event::Eof => return Err(unreadable("a cell does not end")),
            _ => {}
        }
    }
    Ok(text[..text.floor_char_boundary(LONGEST_TEXT)].trim().to_owned())
}

/// The stored value, which `text` may show rounded or in a local form.
fn value(tag: &BytesStart, text: String) -> String {
    let number = attribute(tag, "value").and_then(|number| number.parse().ok()).map(shown);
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
