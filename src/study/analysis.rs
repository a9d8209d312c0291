//! Scoring a study's runs, and summing them up by arm, family and seed.

use super::results::Job;
use super::statistics::{five_numbers, mean};
use super::{Optima, Record, Study, Table};
use crate::base::quoted;

/// What a run is judged by.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Measure {
    /// The objective less the instance's reference.
    #[default]
    Gap,
    /// 1 if the gap is zero, else 0.
    Reached,
    Steps,
    Seconds,
}

impl Measure {
    pub const ALL: [Self; 4] = [Self::Gap, Self::Reached, Self::Steps, Self::Seconds];

    pub fn name(self) -> &'static str {
        ["gap", "reached", "steps", "seconds"][self as usize]
    }

    /// The gap, unless `name` is another's.
    pub fn named(name: &str) -> Self {
        Self::ALL.into_iter().find(|measure| measure.name() == name).unwrap_or(Self::Gap)
    }

    /// As it follows "mean" or "the".
    pub fn words(self) -> &'static str {
        ["gap", "share of optima reached", "number of steps", "time in seconds"][self as usize]
    }
}

/// A finished run and its score.
#[derive(Clone, Copy)]
pub struct Scored<'a> {
    pub number: usize,
    pub job: Job,
    pub record: &'a Record,
    /// The known optimum, or else the highest bound that any run proved for the instance.
    pub reference: u64,
    pub is_known: bool,
}

impl Scored<'_> {
    pub fn value(&self, measure: Measure) -> f64 {
        match measure {
            Measure::Gap => self.record.objective as f64 - self.reference as f64,
            Measure::Reached => f64::from(self.record.objective <= self.reference),
            Measure::Steps => self.record.steps as f64,
            Measure::Seconds => self.record.seconds,
        }
    }
}

pub struct Analysis<'a> {
    pub study: &'a Study,
    /// Each arm's runs, seed after seed.
    pub runs: Vec<Vec<Scored<'a>>>,
    /// The families looked at, in order.
    pub families: Vec<&'a str>,
    /// How many instances those have, and how many of them have a known optimum.
    cases: usize,
    known: usize,
}

impl<'a> Analysis<'a> {
    /// Looks at one family, or at all.
    pub fn new(study: &'a Study, optima: &Optima, family: Option<&str>) -> Self {
        let is_in = |case: usize| family.is_none_or(|family| study.cases[case].family == family);
        let versions = versions(study);
        let is_one_version = versions.iter().all(|&version| version == 0);
        let known: Vec<Option<u64>> = study
            .cases
            .iter()
            .map(|case| optima.of(&case.name).filter(|_| is_one_version))
            .collect();
        let place = |job: Job| job.case * versions.len() + versions[job.arm];
        let mut bounds = vec![0; study.cases.len() * versions.len()];
        for (&number, record) in &study.records {
            let bound = &mut bounds[place(study.job(number))];
            *bound = record.lower_bound.max(*bound);
        }
        let mut runs = vec![Vec::new(); study.plan.arms.len()];
        for (&number, record) in &study.records {
            let job = study.job(number);
            let known = known[job.case];
            let reference = known.unwrap_or(bounds[place(job)]);
            if is_in(job.case) {
                runs[job.arm].push(Scored {
                    number,
                    job,
                    record,
                    reference,
                    is_known: known.is_some(),
                });
            }
        }
        let cases = (0..study.cases.len()).filter(|&case| is_in(case));
        let mut families = study.families();
        families.retain(|&name| family.is_none_or(|family| name == family));
        let known = cases.clone().filter(|&case| known[case].is_some()).count();
        Self { study, runs, families, cases: cases.count(), known }
    }

    /// What the runs are scored against, as it follows "against".
    pub fn reference(&self) -> String {
        match self.known {
            0 => "the proven lower bound, which may lie below the optimum".to_owned(),
            known if known == self.cases => "the known optima".to_owned(),
            known => format!(
                "the known optimum on {known} of {} instances, and the proven lower bound on the others",
                self.cases
            ),
        }
    }

    /// A supplied optimum that a checked packing or a proven bound shows to be wrong.
    pub fn contradiction(&self) -> Option<String> {
        let is_wrong = |run: &&Scored| {
            !(run.record.lower_bound..=run.record.objective).contains(&run.reference)
        };
        let run = self.runs.iter().flatten().filter(|run| run.is_known).find(is_wrong)?;
        let Record { objective, lower_bound, .. } = run.record;
        let name = quoted(&self.study.cases[run.job.case].name);
        Some(format!(
            "The optimum {} supplied for {name} is wrong: a run shows that it lies from {lower_bound} to {objective}.",
            run.reference
        ))
    }

    /// An arm's runs for each seed that has been run on every instance.
    pub fn rounds(&self, arm: usize) -> impl Iterator<Item = &[Scored<'a>]> {
        let by_seed = self.runs[arm].chunk_by(|one, other| one.job.seed == other.job.seed);
        by_seed.filter(|round| round.len() == self.cases)
    }

    /// One value a seed: the mean over the instances. Runs on different instances are not draws
    /// from one distribution, but these values are, so they are what the tests compare.
    pub fn sample(&self, arm: usize, measure: Measure) -> Vec<f64> {
        self.rounds(arm).map(|round| mean_of(round, measure)).collect()
    }

    /// The mean gap by step: its least value, quartiles and greatest value over the seeds.
    pub fn convergence(&self, arm: usize, last: u64) -> Vec<(u64, [f64; 5])> {
        const POINTS: u64 = 80;
        let rounds: Vec<&[Scored]> = self.rounds(arm).collect();
        let Some(first) = rounds.iter().copied().flatten().map(|run| run.record.curve[0].0).max()
        else {
            return Vec::new();
        };
        let span = last.saturating_sub(first);
        let parts = span.clamp(1, POINTS);
        let point = |part: u64| {
            let step = first + (u128::from(span) * u128::from(part) / u128::from(parts)) as u64;
            let gap = |run: &Scored| run.record.objective_at(step) as f64 - run.reference as f64;
            let gaps =
                rounds.iter().map(|round| round.iter().map(gap).sum::<f64>() / round.len() as f64);
            (step, five_numbers(&gaps.collect::<Vec<_>>()))
        };
        (0..=parts).map(point).collect()
    }

    /// A row for each arm: the optima reached in each family, and the means.
    pub fn summary(&self) -> Table {
        let families = if self.families.len() > 1 { &self.families[..] } else { &[] };
        let reached = |runs: &mut dyn Iterator<Item = &Scored>| {
            let count = |(reached, all), run: &Scored| {
                (reached + run.value(Measure::Reached) as u64, all + 1)
            };
            let (reached, all) = runs.fold((0, 0_u64), count);
            format!("{reached}/{all}")
        };
        let row = |(arm, runs): (usize, &Vec<Scored>)| {
            let mut row = vec![self.study.plan.arm_name(arm)];
            for &family in families {
                row.push(reached(
                    &mut runs.iter().filter(|run| self.study.cases[run.job.case].family == family),
                ));
            }
            row.push(reached(&mut runs.iter()));
            let means = [(Measure::Gap, 3), (Measure::Steps, 1), (Measure::Seconds, 3)];
            row.extend(means.map(|(measure, places)| fixed(mean_of(runs, measure), places)));
            row
        };
        let last = ["Optima in all", "Mean gap", "Mean steps", "Mean seconds"];
        Table {
            caption: format!(
                "Runs that reached the optimum, and means over all runs, scored against {}.",
                self.reference()
            ),
            header: ["Variant"]
                .iter()
                .chain(families)
                .chain(&last)
                .map(|&name| name.to_owned())
                .collect(),
            rows: self.runs.iter().enumerate().map(row).collect(),
            names: 1,
        }
    }
}

/// For each arm, the first arm that sees the same instances. A sweep over the capacity or the
/// number of items changes them, and then a bound from one arm says nothing about another.
fn versions(study: &Study) -> Vec<usize> {
    let of_instance = |settings: &crate::base::Pairs| {
        let solver = crate::methods::find(study.plan.problem, settings).ok();
        let is_of_solver = |key: &str| {
            key == "solver"
                || solver.is_some_and(|solver| {
                    solver.params.iter().any(|param| param.key == crate::run::fork::stem(key))
                })
        };
        settings.only(|key| !is_of_solver(key))
    };
    let all: Vec<_> = study.plan.arms.iter().map(|arm| of_instance(&arm.settings)).collect();
    all.iter().map(|own| all.iter().position(|other| other == own).unwrap_or_default()).collect()
}

pub fn mean_of(runs: &[Scored], measure: Measure) -> f64 {
    mean(&runs.iter().map(|run| run.value(measure)).collect::<Vec<_>>())
}

pub fn fixed(value: f64, places: usize) -> String {
    if value.is_finite() { format!("{value:.places$}") } else { "–".to_owned() }
}
