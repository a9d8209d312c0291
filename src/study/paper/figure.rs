//! Working out the figure that a query asks for.

use super::query::{Quantity, Query, Statistic, Summary};
use crate::study::analysis::Scored;
use crate::study::statistics::{five_numbers, mean, rank_sum};
use crate::study::{Analysis, Case};

/// The runs of one arm: for each seed that has been run on all the instances asked for, those runs.
type Rounds<'a> = Vec<Vec<&'a Scored<'a>>>;

impl Summary {
    fn of(self, values: &[f64]) -> f64 {
        match self {
            _ if values.iter().any(|value| value.is_nan()) => f64::NAN,
            Self::Total => values.iter().sum(),
            Self::Mean => mean(values),
            Self::Median => five_numbers(values)[2],
            Self::Least => five_numbers(values)[0],
            Self::Most => five_numbers(values)[4],
        }
    }
}

impl Query {
    pub fn is_about(&self, case: &Case) -> bool {
        self.names.is_empty() || self.names.iter().any(|name| is_named(case, name))
    }

    /// `None` while runs that it needs are missing.
    pub fn figure(&self, analysis: &Analysis) -> Option<f64> {
        let arms = self.runs(analysis)?;
        let count = arms[0][0].len();
        let instances = |is_counted: &dyn Fn(usize, usize) -> bool| {
            let rounds = || arms.iter().flatten();
            let misses = |case| rounds().filter(|round| self.gap(round[case]) > 0.0).count();
            (0..count).filter(|&case| is_counted(misses(case), rounds().count())).count() as f64
        };
        let figure = match self.statistic {
            Statistic::Of(summary, quantity) => {
                let each = arms.iter().map(|rounds| self.summed(rounds, summary, quantity));
                self.across.of(&Vec::from_iter(each))
            }
            Statistic::Instances => count as f64,
            Statistic::Missed => instances(&|misses, _| misses > 0),
            Statistic::Unsolved => instances(&|misses, runs| misses == runs),
            Statistic::PValue => rank_sum(&self.errors(&arms[0]), &self.errors(&arms[1])).p_value,
            Statistic::Growth => self.growth(&arms, analysis)?,
        };
        figure.is_finite().then_some(figure)
    }

    /// The run that stands for the figure: of its runs, the one with the widest gap.
    pub fn worst_job(&self, analysis: &Analysis) -> Option<usize> {
        let runs = self.runs(analysis)?.into_iter().flatten().flatten();
        runs.max_by(|one, other| self.gap(one).total_cmp(&self.gap(other))).map(|run| run.number)
    }

    fn runs<'a>(&self, analysis: &'a Analysis) -> Option<Vec<Rounds<'a>>> {
        let all = &analysis.study.cases;
        // A mistyped variant reads as an instance's name, and must not leave all variants in.
        if !self.names.iter().all(|name| all.iter().any(|case| is_named(case, name))) {
            return None;
        }
        let mut cases = Vec::from_iter(all.iter().map(|case| self.is_about(case)));
        if let Some(arm) = self.unproved_by {
            for run in rounds(&analysis.runs[arm], &cases).first()? {
                cases[run.job.case] = run.record.objective > run.record.lower_bound;
            }
        }
        let of_arm = |&arm: &usize| {
            Some(rounds(&analysis.runs[arm], &cases)).filter(|rounds| !rounds.is_empty())
        };
        self.arms.iter().map(of_arm).collect()
    }

    fn result(&self, run: &Scored) -> u64 {
        self.step.map_or(run.record.objective, |step| run.record.objective_at(step))
    }

    fn gap(&self, run: &Scored) -> f64 {
        self.result(run) as f64 - run.reference as f64
    }

    fn summed(&self, rounds: &Rounds, summary: Summary, quantity: Quantity) -> f64 {
        let value = |run: &&Scored| match quantity {
            Quantity::Result => self.result(run) as f64,
            Quantity::Bound => run.record.lower_bound as f64,
            Quantity::Gap => self.gap(run),
            Quantity::Reached => f64::from(self.gap(run) <= 0.0),
            Quantity::Proved => f64::from(self.result(run) == run.record.lower_bound),
            Quantity::Steps => run.record.steps as f64,
            Quantity::Seconds => run.record.seconds,
            Quantity::Count(place) => run.record.count(place).unwrap_or(f64::NAN),
        };
        let figure = summary.of(&Vec::from_iter(rounds.iter().flatten().map(value)));
        if summary == Summary::Total { figure / rounds.len() as f64 } else { figure }
    }

    /// Amador-Larrea et al., section 5.5: the relative error of each seed on one instance, or of
    /// several instances each one's mean.
    fn errors(&self, rounds: &Rounds) -> Vec<f64> {
        let of_case = |case: usize| {
            let error = |run: &Scored| self.gap(run) / run.reference.max(1) as f64;
            Vec::from_iter(rounds.iter().map(|round| error(round[case])))
        };
        match rounds[0].len() {
            1 => of_case(0),
            count => (0..count).map(|case| mean(&of_case(case))).collect(),
        }
    }

    fn growth(&self, arms: &[Rounds], analysis: &Analysis) -> Option<f64> {
        let value = |&arm: &usize| analysis.study.plan.arms[arm].value.as_ref()?.parse().ok();
        let x: Vec<f64> =
            self.arms.iter().map(|arm| value(arm).map(libm::log)).collect::<Option<_>>()?;
        let y =
            arms.iter().map(|arm| libm::log(self.summed(arm, Summary::Mean, Quantity::Seconds)));
        let apart = || x.iter().map(|one| one - mean(&x));
        Some(apart().zip(y).map(|(x, y)| x * y).sum::<f64>() / apart().map(|x| x * x).sum::<f64>())
    }
}

fn is_named(case: &Case, name: &str) -> bool {
    match name.strip_suffix('*') {
        Some(start) => case.name.starts_with(start),
        None => case.family == name || case.name == name,
    }
}

fn rounds<'a>(runs: &'a [Scored], cases: &[bool]) -> Rounds<'a> {
    let count = cases.iter().filter(|&&is_in| is_in).count();
    runs.chunk_by(|one, other| one.job.seed == other.job.seed)
        .map(|round| Vec::from_iter(round.iter().filter(|run| cases[run.job.case])))
        .filter(|round| round.len() == count && count > 0)
        .collect()
}
