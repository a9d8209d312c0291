use std::sync::Arc;

use super::report::Report;
use crate::base::{Error, Pairs, Result};
use crate::{Data, Remarks};

const MOST_INSTANCES: usize = 100_000;

/// One instance of a file.
#[derive(Clone, Debug)]
pub struct Document {
    /// The name that the file gives it, if any.
    pub name: Option<String>,
    /// `problem` and the instance's options; `instance` too if the file holds several.
    pub pairs: Pairs,
    pub data: Arc<Data>,
    /// Items or VMs, quantities expanded.
    pub count: u64,
    /// What was left out of this instance, and what the file claims about it.
    pub notices: Vec<String>,
    /// They move into `data` once the whole file is read.
    pub(super) remarks: Remarks,
    /// How its sheet or its file in an archive was read, if there are several.
    pub report: Option<Arc<Report>>,
}

impl Document {
    pub fn new(pairs: Pairs, data: Data, count: u64, notices: Vec<String>) -> Self {
        Self {
            name: None,
            pairs,
            data: data.into(),
            count,
            notices,
            remarks: Remarks::default(),
            report: None,
        }
    }

    /// The user's settings with the document's own on top. For jobs over time, the capacity has
    /// become the size of a node.
    pub fn settings(&self, given: &Pairs) -> Pairs {
        let mut pairs = given.only(|key| key != "capacity" || !self.pairs.has("node-cores"));
        pairs.overlay(&self.pairs);
        pairs
    }
}

pub fn check_instances(count: usize) -> Result<()> {
    if count > MOST_INSTANCES {
        return Err(Error::new("the file is past the limit of 100,000 instances"));
    }
    Ok(())
}

/// Gives the instances of one sheet, or of one file in an archive, the report on it.
pub fn adopt(documents: &mut [Document], mut report: Report) {
    if let Some(first) = documents.first_mut() {
        first.notices.append(&mut report.notices);
    }
    hand_over_warnings(documents, &mut report);
    let report = Arc::new(report);
    documents.iter_mut().for_each(|document| document.report = Some(report.clone()));
}

/// Gives each of the instances the warnings about all of them.
pub fn hand_over_warnings(documents: &mut [Document], report: &mut Report) {
    let warnings = std::mem::take(&mut report.warnings);
    documents
        .iter_mut()
        .for_each(|document| document.remarks.warnings.extend_from_slice(&warnings));
}
