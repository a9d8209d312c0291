//! The proof for several stock lengths: the pieces get weights, each kind of bar carries only so
//! much, and no cheaper set of bars carries it all.

use super::case::Case;
use super::cover::{Carrier, least_cost};
use super::knapsack::{Budget, heaviest};

/// The steps that the search for the cheapest set of bars gets.
const TRIES: u64 = 1_000_000;

/// A kind of stock. There are never more bars of it than pieces.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Supply {
    pub room: u64,
    pub count: u32,
    pub cost: u64,
}

/// What some weights show.
#[derive(Clone, Debug, PartialEq)]
pub struct Weighed {
    pub total: u64,
    /// For each kind of stock, the weight of its heaviest bar, and the sizes in that.
    pub heaviest: Vec<(u64, Vec<usize>)>,
    /// No plan costs less. `None` if the stock cannot carry the weight at all.
    pub bound: Option<u64>,
}

/// `pieces` has the sizes and their counts, and `weights` has one number for each size.
pub fn weigh(
    pieces: &Case,
    supplies: &[Supply],
    weights: &[u64],
    mut budget: Budget,
) -> Result<Weighed, String> {
    if weights.len() != pieces.sizes.len() {
        return Err(format!("it has {} weights for {} sizes", weights.len(), pieces.sizes.len()));
    }
    let total = i64::try_from(pieces.total(weights))
        .map_err(|_| "the pieces must weigh less than 2^63 in all")? as u64;
    let (mut found, mut carriers) = (Vec::new(), Vec::new());
    for supply in supplies {
        // With a bar for every piece and one more, no bar is ruled out for its waste.
        let (capacity, bins) = (supply.room / pieces.unit, pieces.counts.iter().sum::<u64>() + 1);
        let mut case = Case { capacity, bins, ..pieces.clone() };
        case.counts[..pieces.sizes.partition_point(|&size| size > capacity)].fill(0);
        let bar = heaviest(&case, weights, 1, &mut budget);
        if !bar.is_sure {
            return Err("its knapsack is too large to check".to_owned());
        }
        let (carries, sizes) = bar.bin.unwrap_or_default();
        carriers.push(Carrier { cost: supply.cost, carries, count: supply.count.into() });
        found.push((carries, sizes));
    }
    Ok(Weighed { total, heaviest: found, bound: least_cost(&carriers, total, TRIES) })
}
