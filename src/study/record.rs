//! One run of a study, and what is kept of it.

use serde::{Deserialize, Serialize};

use super::Proofs;
use crate::base::{Error, Pairs, Result, Stop};
use crate::problem::Instance;
use crate::run::{Run, Scenario};

const MOST_POINTS: usize = 64;

/// All that a thread or a worker needs for one run.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Task {
    pub pairs: Pairs,
    pub steps: Option<u64>,
    pub time_limit: Option<f64>,
    /// The steps that `auto` gets, to prove a bound at which the run may end.
    pub prove: Option<u64>,
    pub counts: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    pub objective: u64,
    pub lower_bound: u64,
    pub steps: u64,
    pub evaluations: u64,
    pub stop: String,
    pub seconds: f64,
    /// The `check` of the run's link.
    pub digest: String,
    /// The steps at which the objective fell, each with its new value. Never empty.
    pub curve: Vec<(u64, u64)>,
    /// Those that the study asks for; `None` for one that this solver lacks.
    pub counts: Vec<Option<f64>>,
}

impl Task {
    /// A record holds a whole number for a whole solution, so a plan that gives neither is refused.
    pub fn scenario(&self) -> Result<Scenario> {
        let scenario = Scenario::new(&self.pairs)?;
        match &scenario.instance {
            Instance::Stock(own) if own.money.places() > 0 => Err(Error::about(
                "stock",
                "a study needs costs that are whole numbers; give them in cents",
            )),
            Instance::Stock(own) if own.may_be_partial => {
                Err(Error::about("partial", "a study cannot compare plans that leave pieces uncut"))
            }
            _ => Ok(scenario),
        }
    }

    /// `clock` gives seconds since any fixed moment.
    pub fn perform(&self, clock: &dyn Fn() -> f64, proofs: &Proofs) -> Result<Record> {
        let scenario = self.scenario()?;
        // A step limit makes a study the same on every machine, so no default time limit spoils it.
        let default_limit = scenario.solver.time_limit.filter(|_| self.steps.is_none());
        let time_limit = self.time_limit.or(default_limit.map(f64::from));
        let proven = self.prove.map(|steps| proofs.bound(&scenario, steps)).transpose()?;
        let start = clock();
        let mut run = Run::new(&scenario)?;
        let mut curve = Vec::new();
        let stop = run.step_until(|run| {
            let standing = run.solver.standing();
            if !standing.is_partial {
                note(&mut curve, run.steps, standing.objective);
                if proven == Some(standing.objective) {
                    return Some(Stop::Bound);
                }
            }
            let by_steps = self.steps.is_some_and(|most| run.steps >= most).then_some(Stop::Steps);
            by_steps
                .or(time_limit.is_some_and(|most| clock() - start >= most).then_some(Stop::Time))
        });
        let seconds = ((clock() - start) * 1e6).round() / 1e6;
        let outcome = run.outcome_after(stop)?;
        note(&mut curve, outcome.steps, outcome.objective);
        let own = run.counts();
        let count = |name: &String| own.iter().find(|own| own.0 == name).map(|own| own.1);
        Ok(Record {
            objective: outcome.objective,
            lower_bound: outcome.lower_bound.max(proven.unwrap_or(0)),
            steps: outcome.steps,
            evaluations: run.solver.standing().evaluations,
            stop: outcome.stop.name().to_owned(),
            seconds,
            digest: outcome.digest,
            curve,
            counts: self.counts.iter().map(count).collect(),
        })
    }
}

fn note(curve: &mut Vec<(u64, u64)>, step: u64, objective: u64) {
    if curve.last().is_none_or(|last| objective < last.1) {
        if curve.len() == MOST_POINTS {
            *curve = curve.iter().copied().step_by(2).collect();
        }
        curve.push((step, objective));
    }
}

impl Record {
    /// The best objective up to `step`; before the first complete packing, that packing's.
    pub fn objective_at(&self, step: u64) -> u64 {
        self.curve[self.curve.partition_point(|point| point.0 <= step).saturating_sub(1)].1
    }

    pub fn count(&self, place: usize) -> Option<f64> {
        *self.counts.get(place)?
    }

    /// The words of a `run` line in a results file, after the job's number.
    pub fn write(&self) -> String {
        let Self { objective, lower_bound, steps, evaluations, stop, seconds, digest, .. } = self;
        let curve: Vec<String> =
            self.curve.iter().map(|(step, value)| format!("{step}:{value}")).collect();
        let count = |count: &Option<f64>| count.map_or("-".to_owned(), |count| count.to_string());
        let counts = Vec::from_iter(self.counts.iter().map(count)).join(",");
        let text = format!(
            "{objective} {lower_bound} {steps} {evaluations} {stop} {seconds} {digest} {} {counts}",
            curve.join(",")
        );
        text.trim_end().to_owned()
    }

    pub fn of_words<'a>(mut words: impl Iterator<Item = &'a str>) -> Option<Self> {
        let [objective, lower_bound, steps, evaluations, stop, seconds, digest, curve, counts] =
            std::array::from_fn(|_| words.next().unwrap_or_default());
        let count = |text: &str| if text == "-" { Some(None) } else { text.parse().ok().map(Some) };
        let point = |text: &str| {
            let (step, value) = text.split_once(':')?;
            Some((step.parse().ok()?, value.parse().ok()?))
        };
        Some(Self {
            objective: objective.parse().ok()?,
            lower_bound: lower_bound.parse().ok()?,
            steps: steps.parse().ok()?,
            evaluations: evaluations.parse().ok()?,
            stop: stop.to_owned(),
            seconds: seconds.parse().ok().filter(|seconds: &f64| seconds.is_finite())?,
            digest: digest.to_owned(),
            curve: curve.split(',').map(point).collect::<Option<_>>()?,
            counts: counts.split_terminator(',').map(count).collect::<Option<_>>()?,
        })
    }
}
