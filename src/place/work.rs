//! Where a user's work is kept.

use super::forking::Offer;
use std::collections::{BTreeMap, BTreeSet};

use super::model::Place;
use super::proposal::Capacity;
use super::subject::Subject;

/// Text by key, which every tab shares. In a browser it is `localStorage`.
pub trait Store {
    fn get(&self, key: &str) -> Option<String>;

    /// `None` removes the key. The result is false if the store is absent or full.
    fn set(&self, key: &str, value: Option<&str>) -> bool;
}

/// What a user has made: answers, code, lanes and progress.
///
/// Each subject has a list of versions, the latest first. A change replaces only the version that it
/// was made from, and reads the store just before it writes. So a fresh start, or a second tab, adds
/// a version and destroys none.
pub struct Work {
    store: Box<dyn Store>,
    /// What the store refused. It lasts as long as the tab does.
    unsaved: BTreeMap<String, Option<String>>,
    pub(super) recent: Recent,
}

/// What only makes sense in the tab in which it happened.
#[derive(Default)]
pub struct Recent {
    /// For each task, the answers that it has had, up to the present one.
    pub moves: BTreeMap<Subject, Vec<String>>,
    /// What By hand showed when it was last left.
    pub by_hand: Option<Place>,
    /// The versions that are at a subject only because they followed their run there.
    pub carried: BTreeSet<(Subject, String)>,
    pub capacity: Capacity,
    pub fork: Option<Offer>,
    /// The task that was set, and what the answer to the other one like it belongs to.
    pub practising: Option<(Place, Subject)>,
}

impl Work {
    pub fn new(store: impl Store + 'static) -> Self {
        Self { store: Box::new(store), unsaved: BTreeMap::new(), recent: Recent::default() }
    }

    /// Whether some work will be gone once the tab is closed.
    pub fn has_unsaved(&self) -> bool {
        self.unsaved.values().any(Option::is_some)
    }

    /// Where the form's capacity comes from.
    pub fn fork_on_offer(&self) -> Option<&Offer> {
        self.recent.fork.as_ref()
    }

    pub fn capacity(&self) -> Capacity {
        self.recent.capacity
    }

    pub(super) fn get(&self, key: &str) -> Option<String> {
        self.unsaved.get(key).cloned().unwrap_or_else(|| self.store.get(key))
    }

    pub(super) fn set(&mut self, key: &str, value: Option<String>) {
        match self.store.set(key, value.as_deref()) {
            true => self.unsaved.remove(key),
            false => self.unsaved.insert(key.to_owned(), value),
        };
    }

    pub(super) fn versions(&self, subject: &Subject) -> Vec<String> {
        let text = self.get(subject.key()).unwrap_or_default();
        form_urlencoded::parse(text.as_bytes()).map(|(_, version)| version.into_owned()).collect()
    }

    pub(super) fn latest(&self, subject: &Subject) -> Option<String> {
        self.versions(subject).into_iter().next()
    }

    /// Makes `new` the latest version, in the place of `old`. Either may be missing.
    pub(super) fn revise(&mut self, subject: &Subject, old: Option<&str>, new: Option<&str>) {
        let before = self.versions(subject);
        let others =
            before.iter().map(String::as_str).filter(|&one| ![old, new].contains(&Some(one)));
        let after = Vec::from_iter(new.into_iter().chain(others));
        if after != before {
            let mut text = form_urlencoded::Serializer::new(String::new());
            let text = text.extend_pairs(after.iter().map(|version| ("version", version))).finish();
            self.set(subject.key(), Some(text).filter(|text| !text.is_empty()));
        }
    }

    /// For a subject that needs no earlier versions.
    pub(super) fn replace(&mut self, subject: &Subject, new: Option<&str>) {
        self.revise(subject, self.latest(subject).as_deref(), new);
    }

    /// Lets one version follow its run to another subject. It stays where it was made, but leaves no
    /// copy at each instance that it passes through while sizes are typed key by key.
    pub(super) fn carry(&mut self, version: &str, from: &Subject, to: &Subject) {
        if from == to {
            return;
        }
        if self.recent.carried.remove(&(from.clone(), version.to_owned())) {
            self.revise(from, Some(version), None);
        }
        if !self.versions(to).iter().any(|own| own == version) {
            self.recent.carried.insert((to.clone(), version.to_owned()));
        }
        self.revise(to, None, Some(version));
    }
}

/// The version after `shown`, going round, so that asking again and again reaches them all.
pub fn next_version(versions: &[String], shown: &str) -> Option<String> {
    let after = versions.iter().position(|one| one == shown).map_or(0, |at| at + 1);
    versions[after..].iter().chain(versions).find(|one| *one != shown).cloned()
}
