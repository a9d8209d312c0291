//! A scenario as the form shows it.

use crate::base::{Decimal, Digest, Pairs, Param, Values};
use crate::code::{self, Function};
use crate::formats::temporal::LATER_KEYS;
use crate::formats::{Generator, ProblemFormat};
use crate::methods::{self, examples, lanes};
use crate::problem::Problem;
use crate::run::fork::{self, Fork};
use crate::run::{SEED, link};

/// The text of each field of a scenario, mistakes and all. The worker makes a run of it, or says
/// which field is wrong.
#[derive(Clone, Debug, Default)]
pub struct Draft(Pairs);

/// Where a draft's instance comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Example,
    Generated,
    Typed,
    File,
}

/// The order of the fields does not matter.
impl PartialEq for Draft {
    fn eq(&self, other: &Self) -> bool {
        self.0.iter().count() == other.0.iter().count()
            && self.0.iter().all(|(key, value)| other.0.get(key) == Some(value))
    }
}

impl From<Pairs> for Draft {
    fn from(pairs: Pairs) -> Self {
        Self(pairs)
    }
}

impl Draft {
    pub fn first_example(problem: Problem) -> Self {
        let example = examples::all().find(|example| Problem::of(example) == Ok(problem));
        Self(example.unwrap_or_else(|| Pairs::default().with("problem", problem.name())))
    }

    pub fn fields(&self) -> &Pairs {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|(key, _)| key == "v")
    }

    pub fn problem(&self) -> Problem {
        Problem::of(&self.0).unwrap_or_default()
    }

    pub fn name(&self) -> Option<&str> {
        self.0.get("name")
    }

    pub fn generator(&self) -> Option<&'static Generator> {
        self.problem().generator(&self.0).ok().flatten()
    }

    /// The items or VMs, if they are listed.
    pub fn data(&self) -> Option<&str> {
        self.0.get(self.problem().data_key())
    }

    pub fn capacity(&self) -> Option<&str> {
        self.0.get("capacity")
    }

    pub fn origin(&self) -> Origin {
        match self.name() {
            Some(name) if examples::all().any(|example| example.get("name") == Some(name)) => {
                Origin::Example
            }
            _ if self.0.has("generator") => Origin::Generated,
            Some(_) => Origin::File,
            None => Origin::Typed,
        }
    }

    /// Whether it names a file whose data it lacks.
    pub fn needs_file(&self) -> bool {
        Problem::of(&self.0).is_ok_and(|problem| link::needs_file(problem, &self.0))
    }

    /// The solver, its parameters and the seed, all spelled out.
    pub fn settings(&self) -> Pairs {
        lanes::settings(&self.0).unwrap_or_default()
    }

    /// The same, with the default in the place of any value that is wrong.
    pub(super) fn valid_settings(&self) -> Pairs {
        let Ok(solver) = methods::find(self.problem(), &self.0) else { return Pairs::default() };
        let is_wrong = |param: &&Param| Values::read(&[**param], &self.0).is_err();
        let is_sound = |key: &str| Fork::all(solver, &self.0.only(|other| other == key)).is_ok();
        let mut fields = self.0.only(|key| !fork::is_fork(key) || is_sound(key));
        solver.params.iter().chain([&SEED]).filter(is_wrong).for_each(|one| fields.remove(one.key));
        Self(fields).settings()
    }

    /// The settings of the lane that Compare first puts beside this one.
    pub(super) fn rival(&self) -> Option<Pairs> {
        let own = self.valid_settings().with("problem", self.problem().name());
        own.has("solver").then(|| code::in_words(&Self(lanes::rival(&own)).settings()))
    }

    /// With another solver, which starts from its own defaults.
    #[must_use]
    pub fn with_solver(&self, name: &str) -> Self {
        Self(lanes::vary(&self.0, &Pairs::default().with("solver", name)))
    }

    /// The same instance, with these in the place of all its [settings](Self::settings).
    #[must_use]
    pub(super) fn with_settings(&self, settings: &Pairs) -> Self {
        let old = self.settings();
        let mut fields = self.0.only(|key| !old.has(key));
        fields.overlay(settings);
        Self(fields)
    }

    #[must_use]
    pub fn with(&self, key: &str, text: &str) -> Self {
        Self(self.0.clone().with(key, text))
    }

    /// The function that the solver wants from the user, if any.
    pub fn function(&self) -> Option<Function> {
        methods::wanted_function(&self.0)
    }

    /// The text of the code that runs, if the solver wants any.
    pub fn code(&self) -> Option<String> {
        let first = code::examples(self.function()?).next().map(|example| example.value);
        let value = self.0.get(code::KEY).filter(|value| !value.is_empty()).or(first);
        Some(code::source(value.unwrap_or_default()).unwrap_or_default())
    }

    /// Equal for the drafts of one instance, whether they were typed briefly or are spelled out.
    pub fn instance_identity(&self) -> String {
        let mut digest = Digest::default();
        self.add_options(&mut digest);
        match self.generator() {
            Some(generator) => {
                digest.text(generator.name);
                // Work that was stored before a recipe gained a parameter must still be found.
                let counts = |param: &&Param| {
                    !LATER_KEYS.contains(&param.key) || self.value(param) != param.default
                };
                generator
                    .table()
                    .iter()
                    .filter(counts)
                    .for_each(|param| digest.text(&self.value(param)));
            }
            None if self.data().is_some() => digest.text(&link::hash(self.problem(), &self.0)),
            None => digest.text(self.0.get("hash").unwrap_or_default()),
        }
        digest.finish()
    }

    /// Adds the problem and its options. A link spells out those that were worked out from the
    /// data or from a recipe, and a typed one does not, so these are left out.
    pub(super) fn add_options(&self, digest: &mut Digest) {
        digest.text(self.problem().name());
        let is_given = |option: &&Param| {
            !option.default.is_empty()
                || ["capacity", "stock"].contains(&option.key) && self.generator().is_none()
        };
        let options = self.problem().options().iter().filter(is_given);
        options.for_each(|option| digest.text(&self.value(option)));
    }

    /// Adds the solver, its parameters and the seed, but not the code.
    pub(super) fn add_method(&self, digest: &mut Digest) {
        let Ok(solver) = methods::find(self.problem(), &self.0) else { return };
        digest.text(solver.name);
        let params = solver.params.iter().chain([&SEED]).filter(|param| param.key != code::KEY);
        params.for_each(|param| digest.text(&self.value(param)));
    }

    /// A field's text or else its default, and a number in its one spelling.
    fn value(&self, param: &Param) -> String {
        let text = self.0.get(param.key).map(str::trim).filter(|text| !text.is_empty());
        let text = text.unwrap_or(param.default);
        Decimal::parse_with_fraction(text).map_or(text.to_owned(), |number| number.to_string())
    }
}
