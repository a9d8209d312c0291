//! Excel's present format. calamine gives the cells, and the XML tells how they are shown.

use std::collections::BTreeMap;
use std::io::Cursor;

use calamine::{DataRef, Reader, SheetVisible};
use quick_xml::events::BytesStart;

use super::book::{Book, text, unreadable};
use super::sheet::{HIDDEN, Merge, STRUCK_OUT, Sheet};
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
    /// For each style of cell, whether its font is struck out.
    struck: Vec<bool>,
}

impl<'a> Xlsx<'a> {
    pub fn open(bytes: &'a [u8], parts: &'a [Member]) -> Result<Self> {
        let cells = calamine::Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
        let mut targets = BTreeMap::new();
        elements(part(parts, "xl/_rels/workbook.xml.rels")?, |_, tag| {
            targets.extend(attribute(tag, "Id").zip(attribute(tag, "Target")));
            Ok(())
        })?;
        let (mut paths, mut is_uncomputed) = (Vec::new(), false);
        elements(part(parts, "xl/workbook.xml")?, |_, tag| {
            let target = attribute(tag, "id").and_then(|id| targets.get(&id));
            let path = target.map(|path| {
                path.strip_prefix('/').map_or_else(|| format!("xl/{path}"), str::to_owned)
            });
            paths.extend(attribute(tag, "name").zip(path));
            is_uncomputed |= is_set(tag, "fullCalcOnLoad");
            Ok(())
        })?;
        Ok(Self {
            cells,
            parts,
            paths,
            is_uncomputed,
            struck: struck_styles(part(parts, "xl/styles.xml")?)?,
        })
    }

    /// Tells `sheet` of its merged cells, and of the rows that are hidden or struck out.
    fn mark(&self, name: &str, sheet: &mut Sheet) -> Result<()> {
        let Some((_, path)) = self.paths.iter().find(|(own, _)| own == name) else { return Ok(()) };
        let xml = part(self.parts, path)?;
        if !self.struck.contains(&true) && !xml.contains("hidden=") && !xml.contains("mergeCell") {
            return Ok(());
        }
        let (mut line, mut is_struck, mut balance) = (0, false, BTreeMap::new());
        elements(xml, |name, tag| {
            match name {
                "row" => {
                    line = number(tag, "r").map_or(line + 1, u64::from);
                    if is_set(tag, "hidden") {
                        sheet.withdraw(line, HIDDEN);
                    }
                }
                "c" => {
                    is_struck = number(tag, "s").and_then(|style| self.struck.get(style as usize))
                        == Some(&true)
                }
                // A row counts as struck out if most of its values are. One alone may be an old price.
                "v" | "is" => *balance.entry(line).or_insert(0) += if is_struck { 1 } else { -1 },
                "mergeCell" => {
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
        balance
            .into_iter()
            .filter(|(_, more)| *more > 0)
            .for_each(|(line, _)| sheet.withdraw(line, STRUCK_OUT));
        Ok(())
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
        if !sheet.is_a_glance() {
            self.mark(&name, sheet)?;
        }
        let mut reader = self.cells.worksheet_cells_reader(&name).map_err(unreadable)?;
        while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(unreadable)? {
            let lacks_result = cell.value == DataRef::Empty
                || self.is_uncomputed && cell.value == DataRef::Float(0.0);
            let text = if cell.formula.is_some() && lacks_result {
                UNCOMPUTED.to_owned()
            } else {
                text(&cell.value)
            };
            sheet.set(u64::from(cell.pos.0) + 1, cell.pos.1 as usize, text)?;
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

fn struck_styles(xml: &str) -> Result<Vec<bool>> {
    let (mut fonts, mut styles, mut list) = (Vec::new(), Vec::new(), String::new());
    elements(xml, |name, tag| {
        match (list.as_str(), name) {
            (_, "fonts" | "cellXfs" | "cellStyleXfs" | "dxfs") => name.clone_into(&mut list),
            ("fonts", "font") => fonts.push(false),
            ("fonts", "strike") => {
                let is_on = attribute(tag, "val").is_none() || is_set(tag, "val");
                fonts.last_mut().into_iter().for_each(|font| *font = is_on);
            }
            ("cellXfs", "xf") => styles.push(
                number(tag, "fontId").and_then(|font| fonts.get(font as usize)) == Some(&true),
            ),
            _ => {}
        }
        Ok(())
    })?;
    Ok(styles)
}
