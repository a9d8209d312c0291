//! The parameter table. Its defaults are the paper's.

use crate::base::{Choice, Kind, Param, Result, Values};
use crate::classic::gga_cgt::crossover::{CODED, CROSSOVERS, Crossover};
use crate::classic::gga_cgt::{Mutation, Settings};
use crate::code::{self, Function, Hook, Repair};
use crate::methods::shared::genetic;

const RATE: Kind = Kind::Real(0.0, 1.0);
const K: Kind = Kind::Real(0.1, 100.0);

pub const PARAMS: &[Param] = &[
    Param::new(
        "crossover",
        "Crossover",
        Kind::Choice(crossovers),
        "glx",
        "How two parents' bins are combined.",
    ),
    Param::new(
        "crossover-rate",
        "Crossover rate",
        RATE,
        "0.2",
        "The share of the population that become parents.",
    ),
    Param::new(
        "mutation-rate",
        "Mutation rate",
        RATE,
        "0.83",
        "The share of the population that is mutated, best first.",
    ),
    Param::new("mutation", "Mutation", Kind::Choice(mutations), "adaptive", "How one packing is changed."),
Param::new("population",
        "Population",
        Kind::Whole(2, 10_000),
        "100",
        "How many packings evolve together.",
    )
    .advanced(),
    Param::new(
        "generations",
        "Generations",
        Kind::Whole(0, 1_000_000_000),
        "500",
        "The run ends here, unless it meets the lower bound first.",
    )
    .advanced(),
    Param::new(
        "elite",
        "Elite",
        Kind::Whole(0, 10_000),
        "10",
        "The best are never random parents, and this many may be cloned.",
).below("population")
    .advanced(),
    Param::new(
        "life-span",
        "Life span",
        Kind::Whole(0, 1_000_000_000),
        "10",
        "Generations for which an individual may be cloned instead of changed.",
    )
    .advanced(),
    Param::new("k", "Mutation strength k", K, "1.3", "A higher k empties more bins.").advanced(),
    Param::new("k-clone", "k for clones", K, "4", "The same for clones, whose original is kept.")
        .advanced(),
    Param::new(code::KEY, "Code", Kind::Code, "", "It defines `cross(parents, sizes, capacity, random)` for the crossover `code`, or `mutate(bins, sizes, capacity, k, random)` for the mutation `code`. The bench and \"What if\" offer them too.").advanced(),
];

pub const HOOKS: &[Hook] = &[
    Hook { function: Function::Cross, when: Some(("crossover", CODED.name)) },
    Hook { function: Function::Mutate, when: Some(("mutation", "code")) },
];

pub const MIDWAY: &[&str] = &[
    "crossover",
    "crossover-rate",
    "mutation-rate",
    "mutation",
    "generations",
    "elite",
    "life-span",
    "k",
    "k-clone",
];

/// Each mutation's name and title.
pub const MUTATIONS: [(&str, &str, Mutation); 3] = [
    ("adaptive", "Adaptive mutation", Mutation::Adaptive(Repair::Pairs)),
    ("no-swaps", "Mutation without swaps", Mutation::Adaptive(Repair::Decreasing)),
    ("code", "Your own mutation", Mutation::Coded),
];

fn mutations() -> Vec<Choice> {
    MUTATIONS.map(|(name, title, _)| Choice { name, title }).into()
}

fn all() -> impl Iterator<Item = &'static Crossover> {
    CROSSOVERS.iter().chain([&CODED])
}

fn crossovers() -> Vec<Choice> {
    all().map(|one| Choice { name: one.name, title: one.title }).collect()
}

pub fn settings(values: &Values) -> Result<Settings> {
    let crossover = all().find(|one| one.name == values.text("crossover"));
    let mutation = MUTATIONS.iter().find(|one| one.0 == values.text("mutation"));
    let settings = Settings {
        mutation: mutation.expect("the choices come from this list").2,
        population: values.count("population"),
        generations: values.whole("generations"),
        crossover: crossover.expect("the choices come from this list"),
        crossover_rate: values.real("crossover-rate"),
        mutation_rate: values.real("mutation-rate"),
        elite: values.count("elite"),
        life_span: values.whole("life-span"),
        k: values.real("k"),
        k_clone: values.real("k-clone"),
    };
    genetic::check_elite(settings.elite, settings.population)?;
    Ok(settings)
}
