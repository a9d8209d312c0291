//! One of the user's files, read as far as a checked instance.

use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;
use web_sys::Blob;

use packscope::base::{Error, Pairs, Result, Rounding, limits};
use packscope::formats::files::{self, Report};
use packscope::formats::{InstanceFormat, ProblemFormat};
use packscope::problem::Problem;
use packscope::run::link;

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
    pub error: Option<Error>,
}

impl File {
    pub fn name(&self) -> &str {
        self.given.get("file").unwrap_or_default()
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
    if !reading.pairs.has("problem") {
        let likely = if reading.report.is_trace { Problem::Temporal } else { Problem::Classic };
        reading.pairs.set("problem", file.given.get("problem").unwrap_or(likely.name()));
    }
    reading
}

fn fill(reading: &mut Reading, file: &File) -> Result<()> {
    let mut given: Pairs =
        file.given.iter().filter(|(_, value)| !value.trim().is_empty()).collect();
    let first = given.clone().with("instance", given.get("instance").unwrap_or("1"));
    let mut document =
        files::read_reporting(&file.bytes()?, &first, &mut reading.report)?.remove(0);
    reading.report.notices.append(&mut document.notices);
    let problem = Problem::of(&document.pairs)?;
    given.overlay(&document.pairs);
    given.overlay(&document.data.pairs());
    reading.pairs = given
        .only(|key| {
            key == "problem" || problem.has_option(key) || link::is_source_key(problem, key)
        })
        .with("name", document.name.as_deref().unwrap_or(files::stem(file.name())));
    link::check_source(problem, &reading.pairs)?;
    let instance = problem.build(&document.data, &reading.pairs)?;
    reading.report.notices.extend(instance.rounding().map(|_| Rounding::NOTICE.to_owned()));
    reading.description = instance.describe();
    Ok(())
}
