//! A plan made bar by bar: each supply is filled on trial, and the lowest cost for what it holds wins.

use super::job::{Batch, Job};
use crate::base::{interrupt, sorting};
use crate::classic::exact::Pattern;
use crate::classic::exact::subset_sum::fullest;
use crate::classic::exact::unpacked::Unpacked;

/// For each bar, at most this many supplies are tried.
const MOST_TRIED: usize = 24;

/// Cuts until the pieces or the stock run out. `effort` is the number of subsets tried for a bar.
pub fn fill(job: &Job, effort: u64, work: &mut u64) -> Vec<Batch> {
    let mut left = Unpacked::new(job.order.clone(), job.order.demands.clone());
    let mut rack = Vec::from_iter(job.supplies.iter().copied().enumerate());
    // Whether a cost for a length is less than another, without dividing.
    let compare = |a: (u64, u64), b: (u64, u64)| {
        (u128::from(a.0) * u128::from(b.1)).cmp(&(u128::from(b.0) * u128::from(a.1)))
    };
    sorting::by(&mut rack, |(_, a), (_, b)| compare((a.cost, a.room), (b.cost, b.room)));
    let mut batches = Vec::new();
    loop {
        interrupt::check();
        rack.retain(|(_, supply)| supply.count > 0 && left.next_fitting(0, supply.room).is_some());
        let mut best: Option<(usize, (u64, u64), Pattern)> = None;
        for (at, (_, supply)) in rack.iter().enumerate().take(MOST_TRIED) {
            let beats = |rate| best.as_ref().is_none_or(|best| compare(rate, best.1).is_lt());
            if !beats((supply.cost, supply.room)) {
                break;
            }
            let pattern = fullest(&mut left, supply.room, true, effort, work);
            if beats((supply.cost, pattern.load)) {
                best = Some((at, (supply.cost, pattern.load), pattern));
            }
        }
        let Some((at, _, pattern)) = best else { return batches };
        let (supply, bars) = &mut rack[at];
        let lot = pattern.times(pattern.most_copies(&left.left).min(bars.count));
        left.take(&lot);
        bars.count -= lot.copies;
        batches.push(Batch { supply: *supply, lot });
        *work += 200;
    }
}
