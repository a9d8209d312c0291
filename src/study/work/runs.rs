//! Runs in the store, each under what determines it.
//!
//! There is one value for each arm, whose key is a digest of the arm's settings and the study's
//! limits. Each of its lines is a run: a digest of the instance, the seed, and the record. Names,
//! titles and the order of a study's lines play no part, so a run outlives any edit that leaves it
//! a run of the study.

use std::collections::{BTreeMap, BTreeSet};

use super::store::{self, Store};
use crate::base::Pairs;
use crate::formats::ProblemFormat;
use crate::run::link;
use crate::study::{Case, Plan, Record, Study};

/// Records by the number of their job.
pub type Records = BTreeMap<usize, Record>;

/// Where each of a study's runs is stored.
#[derive(Clone)]
pub struct RunKeys {
    arms: Vec<String>,
    cases: Vec<String>,
    seeds: Vec<u64>,
    /// The position of each of `cases`.
    positions: BTreeMap<String, usize>,
}

/// A study may hold the same variant or instance twice. Each of them then has runs of its own.
fn digests(descriptions: impl Iterator<Item = String>) -> Vec<String> {
    let mut seen = BTreeMap::<String, usize>::new();
    let digest = |description: String| {
        let count = seen.entry(description.clone()).or_default();
        *count += 1;
        store::digest(&format!("{count}\n{description}"))
    };
    descriptions.map(digest).collect()
}

fn sorted(pairs: &Pairs) -> String {
    let lines = pairs.iter().map(|(key, value)| format!("{key}={value}\n"));
    BTreeSet::from_iter(lines).into_iter().collect()
}

/// The key of each arm's runs.
pub fn arm_keys(plan: &Plan, repetition: u32) -> Vec<String> {
    let limits = [plan.steps, plan.time_limit.map(f64::to_bits), plan.prove];
    let limits = limits.map(|limit| limit.map(|limit| limit.to_string()).unwrap_or_default());
    let common = format!("{repetition} {} {}\n", limits.join(" "), plan.counts.join(","));
    let arms = plan.arms.iter().map(|arm| common.clone() + &sorted(&arm.settings));
    digests(arms).iter().map(|digest| format!("runs {digest}")).collect()
}

/// A line's instance and seed, and the words of its record.
fn parts(line: &str) -> Option<(&str, u64, &str)> {
    let (case, rest) = line.split_once(' ')?;
    let (seed, record) = rest.split_once(' ')?;
    Some((case, seed.parse().ok()?, record))
}

impl RunKeys {
    pub fn new(study: &Study, repetition: u32) -> Self {
        let problem = study.plan.problem;
        // The hash stands for the data, whichever file that came from.
        let matters = |key: &str| {
            key == "hash" || problem.has_option(key) || !link::is_source_key(problem, key)
        };
        let cases = digests(study.cases.iter().map(|one: &Case| sorted(&one.source.only(matters))));
        Self {
            arms: arm_keys(&study.plan, repetition),
            positions: cases.iter().cloned().zip(0..).collect(),
            seeds: study.plan.seeds.clone(),
            cases,
        }
    }

    pub fn has_arm_among(&self, keys: &[String]) -> bool {
        self.arms.iter().any(|arm| keys.contains(arm))
    }

    /// The reverse of [`Study::job`].
    fn job(&self, arm: usize, case: &str, seed: u64) -> Option<usize> {
        let (case, seed) = (self.positions.get(case)?, self.seeds.binary_search(&seed).ok()?);
        Some((seed * self.cases.len() + case) * self.arms.len() + arm)
    }

    fn case_and_seed(&self, job: usize) -> (&str, u64) {
        let rest = job / self.arms.len();
        (&self.cases[rest % self.cases.len()], self.seeds[rest / self.cases.len()])
    }

    /// Whether this study contains the run that is `job` of the other.
    pub fn contains(&self, other: &Self, job: usize) -> bool {
        let (case, seed) = other.case_and_seed(job);
        let arm = self.arms.iter().position(|arm| *arm == other.arms[job % other.arms.len()]);
        arm.and_then(|arm| self.job(arm, case, seed)).is_some()
    }

    pub async fn load(&self, store: &impl Store) -> Records {
        let mut records = Vec::new();
        for (arm, key) in self.arms.iter().enumerate() {
            let bytes = store.get(key).await;
            let run = |line: &str| {
                let (case, seed, words) = parts(line)?;
                Some((self.job(arm, case, seed)?, Record::of_words(words.split(' '))?))
            };
            records.extend(String::from_utf8_lossy(&bytes).lines().filter_map(run));
        }
        records.into_iter().collect()
    }

    /// A run that is stored already stays as it is.
    pub async fn add(&self, store: &impl Store, records: &Records) {
        for (arm, own) in self.by_arm(records) {
            let add = |mut bytes: Vec<u8>| {
                let text = String::from_utf8_lossy(&bytes);
                let stored = text.lines().filter_map(|line| self.job_of_line(arm, line));
                let stored = BTreeSet::from_iter(stored);
                for (&job, record) in own.iter().filter(|(job, _)| !stored.contains(job)) {
                    let (case, seed) = self.case_and_seed(job);
                    bytes.extend(format!("{case} {seed} {}\n", record.write()).bytes());
                }
                bytes
            };
            store.update(&self.arms[arm], &add).await;
        }
    }

    pub async fn remove(&self, store: &impl Store, records: &Records) {
        for (arm, own) in self.by_arm(records) {
            let stays =
                |line: &&str| self.job_of_line(arm, line).is_none_or(|job| !own.contains_key(&job));
            let remove = |bytes: Vec<u8>| {
                let text = String::from_utf8_lossy(&bytes);
                text.split_inclusive('\n').filter(stays).collect::<String>().into_bytes()
            };
            store.update(&self.arms[arm], &remove).await;
        }
    }

    fn job_of_line(&self, arm: usize, line: &str) -> Option<usize> {
        parts(line).and_then(|(case, seed, _)| self.job(arm, case, seed))
    }

    fn by_arm<'a>(&self, records: &'a Records) -> BTreeMap<usize, BTreeMap<usize, &'a Record>> {
        let mut all = BTreeMap::<usize, BTreeMap<_, _>>::new();
        for (&job, record) in records {
            all.entry(job % self.arms.len()).or_default().insert(job, record);
        }
        all
    }
}
