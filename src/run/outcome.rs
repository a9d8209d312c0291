use serde::Serialize;

use super::{Scenario, link};
use crate::base::{Item, Stop};
use crate::formats::files::write::Solution;
use crate::formats::{PackingJson, packing_json};
use crate::problem::{Packing, Problem, Solved};

/// Where a run got to: a complete packing that the problem's checker has passed.
#[derive(Clone)]
pub struct Outcome {
    pub(crate) scenario: Scenario,
    pub(crate) objective: u64,
    pub(crate) lower_bound: u64,
    pub(crate) steps: u64,
    pub(crate) stop: Stop,
    pub(crate) digest: String,
    pub(crate) packing: Packing,
    pub(crate) note: Option<String>,
}

#[derive(Serialize)]
struct Json<'a> {
    name: &'a str,
    problem: &'a str,
    solver: &'a str,
    seed: u64,
    items: usize,
    objective: serde_json::Number,
    lower_bound: serde_json::Number,
    optimal: bool,
    steps: u64,
    stop: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    note: Option<&'a str>,
    warnings: Vec<String>,
    seconds: f64,
    digest: &'a str,
    link: String,
    #[serde(flatten)]
    measures: std::collections::BTreeMap<String, f64>,
    packing: PackingJson<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stock: Option<&'a [u32]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    uncut: Option<&'a [Item]>,
}

impl Outcome {
    /// Bins, cuts or servers. On a fixed fleet it is the total waiting time, and with several stock
    /// lengths the cost, each counted in the last decimal place that the times or costs have.
    pub fn objective(&self) -> u64 {
        self.objective
    }

    /// No packing has a lower objective than this.
    pub fn lower_bound(&self) -> u64 {
        self.lower_bound
    }

    /// Whether the objective is proven to be the lowest possible.
    pub fn optimal(&self) -> bool {
        self.named("").is_optimal()
    }

    /// What may have been misread in the instance's file, each in sentences that name the key which
    /// settles it.
    pub fn warnings(&self) -> Vec<String> {
        self.named("").warnings()
    }

    /// What was given up to keep a time limit: a step, or the solver in favour of a quick rule.
    pub fn note(&self) -> Option<&str> {
        self.note.as_deref()
    }

    /// The fragment, from `#`, that replays the run to this step.
    pub fn link(&self) -> String {
        let pairs = self.scenario.link_pairs().with("step", self.steps.to_string());
        link::write(&pairs.with("check", self.digest.as_str()))
    }

    #[doc(hidden)]
    pub fn problem(&self) -> Problem {
        self.scenario.problem
    }

    /// The objective and the lower bound as exact decimals in the user's units.
    #[doc(hidden)]
    pub fn figures(&self) -> [String; 2] {
        [self.objective, self.lower_bound].map(|value| self.scenario.instance.figure(value))
    }

    pub(crate) fn solved(&self) -> Solved<'_> {
        let solved = self.packing.of(&self.scenario.instance);
        solved.expect("the packing was checked against this instance")
    }

    pub(crate) fn named<'a>(&'a self, name: &'a str) -> Solution<'a> {
        let Self { scenario, packing, objective, lower_bound, .. } = self;
        let (instance, labels) = (&scenario.instance, &*scenario.labels);
        Solution {
            name,
            instance,
            labels,
            packing,
            objective: *objective,
            lower_bound: *lower_bound,
        }
    }

    /// The command line's JSON object, packing included, with the time that the caller measured.
    pub fn to_json(&self, seconds: f64) -> String {
        let scenario = &self.scenario;
        let figure = |value| scenario.instance.figure(value).parse().expect("it is a number");
        let plan = self.named("").of_stock().map(|(plan, _)| plan);
        let json = Json {
            name: &scenario.name(),
            problem: scenario.problem.name(),
            solver: scenario.solver.name,
            seed: scenario.seed,
            items: scenario.instance.count(),
            objective: figure(self.objective),
            lower_bound: figure(self.lower_bound),
            optimal: self.optimal(),
            steps: self.steps,
            stop: self.stop.name(),
            note: self.note(),
            warnings: self.warnings(),
            seconds,
            digest: &self.digest,
            link: self.link(),
            measures: self
                .solved()
                .measures()
                .into_iter()
                .map(|(name, value)| (name.replace('-', "_"), value))
                .collect(),
            packing: packing_json(self.solved()),
            stock: plan.map(|plan| &plan.kinds[..]),
            uncut: plan.map(|plan| &plan.uncut[..]),
        };
        serde_json::to_string(&json).expect("every key is text")
    }
}
