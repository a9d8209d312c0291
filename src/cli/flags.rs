//! What the commands' flags share.

use super::failure::{Exit, Failure};
use crate::base::Pairs;

/// Parses the value of `--set`.
pub fn key_value(text: &str) -> Result<(String, String), String> {
    let (key, value) = text.split_once('=').ok_or("expected KEY=VALUE")?;
    Ok((key.to_owned(), value.to_owned()))
}

/// The flags that were given, under their link keys.
pub fn given<'a>(flags: impl IntoIterator<Item = (&'a str, &'a Option<String>)>) -> Pairs {
    flags.into_iter().filter_map(|(key, value)| Some((key, value.as_deref()?))).collect()
}

/// Limits the threads that solvers and studies use; all cores unless `threads` says otherwise.
pub fn use_threads(threads: Option<u16>) -> Exit {
    let Some(threads) = threads else { return Ok(()) };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into());
    pool.build_global().map_err(|error| Failure::Input(format!("--threads: {error}")))
}
