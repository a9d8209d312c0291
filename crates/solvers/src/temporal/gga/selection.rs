//! Linear ranking with η = 2 − 2/(N + 1): a roulette wheel on which the worst of N individuals has
//! one slot, the next two, and the best N.

use crate::base::Random;

/// A position in a population of `size` that is sorted from best to worst.
pub fn select(size: usize, random: &mut Random) -> usize {
    let mut slot = random.below(size * (size + 1) / 2);
    let mut position = 0;
    while slot >= size - position {
        slot -= size - position;
        position += 1;
    }
    position
}

/// The chance that `select` gives `position`.
pub fn chance(position: usize, size: usize) -> f64 {
    (size - position) as f64 / (size * (size + 1) / 2) as f64
}
