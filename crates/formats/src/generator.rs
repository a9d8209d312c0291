use crate::Data;
use crate::base::{Kind, Param, Random, Result, Values};

/// A seeded family of instances. Links carry the recipe, so its output never changes.
pub struct Generator {
    pub name: &'static str,
    pub title: &'static str,
    pub help: &'static str,
    /// The keys differ from every solver's. One that is also an option of the problem, such as
    /// `capacity`, sets that option.
    pub params: &'static [Param],
    /// The instance's data, and any options that it fixes.
    pub make: fn(&Values, &mut Random) -> Result<Data>,
}

impl Generator {
    pub const SEED: Param = Param::new(
        "instance-seed",
        "Instance seed",
        Kind::Whole(0, u64::MAX),
        "1",
        "Another seed draws another instance of the same kind.",
    );

    /// The generator's own parameters, then the seed.
    pub fn table(&self) -> Vec<Param> {
        [self.params, &[Self::SEED]].concat()
    }

    pub fn generate(&self, recipe: &Values) -> Result<Data> {
        (self.make)(recipe, &mut Random::new(recipe.whole(Self::SEED.key)))
    }
}
