//! What a file says beside its numbers and labels, and what its exports should say again.

use serde::{Deserialize, Serialize};

use crate::base::{Item, Pairs};
use crate::files::Notation;
use crate::offer::Offer;
use crate::problem::Packing;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Remarks {
    pub notation: Notation,
    pub warnings: Vec<Warning>,
    /// For one material or sheet of a job, the names of the others. Empty otherwise.
    pub others: String,
    /// With a list of stock: this instance's material, if that is known, and the stock of other
    /// materials, written as the key `stock` is. The list for the next job needs both.
    pub material: String,
    pub other_stock: String,
}

/// Something that may have been misread, although the file could be read.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Warning {
    /// What it is, in a sentence without its full stop.
    pub doubt: String,
    /// The keys that settle it, as they follow "set".
    pub remedy: String,
    /// The same as buttons.
    pub answers: Vec<Offer>,
    /// If it only matters where groups of items share a bin: for each run of items, the first item
    /// after it, and its group.
    pub groups: Vec<(u32, u32)>,
}

impl Warning {
    pub fn new(doubt: String, remedy: String, answers: impl IntoIterator<Item = Offer>) -> Self {
        Self { doubt, remedy, answers: answers.into_iter().collect(), groups: Vec::new() }
    }

    pub fn sentence(&self) -> String {
        match self.remedy.as_str() {
            "" => self.doubt.clone(),
            remedy => format!("{}; set {remedy}.", self.doubt),
        }
    }

    fn concerns(&self, packing: &Packing) -> bool {
        let group = |item: Item| {
            self.groups.get(self.groups.partition_point(|run| run.0 <= item.0)).map(|run| run.1)
        };
        let are_mixed = |items: &mut dyn Iterator<Item = Item>| {
            let first = items.next().map(group);
            items.map(group).any(|other| Some(other) != first)
        };
        self.groups.is_empty()
            || match packing {
                Packing::Classic(own) => own.bins().any(|bin| are_mixed(&mut bin.iter().copied())),
                Packing::Fragment(own) => (0..own.bin_count())
                    .any(|bin| are_mixed(&mut own.pieces(bin).map(|(item, _)| item))),
                Packing::Stock(own) => {
                    own.bars.bins().any(|bin| are_mixed(&mut bin.iter().copied()))
                }
                Packing::Temporal(_) => true,
            }
    }
}

impl Remarks {
    /// A link keeps these keys, although it may no longer need its file.
    pub const KEYS: [&str; 6] =
        ["unit", "notation", "warning", "others", "material", "other-stock"];

    pub fn read(pairs: &Pairs) -> Self {
        let text = |key| pairs.get(key).unwrap_or_default();
        let warning = |line: &str| Warning { doubt: line.to_owned(), ..Warning::default() };
        Self {
            notation: Notation::read(pairs),
            warnings: text("warning").lines().take(20).map(warning).collect(),
            others: text("others").to_owned(),
            material: text("material").to_owned(),
            other_stock: text("other-stock").to_owned(),
        }
    }

    /// A link cannot tell the items' groups, so each warning then holds for any packing.
    pub fn pairs(&self) -> Pairs {
        let warnings = Vec::from_iter(self.warnings.iter().map(Warning::sentence)).join("\n");
        let mut pairs = self.notation.pairs();
        for (key, text) in [
            ("warning", &warnings),
            ("others", &self.others),
            ("material", &self.material),
            ("other-stock", &self.other_stock),
        ] {
            if !text.is_empty() {
                pairs.set(key, text.as_str());
            }
        }
        pairs
    }

    /// The sentences of the warnings that matter for this packing.
    pub fn warnings_for(&self, packing: &Packing) -> Vec<String> {
        self.warnings.iter().filter(|one| one.concerns(packing)).map(Warning::sentence).collect()
    }
}
