//! Runs a stranger's Starlark within counted limits.
//!
//! Starlark counts only calls and turns of loops, and measures memory in bytes that differ between
//! machines. So the code is first rewritten, to pass every operation that could take long or take
//! memory through a guard, which pays for it from a meter.

mod contracts;
mod guards;
mod hints;
mod library;
mod lists;
mod loading;
mod meter;
mod mutant;
mod nesting;
mod numerals;
mod placing;
mod rewriting;
mod truths;

use std::sync::{Arc, Mutex, PoisonError};

use self::loading::Loaded;
use super::call::{Arguments, Fault, Reply};

/// More than the lanes of a comparison.
const KEPT: usize = 8;

/// Latest first. Loaded code is frozen, so keeping it carries nothing from call to call. It cannot
/// be kept by thread, because Starlark cannot free it once a thread is ending.
static RECENT: Mutex<Vec<Arc<Loaded>>> = Mutex::new(Vec::new());

pub fn interpret(source: &str, arguments: Arguments) -> Reply {
    let loaded = load(source);
    meter::reset(None);
    let returned = loaded.and_then(|loaded| contracts::call(&loaded, arguments));
    Reply { returned, printed: meter::printed(), steps: meter::steps() }
}

fn load(source: &str) -> Result<Arc<Loaded>, Fault> {
    let mut recent = RECENT.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(known) = recent.iter().find(|loaded| loaded.source == source) {
        return Ok(known.clone());
    }
    recent.insert(0, Arc::new(Loaded::new(source)?));
    recent.truncate(KEPT);
    Ok(recent[0].clone())
}
