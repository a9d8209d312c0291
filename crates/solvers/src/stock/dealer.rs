//! From an instance to the job that `auto` works on, and from its plans back to pieces and kinds.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::job::{Job, Plan};
use super::relaxation::Relaxation;
use super::{Instance, Packing};
use crate::base::Item;
use crate::classic::exact::{Order, Part};
use crate::proof::stock::Supply;

/// Bars of one kind that are cut alike, given by the pieces of one of them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub kind: usize,
    pub pieces: Vec<Item>,
    /// A linear programme may use a part of a bar.
    pub bars: f64,
}

/// The fractional plan, and its prices in the instance's scaled money.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Prices {
    pub rows: Vec<Row>,
    /// The price of each size, largest first.
    pub pieces: Vec<(u64, f64)>,
    /// For each kind, what one more bar of it would save.
    pub surcharges: Vec<f64>,
    /// `None` while it cannot cut every piece.
    pub cost: Option<f64>,
    /// How many patterns were found that are worth more than they cost.
    pub added: usize,
}

impl Prices {
    /// The price of a piece of this size.
    pub fn of(&self, size: u64) -> f64 {
        self.pieces
            .get(self.pieces.partition_point(|piece| piece.0 > size))
            .map_or(0.0, |piece| piece.1)
    }
}

pub struct Dealer {
    pub job: Job,
    /// The order with its pieces, also those that no bar holds. The job leaves those out.
    order: Order,
    /// For each supply, the kinds that it stands for, each with its count.
    kinds: Vec<Vec<(usize, u32)>>,
    kind_count: usize,
}

impl Dealer {
    /// Kinds of equal room and cost make one supply. A kind is left out if it holds no piece, or if
    /// another that never runs out is as long and as cheap.
    pub fn new(instance: &Instance) -> Self {
        let (order, enough) = (Order::new(&instance.pieces), instance.count() as u32);
        let mut alike = BTreeMap::<_, Vec<_>>::new();
        for (kind, Supply { room, count, cost }) in instance.supplies().into_iter().enumerate() {
            if count > 0 && order.first_fitting(room / order.unit) < order.kinds() {
                alike.entry((room / order.unit, cost)).or_default().push((kind, count));
            }
        }
        let supply = |(&(room, cost), kinds): (&(u64, u64), &Vec<(usize, u32)>)| Supply {
            room,
            cost,
            count: kinds.iter().fold(0, |sum, kind| enough.min(sum + kind.1)),
        };
        let all = Vec::from_iter(alike.iter().map(supply));
        let is_needed = |own: &Supply| {
            !all.iter().any(|other| {
                other != own
                    && other.count == enough
                    && other.room >= own.room
                    && other.cost <= own.cost
            })
        };
        let (supplies, kinds): (Vec<Supply>, _) = all
            .iter()
            .copied()
            .zip(alike.into_values())
            .filter(|(supply, _)| is_needed(supply))
            .unzip();
        let (longest, mut demands) =
            (supplies.last().map_or(0, |supply| supply.room), order.demands.clone());
        demands[..order.first_fitting(longest)].fill(0);
        let job = Job {
            order: Order::without_items(longest.max(1), order.sizes.clone(), demands).into(),
            supplies,
        };
        Self { job, order, kinds, kind_count: instance.kinds.len() }
    }

    /// The job's lengths count in this many of the instance's.
    pub fn unit(&self) -> u64 {
        self.order.unit
    }

    /// Whether the job has all the pieces.
    pub fn is_whole(&self) -> bool {
        self.job.order.demands == self.order.demands
    }

    /// The fullest bars come first.
    pub fn packing(&self, plan: &Plan) -> Packing {
        let batches = || plan.batches.iter().rev();
        let bars = self.order.packing(&Vec::from_iter(batches().map(|batch| batch.lot.clone())));
        let each = |kinds: &Vec<(usize, u32)>| {
            kinds
                .clone()
                .into_iter()
                .flat_map(|(kind, count)| std::iter::repeat_n(kind as u32, count as usize))
        };
        let (mut racks, mut kinds) = (Vec::from_iter(self.kinds.iter().map(each)), Vec::new());
        let mut left = self.order.demands.clone();
        for batch in batches() {
            kinds.extend(racks[batch.supply].by_ref().take(batch.lot.copies as usize));
            batch.lot.take_from(&mut left);
        }
        let last =
            |size: usize| self.order.items(size).iter().rev().take(left[size] as usize).rev();
        Packing {
            bars,
            kinds,
            uncut: (0..left.len()).flat_map(last).copied().collect(),
            cost: plan.cost,
        }
    }

    pub fn prices(&self, relaxation: &Relaxation, added: usize) -> Prices {
        let rows = relaxation.shares().into_iter().map(|share| {
            let of_size = |part: &Part| &self.order.items(part.kind())[..part.count as usize];
            let pieces = share.pattern.parts.iter().flat_map(of_size).copied().collect();
            Row { kind: self.kinds[share.supply][0].0, pieces, bars: share.bars }
        });
        let mut surcharges = vec![0.0; self.kind_count];
        for (supply, kinds) in self.kinds.iter().enumerate() {
            kinds.iter().for_each(|&(kind, _)| surcharges[kind] = relaxation.surcharge(supply));
        }
        let pieces = relaxation
            .prices()
            .map(|(size, price)| (self.order.sizes[size] * self.order.unit, price));
        let cost = relaxation.is_whole().then(|| relaxation.value());
        Prices { rows: rows.collect(), pieces: pieces.collect(), surcharges, cost, added }
    }
}
