//! Another exercise like a given one, from a seed. Handed-in links rest on this, so it never changes.

use xxhash_rust::xxh64::xxh64;

use super::reading::read;
use super::task::{Exercise, is_same};
use crate::base::{Pairs, Result};

/// A name without its case and spacing, which do not matter.
pub fn plain_name(name: &str) -> String {
    Vec::from_iter(name.split_whitespace()).join(" ").to_lowercase()
}

fn seed_of(name: &str, set: &dyn Exercise) -> u64 {
    xxh64(plain_name(name).as_bytes(), set.setting().set.unwrap_or(0))
}

/// The link that a name gets in the set of `pairs`.
pub fn for_student(pairs: &Pairs, name: &str) -> Result<Pairs> {
    let set = read(pairs)?;
    let link = set.similar(&set.setting().lasting(pairs), seed_of(name, &*set))?;
    Ok(link.with("student", name.trim()))
}

/// Whether the set of `pairs` gives this task to this name.
pub(super) fn gives(pairs: &Pairs, name: &str, task: &dyn Exercise) -> Result<bool> {
    let set = read(pairs)?;
    match set.gives(&set.setting().lasting(pairs), seed_of(name, &*set), task)? {
        Some(verdict) => Ok(verdict),
        None => Ok(is_same(&*read(&for_student(pairs, name)?)?, task)),
    }
}

/// It belongs to no set.
pub fn another(pairs: &Pairs, seed: u64) -> Result<Pairs> {
    let task = read(pairs)?;
    let link = task.similar(&task.setting().lasting(pairs), seed)?;
    Ok(link.only(|key| key != "set" && key != "student"))
}
