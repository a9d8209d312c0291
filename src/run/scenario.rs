use super::fork::{self, Fork};
use std::sync::Arc;

use super::{Spec, link};
use crate::base::{Error, Kind, Pairs, Param, Result, Values};
use crate::formats::{Data, Generator, InstanceFormat, Labels, ProblemFormat};
use crate::problem::{Instance, Problem};

pub const SEED: Param = Param::new(
    "seed",
    "Seed",
    Kind::Whole(0, u64::MAX),
    "1",
    "The same seed gives the same run, on any machine.",
);

/// All that determines a run: problem, instance, solver, every parameter and the seed.
#[derive(Clone)]
pub struct Scenario {
    pub(crate) problem: Problem,
    pub(crate) solver: &'static Spec,
    pub(crate) values: Values,
    pub(crate) forks: Vec<Fork>,
    pub(crate) seed: u64,
    pub(crate) instance: Instance,
    pub(crate) labels: Arc<Labels>,
    /// Where the instance comes from: its options, and its recipe or the list that a link gave.
    pub(crate) source: Pairs,
    /// The list that a file or a program gave. It becomes text only when a link is asked for.
    data: Option<Arc<Data>>,
}

impl Scenario {
    /// `solver` is the one that `pairs` names. Without `data`, `pairs` has a list or a recipe.
    pub(crate) fn read(
        pairs: &Pairs,
        data: Option<Arc<Data>>,
        solver: &'static Spec,
    ) -> Result<Self> {
        let problem = solver.problem;
        let generator = problem.generator(pairs)?;
        let recipe = generator.map(Generator::table).unwrap_or_default();
        let is_source = |key: &str| {
            let listed = generator.is_none() && link::is_source_key(problem, key);
            listed || has_key(problem.options(), key) || has_key(&recipe, key) || key == "name"
        };
        match &data {
            None => link::check_source(problem, pairs)?,
            Some(_) if generator.is_some() => {
                return Err(Error::about("generator", "cannot be set for an instance from a file"));
            }
            Some(data) => link::check_hash(pairs, || link::hash(problem, &data.pairs()))?,
        }
        refuse_unknown_keys(pairs, solver, is_source)?;
        let (values, forks) = (Values::read(solver.params, pairs)?, Fork::all(solver, pairs)?);
        let seed = Values::read(&[SEED], pairs)?.whole(SEED.key);

        let mut source = pairs.only(is_source);
        let listed = match (&data, generator) {
            (Some(data), _) => data.clone(),
            (None, None) => Arc::new(problem.read_list(pairs)?.into()),
            (None, Some(generator)) => {
                let recipe = Values::read(&recipe, pairs)?;
                source.overlay(&recipe.pairs());
                source.set("generator", generator.name);
                let mut drawn = generator.generate(&recipe)?;
                drawn.options.retain(|(key, _)| !source.has(key));
                Arc::new(drawn)
            }
        };
        let instance = problem.build(&listed, &source)?;
        link::check_count(problem, pairs, instance.count())?;
        let labels = listed.labels_or(&source)?;
        Ok(Self { problem, solver, values, forks, seed, instance, labels, source, data })
    }

    /// The same instance with another solver, and the parameters and seed of `pairs`.
    pub(crate) fn with_settings(&self, pairs: &Pairs, solver: &'static Spec) -> Result<Self> {
        let (values, forks) = (Values::read(solver.params, pairs)?, Fork::all(solver, pairs)?);
        let seed = Values::read(&[SEED], pairs)?.whole(SEED.key);
        Ok(Self { solver, values, forks, seed, ..self.clone() })
    }

    /// For people only: no solver sees it.
    pub(crate) fn name(&self) -> String {
        let name = ["name", "generator"].into_iter().find_map(|key| self.source.get(key));
        name.unwrap_or("instance").to_owned()
    }

    /// The solver, its parameters and the seed.
    pub(crate) fn settings(&self) -> Pairs {
        let mut pairs = Pairs::from_iter([("solver", self.solver.name)]);
        for (param, (key, value)) in self.solver.params.iter().zip(self.values.pairs().iter()) {
            if param.is_written(value) {
                pairs.set(key, value);
            }
        }
        pairs.overlay(&Fork::pairs(&self.forks));
        pairs.with(SEED.key, self.seed.to_string())
    }

    /// The parameters' values at the start, and after each step that has a fork.
    pub(crate) fn stages(&self) -> Result<Vec<(u64, Values)>> {
        fork::stages(self.solver, &self.values, &self.forks)
    }

    /// Pairs that build this scenario again, with every parameter spelled out and all the data.
    pub(crate) fn pairs(&self) -> Pairs {
        let mut pairs = Pairs::from_iter([("v", "1"), ("problem", self.problem.name())]);
        pairs.overlay(&self.settings());
        pairs.overlay(&self.source);
        if let Some(data) = &self.data {
            pairs.overlay(&data.pairs());
        }
        pairs
    }

    /// The pairs of a link: every option spelled out too, and large data compressed or left out.
    pub(crate) fn link_pairs(&self) -> Pairs {
        let mut pairs = self.pairs();
        pairs.overlay(&self.instance.options());
        pairs.overlay(&self.labels.remarks.notation.pairs());
        link::shorten(self.problem, pairs, self.instance.count())
    }
}

fn has_key(table: &[Param], key: &str) -> bool {
    table.iter().any(|param| param.key == key)
}

/// A mistyped key would otherwise silently run with the default.
fn refuse_unknown_keys(pairs: &Pairs, solver: &Spec, known: impl Fn(&str) -> bool) -> Result<()> {
    let general = ["v", "problem", "solver", "generator", SEED.key];
    let is_known = |key: &str| {
        general.contains(&key)
            || fork::is_fork(key)
            || has_key(solver.params, key)
            || known(key)
            || link::is_page_key(key)
    };
    let Some((key, _)) = pairs.iter().find(|(key, _)| !is_known(key)) else { return Ok(()) };
    let keys: Vec<&str> = solver.params.iter().map(|param| param.key).collect();
    let takes = if keys.is_empty() { "no parameters".to_owned() } else { keys.join(", ") };
    let message =
        format!("is not a setting of this instance or of {}, which takes {takes}", solver.name);
    Err(Error::about(key, message))
}
