//! The list of the studies that the user has run or edited.

use serde::{Deserialize, Serialize};

use super::draft::Draft;
use super::store::Store;
use crate::study::display::{OWN, Options};
use crate::study::ready;

const KEY: &str = "shelf 1";

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Shelf {
    /// Oldest first.
    pub entries: Vec<Entry>,
    /// The study that `study=own` opens.
    pub latest: Option<Draft>,
    /// The ids of all stored sets of instances, also those that only the browser's history names.
    pub instance_sets: Vec<String>,
    /// What the first release's slots held, by the slot's name, if a plain link may spell it otherwise.
    pub slots: Vec<(String, Draft)>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Entry {
    pub draft: Draft,
    pub label: String,
}

/// The slot in which the first release kept the results of a study with this text.
pub fn slot_of(draft: &Draft) -> &'static str {
    draft.ready_name().unwrap_or(OWN)
}

impl Shelf {
    pub async fn load(store: &impl Store) -> Self {
        serde_json::from_slice(&store.get(KEY).await).unwrap_or_default()
    }

    /// Changes the shelf as it is stored now, so that what another tab has put there stays.
    pub async fn change(store: &impl Store, change: &dyn Fn(&mut Self)) {
        let rewrite = |bytes: Vec<u8>| {
            let mut shelf: Self = serde_json::from_slice(&bytes).unwrap_or_default();
            change(&mut shelf);
            serde_json::to_vec(&shelf).expect("a shelf holds only text and whole numbers")
        };
        store.update(KEY, &rewrite).await;
    }

    pub fn has(&self, draft: &Draft) -> bool {
        self.entries.iter().any(|entry| entry.draft == *draft)
    }

    /// `size` says how many runs the study has. A number tells studies with the same label apart.
    pub fn add(&mut self, draft: &Draft, size: &str) {
        if self.has(draft) {
            return;
        }
        let repetition =
            (draft.repetition > 1).then(|| format!(", repetition {}", draft.repetition));
        let title = draft.title() + &repetition.unwrap_or_default();
        let labels = (1..).map(|nth| match nth {
            1 => format!("{title} ({size})"),
            _ => format!("{title}, no. {nth} ({size})"),
        });
        let mut labels = labels.take(self.entries.len() + 1);
        let label = labels.find(|label| self.entries.iter().all(|entry| entry.label != *label));
        self.entries.push(Entry { draft: draft.clone(), label: label.unwrap_or_default() });
    }

    pub fn remove(&mut self, draft: &Draft) {
        self.entries.retain(|entry| entry.draft != *draft);
        self.latest.take_if(|latest| latest == draft);
    }

    /// Gives a study another text that means the same, unless that is on the shelf too.
    pub fn respell(&mut self, old: &Draft, new: &Draft) {
        if !self.has(new) {
            let entries = self.entries.iter_mut().map(|entry| &mut entry.draft);
            let slots = self.slots.iter_mut().map(|(_, draft)| draft);
            for draft in entries.chain(slots).chain(&mut self.latest) {
                if *draft == *old {
                    draft.clone_from(new);
                }
            }
        }
    }

    /// Newest first.
    fn own(&self) -> impl Iterator<Item = &Entry> {
        self.entries.iter().rev().filter(|entry| !entry.draft.is_ready_made())
    }

    pub fn latest_own(&self) -> Draft {
        let newest = || self.own().next().map(|entry| entry.draft.clone());
        self.latest.clone().or_else(newest).unwrap_or_else(Draft::first_own)
    }

    pub fn in_slot_of(&self, draft: &Draft) -> Option<&Draft> {
        let name = slot_of(draft);
        self.slots.iter().find(|(slot, _)| slot == name).map(|(_, draft)| draft)
    }

    /// A plain link may stand for what its slot held, so a new link to such a study says more.
    pub fn link(&self, draft: &Draft) -> String {
        draft.link(self.in_slot_of(draft).is_some())
    }

    /// The links and titles of the user's studies, and then of the ready-made ones.
    pub fn options(&self) -> Options {
        let own =
            self.own().map(|entry| (self.link(&entry.draft), format!("Yours: {}", entry.label)));
        let ready = ready::all()
            .map(|(_, text)| (self.link(&Draft::new(text)), ready::title(text).to_owned()));
        own.chain(ready).collect()
    }
}
