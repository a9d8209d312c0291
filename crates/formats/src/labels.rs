//! The `labels` key, which has one label for each entry of the list.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use crate::Remarks;
use crate::base::Item;

/// The users' names for their items or VMs.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Labels {
    text: String,
    /// For each entry, the first item after it, and where its label ends in `text`.
    runs: Vec<(u32, u32)>,
    /// They travel with the labels, because whatever shows one shows the other.
    pub remarks: Remarks,
}

impl Labels {
    pub const KEY: &str = "labels";
    /// Stands between a VM's id and its name, in the label of one that has an id.
    pub const AFTER_ID: char = '\t';

    /// The labels in a value of the key.
    pub fn read(text: &str) -> Vec<Cow<'_, str>> {
        let labels = text.split(',').map(|label| match label.contains('%') {
            true => label.replace("%2C", ",").replace("%25", "%").into(),
            false => label.into(),
        });
        labels.collect()
    }

    /// The value of the key.
    pub fn write<'a>(labels: impl IntoIterator<Item = &'a str>) -> String {
        let mut text = String::new();
        for label in labels {
            match label.contains(['%', ',']) {
                true => text += &label.replace('%', "%25").replace(',', "%2C"),
                false => text += label,
            }
            text.push(',');
        }
        text.pop();
        text
    }

    /// Names the next entry, which stands for `quantity` items.
    pub fn push(&mut self, label: &str, quantity: u64) {
        let before = self.runs.last().map_or(0, |(end, _)| *end);
        self.text += label;
        self.runs.push((before + quantity as u32, self.text.len() as u32));
    }

    /// The label of each entry.
    pub fn each(&self) -> impl Iterator<Item = &str> {
        let mut start = 0;
        self.runs.iter().map(move |&(_, end)| {
            &self.text[std::mem::replace(&mut start, end) as usize..end as usize]
        })
    }

    /// The length of all labels together.
    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    pub fn of(&self, item: Item) -> Option<&str> {
        let run = self.runs.partition_point(|(end, _)| *end <= item.0);
        let start = run.checked_sub(1).map_or(0, |before| self.runs[before].1);
        let label = self.text.get(start as usize..self.runs.get(run)?.1 as usize);
        label.filter(|label| !label.is_empty())
    }

    /// A VM's id and name, either of which may be empty.
    pub fn of_vm(&self, vm: Item) -> [&str; 2] {
        let label = self.of(vm).unwrap_or_default();
        label.split_once(Self::AFTER_ID).unwrap_or(("", label)).into()
    }
}
