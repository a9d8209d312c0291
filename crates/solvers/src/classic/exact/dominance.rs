//! Dominance between bins (Martello and Toth, 1990). If the items of one bin can be packed into
//! the *items* of another, then any packing with the first can be turned into one with the second
//! by swapping. So once the second has been ruled out, so has the first.

use super::{Order, Part, Pattern};
use crate::base::interrupt;

/// A bin of more items than this dominates only its own subsets.
const MOST_ITEMS: usize = 12;

/// Whether `strong` dominates a bin of these `parts`. A yes is certain; a no may be a miss.
pub fn dominates(order: &Order, strong: &Pattern, parts: &[Part]) -> bool {
    if parts[0].kind() < strong.parts[0].kind() {
        return false;
    }
    let (mut rooms, mut count) = ([0; MOST_ITEMS], 0);
    for kind in strong.kinds() {
        if count == MOST_ITEMS {
            let holds = |part: &Part, other: &Part| {
                other.kind() == part.kind() && other.count >= part.count
            };
            return parts.iter().all(|part| strong.parts.iter().any(|other| holds(part, other)));
        }
        rooms[count] = order.sizes[kind];
        count += 1;
    }
    // Best Fit Decreasing, with the items of `strong` as the bins.
    parts.iter().all(|part| {
        let size = order.sizes[part.kind()];
        (0..part.count).all(|_| {
            let tightest = rooms[..count].iter_mut().filter(|room| **room >= size).min();
            tightest.map(|room| *room -= size).is_some()
        })
    })
}

/// A bin that dominates `pattern` and is within `demands`: while it fits, one larger item takes
/// the place of two, one or none.
pub fn strengthen(order: &Order, pattern: &Pattern, demands: &[u32]) -> Pattern {
    let mut pattern = pattern.clone();
    while let Some(stronger) = swap_in(order, &pattern, demands) {
        interrupt::check();
        pattern = stronger;
    }
    pattern
}

fn swap_in(order: &Order, pattern: &Pattern, demands: &[u32]) -> Option<Pattern> {
    let kinds: Vec<usize> = pattern.kinds().take(MOST_ITEMS + 1).collect();
    if kinds.len() > MOST_ITEMS {
        return None;
    }
    let is_spare =
        |kind: &usize| demands[*kind] as usize > kinds.iter().filter(|k| *k == kind).count();
    let size = |at: usize| kinds.get(at).map_or(0, |&kind| order.sizes[kind]);
    // The two positions past the end stand for no item.
    let ends = kinds.len() + 2;
    (0..ends).flat_map(|a| (a + 1..ends).map(move |b| (a, b))).find_map(|(a, b)| {
        let out = size(a) + size(b);
        let least = out + u64::from(b >= kinds.len());
        let fitting = order.first_fitting(order.capacity - pattern.load + out)..order.kinds();
        let larger = fitting.take_while(|&kind| order.sizes[kind] >= least).find(is_spare)?;
        let kept = (0..kinds.len()).filter(|&at| at != a && at != b).map(|at| kinds[at]);
        Some(order.pattern(kept.chain([larger])))
    })
}
