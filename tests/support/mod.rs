//! What the tests of files share: seeded choices, and workbooks and archives made in memory.

// Each test program uses a part.
#![allow(dead_code)]

use std::io::{Cursor, Write};

use packscope::{Error, Run, Scenario};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

pub type Parts = Vec<(String, Vec<u8>)>;

pub fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/fixtures/files/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

pub struct Dice(Xoshiro256PlusPlus);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    pub fn below(&mut self, count: usize) -> usize {
        (self.0.next_u64() % count as u64) as usize
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    pub fn pick<T: Copy>(&mut self, all: &[T]) -> T {
        all[self.below(all.len())]
    }
}

/// Each instance of a file as its capacity, any kerf and its items, or as its VMs, with ` | `
/// between them. `settings` are written as in a link.
pub fn read(file: impl AsRef<[u8]>, settings: &str) -> Result<String, Error> {
    let mut settings: Vec<_> =
        settings.split('&').filter_map(|pair| pair.split_once('=')).collect();
    settings.insert(0, ("solver", "ff"));
    let spelled = |scenario: &Scenario| {
        let link = Run::new(scenario).unwrap().outcome().unwrap().link();
        let value = |key| link.split('&').find_map(|pair| pair.strip_prefix(key));
        match value("vms=") {
            Some(vms) => vms.to_owned(),
            None => {
                let kerf =
                    value("kerf=").filter(|kerf| *kerf != "0").map(|kerf| format!(" kerf {kerf}"));
                format!(
                    "{}{}: {}",
                    value("capacity=").unwrap(),
                    kerf.unwrap_or_default(),
                    value("items=").unwrap()
                )
            }
        }
    };
    Ok(Scenario::from_file(file.as_ref(), &settings)?
        .iter()
        .map(spelled)
        .collect::<Vec<_>>()
        .join(" | "))
}

/// Without compression, and with `is_large` in the format ZIP64.
pub fn zip(parts: &Parts, is_large: bool) -> Vec<u8> {
    let mut file = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for (name, content) in parts {
        file.start_file(name, options.large_file(is_large)).unwrap();
        file.write_all(content).unwrap();
    }
    file.finish().unwrap().into_inner()
}

pub fn tar(parts: &Parts) -> Vec<u8> {
    let mut file = tar::Builder::new(Vec::new());
    for (name, content) in parts {
        let mut header = tar::Header::new_gnu();
        header.set_size(content.len() as u64);
        file.append_data(&mut header, name, &content[..]).unwrap();
    }
    file.into_inner().unwrap()
}

/// The XML of a sheet. A cell is a number, a text, or XML from its attributes on; a row that starts
/// with `!` is hidden.
pub fn sheet(rows: &[impl AsRef<str>], merges: &[&str]) -> String {
    let cell = |text: &str| match text {
        "" => "<c/>".to_owned(),
        _ if text.contains('>') => format!("<c {text}</c>"),
        _ if text.parse::<f64>().is_ok() => format!("<c><v>{text}</v></c>"),
        _ => format!(r#"<c t="inlineStr"><is><t>{text}</t></is></c>"#),
    };
    let row = |(line, row): (usize, &str)| {
        let hidden = if row.starts_with('!') { r#" hidden="1""# } else { "" };
        let cells: String = row.trim_start_matches('!').split('\t').map(cell).collect();
        format!(r#"<row r="{line}"{hidden}>{cells}</row>"#)
    };
    let rows: String = (1..).zip(rows.iter().map(AsRef::as_ref)).map(row).collect();
    let merges: String =
        merges.iter().map(|cells| format!(r#"<mergeCell ref="{cells}"/>"#)).collect();
    format!("<worksheet><sheetData>{rows}</sheetData><mergeCells>{merges}</mergeCells></worksheet>")
}

/// The parts of a workbook of named sheets, of which those that start with `!` are hidden. The
/// styles 1 to 6 are a date, a duration, struck out, metres, millimetres and a time of day. The
/// shared texts are "size" and "label".
pub fn xlsx(sheets: &[(&str, String)]) -> Parts {
    const KINDS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let (mut names, mut targets, mut parts) = (String::new(), String::new(), Vec::new());
    for (id, (name, xml)) in (1..).zip(sheets) {
        let state = if name.starts_with('!') { "hidden" } else { "visible" };
        let name = name.trim_start_matches('!');
        names += &format!(r#"<sheet name="{name}" sheetId="{id}" state="{state}" r:id="r{id}"/>"#);
        targets += &format!(
            r#"<Relationship Id="r{id}" Type="{KINDS}/worksheet" Target="worksheets/{id}.xml"/>"#
        );
        parts.push((format!("xl/worksheets/{id}.xml"), xml.clone()));
    }
    let styles = r#"<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/>
        <numFmt numFmtId="165" formatCode="0.0 &quot;m&quot;"/><numFmt numFmtId="166" formatCode="0\ \m\m"/></numFmts>
        <fonts><font></font><font><strike/></font></fonts><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/>
        <xf numFmtId="164"/><xf numFmtId="0" fontId="1"/><xf numFmtId="165"/><xf numFmtId="166"/>
        <xf numFmtId="20"/></cellXfs></styleSheet>"#;
    let others = [
        (
            "xl/workbook.xml",
            format!(r#"<workbook><sheets>{names}</sheets><calcPr fullCalcOnLoad="1"/></workbook>"#),
        ),
        ("xl/_rels/workbook.xml.rels", format!("<Relationships>{targets}</Relationships>")),
        ("xl/styles.xml", styles.to_owned()),
        (
            "xl/sharedStrings.xml",
            r#"<sst uniqueCount="2"><si><t>size</t></si><si><t>label</t></si></sst>"#.to_owned(),
        ),
        (
            "_rels/.rels",
            format!(
                r#"<Relationships><Relationship Id="r" Type="{KINDS}/officeDocument" Target="xl/workbook.xml"/></Relationships>"#
            ),
        ),
        ("[Content_Types].xml", "<Types/>".to_owned()),
    ];
    parts.extend(others.map(|(name, xml)| (name.to_owned(), xml)));
    parts.into_iter().map(|(name, xml)| (name, xml.into_bytes())).collect()
}

pub fn ods(content: impl Into<Vec<u8>>) -> Parts {
    vec![("content.xml".to_owned(), content.into())]
}
