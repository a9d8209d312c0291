//! One round of pricing: sectional (section 2.2), and past the forbidden bins (section 5).

use super::knapsack::{Goods, Knapsack, Wanted};
use super::residual::Residual;
use super::{Event, Pattern, STEP_WORK};
use crate::base::{Observer, interrupt};

/// The knapsack's table has between these numbers of cells, unless fewer make it exact.
const CELLS: (u64, u64) = (1 << 15, 1 << 23);
/// The search may take as long as the table did, and at least this long, before columns are used.
const LEAST_SEARCH: u64 = 300_000;
/// A knapsack that has found nothing after this much work gives up, and proves no more than its table.
const PATIENCE: u64 = 100 * STEP_WORK;

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// Try the binary knapsack (5) before the bounded one (4).
    pub sectional: bool,
    /// Get past a forbidden bin by the decrement constraint with this δ, instead of skipping it.
    pub decrement: Option<f64>,
    /// When a knapsack under that constraint finds nothing, try once more by skipping.
    pub recheck: bool,
    pub many_columns: bool,
}

impl Settings {
    pub const QUICKEST: Self =
        Self { sectional: false, decrement: None, recheck: false, many_columns: true };
}

/// What a round of pricing found.
pub struct Priced {
    pub columns: Vec<Pattern>,
    /// A proven bound on the bins that the residual needs.
    pub bound: u64,
    /// Whether an empty `columns` shows that there are none.
    pub is_proven: bool,
}

#[derive(Clone)]
pub struct Pricing {
    settings: Settings,
    cells: u64,
    round: Option<Round>,
    pub work: u64,
}

#[derive(Clone)]
struct Round {
    duals: Vec<(usize, f64)>,
    knapsack: Knapsack,
    is_binary: bool,
}

impl Pricing {
    pub fn new(settings: Settings) -> Self {
        Self { settings, cells: 4 * CELLS.0, round: None, work: 0 }
    }

    pub fn is_under_way(&self) -> bool {
        self.round.is_some()
    }

    pub fn cancel(&mut self) {
        self.round = None;
    }

    pub fn bytes(&self) -> usize {
        self.round.as_ref().map_or(0, |round| round.knapsack.bytes())
    }

    /// Starts a round. One that must be `exact` never uses the decrement constraint.
    pub fn begin(&mut self, residual: &Residual, duals: Vec<(usize, f64)>, exact: bool) {
        let order = &residual.order;
        let repeats = |&(kind, _): &(usize, f64)| {
            residual.demands[kind] > 1 && 2 * order.sizes[kind] <= order.capacity
        };
        let is_binary = self.settings.sectional && duals.iter().any(repeats);
        let wanted = match self.settings {
            Settings { many_columns: true, .. } => Wanted::Many,
            Settings { decrement: Some(_), .. } if !exact => Wanted::BestUpTo(i64::MAX),
            _ => Wanted::Best,
        };
        self.round = Some(self.new_round(residual, duals, is_binary, wanted));
    }

    /// Works on the round for a step at most, and gives its result if it has ended.
    pub fn advance(
        &mut self,
        residual: &Residual,
        observer: &mut impl Observer<Event>,
    ) -> Option<Priced> {
        let limit = self.work + STEP_WORK;
        let mut round = self.round.take()?;
        while self.work < limit {
            interrupt::check();
            let knapsack = &mut round.knapsack;
            let before = knapsack.work;
            knapsack.advance(residual, knapsack.table_work().max(LEAST_SEARCH));
            self.work += knapsack.work - before + 1000;
            let is_content = !knapsack.found.is_empty()
                && (self.settings.many_columns || knapsack.work > STEP_WORK);
            let wants_finer = knapsack.goods.coarseness > 0
                && self.cells < CELLS.1
                && knapsack.work > 8 * self.cells;
            if !knapsack.is_finished() && !is_content && knapsack.work < PATIENCE {
                if wants_finer && knapsack.found.is_empty() {
                    self.cells = (4 * self.cells).min(CELLS.1);
                    let wanted = from_the_top(knapsack.wanted);
                    round = self.new_round(residual, round.duals, round.is_binary, wanted);
                }
                continue;
            }
            if let Some(lower) = self.decremented(knapsack, residual, observer) {
                *knapsack = lower;
                continue;
            }
            let has_skipped = knapsack.wanted != from_the_top(knapsack.wanted);
            if self.settings.recheck && has_skipped && !round.is_binary && knapsack.found.is_empty()
            {
                round = self.new_round(residual, round.duals, false, Wanted::Best);
                continue;
            }
            let one = knapsack.goods.one as f64;
            let worths =
                || knapsack.found.iter().map(|(bin, worth)| (bin.clone(), *worth as f64 / one));
            observer.see(|| Event::Priced { binary: round.is_binary, columns: worths().collect() });
            if !round.is_binary || !knapsack.found.is_empty() {
                return Some(self.conclude(round, residual, observer));
            }
            let wanted = from_the_top(knapsack.wanted);
            round = self.new_round(residual, round.duals, false, wanted);
        }
        observer.see(|| Event::Searching);
        self.round = Some(round);
        None
    }

    fn new_round(
        &mut self,
        residual: &Residual,
        duals: Vec<(usize, f64)>,
        is_binary: bool,
        wanted: Wanted,
    ) -> Round {
        let knapsack =
            Knapsack::new(Goods::new(residual, &duals, is_binary, self.cells), wanted, residual);
        self.work += knapsack.table_work() + 100 * duals.len() as u64;
        Round { duals, knapsack, is_binary }
    }

    /// Model (11), if the knapsack's best bin is a forbidden one.
    fn decremented(
        &self,
        knapsack: &Knapsack,
        residual: &Residual,
        observer: &mut impl Observer<Event>,
    ) -> Option<Knapsack> {
        let decrement = self.settings.decrement?;
        let (pattern, worth) = knapsack.found.first().filter(|(bin, _)| residual.is_barred(bin))?;
        observer.see(|| Event::Decremented(pattern.clone()));
        let decrement = ((decrement * knapsack.goods.one as f64) as i64).max(1);
        Some(knapsack.again(Wanted::BestUpTo(worth - decrement)))
    }

    /// The safe bound: if the items are worth `total` and no bin more than `most`, they need
    /// ⌈total / most⌉ bins. That holds for any prices, so the LP's rounding cannot spoil it.
    fn conclude(
        &mut self,
        round: Round,
        residual: &Residual,
        observer: &mut impl Observer<Event>,
    ) -> Priced {
        let knapsack = round.knapsack;
        self.balance_table(&knapsack);
        let saw_every_bin = !round.is_binary && knapsack.wanted == from_the_top(knapsack.wanted);
        let (total, most) = (knapsack.goods.total, knapsack.most_worth() as u64);
        if saw_every_bin {
            observer.see(|| {
                let mut prices = vec![0; residual.demands.len()];
                knapsack.goods.list.iter().for_each(|good| prices[good.kind] = good.price as u64);
                Event::Bounded { prices, total, most, fixed: residual.fixed }
            });
        }
        Priced {
            bound: if saw_every_bin { total.div_ceil(most) } else { 0 },
            is_proven: saw_every_bin && knapsack.is_finished(),
            columns: knapsack.found.into_iter().map(|(pattern, _)| pattern).collect(),
        }
    }

    /// A finer table shortens the search. The two are kept at about the same cost.
    fn balance_table(&mut self, knapsack: &Knapsack) {
        let (search, table) = (knapsack.work, knapsack.table_work());
        if search > 2 * table && knapsack.goods.coarseness > 0 {
            self.cells = (2 * self.cells).min(CELLS.1);
        } else if 8 * search < table {
            self.cells = (self.cells - self.cells / 4).max(CELLS.0);
        }
    }
}

/// The same wish, without any decrement constraint.
fn from_the_top(wanted: Wanted) -> Wanted {
    if let Wanted::BestUpTo(_) = wanted { Wanted::BestUpTo(i64::MAX) } else { wanted }
}
