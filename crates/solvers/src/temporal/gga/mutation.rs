//! Mutation empties k servers, whose VMs then return by First Fit.

use crate::base::Random;
use crate::temporal::Utilisation;

/// The least used server, and then `k` − 1 others at random; all of them if there are fewer.
pub fn choose(utilisation: &[Utilisation], k: usize, random: &mut Random) -> Vec<usize> {
    let mut others = Utilisation::descending(utilisation);
    let mut chosen = Vec::from_iter(others.pop().filter(|_| k > 0));
    while chosen.len() < k && !others.is_empty() {
        chosen.push(others.swap_remove(random.below(others.len())));
    }
    chosen
}
