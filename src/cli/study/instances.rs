//! A study's instances from the user's files and folders.

use std::path::{Path, PathBuf};

use super::journal::refusal;
use crate::base::Pairs;
use crate::cli::stderr::say;
use crate::cli::{Failure, input};
use crate::formats::files;
use crate::study::{Case, Plan, Study};

const DEEPEST: usize = 8;

/// The study in `text`, which was read from `path`, with every mistake in its settings found.
pub fn study(
    path: &Path,
    text: &str,
    sources: &[PathBuf],
    flags: &Pairs,
) -> Result<Study, Failure> {
    let plan = Plan::read(text, !sources.is_empty()).map_err(|error| refusal(path, error))?;
    // Before any file is read, since a misplaced key may be why one cannot be.
    plan.refuse_unused_keys().map_err(|error| refusal(path, error))?;
    if let Some((flag, _)) = flags.iter().next().filter(|_| sources.is_empty()) {
        return Err(Failure::Input(format!(
            "--{flag} says how --files are read, and there are none"
        )));
    }
    let readings = plan.readings(flags).map_err(|error| refusal(path, error))?;
    let mut cases = Vec::new();
    for (source, (family, settings)) in
        sources.iter().flat_map(|source| readings.iter().map(move |one| (source, one)))
    {
        let before = cases.len();
        gather(source, settings, 0, &mut cases)?;
        if let Some(family) = family {
            cases[before..].iter_mut().for_each(|case| case.family.clone_from(family));
        }
        if cases.len() == before {
            return Err(refusal(source, "the folder holds no instance"));
        }
    }
    let study = Study::new(text, cases).map_err(|error| refusal(path, error))?;
    study.check().map_err(|error| refusal(path, error))?;
    Ok(study)
}

/// A folder often holds notes beside its instances, so a file found in one may be refused.
fn gather(
    path: &Path,
    settings: &Pairs,
    depth: usize,
    cases: &mut Vec<Case>,
) -> Result<(), Failure> {
    if !path.is_dir() {
        match read(path, settings, depth) {
            Err(Failure::Input(why)) if depth > 0 => say(format!("Skipped {why}")),
            found => cases.extend(found?),
        }
        return Ok(());
    }
    let entries =
        path.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut entries: Vec<PathBuf> = entries.map_err(|error| refusal(path, error))?;
    entries.retain(|entry| depth < DEEPEST && !name(entry).starts_with('.'));
    entries.sort();
    entries.iter().try_for_each(|entry| gather(entry, settings, depth + 1, cases))
}

fn name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// A file's family is its folder; a collection that was named by itself is a family of its own.
fn read(path: &Path, settings: &Pairs, depth: usize) -> Result<Vec<Case>, Failure> {
    let (documents, named) = input::documents(path, settings, say)?;
    let folder = std::path::absolute(path).ok().and_then(|path| path.parent()?.canonicalize().ok());
    let family = match folder.as_deref().map(name) {
        Some(folder) if depth > 0 || documents.len() == 1 => folder,
        _ => files::stem(&name(path)).to_owned(),
    };
    let case = |document: &files::Document| {
        let case = Case::of_document(&family, document, &named);
        case.check().map(|()| case).map_err(|error| input::refusal(path, &error))
    };
    documents.iter().map(case).collect()
}
