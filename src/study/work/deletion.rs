//! Deleting runs and studies, and putting them back. What another study on the shelf has stays.

use std::collections::BTreeSet;

use super::draft::Draft;
use super::instances::InstanceSet;
use super::library::{Library, Opened};
use super::runs::{self, Records};
use super::shelf::Shelf;
use super::store::{self, Store};
use crate::study::{Case, Plan};

/// All that a deletion took from the store, which is enough to put it back.
pub struct Deleted {
    pub opened: Opened,
    pub runs: Records,
    /// How many of the study's runs stayed, because another study has them too.
    pub shared: usize,
    instance_sets: Vec<String>,
    slots: Vec<(String, Draft)>,
    values: Vec<(String, Vec<u8>)>,
}

impl<S: Store> Library<S> {
    /// Removes the study's runs, but for those that another study on the shelf has too.
    pub async fn delete_runs(&mut self, draft: &Draft) -> Deleted {
        let opened = self.open(draft).await;
        let mut runs = opened.records().clone();
        if let Some(keys) = opened.keys() {
            for other in Shelf::load(&self.store).await.entries.iter().map(|entry| &entry.draft) {
                let plan = Plan::read(&other.text, other.instances.is_some());
                let arms = plan.map(|plan| runs::arm_keys(&plan, other.repetition));
                if other != draft
                    && arms.is_ok_and(|arms| keys.has_arm_among(&arms))
                    && let Some(theirs) = self.prepare(other).await.keys()
                {
                    runs.retain(|&job, _| !theirs.contains(&keys, job));
                }
            }
            keys.remove(&self.store, &runs).await;
        }
        if draft.is_ready_made() {
            Shelf::change(&self.store, &|shelf| shelf.remove(draft)).await;
        }
        let shared = opened.records().len() - runs.len();
        let (instance_sets, slots, values) = Default::default();
        Deleted { opened, runs, shared, instance_sets, slots, values }
    }

    /// Takes the study off the shelf, with the runs and files that no other study there has.
    pub async fn delete_study(&mut self, draft: &Draft) -> Deleted {
        let mut deleted = self.delete_runs(draft).await;
        Shelf::change(&self.store, &|shelf| shelf.remove(draft)).await;
        let shelf = Shelf::load(&self.store).await;
        let own = self.instance_set(draft.instances.as_ref()).await;
        let mut sets = Vec::new();
        for id in shelf.instance_sets.iter().filter(|_| draft.instances.is_some()) {
            let is_used = shelf.entries.iter().any(|one| one.draft.instances.as_ref() == Some(id));
            sets.push((id, self.instance_set(Some(id)).await, is_used));
        }
        // The sets that the study had before files were added to it go with it.
        let (gone, kept): (Vec<_>, Vec<_>) = sets.iter().partition(|(id, set, is_used)| {
            let is_needed = sets.iter().any(|(_, other, is_used)| *is_used && other.covers(set));
            let is_own = draft.instances.as_ref() == Some(id);
            match set.files.is_empty() && !set.cases.iter().any(Case::has_data) {
                true => is_own && !is_used,
                false => own.covers(set) && !is_needed,
            }
        });
        let needed = kept.iter().flat_map(|(_, set, _)| &set.files).map(|file| &file.key);
        let needed = BTreeSet::from_iter(needed);
        let files = gone.iter().flat_map(|(_, set, _)| &set.files).map(|file| file.key.clone());
        let keys = gone.iter().map(|(id, ..)| InstanceSet::key(id));
        for key in keys.chain(files.filter(|key| !needed.contains(key))) {
            let value = self.store.get(&key).await;
            if !value.is_empty() {
                store::put(&self.store, &key, &[]).await;
                deleted.values.push((key, value));
            }
        }
        deleted.instance_sets = gone.iter().map(|(id, ..)| (*id).clone()).collect();
        deleted.slots = shelf.slots.iter().filter(|(_, held)| held == draft).cloned().collect();
        let forget = |shelf: &mut Shelf| {
            shelf.instance_sets.retain(|id| !deleted.instance_sets.contains(id));
            shelf.slots.retain(|slot| !deleted.slots.contains(slot));
        };
        Shelf::change(&self.store, &forget).await;
        deleted
    }

    pub async fn restore(&self, deleted: &Deleted) {
        for (key, value) in &deleted.values {
            store::put(&self.store, key, value).await;
        }
        let recall = |shelf: &mut Shelf| {
            shelf.instance_sets.retain(|id| !deleted.instance_sets.contains(id));
            shelf.instance_sets.extend_from_slice(&deleted.instance_sets);
            shelf.slots.extend_from_slice(&deleted.slots);
        };
        Shelf::change(&self.store, &recall).await;
        // The shared runs too, in case the other study has been deleted since.
        self.keep(&deleted.opened, deleted.opened.records()).await;
    }
}
