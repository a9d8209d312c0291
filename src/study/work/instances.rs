//! The user's own instances. Files are stored as they came, because an edit may change how they are read.

use serde::{Deserialize, Serialize};

use super::store::{self, Store};
use crate::base::{Error, Pairs, Result, quoted};
use crate::formats::files;
use crate::study::{Case, Plan};

/// The ways in which a study reads each file: see [`Plan::readings`].
pub type Readings = Vec<(Option<String>, Pairs)>;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StoredFile {
    pub name: String,
    /// Within the folder that was chosen, or else the name.
    pub path: String,
    /// The key of its bytes in the store.
    pub key: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct InstanceSet {
    /// Those that came without a file: from Explore, or from a results file, which has no data.
    pub cases: Vec<Case>,
    pub files: Vec<StoredFile>,
}

/// What a set came to when it was read.
#[derive(Clone, Default)]
pub struct Instances {
    pub cases: Vec<Case>,
    /// Why some of the files gave no instance.
    pub skipped: Vec<String>,
}

pub fn readings(text: &str) -> Result<Readings> {
    Plan::read(text, true)?.readings(&Pairs::default())
}

fn missing() -> Error {
    Error::new(
        "This study runs on files that are not in this browser. Choose them below, or remove them from the study.",
    )
}

impl StoredFile {
    pub fn new(name: &str, path: &str, bytes: &[u8]) -> Self {
        let key = format!("file {:016x}", xxhash_rust::xxh64::xxh64(bytes, 0));
        Self { name: name.to_owned(), path: path.to_owned(), key }
    }

    pub fn read(&self, bytes: &[u8], readings: &Readings) -> Instances {
        let mut instances = Instances::default();
        for (family, settings) in readings {
            match self.cases(bytes, family.as_deref(), settings) {
                Ok(cases) => instances.cases.extend(cases),
                Err(error) => instances.skipped.push(format!("{}: {error}", quoted(&self.name))),
            }
        }
        instances
    }

    fn cases(&self, bytes: &[u8], family: Option<&str>, settings: &Pairs) -> Result<Vec<Case>> {
        let stem = files::stem(&self.name);
        let mut named = Pairs::from_iter([("name", stem), ("file", &self.name)]);
        named.overlay(settings);
        let documents = files::read(bytes, &named)?;
        let folder = self.path.rsplit('/').nth(1);
        let family = family.or(folder).unwrap_or(if documents.len() > 1 { stem } else { "files" });
        let cases = documents.iter().map(|document| Case::of_document(family, document, &named));
        cases.map(|case| case.check().map(|()| case)).collect()
    }
}

impl InstanceSet {
    pub fn key(id: &str) -> String {
        format!("instance-set {id}")
    }

    pub async fn load(store: &impl Store, id: &str) -> Result<Self> {
        serde_json::from_slice(&store.get(&Self::key(id)).await).map_err(|_| missing())
    }

    /// Returns its id, which follows from its content.
    pub async fn save(&self, store: &impl Store) -> String {
        let text = serde_json::to_string(self).expect("a set holds only text");
        let id = store::digest(&text);
        store::put(store, &Self::key(&id), text.as_bytes()).await;
        id
    }

    /// A file takes the place of one with its path, of the instances that were once read from it,
    /// and of those that have no data.
    pub fn add(&mut self, files: Vec<StoredFile>) {
        let is_from = |case: &Case, file: &StoredFile| case.source.get("file") == Some(&file.name);
        self.cases.retain(|case| case.has_data() && !files.iter().any(|file| is_from(case, file)));
        self.files.retain(|old| files.iter().all(|new| new.path != old.path));
        self.files.extend(files);
        self.files.sort_by_cached_key(|file| file.path.replace('/', "\0"));
    }

    /// Whether this set has all the data that `other` has.
    pub fn covers(&self, other: &Self) -> bool {
        other.files.iter().all(|file| self.files.contains(file))
            && other.cases.iter().all(|case| !case.has_data() || self.cases.contains(case))
    }

    pub async fn read(&self, store: &impl Store, readings: &Readings) -> Result<Instances> {
        let mut all = Instances { cases: self.cases.clone(), skipped: Vec::new() };
        for file in &self.files {
            let own = file.read(&store.get(&file.key).await, readings);
            all.cases.extend(own.cases);
            all.skipped.extend(own.skipped);
        }
        match all.skipped.first().filter(|_| all.cases.is_empty()) {
            Some(why) => Err(Error::new(why.as_str())),
            None => Ok(all),
        }
    }
}
