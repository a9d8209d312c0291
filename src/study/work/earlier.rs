//! Moving what the first release stored onto the shelf.
//!
//! It had a slot for each ready-made study, and one for all of the user's own. `results SLOT` held
//! a results file, and `instances SLOT` the data of the user's instances.

use super::library::Library;
use super::shelf::Shelf;
use super::store::{self, Store};
use crate::base::{Error, Result};
use crate::study::display::OWN;
use crate::study::{Study, ready};

/// A slot that cannot be read stays as it is, and the others still move.
pub async fn migrate(library: &mut Library<impl Store>) -> Result<()> {
    let mut outcome = Ok(());
    for slot in ready::all().map(|(name, _)| *name).chain([OWN]) {
        outcome = outcome.and(migrate_slot(library, slot).await);
    }
    outcome.map_err(|error| Error::new(format!("Some stored results cannot be shown: {error}.")))
}

async fn migrate_slot(library: &mut Library<impl Store>, slot: &str) -> Result<()> {
    let keys = ["results", "instances"].map(|kind| format!("{kind} {slot}"));
    let results = library.store.get(&keys[0]).await;
    if results.is_empty() {
        return Ok(());
    }
    let mut study = Study::open(&results)?;
    study.read_data(&String::from_utf8_lossy(&library.store.get(&keys[1]).await));
    // Two slots may hold the same run with different times, and each keeps its own.
    let draft = library.merge(&study, None, |one, other| one == other).await?.opened.draft;
    let record = |shelf: &mut Shelf| {
        if slot == OWN || draft.instances.is_some() || draft.repetition > 1 {
            shelf.slots.retain(|(name, _)| name != slot);
            shelf.slots.push((slot.to_owned(), draft.clone()));
        }
        if slot == OWN {
            shelf.latest = Some(draft.clone());
        }
    };
    Shelf::change(&library.store, &record).await;
    if library.store.is_lasting() {
        for key in &keys {
            store::put(&library.store, key, &[]).await;
        }
    }
    Ok(())
}
