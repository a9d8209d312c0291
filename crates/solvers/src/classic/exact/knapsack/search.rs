//! The depth-first search for valuable bins. It can be put down and taken up again.

use std::sync::Arc;

use super::Goods;
use super::table::Table;
use crate::base::interrupt;
use crate::classic::exact::residual::Residual;
use crate::classic::exact::{Part, Pattern};

/// The work of trying one good, in the units of [`crate::classic::exact::STEP_WORK`].
const TRY_WORK: u64 = 5;

/// When many bins are wanted, one largest size gets this much work, once there is a bin to show.
const LEADER_WORK: u64 = 5000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    /// The best bin that is not forbidden.
    Best,
    /// The best bin that is worth at most this, forbidden or not: the decrement constraint (11c).
    BestUpTo(i64),
    /// A good bin for each largest size, such that no size is in too many of them.
    Many,
}

#[derive(Clone)]
pub struct Knapsack {
    pub goods: Goods,
    pub wanted: Wanted,
    table: Arc<Table>,
    /// The goods yet to be tried as a bin's largest, each after a bound on the worth of such bins.
    /// The last is the most promising, and the one being searched.
    leaders: Vec<(i64, usize)>,
    /// The bin being built: positions in `goods` with counts, its room and worth.
    taken: Vec<(usize, u32)>,
    room: u64,
    worth: i64,
    /// The position to try next.
    next: usize,
    /// If many are wanted, the best bin with this leader; and the worth that a better one must exceed.
    best: Option<Pattern>,
    floor: i64,
    /// How many of the bins found hold each kind, by position.
    uses: Vec<u32>,
    is_rationed: bool,
    /// No allowed bin with a leader already searched is worth more.
    ceiling: i64,
    /// By the table, no bin at all is worth more.
    pub table_worth: i64,
    /// Bins that would lower the LP's value, with their worth.
    pub found: Vec<(Pattern, i64)>,
    pub work: u64,
}

impl Knapsack {
    pub fn new(goods: Goods, wanted: Wanted, residual: &Residual) -> Self {
        let table = Arc::new(Table::new(&goods, residual.most_waste));
        Self::with_table(goods, wanted, table)
    }

    /// The same knapsack from the start, for something else.
    pub fn again(&self, wanted: Wanted) -> Self {
        Self::with_table(self.goods.clone(), wanted, self.table.clone())
    }

    /// The same goods and table for a smaller bin, which is wanted if it is worth more than `cost`.
    pub fn within(&self, capacity: u64, cost: i64) -> Self {
        let mut goods = Goods { capacity, one: cost, ..self.goods.clone() };
        for good in &mut goods.list {
            good.most = u64::from(good.most).min(capacity / good.size) as u32;
        }
        Self::with_table(goods, self.wanted, self.table.clone())
    }

    fn with_table(goods: Goods, wanted: Wanted, table: Arc<Table>) -> Self {
        let floor = goods.break_even();
        let bounds = goods.list.iter().enumerate().map(|(position, good)| {
            let with = |count: u32| {
                let room = goods.capacity - good.size * u64::from(count);
                good.price * i64::from(count) + table.bound(position + 1, room)
            };
            ((1..=good.most).map(with).max().unwrap_or(0), position)
        });
        let mut leaders = Vec::from_iter(bounds);
        let table_worth = leaders.iter().map(|&(bound, _)| bound).max().unwrap_or(0);
        leaders.retain(|&(bound, _)| bound > floor);
        leaders.sort_unstable();
        Self {
            wanted,
            table,
            leaders,
            taken: Vec::new(),
            room: goods.capacity,
            worth: 0,
            next: 0,
            best: None,
            floor,
            uses: vec![0; goods.list.len()],
            is_rationed: false,
            ceiling: floor,
            table_worth,
            found: Vec::new(),
            work: 0,
            goods,
        }
    }

    /// Searches for about `work`, or to the end.
    pub fn advance(&mut self, residual: &Residual, work: u64) {
        let limit = self.work + work;
        while let Some(&(bound, leader)) = self.leaders.last() {
            interrupt::check();
            let enough =
                if self.wanted == Wanted::Many { self.work + LEADER_WORK } else { u64::MAX };
            if self.taken.is_empty() && bound > self.floor && self.goods.list[leader].most > 0 {
                self.take(leader, self.goods.list[leader].most, residual);
            }
            while !self.taken.is_empty() {
                if self.work >= enough && (self.best.is_some() || self.is_rationed) {
                    break;
                }
                if self.work >= limit {
                    return;
                }
                self.try_next(residual);
            }
            self.finish_leader(bound, residual);
            if self.work >= limit {
                return;
            }
        }
    }

    /// Whether every leader has had its turn.
    pub fn is_finished(&self) -> bool {
        self.leaders.is_empty()
    }

    /// No bin of the kind wanted is worth more than this, however far the search has come.
    pub fn most_worth(&self) -> i64 {
        self.leaders.last().map_or(self.ceiling, |&(bound, _)| bound.max(self.ceiling))
    }

    pub fn table_work(&self) -> u64 {
        self.table.work
    }

    pub fn bytes(&self) -> usize {
        self.table.bytes() + 64 * self.goods.list.len()
    }

    /// Adds the next good that could lead to a better bin, or else takes one item out.
    fn try_next(&mut self, residual: &Residual) {
        let needed = self.floor - self.worth;
        for position in self.next..self.goods.list.len() {
            self.work += TRY_WORK;
            if !self.table.may_exceed(position, self.room, needed) {
                break;
            }
            let good = self.goods.list[position];
            if good.most > 1 && 2 * good.size <= self.room {
                let count = u64::from(good.most).min(self.room / good.size);
                return self.take(position, count as u32, residual);
            }
            let rest = self.room - good.size;
            if good.most > 0 && self.table.may_exceed(position + 1, rest, needed - good.price) {
                return self.take(position, 1, residual);
            }
        }
        let (position, count) = self.put_back();
        if count > 1 {
            self.take(position, count - 1, residual);
        } else {
            self.next = position + 1;
        }
    }

    fn take(&mut self, position: usize, count: u32, residual: &Residual) {
        let good = self.goods.list[position];
        self.taken.push((position, count));
        self.room -= good.size * u64::from(count);
        self.worth += good.price * i64::from(count);
        let smaller = &self.goods.list[position + 1..];
        self.next = position + 1 + smaller.partition_point(|other| other.size > self.room);
        self.work += 6 * TRY_WORK;
        if self.worth > self.floor && self.room <= residual.most_waste {
            self.consider(residual);
        }
    }

    fn put_back(&mut self) -> (usize, u32) {
        let (position, count) = self.taken.pop().expect("the bin is not empty");
        self.room += self.goods.list[position].size * u64::from(count);
        self.worth -= self.goods.list[position].price * i64::from(count);
        (position, count)
    }

    fn consider(&mut self, residual: &Residual) {
        let part =
            |&(position, count): &(usize, u32)| Part::new(self.goods.list[position].kind, count);
        let parts: Vec<Part> = self.taken.iter().map(part).collect();
        let load = self.goods.capacity - self.room;
        self.work += TRY_WORK * (10 + parts.len() + 2 * residual.forbidden.len()) as u64;
        let is_allowed = match self.wanted {
            Wanted::BestUpTo(most) => self.worth <= most,
            _ => residual.barred_by(&parts, load, 0).is_none(),
        };
        if is_allowed {
            let pattern = Pattern { load, parts: parts.into() };
            self.floor = self.worth;
            match self.wanted {
                Wanted::Many => self.best = Some(pattern),
                _ => self.found = vec![(pattern, self.worth)],
            }
        }
    }

    fn finish_leader(&mut self, bound: i64, residual: &Residual) {
        let was_thorough = self.taken.is_empty() && !self.is_rationed;
        self.ceiling = self.ceiling.max(if was_thorough { self.floor } else { bound });
        self.leaders.pop();
        self.taken.clear();
        (self.room, self.worth) = (self.goods.capacity, 0);
        if let Some(pattern) = self.best.take() {
            self.ration(&pattern, residual);
            self.found.push((pattern, self.floor));
            self.floor = self.goods.break_even();
        }
    }

    /// Withdraws the goods that enough bins hold. Otherwise a few overpriced ones would be in
    /// every bin, and the LP could use only one of those.
    fn ration(&mut self, pattern: &Pattern, residual: &Residual) {
        for part in pattern.parts.iter() {
            let position = self.goods.list.partition_point(|good| good.kind < part.kind());
            self.uses[position] += 1;
            if self.uses[position] > residual.demands[part.kind()].min(3) {
                (self.goods.list[position].most, self.is_rationed) = (0, true);
            }
        }
    }
}
