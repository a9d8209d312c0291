//! The files that are dropped on the Study view, told apart by their content.

use super::instances::{self, StoredFile};
use super::store::{self, Store};
use crate::base::{Error, Result, quoted};
use crate::formats::files;
use crate::study::{Optima, Study, plan};

/// A file that the user has chosen. It is read when needed, so that a folder is never all in memory.
pub trait Upload {
    fn name(&self) -> &str;
    /// Within the folder that was chosen, or else the name.
    fn path(&self) -> &str;
    fn bytes(&self) -> Result<Vec<u8>>;
}

pub struct Sorted<F> {
    pub results: Vec<Study>,
    pub study_file: Option<String>,
    pub optima: Vec<Optima>,
    instances: Vec<F>,
    /// Why the browser could not hand over some of the files.
    pub unreadable: Vec<Error>,
}

fn about(file: &impl Upload, error: &Error) -> Error {
    Error::new(format!("{}: {error}", quoted(file.name())))
}

impl<F: Upload> Sorted<F> {
    pub fn new(uploads: Vec<F>) -> Result<Self> {
        let (results, study_file, optima, instances, unreadable) = Default::default();
        let mut sorted = Self { results, study_file, optima, instances, unreadable };
        for file in uploads.into_iter().filter(|file| !file.name().starts_with('.')) {
            let bytes = match file.bytes() {
                Ok(bytes) => bytes,
                Err(error) => {
                    sorted.unreadable.push(about(&file, &error));
                    continue;
                }
            };
            let text = files::plain_text(&bytes).unwrap_or_default();
            let results = [&bytes, text.as_bytes()].into_iter().find(|one| Study::is_results(one));
            if let Some(bytes) = results {
                sorted.results.push(Study::open(bytes).map_err(|error| about(&file, &error))?);
            } else if plan::is_study(&text) {
                sorted.study_file = Some(text);
            } else if Optima::is_table(&bytes) {
                sorted.optima.push(Optima::read(&bytes).map_err(|error| about(&file, &error))?);
            } else {
                sorted.instances.push(file);
            }
        }
        Ok(sorted)
    }

    /// Stores the files of instances, unless the study with this text can read none of them.
    pub async fn store_instances(&self, store: &impl Store, text: &str) -> Result<Vec<StoredFile>> {
        let (mut stored, mut failure) = (Vec::new(), None);
        for file in &self.instances {
            let bytes = file.bytes().map_err(|error| about(file, &error))?;
            let own = StoredFile::new(file.name(), file.path(), &bytes);
            let read = own.read(&bytes, &instances::readings(text)?);
            if !read.cases.is_empty() {
                failure = None;
                break;
            }
            failure = failure.or(read.skipped.into_iter().next());
        }
        if let Some(why) = failure {
            return Err(Error::new(why));
        }
        for file in &self.instances {
            let bytes = file.bytes().map_err(|error| about(file, &error))?;
            let own = StoredFile::new(file.name(), file.path(), &bytes);
            store::put(store, &own.key, &bytes).await;
            stored.push(own);
        }
        Ok(stored)
    }
}
