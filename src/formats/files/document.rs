use crate::base::{Error, Pairs, Result};

const MOST_INSTANCES: usize = 100_000;

/// One instance of a file.
#[derive(Clone, Debug, Default)]
pub struct Document {
    /// The name that the file gives it, if any.
    pub name: Option<String>,
    /// `problem`, the instance's options and its data; `instance` too if the file holds several.
    pub pairs: Pairs,
    /// Items or VMs, quantities expanded.
    pub count: u64,
    /// What was left out of this instance, and what the file claims about it.
    pub notices: Vec<String>,
}

pub fn check_instances(count: usize) -> Result<()> {
    if count > MOST_INSTANCES {
        return Err(Error::new("the file is past the limit of 100,000 instances"));
    }
    Ok(())
}
