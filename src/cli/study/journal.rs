//! The results file, to which runs are appended as they end.

use std::fmt::Display;
use std::fs::{File, TryLockError};
use std::io::{Read, Write};
use std::path::Path;

use crate::cli::failure::Failure;
use crate::study::{Record, Study};

/// Without a file, the results are only kept in memory.
pub struct Journal(Option<File>);

pub fn refusal(path: &Path, why: impl Display) -> Failure {
    Failure::Input(format!("{}: {why}", path.display()))
}

impl Journal {
    /// Adds the file's runs to `study`, and the study's runs to the file. A file that holds
    /// anything else is refused and left as it is.
    pub fn open(path: Option<&Path>, study: &mut Study) -> Result<Self, Failure> {
        let Some(path) = path else { return Ok(Self(None)) };
        let opened = File::options().read(true).append(true).create(true).open(path);
        let mut file = opened.map_err(|error| refusal(path, error))?;
        // Some cluster file systems have no locks, which is no reason to stop.
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            return Err(refusal(
                path,
                "another process is writing to it; give each shard its own file",
            ));
        }
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes).map_err(|error| refusal(path, error))?;
        let mut unwritten = study.records.clone();
        if let Some(rest) = study.header().as_bytes().strip_prefix(&bytes[..]) {
            file.write_all(rest)?;
        } else {
            let earlier = Study::read(&String::from_utf8_lossy(&bytes))
                .map_err(|error| refusal(path, error))?;
            unwritten.retain(|number, _| !earlier.records.contains_key(number));
            study.absorb(earlier).map_err(|error| refusal(path, error))?;
            // What follows the last line end was torn off a run that will be done again.
            file.write_all(if bytes.ends_with(b"\n") { b"" } else { b"\n" })?;
        }
        let mut journal = Self(Some(file));
        unwritten.iter().try_for_each(|(&number, record)| journal.append(number, record))?;
        Ok(journal)
    }

    pub fn append(&mut self, number: usize, record: &Record) -> std::io::Result<()> {
        self.0
            .as_mut()
            .map_or(Ok(()), |file| file.write_all(Study::line(number, record).as_bytes()))
    }
}
