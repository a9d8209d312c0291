//! A node of the search: the bars that are settled, and the limits on the rest.

use super::job::{Batch, Job};
use crate::classic::exact::Pattern;
use crate::classic::exact::residual::Residual;
use crate::proof::{Carrier, least_cost};

/// The steps of the search for the cheapest set of bars, at each node.
const TRIES: u64 = 300;

#[derive(Clone)]
pub enum Decision {
    /// The plan has these bars, and perhaps more of them.
    Cut(Batch),
    /// The plan has these bars, and no more of them.
    CutOnly(Batch),
    /// The plan takes at most, or at least, so many more bars of a supply.
    AtMost(usize, u32),
    AtLeast(usize, u32),
}

#[derive(Clone)]
pub struct Node {
    pub residual: Residual,
    pub settled: Vec<Batch>,
    pub spent: u64,
    /// For each supply, the fewest and the most bars that are still to be taken.
    pub counts: Vec<[u32; 2]>,
    /// For each supply, the patterns that earlier branches have dealt with.
    pub forbidden: Vec<Vec<Pattern>>,
}

impl Node {
    pub fn root(job: &Job) -> Self {
        Self {
            residual: Residual { by_dominance: true, ..Residual::new(job.order.clone()) },
            settled: Vec::new(),
            spent: 0,
            counts: job.supplies.iter().map(|supply| [0, supply.count]).collect(),
            forbidden: vec![Vec::new(); job.supplies.len()],
        }
    }

    pub fn decide(&mut self, job: &Job, decision: &Decision) {
        match decision {
            &Decision::AtMost(supply, count) => self.counts[supply][1] = count,
            &Decision::AtLeast(supply, count) => self.counts[supply][0] = count,
            Decision::Cut(batch) | Decision::CutOnly(batch) => {
                let Batch { supply, lot } = batch;
                self.residual.fix(lot);
                self.spent += job.cost(std::slice::from_ref(batch));
                self.counts[*supply] =
                    self.counts[*supply].map(|count| count.saturating_sub(lot.copies));
                self.settled.extend((lot.copies > 0).then(|| batch.clone()));
                if matches!(decision, Decision::CutOnly(_)) {
                    self.forbidden[*supply].push(lot.pattern.clone());
                }
            }
        }
    }

    /// Calls `look` with the residual as it is for one supply, with that one's forbidden patterns.
    pub fn for_supply<T>(&mut self, supply: usize, look: impl FnOnce(&Residual) -> T) -> T {
        std::mem::swap(&mut self.residual.forbidden, &mut self.forbidden[supply]);
        let seen = look(&self.residual);
        std::mem::swap(&mut self.residual.forbidden, &mut self.forbidden[supply]);
        seen
    }

    /// The bound in which each piece weighs its length.
    pub fn length_bound(&self, job: &Job) -> u64 {
        self.bound(job, self.residual.load, job.supplies.iter().map(|supply| supply.room))
    }

    /// The safe bound: what is left weighs `total`, and a bar of each supply carries at most so
    /// much. It is `u64::MAX` if the stock cannot carry that.
    pub fn bound(&self, job: &Job, mut total: u64, carries: impl Iterator<Item = u64>) -> u64 {
        let (mut spent, mut carriers) = (self.spent, Vec::new());
        for ((supply, counts), carries) in job.supplies.iter().zip(&self.counts).zip(carries) {
            let [least, most] = counts.map(u64::from);
            (spent, total) =
                (spent + least * supply.cost, total.saturating_sub(least.saturating_mul(carries)));
            carriers.push(Carrier { cost: supply.cost, carries, count: most - least });
        }
        least_cost(&carriers, total, TRIES).map_or(u64::MAX, |cost| cost.saturating_add(spent))
    }
}
