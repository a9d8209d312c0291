//! Testing arms against each other, and saying in one sentence what follows.

use super::analysis::fixed;
use super::statistics::{RankSum, holm, mean, rank_sum};
use super::{Analysis, Measure, Table};

const LEVEL: f64 = 0.05;

struct Comparison {
    /// The arm with the better ranks comes first.
    arms: [usize; 2],
    means: [f64; 2],
    seeds: usize,
    /// The chance that a seed of the first arm beats one of the second.
    effect: f64,
    p_value: f64,
    adjusted: f64,
}

pub struct Verdict {
    /// No rows if there is nothing to test.
    pub table: Table,
    pub sentence: String,
}

impl Analysis<'_> {
    pub fn verdict(&self, measure: Measure) -> Verdict {
        let samples: Vec<Vec<f64>> =
            (0..self.runs.len()).map(|arm| self.sample(arm, measure)).collect();
        let pairs = self.pairs();
        let is_testable = |pair: &[usize; 2]| pair.iter().all(|&arm| samples[arm].len() > 1);
        let compare = |&arms: &[usize; 2]| Comparison::new(arms, &samples, measure);
        let mut all: Vec<Comparison> =
            pairs.iter().filter(|pair| is_testable(pair)).map(compare).collect();
        let adjusted = holm(&all.iter().map(|one| one.p_value).collect::<Vec<_>>());
        all.iter_mut().zip(adjusted).for_each(|(one, adjusted)| one.adjusted = adjusted);
        let sentence = match (pairs.len(), all.len()) {
            (0, _) => "There is one variant, so there is nothing to compare.".to_owned(),
            (_, 0) if self.study.plan.seeds.len() > 1 => {
                "Too few runs have finished for a test.".to_owned()
            }
            (_, 0) => "With one seed nothing is tested: the figures describe these runs, and a \
                       solver that draws random numbers may rank differently with another seed."
                .to_owned(),
            _ => self.conclusion(&all, measure),
        };
        Verdict { table: self.table(&all, measure), sentence }
    }

    /// Variants meet at equal values of the sweep; a lone variant's values meet each other.
    fn pairs(&self) -> Vec<[usize; 2]> {
        let arms = &self.study.plan.arms;
        let is_lone = arms.iter().all(|arm| arm.variant == arms[0].variant);
        let all =
            (0..arms.len()).flat_map(|one| (one + 1..arms.len()).map(move |other| [one, other]));
        all.filter(|&[one, other]| is_lone || arms[one].value == arms[other].value).collect()
    }

    fn conclusion(&self, all: &[Comparison], measure: Measure) -> String {
        let (what, tests) = (measure.words(), all.len());
        let is_partial = !self.study.is_finished();
        let start = if is_partial { "So far, on these instances" } else { "On these instances" };
        let significant = all.iter().filter(|one| one.adjusted < LEVEL);
        let clearness = |one: &&Comparison| (one.adjusted, -(one.means[0] - one.means[1]).abs());
        let clearest = significant.clone().min_by(|one, other| {
            clearness(one).partial_cmp(&clearness(other)).unwrap_or(std::cmp::Ordering::Equal)
        });
        let Some(clearest) = clearest else {
            let seeds = all.iter().map(|one| one.seeds).max().unwrap_or(0);
            return match lowest_p_value(seeds) * tests as f64 >= LEVEL {
                true => format!(
                    "{seeds} seeds are too few for any difference to pass the test at the 5% level; run more before concluding anything."
                ),
                false => format!(
                    "{start}, no difference in the {what} stands out from chance at the 5% level, which does not show that the variants are equal."
                ),
            };
        };
        let [better, worse] = clearest.arms.map(|arm| self.study.plan.arm_name(arm));
        let others = match (tests, significant.clone().count()) {
            (1, _) => String::new(),
            (_, 1) => format!("; no other of the {tests} comparisons stands out from chance"),
            (_, 2) => {
                let other =
                    significant.clone().find(|one| one.arms != clearest.arms).unwrap_or(clearest);
                let [better, worse] = other.arms.map(|arm| self.study.plan.arm_name(arm));
                format!(", and “{better}” beats “{worse}” too")
            }
            (_, count) => {
                format!("; it is the clearest of {count} such differences in {tests} comparisons")
            }
        };
        format!(
            "{start}, “{better}” beats “{worse}” in the {what} by more than chance explains \
             (adjusted p {}, effect size {:.2}){others}.",
            if clearest.adjusted < 0.0001 {
                "< 0.0001".to_owned()
            } else {
                format!("= {:.4}", clearest.adjusted)
            },
            clearest.effect
        )
    }

    fn table(&self, all: &[Comparison], measure: Measure) -> Table {
        let p_value = |p: f64| if p < 0.0001 { format!("{p:.1e}") } else { fixed(p, 4) };
        let row = |one: &Comparison| {
            let names = one.arms.map(|arm| self.study.plan.arm_name(arm));
            let figures = [
                one.seeds.to_string(),
                fixed(one.effect, 2),
                p_value(one.p_value),
                p_value(one.adjusted),
            ];
            [&names[..], &one.means.map(|mean| fixed(mean, 3)), &figures].concat()
        };
        let header = [
            "First",
            "Second",
            "Mean of first",
            "Mean of second",
            "Seeds",
            "Effect size",
            "p",
            "Adjusted p",
        ];
        Table {
            caption: format!(
                "Two-sided Wilcoxon rank-sum tests of the {}, on one mean over the instances for each seed, \
                 with Holm's adjustment. The effect size is the chance that the first beats the second, ties counted half.",
                measure.words()
            ),
            header: header.map(str::to_owned).to_vec(),
            rows: all.iter().map(row).collect(),
            names: 2,
        }
    }
}

impl Comparison {
    fn new(mut arms: [usize; 2], samples: &[Vec<f64>], measure: Measure) -> Self {
        let RankSum { effect, p_value } = rank_sum(&samples[arms[0]], &samples[arms[1]]);
        let effect = if measure == Measure::Reached { effect } else { 1.0 - effect };
        if effect < 0.5 {
            arms.reverse();
        }
        let seeds = samples[arms[0]].len().min(samples[arms[1]].len());
        let means = arms.map(|arm| mean(&samples[arm]));
        Self { arms, means, seeds, effect: effect.max(1.0 - effect), p_value, adjusted: p_value }
    }
}

/// The p-value of two samples of this size that do not overlap: 2 over (2n choose n).
fn lowest_p_value(seeds: usize) -> f64 {
    (1..=seeds).map(|drawn| drawn as f64 / (seeds + drawn) as f64).product::<f64>() * 2.0
}
