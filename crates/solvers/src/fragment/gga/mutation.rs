//! Adaptive mutation (section 6.4).

use crate::base::{Observer, Random};
use crate::fragment::block_maker::BlockMaker;
use crate::fragment::{Blocks, Elimination, Event};

/// One block of B3 in this many is undone, which makes their number binomial.
const UNDO_ONE_IN: usize = 8;

/// By inverting the distribution function 1 − (1 − x^a)^b.
fn kumaraswamy(a: f64, b: f64, random: &mut Random) -> f64 {
    let root = |x: f64, degree: f64| libm::exp(libm::log(x) / degree);
    root(1.0 - root(1.0 - random.unit(), b), a)
}

impl BlockMaker {
    /// The solution must have more cuts than L3*.
    pub(super) fn plan_mutation(&mut self, solution: &Blocks, k: f64) -> Elimination {
        let (bins, reduction) = (self.reduction.stock.bins, &self.reduction);
        let most_blocks = bins - (reduction.ladder.l3_star() - reduction.forced_cuts) as u32;
        let (blocks, empty) = (bins - solution.cuts(), bins - solution.bins());
        let shortfall = f64::from(most_blocks - blocks) / f64::from(2 * most_blocks);
        let p = libm::exp(libm::log(shortfall) / k);
        let proportion = kumaraswamy(9.0 * p, 9.0 * (1.0 - p), &mut self.random);
        let scores = solution.list().iter().map(|block| block.score());
        let highest = scores.clone().max().expect("a solution with a cut has a block");
        let worst = scores.take_while(|&score| score < highest).count();
        // The paper's u + v leaves out the worst block, which its text always eliminates.
        let fewest = empty + 1 + u32::from(solution.list()[worst].bins == 1);
        let eliminated = ((f64::from(blocks) * proportion).ceil() as u32).max(fewest).min(blocks);
        Elimination { blocks, empty, most_blocks, k, p, proportion, eliminated, worst }
    }

    pub(super) fn mutate(
        &mut self,
        solution: &mut Blocks,
        plan: &Elimination,
        observer: &mut impl Observer<Event>,
    ) {
        self.free.bins = plan.empty;
        self.free.slack = u64::from(plan.empty) * self.reduction.sizes.capacity;
        for turn in 0..plan.eliminated - plan.empty {
            let block = if turn == 0 { plan.worst } else { self.random.below(solution.count()) };
            observer.see(|| Event::Eliminated { block, is_worst: turn == 0 });
            solution.release(block, &mut self.free, &mut self.loose);
        }
        let kept = solution.count();
        self.pack_triples(solution, observer);
        // Some instances have no optimum with a maximal set of triples (section 4.4).
        for block in (kept..solution.count()).rev() {
            if self.random.below(UNDO_ONE_IN) == 0 {
                observer.see(|| Event::Undone(block));
                solution.release(block, &mut self.free, &mut self.loose);
            }
        }
        self.pack_rest(solution, observer);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn draws_follow_the_kumaraswamy_distribution() {
        let mut random = Random::new(1);
        let under = (0..20_000).filter(|_| kumaraswamy(2.0, 7.0, &mut random) < 0.3).count();
        let expected = 1.0 - (1.0 - 0.3_f64.powi(2)).powi(7);
        assert!((under as f64 / 20_000.0 - expected).abs() < 0.01);
    }
}
