//! The paper's bounds on the cuts, with every number that goes into them. Each says that there can
//! only be so many blocks. "Why?" draws them, and the exercise on bounds marks by them.

use std::sync::Arc;

use crate::fragment::{Instance, Kind, Reduction, bounds};
use crate::scene::words::counted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// L1: items that are larger than a bin.
    Oversize,
    /// The simplest case of L0: more items over half a bin than bins.
    Large,
    /// L2: a block needs two items.
    Pairs,
    /// L+: a block with a cut has more items than bins.
    Spare,
    /// L3: a block needs three items.
    Triples,
}

impl Reason {
    /// The simplest come first.
    pub const ALL: [Self; 5] =
        [Self::Oversize, Self::Large, Self::Pairs, Self::Spare, Self::Triples];
}

pub struct Counting {
    pub reduction: Reduction,
}

/// What is left once some blocks are settled.
pub struct Rest {
    /// The sizes in each settled block.
    pub settled: Vec<Vec<u64>>,
    /// Smallest first.
    pub sizes: Vec<u64>,
    pub bins: u64,
    pub slack: u64,
    pub capacity: u64,
}

/// Bins of one item or of two that slack could fill up.
pub struct Fillings {
    /// The sizes in each, and its empty room. The fullest come first.
    pub bins: Vec<(Vec<u64>, u64)>,
    /// How many of them the slack is enough for, and what they take of it.
    pub count: u64,
    pub cost: u64,
}

impl Rest {
    pub fn count(&self) -> u64 {
        self.sizes.len() as u64
    }

    fn fillings(&self, bins: impl Iterator<Item = Vec<u64>>) -> Fillings {
        let with_room = |sizes: Vec<u64>| {
            let room = self.capacity - sizes.iter().sum::<u64>();
            (sizes, room)
        };
        let mut all = Fillings { bins: bins.map(with_room).collect(), count: 0, cost: 0 };
        all.bins.sort_by_key(|bin| bin.1);
        while let Some((_, room)) =
            all.bins.get(all.count as usize).filter(|bin| all.cost + bin.1 <= self.slack)
        {
            (all.count, all.cost) = (all.count + 1, all.cost + room);
        }
        all
    }

    pub fn singles(&self) -> Fillings {
        self.fillings(self.sizes.iter().map(|&size| vec![size]))
    }

    pub fn pairs(&self) -> Fillings {
        let mut pairs = Vec::new();
        bounds::pair_up(self.sizes.iter().copied(), self.capacity, |a, b| pairs.push(vec![a, b]));
        self.fillings(pairs.into_iter())
    }

    pub fn large(&self) -> u64 {
        self.sizes.iter().filter(|&&size| 2 * size > self.capacity).count() as u64
    }
}

impl Counting {
    pub fn new(instance: &Arc<Instance>) -> Self {
        Self { reduction: Reduction::new(instance.clone()) }
    }

    /// The simplest reasons settle nothing, and the next only items that fill a bin alone.
    pub fn rest(&self, reason: Reason) -> Rest {
        let Reduction { sizes, perfect, stock, .. } = &self.reduction;
        let of = |kinds: &[Kind]| Vec::from_iter(kinds.iter().map(|&kind| sizes.of(kind)));
        let (settled, others) = perfect.split_at(match reason {
            Reason::Oversize | Reason::Large => 0,
            Reason::Pairs => 1,
            Reason::Spare | Reason::Triples => 2,
        });
        let mut rest = Rest {
            settled: settled.iter().flat_map(|blocks| blocks.iter().map(of)).collect(),
            sizes: stock.items().map(|kind| sizes.of(kind)).collect(),
            bins: stock.bins.into(),
            slack: stock.slack,
            capacity: sizes.capacity,
        };
        for block in others.iter().flat_map(|blocks| blocks.iter().map(of)) {
            rest.bins += 1;
            rest.slack += sizes.capacity - block.iter().sum::<u64>();
            rest.sizes.extend(block);
        }
        rest.sizes.sort_unstable();
        rest
    }

    /// For [`Reason::Triples`]: the most items that slack can stand in for.
    pub fn spared(&self) -> u64 {
        bounds::items_spared(&self.reduction.sizes, &self.reduction.stock)
    }

    /// The most blocks that the rest can make. Bins beyond one for each item stay empty, and are
    /// blocks too.
    pub fn most_blocks(&self, reason: Reason, rest: &Rest) -> u64 {
        let used = rest.bins.min(rest.count());
        rest.bins - used
            + match reason {
                Reason::Oversize => used,
                Reason::Large => used.saturating_sub(rest.large().saturating_sub(rest.bins)),
                Reason::Pairs => (rest.count() + rest.singles().count) / 2,
                Reason::Spare => rest.count() - used + rest.singles().count,
                Reason::Triples => (rest.count() + self.spared()) / 3,
            }
    }

    /// The cuts that the reason proves necessary.
    pub fn cuts(&self, reason: Reason) -> u64 {
        let rest = self.rest(reason);
        self.reduction.forced_cuts + rest.bins.saturating_sub(self.most_blocks(reason, &rest))
    }

    /// The reason's arithmetic in a sentence, without its full stop.
    pub fn in_brief(&self, reason: Reason) -> String {
        let (rest, forced) = (self.rest(reason), self.reduction.forced_cuts);
        let (items, bins, count) =
            (counted(rest.count(), "item"), counted(rest.bins, "bin"), rest.count());
        let (blocks, singles) =
            (counted(self.most_blocks(reason, &rest), "block"), rest.singles().count);
        let oversize = format!("Items larger than a bin take {}", counted(forced, "cut"));
        let left = match rest.settled.len() {
            0 => format!("There are {items} for {bins}"),
            settled => format!(
                "Exact fits settle {}, which leaves {items} for {bins}",
                counted(settled, "bin")
            ),
        };
        let alone = format!("The slack lets {} stand alone", counted(singles, "item"));
        let own = match reason {
            Reason::Oversize => return oversize,
            Reason::Large => format!(
                "No two items over half a bin share one uncut, and there are {} for {bins}",
                rest.large()
            ),
            Reason::Pairs => format!(
                "{left}. {alone}, and any other block needs two. ({count} + {singles}) ÷ 2 allows {blocks} in those bins"
            ),
            Reason::Spare => format!(
                "{left}. {alone}, and any other block has an item more than it has bins. That allows {blocks} in those bins"
            ),
            Reason::Triples => format!(
                "{left}. A block needs three, and slack can stand in for {spared} at most. ({count} + {spared}) ÷ 3 allows {blocks} in those bins",
                spared = self.spared()
            ),
        };
        if forced > 0 {
            format!("{oversize}, and their last pieces count as items. {own}")
        } else {
            own
        }
    }
}
