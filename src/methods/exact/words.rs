//! Patterns and nodes in a user's units and words, for both the stage and the inspector.

use crate::base::Item;
use crate::classic::Instance;
use crate::classic::exact::tree::{Decision, Verdict};
use crate::classic::exact::{Lot, Order, Part, Pattern, bin_count};
use crate::scene::words::counted;
use crate::scene::{Group, Shape, Status};

/// A bin of more sizes than this is named by the first few.
const MOST_PARTS: usize = 8;

/// Of more patterns than this, the first are drawn.
pub const MOST_BINS: usize = 120;

pub const SHORT: &str = "Items that no known pattern covers are charged two bins each.";

#[derive(Clone, Copy)]
pub struct Words<'a> {
    pub instance: &'a Instance,
    pub order: &'a Order,
}

impl Words<'_> {
    pub fn size(self, kind: usize) -> String {
        self.instance.show(self.order.sizes[kind] * self.order.unit)
    }

    /// "54 + 2×19"
    pub fn pattern(self, pattern: &Pattern) -> String {
        let part = |part: &Part| match part.count {
            1 => self.size(part.kind()),
            count => format!("{count}×{}", self.size(part.kind())),
        };
        let parts: Vec<String> = pattern.parts.iter().take(MOST_PARTS).map(part).collect();
        parts.join(" + ") + if pattern.parts.len() > MOST_PARTS { " + …" } else { "" }
    }

    /// An item that stands for its size.
    pub fn item(self, kind: usize) -> Item {
        self.order.items(kind)[0]
    }

    /// A bin of items that stand for a pattern: the first of each of its sizes.
    pub fn group(self, name: String, pattern: &Pattern, status: Status) -> Group {
        let first = |part: &Part| &self.order.items(part.kind())[..part.count as usize];
        let items = pattern.parts.iter().flat_map(first).copied().collect();
        Group { status, ..Group::new(name, items, Shape::Bin) }
    }

    pub fn lots<'l>(self, lots: impl IntoIterator<Item = &'l Lot>, status: Status) -> Vec<Group> {
        let group = |lot: &Lot| {
            let name = if lot.copies == 1 { String::new() } else { format!("×{}", lot.copies) };
            self.group(name, &lot.pattern, status)
        };
        lots.into_iter().take(MOST_BINS).map(group).collect()
    }

    /// What follows "Node 3".
    pub fn decision(self, decision: &Decision) -> String {
        match decision {
            Decision::Root(lots) if lots.is_empty() => "is the root: nothing is fixed".to_owned(),
            Decision::Root(lots) => {
                format!("is the root, with {} that reductions fixed", bins(bin_count(lots)))
            }
            Decision::Fix(lot) => {
                format!("fixes {} of {}", bins(lot.copies.into()), self.pattern(&lot.pattern))
            }
            Decision::Forbid(lot) if lot.copies == 0 => {
                format!("forbids the bin {}", self.pattern(&lot.pattern))
            }
            Decision::Forbid(lot) => format!(
                "fixes {} of {} and forbids any more",
                bins(lot.copies.into()),
                self.pattern(&lot.pattern)
            ),
            Decision::Batch(lots) => format!("tries {} at once", bins(bin_count(lots))),
        }
    }
}

/// Why a node with this `bound` was closed, in a search for `target` bins.
pub fn verdict(verdict: Verdict, bound: u64, target: u64) -> String {
    let too_many = format!("at least {}, and the search is for {target}", bins(bound));
    match verdict {
        Verdict::Size => format!("Pruned: by total size alone it needs {too_many}."),
        Verdict::Bound => format!("Pruned: its safe bound shows that it needs {too_many}."),
        Verdict::Packed => "Closed: it gave a packing, and holds no better one.".to_owned(),
        Verdict::Exhausted => "Closed: all its branches are closed.".to_owned(),
        Verdict::Abandoned => "Given up, which proves nothing about it.".to_owned(),
    }
}

pub fn bins(count: u64) -> String {
    counted(count, "bin")
}
