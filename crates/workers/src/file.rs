//! One of the user's files, read as far as a checked instance.

use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;
use web_sys::Blob;

use packscope::base::{Error, Pairs, Result, Rounding, limits, quoted};
use packscope::formats::files::{self, Document, Offer, Report};
use packscope::formats::stock::list;
use packscope::formats::{InstanceFormat, ProblemFormat, Remarks};
use packscope::problem::Problem;
use packscope::run::link;

/// A refused file of more bytes than this is no list of stock.
const LARGEST_STOCK: f64 = 1e6;

#[wasm_bindgen]
extern "C" {
    type FileReaderSync;

    #[wasm_bindgen(constructor)]
    fn new() -> FileReaderSync;

    #[wasm_bindgen(method, catch, js_name = readAsArrayBuffer)]
    fn read(this: &FileReaderSync, blob: &Blob) -> std::result::Result<JsValue, JsValue>;
}

/// The page only passes the browser's handle on, so that no file can hold it up.
#[derive(Clone, Serialize, Deserialize)]
pub struct File {
    #[serde(with = "serde_wasm_bindgen::preserve")]
    pub blob: Blob,
    /// Its name as `file`, and what the user has said about it.
    pub given: Pairs,
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    pub report: Report,
    /// The instance as link keys. Of a refused file, as much as is known.
    pub pairs: Pairs,
    pub description: String,
    /// What may have been misread, each with its answers.
    pub questions: Vec<(String, Vec<Offer>)>,
    pub error: Option<Error>,
    /// It is there if the file lists stock, and no pieces.
    pub stock: Option<Stock>,
}

/// A file of stock.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Stock {
    pub keys: Pairs,
    /// Its name, and what was assumed or left out.
    pub notices: Vec<String>,
}

impl Stock {
    /// A list of nothing but free bars leaves what can be bought as it was in the `earlier` list.
    pub fn after(mut self, earlier: &Self) -> Self {
        let kinds = |stock: &Self| {
            list::read(stock.keys.get(list::KEY).unwrap_or_default()).unwrap_or_default()
        };
        let (own, mut sold) = (kinds(&self), kinds(earlier));
        sold.retain(|kind| kind.count.is_none());
        if !sold.is_empty() && own.iter().all(|kind| kind.cost.is_some_and(|cost| cost.is_zero())) {
            self.keys.set(list::KEY, list::write(&[sold, own].concat()));
            self.notices.push(
                "It lists only offcuts, so the bars to buy are still those of the earlier list."
                    .to_owned(),
            );
        } else {
            self.notices.push(
                "It takes the place of the earlier list, and of any offcuts in that.".to_owned(),
            );
        }
        self
    }
}

impl File {
    pub fn name(&self) -> &str {
        self.given.get("file").unwrap_or_default()
    }

    /// What the user has said about it. What an earlier reading remarked is left out.
    fn settings(&self) -> Pairs {
        let is_remark = |key: &str| key != "unit" && Remarks::KEYS.contains(&key);
        let given: Pairs = self
            .given
            .iter()
            .filter(|(key, value)| !value.trim().is_empty() && !is_remark(key))
            .collect();
        // The form has a field for either the capacity or the stock, so the other could not be cleared.
        let hidden = if Problem::of(&given) == Ok(Problem::Stock) { "capacity" } else { "stock" };
        given.only(|key| key != hidden)
    }

    pub fn bytes(&self) -> Result<Vec<u8>> {
        limits::check_file(self.blob.size() as u64)?;
        let unreadable =
            "the file cannot be read; it may be a folder, or have changed since it was chosen";
        let buffer = FileReaderSync::new().read(&self.blob).map_err(|_| Error::new(unreadable))?;
        Ok(js_sys::Uint8Array::new(&buffer).to_vec())
    }
}

pub fn read(file: &File) -> Reading {
    let mut reading = Reading::default();
    reading.error = fill(&mut reading, file).err();
    if reading.error.is_some() && file.blob.size() <= LARGEST_STOCK {
        reading.stock = read_stock(file, false).ok();
    }
    if !reading.pairs.has("problem") {
        let likely = match &reading.report {
            Report { is_trace: true, .. } => Problem::Temporal,
            Report { lists_stock: true, .. } => Problem::Stock,
            _ => Problem::Classic,
        };
        reading.pairs.set("problem", file.given.get("problem").unwrap_or(likely.name()));
    }
    reading
}

pub fn read_stock(file: &File, is_sure: bool) -> Result<Stock> {
    let (mut report, name) = (Report::default(), quoted(file.name()));
    let keys = files::read_stock(&file.bytes()?, is_sure, &file.given, &mut report);
    let keys = keys.map_err(|error| {
        Error::new(format!("{name} cannot be read as a list of stock. {error}."))
    })?;
    report.notices.insert(0, format!("The stock was read from {name}."));
    Ok(Stock { keys, notices: report.notices })
}

/// Every instance of the file, as link keys.
pub fn read_all(file: &File) -> Result<Vec<Pairs>> {
    let given = file.settings().only(|key| key != "instance");
    let documents = files::read(&file.bytes()?, &given)?;
    documents.iter().map(|document| link_keys(document, file)).collect()
}

fn link_keys(document: &Document, file: &File) -> Result<Pairs> {
    let (problem, mut pairs) = (Problem::of(&document.pairs)?, file.settings());
    pairs.overlay(&document.pairs);
    pairs.overlay(&document.data.pairs());
    document.data.remarks.iter().for_each(|remarks| pairs.overlay(&remarks.pairs()));
    let is_kept = |key: &str| {
        key == "problem" || problem.has_option(key) || link::is_source_key(problem, key)
    };
    Ok(pairs
        .only(is_kept)
        .with("name", document.name.as_deref().unwrap_or(files::stem(file.name()))))
}

fn fill(reading: &mut Reading, file: &File) -> Result<()> {
    let given = file.settings();
    let first = given.clone().with("instance", given.get("instance").unwrap_or("1"));
    let mut document =
        files::read_reporting(&file.bytes()?, &first, &mut reading.report)?.remove(0);
    reading.report.notices.append(&mut document.notices);
    let warnings = document.data.remarks.iter().flat_map(|remarks| &remarks.warnings);
    reading.questions = warnings.map(|one| (one.doubt.clone(), one.answers.clone())).collect();
    let problem = Problem::of(&document.pairs)?;
    reading.pairs = link_keys(&document, file)?;
    link::check_source(problem, &reading.pairs)?;
    let instance = problem.build(&document.data, &reading.pairs)?;
    reading.report.notices.extend(instance.rounding().map(|_| Rounding::NOTICE.to_owned()));
    reading.description = instance.describe();
    Ok(())
}
