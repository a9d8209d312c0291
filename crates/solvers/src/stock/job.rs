//! What `auto` works on: sizes with demands, supplies of bars, and plans made of patterns.

use std::sync::Arc;

use crate::classic::exact::{Lot, Order, Part, Pattern};
use crate::proof::stock::Supply;

/// A whole instance, or what is left of one once some bars are settled.
#[derive(Clone)]
pub struct Job {
    pub order: Arc<Order>,
    /// Their rooms count in the order's unit.
    pub supplies: Vec<Supply>,
}

/// Bars of one supply that are all cut alike.
#[derive(Clone, Debug, PartialEq)]
pub struct Batch {
    pub supply: usize,
    pub lot: Lot,
}

#[derive(Clone, Debug, Default)]
pub struct Plan {
    pub batches: Vec<Batch>,
    /// The total size of the pieces that it leaves out.
    pub uncut: u64,
    pub cost: u64,
}

impl Plan {
    /// Cutting more comes before costing less.
    pub fn is_better_than(&self, other: &Self) -> bool {
        (self.uncut, self.cost) < (other.uncut, other.cost)
    }

    /// The cost that a whole plan must stay below to be better.
    pub fn to_beat(&self) -> u64 {
        if self.uncut == 0 { self.cost } else { u64::MAX }
    }
}

impl Job {
    pub fn cost(&self, batches: &[Batch]) -> u64 {
        batches.iter().map(|one| self.supplies[one.supply].cost * u64::from(one.lot.copies)).sum()
    }

    pub fn plan(&self, batches: Vec<Batch>) -> Plan {
        let ordered = self.order.sizes.iter().zip(&self.order.demands);
        let ordered: u64 = ordered.map(|(size, &demand)| size * u64::from(demand)).sum();
        let cut: u64 =
            batches.iter().map(|one| one.lot.pattern.load * u64::from(one.lot.copies)).sum();
        Plan { uncut: ordered - cut, cost: self.cost(&batches), batches }
    }

    /// What is left once these bars are cut. Sizes and supplies keep their positions.
    pub fn after(&self, batches: &[Batch]) -> Self {
        let (mut demands, mut supplies) = (self.order.demands.clone(), self.supplies.clone());
        for batch in batches {
            batch.lot.take_from(&mut demands);
            supplies[batch.supply].count -= batch.lot.copies;
        }
        let order = Order::without_items(self.order.capacity, self.order.sizes.clone(), demands);
        Self { order: order.into(), supplies }
    }

    /// As many of the `wanted` bars as the demands and the supplies allow.
    pub fn within(&self, wanted: impl IntoIterator<Item = Batch>) -> Vec<Batch> {
        let (mut demands, mut supplies) = (self.order.demands.clone(), self.supplies.clone());
        let allowed = |Batch { supply, lot }| {
            let count = &mut supplies[supply].count;
            let lot =
                lot.pattern.times(lot.copies.min(*count).min(lot.pattern.most_copies(&demands)));
            lot.take_from(&mut demands);
            *count -= lot.copies;
            (lot.copies > 0).then_some(Batch { supply, lot })
        };
        wanted.into_iter().filter_map(allowed).collect()
    }

    /// The pattern with these parts, which may come in any order, repeat a size or count none.
    pub fn pattern(&self, parts: impl IntoIterator<Item = Part>) -> Pattern {
        let mut parts = Vec::from_iter(parts.into_iter().filter(|part| part.count > 0));
        parts.sort_unstable();
        let joined =
            |same: &[Part]| Part::new(same[0].kind(), same.iter().map(|one| one.count).sum());
        Pattern::new(&self.order, parts.chunk_by(|a, b| a.kind() == b.kind()).map(joined).collect())
    }
}
