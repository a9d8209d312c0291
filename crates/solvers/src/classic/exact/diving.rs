//! Which of the LP's bins to fix: geometrical diving (section 3) and batch diving (section 4).

use super::master::Share;
use super::{Lot, Order, Pattern};
use crate::base::{interrupt, sorting};

/// An LP value this close to a whole number is taken for it.
pub const NEARLY: f64 = 1e-6;
/// Batch diving returns the best batch among this many tried.
const BATCHES_TRIED: u32 = 2000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Criterion {
    HighestValue,
    /// The harmonic mean of the sizes, which favours bins without small items.
    L0,
    /// The contra-harmonic mean, which favours bins with a large item.
    L2,
    /// ∫ p · Lp dp from 0 to 2, formula (8).
    Ls,
}

#[derive(Clone, Debug)]
pub struct Candidate {
    pub share: Share,
    pub score: f64,
}

impl Criterion {
    pub fn score(self, order: &Order, share: &Share) -> f64 {
        let mean = |p: f64| lehmer_mean(order, &share.pattern, p);
        match self {
            Self::HighestValue => share.value,
            Self::L0 => mean(0.0),
            Self::L2 => mean(2.0),
            Self::Ls => {
                // Simpson's rule, on sixteen strips of width 1/8.
                let weight = |at: u32| if at == 16 { 1.0 } else { f64::from(2 + 2 * (at % 2)) };
                let term = |at: u32| weight(at) * f64::from(at) / 8.0 * mean(f64::from(at) / 8.0);
                (1..=16).map(term).sum::<f64>() / 24.0
            }
        }
    }
}

/// The shares with their scores, best first.
pub fn rank(shares: Vec<Share>, mut score: impl FnMut(&Share) -> f64) -> Vec<Candidate> {
    let mut candidates: Vec<_> =
        shares.into_iter().map(|share| Candidate { score: score(&share), share }).collect();
    sorting::by(&mut candidates, |a, b| b.score.total_cmp(&a.score));
    candidates
}

/// Formula (7).
fn lehmer_mean(order: &Order, pattern: &Pattern, p: f64) -> f64 {
    let (mut above, mut below) = (0.0, 0.0);
    for part in pattern.parts.iter() {
        let size = (order.sizes[part.kind()] * order.unit) as f64;
        let weight = f64::from(part.count) * libm::pow(size, p - 1.0);
        above += weight * size;
        below += weight;
    }
    above / below
}

impl Share {
    /// The whole bins in its value.
    pub fn whole(&self) -> u32 {
        (self.value + NEARLY) as u32
    }

    /// What diving on it fixes: its whole bins, and at least one.
    pub fn dive(&self, demands: &[u32]) -> Lot {
        self.pattern.times(self.whole().max(1).min(self.pattern.most_copies(demands)))
    }
}

/// Model (9), read as the text describes it: the candidates of the highest total score that
/// together stay within the demands. Branch and bound, from the greedy choice.
pub fn batch(candidates: &[Candidate], demands: &[u32]) -> Vec<Lot> {
    let lots: Vec<Lot> = candidates.iter().map(|one| one.share.dive(demands)).collect();
    let gain = |at: usize| candidates[at].score * f64::from(lots[at].copies);
    let mut left = demands.to_vec();
    let (mut chosen, mut from) = (Vec::new(), 0);
    let (mut best, mut best_total) = (Vec::new(), 0.0);
    for _ in 0..BATCHES_TRIED {
        interrupt::check();
        let fits = |at: usize, left: &[u32]| lots[at].pattern.most_copies(left) >= lots[at].copies;
        let total = |chosen: &[usize]| chosen.iter().map(|&at| gain(at)).sum::<f64>();
        let open: Vec<usize> = (from..lots.len()).filter(|&at| fits(at, &left)).collect();
        if total(&chosen) + total(&open) > best_total {
            for at in open {
                if fits(at, &left) {
                    lots[at].take_from(&mut left);
                    chosen.push(at);
                }
            }
            if total(&chosen) > best_total {
                (best, best_total) = (chosen.clone(), total(&chosen));
            }
        }
        let Some(last) = chosen.pop() else { break };
        lots[last].return_to(&mut left);
        from = last + 1;
    }
    best.into_iter().map(|at| lots[at].clone()).collect()
}
