//! The ways into a run that name their solver, and so need the list.

use std::sync::Arc;

use crate::base::{Pairs, Result};
use crate::formats::{Data, files};
use crate::problem::Problem;
use crate::run::{Run, Scenario, link};

impl Scenario {
    /// Reads a link, or just its fragment. Keys that only concern the page are ignored.
    pub fn from_link(link: &str) -> Result<Self> {
        Self::new(&link::parse(link)?)
    }

    /// One scenario for each instance in a file. `settings` are link keys with their values, such
    /// as `("solver", "ffd")` or `("capacity", "100")`.
    pub fn from_file(bytes: &[u8], settings: &[(&str, &str)]) -> Result<Vec<Self>> {
        let settings: Pairs = settings.iter().copied().collect();
        let documents = files::read(bytes, &settings)?;
        documents.iter().map(|document| Self::of_document(document, &settings)).collect()
    }

    /// As [`Self::from_file`], with a second file that lists the stock to cut from.
    ///
    /// ```
    /// let (pieces, stock) = (b"length,qty\n900,2\n", b"length,count,cost\n1000,1,3\n2000,,7\n");
    /// let scenarios = packscope::Scenario::from_files(pieces, stock, &[])?;
    /// assert_eq!(scenarios[0].solve(None)?.objective(), 7);
    /// # Ok::<(), packscope::Error>(())
    /// ```
    pub fn from_files(pieces: &[u8], stock: &[u8], settings: &[(&str, &str)]) -> Result<Vec<Self>> {
        let mut settings: Pairs = settings.iter().copied().collect();
        files::add_stock(&mut settings, stock, &mut files::Report::default())?;
        Self::from_file(pieces, &Vec::from_iter(settings.iter()))
    }

    /// `settings` may hold a `name`, for a document that has none of its own.
    pub(crate) fn of_document(document: &files::Document, settings: &Pairs) -> Result<Self> {
        let mut pairs = document.settings(settings);
        if let Some(name) = &document.name {
            pairs.set("name", name.as_str());
        }
        Self::of_data(document.data.clone(), &pairs)
    }

    /// `pairs` has the problem, the solver and their settings.
    pub(crate) fn of_data(data: Arc<Data>, pairs: &Pairs) -> Result<Self> {
        Self::read(pairs, Some(data), super::find(Problem::of(pairs)?, pairs)?)
    }

    pub(crate) fn new(pairs: &Pairs) -> Result<Self> {
        Self::read(pairs, None, super::find(Problem::of(pairs)?, pairs)?)
    }
}

impl Run {
    /// Starts the solver, or says why it cannot take this instance.
    pub fn new(scenario: &Scenario) -> Result<Self> {
        Ok(Self { solver: super::start(scenario)?, scenario: scenario.clone(), steps: 0 })
    }
}
