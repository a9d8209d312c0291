//! Diving: round the programme's solution to whole blocks, and solve again for what is left.

use super::master::{self, Master, ROUNDING};
use super::pricing::Pattern;
use crate::base::{Random, sorting};
use crate::fragment::stock::{Kind, Stock};
use crate::fragment::{Blocks, Reduction};

#[derive(Clone)]
pub struct Dive {
    pub master: Master,
    pub fixed: Blocks,
    /// What the fixed blocks leave.
    pub stock: Stock,
    /// How many dives ended before this one.
    pub earlier: u32,
}

impl Dive {
    /// `None` where there is no programme.
    pub fn new(reduction: &Reduction) -> Option<Self> {
        let master = Master::new(&reduction.sizes, &reduction.stock)?;
        Some(Self { master, fixed: Blocks::default(), stock: reduction.stock.clone(), earlier: 0 })
    }

    pub fn restart(&mut self, reduction: &Reduction) {
        self.fixed.clear();
        self.stock = reduction.stock.clone();
        self.master.limit_to(&self.stock);
        self.earlier += 1;
    }

    /// Fixes the whole part of each pattern's use or, if there is none, the most used pattern
    /// once. Later dives bend the values at random, to end somewhere else. False if nothing fits.
    #[inline(never)]
    pub fn descend(&mut self, reduction: &Reduction, random: &mut Random) -> bool {
        let mut used = self.master.solution();
        if self.earlier > 0 {
            used.iter_mut().for_each(|(_, times)| *times *= 1.0 - random.unit() / 2.0);
        }
        sorting::by(&mut used, |a, b| b.1.total_cmp(&a.1));
        let bins_before = self.stock.bins;
        for (pattern, times) in &used {
            let at_least = u32::from(self.stock.bins == bins_before);
            (0..((times + ROUNDING) as u32).max(at_least))
                .for_each(|_| self.fix(pattern, reduction));
        }
        self.master.limit_to(&self.stock);
        self.stock.bins < bins_before
    }

    fn fix(&mut self, pattern: &Pattern, reduction: &Reduction) {
        if !master::is_supplied(pattern, &self.stock) {
            return;
        }
        let kinds = items(pattern, &self.stock);
        if kinds.is_empty() {
            self.stock.bins -= 1;
            self.stock.slack -= reduction.sizes.capacity;
        } else {
            self.fixed.form(&kinds, &reduction.sizes, &mut self.stock);
        }
    }
}

/// A pattern's items. Those of size 1 are used before slack is.
pub fn items(pattern: &Pattern, stock: &Stock) -> Vec<Kind> {
    let real = |&(kind, count): &(Kind, u64)| {
        std::iter::repeat_n(kind, count.min(stock.count(kind).into()) as usize)
    };
    pattern.iter().flat_map(real).collect()
}
