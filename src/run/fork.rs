//! Forks: `mutation-rate@20=0` changes a parameter after step 20, and leaves the run until then as it was.

use std::sync::Arc;

use super::Spec;
use crate::base::{Error, Pairs, Param, Result, Value, Values, quoted};

#[derive(Clone)]
pub struct Fork {
    pub param: &'static Param,
    pub step: u64,
    pub value: Value,
}

pub fn is_fork(key: &str) -> bool {
    key.contains('@')
}

/// The parameter that a key is about, whether or not it is a fork's.
pub fn stem(key: &str) -> &str {
    key.split('@').next().unwrap_or(key)
}

impl Fork {
    pub fn key(&self) -> String {
        format!("{}@{}", self.param.key, self.step)
    }

    fn read(solver: &Spec, key: &str, text: &str) -> Result<Self> {
        let (name, step) = key.split_once('@').unwrap_or_default();
        let param =
            solver.params.iter().find(|param| param.key == name && solver.midway.contains(&name));
        let param = param.ok_or_else(|| {
            let others = match solver.midway {
                [] => format!("no setting of {} can", solver.name),
                keys => format!("those of {} that can are {}", solver.name, keys.join(", ")),
            };
            Error::about(
                key,
                format!("{} cannot change in the middle of a run; {others}", quoted(name)),
            )
        })?;
        let step = step.parse().map_err(|_| {
            Error::about(
                key,
                format!("the step after @ must be a whole number, not {}", quoted(step)),
            )
        })?;
        let value = param
            .read(&Pairs::default().with(name, text))
            .map_err(|error| Error::about(key, error.message()))?;
        Ok(Self { param, step, value })
    }

    /// The forks of `pairs`, earliest first. One without a value is none, so that a lane can drop
    /// a fork of the first.
    pub fn all(solver: &Spec, pairs: &Pairs) -> Result<Vec<Self>> {
        let own = pairs.iter().filter(|(key, text)| is_fork(key) && !text.is_empty());
        let mut forks =
            own.map(|(key, text)| Self::read(solver, key, text)).collect::<Result<Vec<_>>>()?;
        forks.sort_by_key(|fork| (fork.step, fork.param.key));
        Ok(forks)
    }

    pub fn pairs(forks: &[Self]) -> Pairs {
        forks.iter().map(|fork| (fork.key(), fork.value.to_string())).collect()
    }
}

/// A solver's settings from each step at which they change.
#[derive(Clone)]
pub struct Schedule<Settings>(Arc<[(u64, Settings)]>);

impl<Settings: Copy> Schedule<Settings> {
    pub fn new(
        stages: &[(u64, Values)],
        read: impl Fn(&Values) -> Result<Settings>,
    ) -> Result<Self> {
        stages
            .iter()
            .map(|(step, values)| Ok((*step, read(values)?)))
            .collect::<Result<_>>()
            .map(Self)
    }

    /// The settings for the steps after `step`.
    pub fn after(&self, step: u64) -> Settings {
        self.0[self.0.partition_point(|(from, _)| *from <= step) - 1].1
    }
}

/// The values at the start, and after each step that has a fork.
pub fn stages(solver: &Spec, first: &Values, forks: &[Fork]) -> Result<Vec<(u64, Values)>> {
    let (mut stages, mut pairs) = (vec![(0, first.clone())], first.pairs());
    for together in forks.chunk_by(|one, other| one.step == other.step) {
        together.iter().for_each(|fork| pairs.set(fork.param.key, fork.value.to_string()));
        stages.push((together[0].step, Values::read(solver.params, &pairs)?));
    }
    Ok(stages)
}
