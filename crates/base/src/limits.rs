//! The sizes past which input is refused, before anything is allocated for it.

use super::{Error, Result};

pub const FILE_BYTES: usize = 100_000_000;
pub const ITEMS: usize = 1_000_000;
pub const CAPACITY: u64 = 1 << 53;
pub const TOTAL_SIZE: u64 = 1 << 63;
/// The same on every machine, so that a link that runs natively also runs in a browser.
pub const POPULATION_BYTES: u64 = 1 << 30;

pub fn check_file(bytes: u64) -> Result<()> {
    if bytes > FILE_BYTES as u64 {
        return Err(Error::new("the file is past the limit of 100 MB"));
    }
    Ok(())
}

/// Refuses a count of items or VMs past the limit.
pub fn check_items(key: &str, count: u64) -> Result<()> {
    if count > ITEMS as u64 {
        return Err(Error::about(key, format!("{count} items are past the limit of 1,000,000")));
    }
    Ok(())
}

/// Refuses a population that would not fit in memory, and names a solver that does.
pub fn check_population(individuals: u64, bytes_each: u64, instead: &str) -> Result<()> {
    let most = POPULATION_BYTES / bytes_each.max(1);
    if individuals > most {
        let message = format!(
            "{individuals} individuals of this instance are past the memory limit of 1 GiB; \
             use at most {most}, or the solver {instead}"
        );
        return Err(Error::about("population", message));
    }
    Ok(())
}
