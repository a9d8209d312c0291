//! The linear programme: the most groups, in fractions, that the stock can supply.

use super::pricing::{self, ONE_BLOCK, Pattern, Prices};
use crate::fragment::stock::{Kind, Sizes, Stock};
use crate::lp::{self, Row, Simplex, Status};

/// Filling a larger table of residues would not fit a step.
const MOST_CELLS: u64 = 30_000_000;
const MOST_CAPACITY: u64 = 1 << 20;
const NEW_PATTERNS: usize = 100;
/// What a value may fall short of a whole number by, and still count as it.
pub const ROUNDING: f64 = 1e-6;

#[derive(Clone)]
pub struct Master {
    /// The kind that each row limits, in rising order.
    rows: Vec<Kind>,
    patterns: Vec<Pattern>,
    simplex: Simplex,
}

/// The result of one solve and one pricing.
pub struct Round {
    /// The blocks, in fractions, of the patterns known before this round.
    pub value: f64,
    /// Proven, in integers.
    pub most_blocks: u64,
    pub prices: Prices,
    pub added: Vec<Pattern>,
}

impl Round {
    /// Whether more rounds could not lower `most_blocks`.
    pub fn is_last(&self) -> bool {
        self.added.is_empty() || (self.value + ROUNDING) as u64 >= self.most_blocks
    }
}

impl Master {
    /// `None` if the capacity is too large for a table, or there are too many sizes.
    pub fn new(sizes: &Sizes, stock: &Stock) -> Option<Self> {
        let rows: Vec<Kind> = stock.supplied().collect();
        let cells = || pricing::bundles(sizes, stock).len() as u64 * sizes.capacity;
        if rows.len() > lp::MOST_ROWS || sizes.capacity > MOST_CAPACITY || cells() > MOST_CELLS {
            return None;
        }
        let simplex = Simplex::new(rows.iter().map(|&kind| Row::AtMost(stock.supply(kind) as f64)));
        Some(Self { rows, patterns: Vec::new(), simplex })
    }

    pub fn bytes(&self) -> usize {
        self.simplex.bytes() + 128 * self.patterns.len()
    }

    /// From now on the programme is about this stock.
    pub fn limit_to(&mut self, stock: &Stock) {
        for (row, &kind) in self.rows.iter().enumerate() {
            self.simplex.set_right_side(row, stock.supply(kind) as f64);
        }
        for (column, pattern) in self.patterns.iter().enumerate() {
            self.simplex.set_enabled(column, is_supplied(pattern, stock));
        }
    }

    /// `None` if the simplex needs another step first.
    pub fn round(&mut self, sizes: &Sizes, stock: &Stock) -> Option<Round> {
        if self.simplex.solve(self.simplex.pivots_per_step()) == Status::Unfinished {
            return None;
        }
        // No price is zero, so that the cheapest group holds nothing that it can do without.
        let mut of_kind = vec![1; stock.counts.len()];
        for (kind, dual) in self.rows.iter().zip(self.simplex.duals()) {
            of_kind[kind.index()] += ((-dual).clamp(0.0, 1.0) * ONE_BLOCK as f64) as u64;
        }
        let (prices, added) = pricing::price(sizes, stock, of_kind, NEW_PATTERNS);
        let most_blocks = prices.most_blocks(prices.total(stock));
        let round = Round { value: self.simplex.objective().abs(), most_blocks, prices, added };
        if !round.is_last() {
            self.forget_old_patterns();
            round.added.iter().for_each(|pattern| self.add(pattern));
        }
        Some(round)
    }

    /// The patterns in use, and how often each is.
    pub fn solution(&self) -> Vec<(Pattern, f64)> {
        let used = self.simplex.solution().into_iter();
        used.map(|(column, times)| (self.patterns[column].clone(), times)).collect()
    }

    #[inline(never)]
    fn add(&mut self, pattern: &Pattern) {
        let row = |kind| self.rows.partition_point(|&earlier| earlier < kind);
        let entries = pattern.iter().rev().map(|&(kind, count)| (row(kind), count as f64));
        self.simplex.add_column(-1.0, entries);
        self.patterns.push(pattern.clone());
    }

    #[inline(never)]
    fn forget_old_patterns(&mut self) {
        let (count, enough) = (self.patterns.len(), 1000 + 4 * self.rows.len());
        if count > 2 * enough {
            let kept = self.simplex.retain_columns(|column| column >= count - enough);
            self.patterns =
                kept.iter().map(|&old| std::mem::take(&mut self.patterns[old])).collect();
        }
    }
}

pub fn is_supplied(pattern: &Pattern, stock: &Stock) -> bool {
    pattern.iter().all(|&(kind, count)| count <= stock.supply(kind))
}
