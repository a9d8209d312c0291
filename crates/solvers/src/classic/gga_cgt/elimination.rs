//! How many bins a mutation empties.

use crate::base::Random;

/// Formulas 2 to 4 with one individual's numbers.
#[derive(Clone, Copy, Debug)]
pub struct Elimination {
    /// m
    pub bins: usize,
    /// ι, at least 1
    pub incomplete: usize,
    pub k: f64,
    /// ε = (2 − ι/m) / ι^(1/k)
    pub proportion: f64,
    /// p = 1 − Uniform(0, ι^(−1/k))
    pub probability: f64,
    /// n_b = ⌈ι · ε · p⌉, held to 1…m
    pub emptied: usize,
}

impl Elimination {
    pub fn draw(bins: usize, incomplete: usize, k: f64, random: &mut Random) -> Self {
        let incomplete = incomplete.max(1);
        let iota = incomplete as f64;
        let root = libm::pow(iota, 1.0 / k);
        let proportion = (2.0 - iota / bins as f64) / root;
        let probability = 1.0 - random.unit() / root;
        let emptied = ((iota * proportion * probability).ceil() as usize).clamp(1, bins);
        Self { bins, incomplete, k, proportion, probability, emptied }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_formula_gives_the_worked_numbers() {
        // ι = 16 of m = 40 and k = 4: ι^(1/k) = 2, so ε = 0.8, p is in (0.5, 1] and n_b in 7…13.
        let draws = (0..300).map(|seed| Elimination::draw(40, 16, 4.0, &mut Random::new(seed)));
        let draws: Vec<_> = draws.collect();
        assert!(draws.iter().all(|draw| (draw.proportion - 0.8).abs() < 1e-12));
        assert_eq!(draws.iter().map(|draw| draw.emptied).min(), Some(7));
        assert_eq!(draws.iter().map(|draw| draw.emptied).max(), Some(13));
    }
}
