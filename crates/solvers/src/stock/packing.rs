use serde::{Deserialize, Serialize};

use super::Instance;
use crate::base::{Digest, Item, bulk};
use crate::classic;

/// Bars with their pieces, and any pieces for which the stock did not suffice.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Packing {
    pub bars: classic::Packing,
    /// Each bar's position in the list of stock.
    #[serde(with = "bulk")]
    pub kinds: Vec<u32>,
    #[serde(with = "bulk")]
    pub uncut: Vec<Item>,
    pub cost: u64,
}

impl Packing {
    pub fn objective(&self) -> u64 {
        self.cost
    }

    /// Each bar's kind and pieces.
    pub fn each(&self) -> impl ExactSizeIterator<Item = (usize, &[Item])> {
        self.kinds.iter().map(|&kind| kind as usize).zip(self.bars.bins())
    }

    /// How many bars of each kind it takes.
    pub fn used(&self, instance: &Instance) -> Vec<u64> {
        let mut used = vec![0; instance.kinds.len()];
        self.kinds.iter().for_each(|&kind| used[kind as usize] += 1);
        used
    }

    pub fn digest(&self, digest: &mut Digest) {
        self.bars.digest(digest);
        digest.numbers(self.kinds.iter().copied());
    }

    /// The independent checker: every piece exactly once, no bar empty or too short, no kind used
    /// more often than it is in stock, and the cost as the bars add up.
    pub fn check(&self, instance: &Instance) -> Result<(), String> {
        let pieces = &instance.pieces;
        let mut seen = vec![false; pieces.count()];
        for &item in self.bars.bins().flatten().chain(&self.uncut) {
            match seen.get_mut(item.index()) {
                Some(seen) if !*seen => *seen = true,
                _ => return Err(format!("piece {item} is unknown or cut twice")),
            }
        }
        if let Some(item) = Item::all(seen.len()).find(|item| !seen[item.index()]) {
            return Err(format!("piece {item} is missing"));
        } else if self.kinds.len() != self.bars.bin_count() {
            return Err("some bar has no kind".to_owned());
        }
        let (mut rack, mut cost) = (instance.kinds.clone(), 0);
        for (number, (kind, items)) in (1..).zip(self.each()) {
            let kind = rack.get_mut(kind).filter(|kind| kind.count != Some(0));
            let kind = kind.ok_or_else(|| format!("bar {number} is not in stock"))?;
            if items.is_empty()
                || pieces.load(items) - pieces.kerf + 2 * instance.trim > kind.length
            {
                return Err(format!("bar {number} is empty or too short"));
            }
            (kind.count, cost) = (kind.count.map(|count| count - 1), cost + kind.cost);
        }
        (cost == self.cost).then_some(()).ok_or_else(|| format!("its bars cost {cost}"))
    }
}
