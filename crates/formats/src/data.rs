//! An instance's numbers on their way from a file, a generator or a program to the instance.

use std::sync::Arc;

use super::items::{self, Entry};
use super::labels::Labels;
use super::remarks::Remarks;
use super::vms::{self, Vm};
use crate::base::{Decimal, Error, Pairs, Result};

/// What is to be packed, in the user's units.
#[derive(Clone, Debug)]
pub enum List {
    Items(Vec<Entry>),
    Vms(Vec<Vm>),
}

#[derive(Clone, Debug)]
pub struct Data {
    pub list: List,
    pub labels: Option<Arc<Labels>>,
    /// Options that came as numbers, such as the capacity.
    pub options: Vec<(&'static str, Decimal)>,
    /// Whether `labels` is written before the list. The text of a compressed link depends on it.
    pub labels_first: bool,
    /// Those of a file, if the list comes from one.
    pub remarks: Option<Remarks>,
}

impl From<List> for Data {
    fn from(list: List) -> Self {
        Self { list, labels: None, options: Vec::new(), labels_first: false, remarks: None }
    }
}

impl Data {
    /// One item of each size.
    pub fn of_sizes(sizes: impl IntoIterator<Item = u64>) -> Self {
        let entry = |size: u64| Entry { size: size.into(), quantity: 1 };
        List::Items(sizes.into_iter().map(entry).collect()).into()
    }

    #[must_use]
    pub fn with_option(mut self, key: &'static str, value: u64) -> Self {
        self.options.push((key, value.into()));
        self
    }

    /// The list and its labels as link keys.
    pub fn pairs(&self) -> Pairs {
        let list = match &self.list {
            List::Items(entries) => (items::KEY, items::write(entries)),
            List::Vms(all) => (vms::KEY, vms::write(all)),
        };
        let labels = self.labels.as_ref().map(|all| (Labels::KEY, Labels::write(all.each())));
        let keys = if self.labels_first { [labels, Some(list)] } else { [Some(list), labels] };
        keys.into_iter().flatten().collect()
    }

    /// The labels and remarks that came with the list, or else those that `pairs` gives it.
    pub fn labels_or(&self, pairs: &Pairs) -> Result<Arc<Labels>> {
        let mut labels = match (&self.labels, pairs.get(Labels::KEY)) {
            (Some(own), _) => own.clone(),
            (None, Some(text)) => self.list.label(&Labels::read(text))?.into(),
            (None, None) => Arc::default(),
        };
        let remarks = self.remarks.clone().unwrap_or_else(|| Remarks::read(pairs));
        if remarks != labels.remarks {
            Arc::make_mut(&mut labels).remarks = remarks;
        }
        Ok(labels)
    }
}

impl List {
    /// Gives each entry one of the `names`, and refuses any other number of them.
    pub fn label(&self, names: &[impl AsRef<str>]) -> Result<Labels> {
        let (quantities, listed): (Vec<u64>, _) = match self {
            Self::Items(entries) => (entries.iter().map(|entry| entry.quantity).collect(), "sizes"),
            Self::Vms(all) => (vec![1; all.len()], "VMs"),
        };
        if names.len() != quantities.len() {
            let message =
                format!("there are {} labels for {} {listed}", names.len(), quantities.len());
            return Err(Error::about(Labels::KEY, message));
        }
        let mut labels = Labels::default();
        names.iter().zip(quantities).for_each(|(name, count)| labels.push(name.as_ref(), count));
        Ok(labels)
    }

    /// For a problem that packs items.
    pub(crate) fn items(&self) -> Result<&[Entry]> {
        match self {
            Self::Items(entries) => items::check_count(entries).map(|()| &entries[..]),
            Self::Vms(_) => Err(Error::about("problem", "it packs items, but these are VMs")),
        }
    }

    /// For a problem that places VMs.
    pub(crate) fn vms(&self) -> Result<&[Vm]> {
        match self {
            Self::Vms(all) => vms::check_count(all).map(|()| &all[..]),
            Self::Items(_) => Err(Error::about("problem", "it places VMs, but these are items")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Item;

    #[test]
    fn labels_follow_quantities_and_keep_commas() {
        let text = Labels::write(["door, 100%2C", "", "shelf"]);
        let data = Data::from(List::Items(items::read("5x2 4;3").unwrap()));
        let labels = data.labels_or(&Pairs::default().with("labels", &*text)).unwrap();
        let all: Vec<_> = Item::all(4).map(|item| labels.of(item)).collect();
        assert_eq!(all, [Some("door, 100%2C"), Some("door, 100%2C"), None, Some("shelf")]);
        let written = Data { labels: Some(labels), ..data }.pairs();
        assert_eq!(written, Pairs::from_iter([("items", "5x2,4,3"), ("labels", &text)]));
    }
}
