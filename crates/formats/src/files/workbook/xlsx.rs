//! Excel's present format. calamine gives the cells, and the XML tells how they are shown.

use std::collections::BTreeMap;
use std::io::Cursor;

use calamine::{DataRef, Reader, SheetVisible};
use quick_xml::events::BytesStart;

use super::book::{Book, text, unreadable};
use super::sheet::{HIDDEN, Merge, Sheet};
use super::style::{Kind, NumberFormat, Style};
use super::xml::{attribute, elements, number, part};
use crate::base::Result;
use crate::files::{archive::Member, measure::UNCOMPUTED};

pub struct Xlsx<'a> {
    cells: calamine::Xlsx<Cursor<&'a [u8]>>,
    parts: &'a [Member],
    /// Each sheet's name with the path of its part.
    paths: Vec<(String, String)>,
    /// Programs that compute nothing store 0 for each formula, and ask for all to be computed.
    is_uncomputed: bool,
    is_from_1904: bool,
    styles: Vec<Style>,
}

impl<'a> Xlsx<'a> {
    pub fn open(bytes: &'a [u8], parts: &'a [Member]) -> Result<Self> {
        let cells = calamine::Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
        let mut targets = BTreeMap::new();
        elements(part(parts, "xl/_rels/workbook.xml.rels")?, |_, tag| {
            targets.extend(attribute(tag, "Id").zip(attribute(tag, "Target")));
            Ok(())
        })?;
        let (mut paths, mut is_uncomputed, mut is_from_1904) = (Vec::new(), false, false);
        elements(part(parts, "xl/workbook.xml")?, |_, tag| {
            let target = attribute(tag, "id").and_then(|id| targets.get(&id));
            let path = target.map(|path| {
                path.strip_prefix('/').map_or_else(|| format!("xl/{path}"), str::to_owned)
            });
            paths.extend(attribute(tag, "name").zip(path));
            is_uncomputed |= is_set(tag, "fullCalcOnLoad");
            is_from_1904 |= is_set(tag, "date1904");
            Ok(())
        })?;
        Ok(Self {
            cells,
            parts,
            paths,
            is_uncomputed,
            is_from_1904,
            styles: styles(part(parts, "xl/styles.xml")?)?,
        })
    }

    /// Tells `sheet` of its merged cells and hidden rows. Returns the line, column and style of each
    /// cell whose style calamine does not tell, in their order.
    fn mark(&self, name: &str, sheet: &mut Sheet) -> Result<Vec<(u64, usize, u32)>> {
        let path = self.paths.iter().find(|(own, _)| own == name);
        let xml = path.map_or(Ok(""), |(_, path)| part(self.parts, path))?;
        let tells_more = |style: &Style| {
            style.is_struck
                || style.format.unit.is_some()
                || matches!(style.format.kind, Kind::Clock | Kind::Fraction)
        };
        let has_marks =
            || !sheet.is_a_glance() && (xml.contains("hidden=") || xml.contains("mergeCell"));
        let (mut line, mut next_column, mut styled) = (0, 0, Vec::new());
        if !self.styles.iter().any(tells_more) && !has_marks() {
            return Ok(styled);
        }
        elements(xml, |name, tag| {
            match name {
                "row" => {
                    (line, next_column) = (number(tag, "r").map_or(line + 1, u64::from), 0);
                    if is_set(tag, "hidden") {
                        sheet.withdraw(line, HIDDEN);
                    }
                }
                "c" => {
                    let own = attribute(tag, "r").and_then(|reference| place(&reference));
                    let (line, column) = own.unwrap_or((line, next_column));
                    next_column = column + 1;
                    let style = number(tag, "s")
                        .filter(|&at| self.styles.get(at as usize).is_some_and(tells_more));
                    styled.extend(style.map(|style| (line, column, style)));
                }
                "mergeCell" if !sheet.is_a_glance() => {
                    let range = attribute(tag, "ref").unwrap_or_default();
                    let corners = range
                        .split_once(':')
                        .and_then(|(first, last)| place(first).zip(place(last)));
                    if let Some((first, last)) = corners {
                        sheet.merge(Merge {
                            lines: [first.0, last.0],
                            columns: [first.1, last.1],
                        })?;
                    }
                }
                _ => {}
            }
            Ok(())
        })?;
        styled.sort_unstable();
        Ok(styled)
    }
}

impl Book for Xlsx<'_> {
    fn sheets(&self) -> Vec<(String, bool)> {
        let all = self.cells.sheets_metadata().iter();
        all.map(|sheet| (sheet.name.clone(), sheet.visible == SheetVisible::Visible)).collect()
    }

    /// Cell by cell, because a sheet with one value in its far corner would fill memory as a range.
    fn fill(&mut self, index: usize, sheet: &mut Sheet) -> Result<()> {
        let name = self.cells.sheets_metadata()[index].name.clone();
        let styled = self.mark(&name, sheet)?;
        let mut reader = self.cells.worksheet_cells_reader(&name).map_err(unreadable)?;
        while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(unreadable)? {
            let lacks_result = cell.value == DataRef::Empty
                || self.is_uncomputed && cell.value == DataRef::Float(0.0);
            let (line, column) = (u64::from(cell.pos.0) + 1, cell.pos.1 as usize);
            let found = styled.binary_search_by_key(&(line, column), |own| (own.0, own.1));
            let style = found.ok().map(|at| self.styles[styled[at].2 as usize]);
            let text = match (&cell.value, style) {
                _ if cell.formula.is_some() && lacks_result => UNCOMPUTED.to_owned(),
                (DataRef::Float(number), Some(style)) => {
                    style.format.show(*number, self.is_from_1904)
                }
                (DataRef::DateTime(time), Some(style)) => {
                    style.format.show(time.as_f64(), self.is_from_1904)
                }
                (value, _) => text(value),
            };
            sheet.set(line, column, text, style.is_some_and(|style| style.is_struck))?;
            if sheet.is_full() {
                break;
            }
        }
        Ok(())
    }
}

fn is_set(tag: &BytesStart, name: &str) -> bool {
    attribute(tag, name).is_some_and(|value| value == "1" || value == "true")
}

/// The line and column of a reference such as `D12`.
fn place(reference: &str) -> Option<(u64, usize)> {
    let (letters, line) = reference.split_at(
        reference.find(|c: char| !c.is_ascii_uppercase()).filter(|at| (1..=3).contains(at))?,
    );
    let column =
        letters.bytes().fold(0, |column, letter| 26 * column + usize::from(letter - b'A') + 1);
    Some((line.parse().ok()?, column - 1))
}

fn styles(xml: &str) -> Result<Vec<Style>> {
    let mut formats = BTreeMap::new();
    let (mut fonts, mut styles, mut list) = (Vec::new(), Vec::new(), String::new());
    elements(xml, |name, tag| {
        match (list.as_str(), name) {
            (_, "numFmts" | "fonts" | "cellXfs" | "cellStyleXfs" | "dxfs") => {
                name.clone_into(&mut list)
            }
            ("fonts", "font") => fonts.push(false),
            ("fonts", "strike") => {
                let is_on = attribute(tag, "val").is_none() || is_set(tag, "val");
                fonts.last_mut().into_iter().for_each(|font| *font = is_on);
            }
            ("numFmts", "numFmt") => {
                let format = attribute(tag, "formatCode").map(|code| NumberFormat::of_code(&code));
                formats.extend(number(tag, "numFmtId").zip(format));
            }
            ("cellXfs", "xf") => {
                let font = number(tag, "fontId").and_then(|font| fonts.get(font as usize));
                let id = number(tag, "numFmtId").unwrap_or_default();
                let format = formats.get(&id).copied().unwrap_or(NumberFormat::built_in(id));
                styles.push(Style { is_struck: font == Some(&true), format });
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(styles)
}
