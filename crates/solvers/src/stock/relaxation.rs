//! Gilmore and Gomory's column generation. A pattern belongs to a supply and has its cost, each
//! supply has rows that limit its count, and one knapsack table prices them all.

use super::job::{Batch, Job};
use super::node::Node;
use crate::classic::exact::Pattern;
use crate::classic::exact::knapsack::{Goods, Knapsack, Wanted};
use crate::lp::{Row, Simplex, Status};

/// The most cells of the knapsack's table, and the work of its search for one supply.
const CELLS: u64 = 1 << 22;
const SEARCH_WORK: u64 = 1_000_000;
/// Leaving a piece uncut costs this many of the dearest bars, and this many for each bar's length.
const PENALTY: (f64, f64) = (2.0, 100.0);

#[derive(Clone)]
struct Column {
    supply: usize,
    pattern: Pattern,
    is_enabled: bool,
    /// The last round whose solution used it.
    last_used: u64,
}

/// A pattern of a supply, and how many bars of it the LP uses.
#[derive(Clone)]
pub struct Share {
    pub supply: usize,
    pub pattern: Pattern,
    pub bars: f64,
}

/// What a round of pricing found.
pub struct Priced {
    /// How many patterns were worth more than they cost. Without any, the LP is solved.
    pub added: usize,
    pub bound: u64,
    /// The whole weight of each size, from which the bound follows.
    pub weights: Vec<(usize, u64)>,
}

#[derive(Clone)]
pub struct Relaxation {
    simplex: Simplex,
    /// The size of each of the first rows. Then each supply has a row for its most bars, and one
    /// for its fewest.
    sizes: Vec<usize>,
    /// They follow a column for each size that leaves it uncut, and one for each supply's empty bar.
    columns: Vec<Column>,
    /// The LP counts costs in units of the highest.
    money: f64,
    rounds: u64,
    own_work: u64,
}

impl Share {
    /// Its whole bars, less `fewer`.
    pub fn rounded_down(&self, fewer: u32) -> Batch {
        let copies = ((self.bars + 1e-6) as u32).saturating_sub(fewer);
        Batch { supply: self.supply, lot: self.pattern.times(copies) }
    }
}

impl Relaxation {
    pub fn rows(job: &Job) -> usize {
        job.order.demands.iter().filter(|&&demand| demand > 0).count() + 2 * job.supplies.len()
    }

    /// It starts with the patterns of some plan.
    pub fn new(job: &Job, first: &[Batch]) -> Self {
        let sizes =
            Vec::from_iter((0..job.order.kinds()).filter(|&size| job.order.demands[size] > 0));
        let limits = job.supplies.iter().flat_map(|_| [Row::AtMost(0.0), Row::AtLeast(0.0)]);
        let mut simplex = Simplex::new(sizes.iter().map(|_| Row::AtLeast(0.0)).chain(limits));
        let money = job.supplies.iter().map(|supply| supply.cost).fold(1, u64::max) as f64;
        for (row, &size) in sizes.iter().enumerate() {
            let share = job.order.sizes[size] as f64 / job.order.capacity as f64;
            simplex.add_column(PENALTY.0 + PENALTY.1 * share, [(row, 1.0)]);
        }
        for (at, supply) in job.supplies.iter().enumerate() {
            let row = sizes.len() + 2 * at;
            simplex.add_column(supply.cost as f64 / money, [(row, 1.0), (row + 1, 1.0)]);
        }
        let mut own = Self { simplex, sizes, columns: Vec::new(), money, rounds: 0, own_work: 0 };
        first.iter().for_each(|batch| own.add(job, batch.supply, batch.lot.pattern.clone()));
        own
    }

    fn add(&mut self, job: &Job, supply: usize, pattern: Pattern) {
        let row = |size: usize| self.sizes.partition_point(|&other| other < size);
        let limit = self.sizes.len() + 2 * supply;
        let entries = pattern.parts.iter().map(|part| (row(part.kind()), part.count.into()));
        let entries = entries.chain([(limit, 1.0), (limit + 1, 1.0)]);
        self.simplex.add_column(job.supplies[supply].cost as f64 / self.money, entries);
        self.columns.push(Column { supply, pattern, is_enabled: true, last_used: self.rounds });
    }

    /// How many of the simplex's columns are no patterns.
    fn first_pattern(&self) -> usize {
        self.simplex.columns() - self.columns.len()
    }

    pub fn move_to(&mut self, node: &mut Node) {
        for (row, &size) in self.sizes.iter().enumerate() {
            self.simplex.set_right_side(row, node.residual.demands[size].into());
        }
        for (supply, [least, most]) in node.counts.iter().enumerate() {
            self.simplex.set_right_side(self.sizes.len() + 2 * supply, (*most).into());
            self.simplex.set_right_side(self.sizes.len() + 2 * supply + 1, (*least).into());
        }
        let first = self.first_pattern();
        for (index, Column { supply, pattern, is_enabled, .. }) in
            self.columns.iter_mut().enumerate()
        {
            let is_allowed =
                node.for_supply(*supply, |left| left.admits(pattern) && !left.is_barred(pattern));
            if std::mem::replace(is_enabled, is_allowed) != is_allowed {
                self.simplex.set_enabled(first + index, is_allowed);
            }
            self.own_work += 20 + 10 * node.forbidden[*supply].len() as u64;
        }
    }

    /// Pivots for a step at most. True once the LP is solved with the patterns that it has.
    pub fn solve(&mut self) -> bool {
        self.simplex.solve(self.simplex.pivots_per_step()) != Status::Unfinished
    }

    /// The cost of the fractional plan, with the penalties for what it leaves uncut.
    pub fn value(&self) -> f64 {
        self.simplex.objective() * self.money
    }

    /// Whether the fractional plan cuts every piece.
    pub fn is_whole(&self) -> bool {
        self.simplex.solution().iter().all(|&(at, value)| at >= self.sizes.len() || value < 1e-7)
    }

    pub fn shares(&self) -> Vec<Share> {
        let share = |(at, bars): (usize, f64)| {
            let column = &self.columns[at.checked_sub(self.first_pattern())?];
            let Column { supply, pattern, is_enabled, .. } = column.clone();
            (is_enabled && bars > 1e-7).then_some(Share { supply, pattern, bars })
        };
        self.simplex.solution().into_iter().filter_map(share).collect()
    }

    /// How many bars of each supply the fractional plan takes, with any that stay empty.
    pub fn counts(&self) -> Vec<f64> {
        let (first, mut counts) =
            (self.first_pattern(), vec![0.0; self.first_pattern() - self.sizes.len()]);
        for (at, bars) in
            self.simplex.solution().into_iter().filter(|&(at, _)| at >= self.sizes.len())
        {
            counts[at
                .checked_sub(first)
                .map_or(at - self.sizes.len(), |at| self.columns[at].supply)] += bars;
        }
        counts
    }

    /// The price of each size.
    pub fn prices(&self) -> impl Iterator<Item = (usize, f64)> {
        self.sizes.iter().copied().zip(self.simplex.duals().iter().map(|dual| dual * self.money))
    }

    /// What one more bar of this supply would save.
    pub fn surcharge(&self, supply: usize) -> f64 {
        -self.simplex.duals()[self.sizes.len() + 2 * supply..][..2].iter().sum::<f64>() * self.money
    }

    /// Adds the patterns that are worth more than their bar and its surcharge.
    pub fn price(&mut self, job: &Job, node: &mut Node) -> Priced {
        self.forget_idle_columns();
        let wanted = self.prices().filter(|&(size, _)| node.residual.demands[size] > 0);
        let duals = Vec::from_iter(wanted.map(|(size, price)| (size, price / self.money)));
        let all = Knapsack::new(
            Goods::new(&node.residual, &duals, false, CELLS),
            Wanted::Many,
            &node.residual,
        );
        let (one, mut carries, mut found) = (all.goods.one, Vec::new(), Vec::new());
        self.own_work += all.table_work() + 5000;
        for (at, supply) in job.supplies.iter().enumerate() {
            if node.counts[at][1] == 0 {
                carries.push(0);
                continue;
            }
            // The margin is above the LP's tolerance also for a bar that costs nothing.
            let cost = (supply.cost as f64 + self.surcharge(at)).max(0.0) / self.money;
            let mut knapsack =
                all.within(supply.room, (cost * one as f64) as i64 + (one >> 27) + 1);
            node.for_supply(at, |left| knapsack.advance(left, SEARCH_WORK));
            carries.push(knapsack.most_worth().min(knapsack.table_worth) as u64);
            self.own_work += knapsack.work + 30 * duals.len() as u64;
            found.extend(knapsack.found.into_iter().map(|(pattern, _)| (at, pattern)));
        }
        // A pattern that the LP has already looks better only through rounding.
        found.retain(|(supply, pattern)| {
            !self.columns.iter().any(|own| own.supply == *supply && own.pattern == *pattern)
        });
        let added = found.len();
        found.into_iter().for_each(|(supply, pattern)| self.add(job, supply, pattern));
        let weights = all.goods.list.iter().map(|good| (good.kind, good.price as u64)).collect();
        Priced { added, bound: node.bound(job, all.goods.total, carries.into_iter()), weights }
    }

    pub fn work(&self) -> u64 {
        self.simplex.work() + self.own_work
    }

    pub fn bytes(&self) -> usize {
        self.simplex.bytes() + 64 * self.columns.len()
    }

    /// Every pivot looks at every column, so the half that has been idle longest goes when there
    /// are many. Pricing finds them again if they are needed.
    fn forget_idle_columns(&mut self) {
        let first = self.first_pattern();
        self.rounds += 1;
        for used in self.simplex.solution().iter().filter_map(|(at, _)| at.checked_sub(first)) {
            self.columns[used].last_used = self.rounds;
        }
        if self.columns.len() < 6 * self.simplex.rows() + 500 {
            return;
        }
        let mut uses = Vec::from_iter(self.columns.iter().map(|column| column.last_used));
        let median = *uses.select_nth_unstable(self.columns.len() / 2).1;
        let kept = self
            .simplex
            .retain_columns(|at| at < first || self.columns[at - first].last_used >= median);
        self.columns = kept[first..].iter().map(|at| self.columns[at - first].clone()).collect();
    }
}
