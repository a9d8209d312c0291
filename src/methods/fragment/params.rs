//! The genetic algorithm's parameter table.

use crate::base::{Choice, Kind, Param, Result, Values};
use crate::fragment::Heuristic;
use crate::fragment::gga::Settings;
use crate::methods::shared::genetic;

const HEURISTICS: [Choice; 2] = [
    Choice { name: "g-plus", title: "Greedy blocks" },
    Choice { name: "b3-g-plus", title: "Triples first" },
];

const RANKINGS: [Choice; 2] = [
    Choice { name: "distinct", title: "One of each fitness first" },
    Choice { name: "fitness", title: "By fitness alone, as in the paper" },
];

const fn advanced(
    key: &'static str,
    label: &'static str,
    kind: Kind,
    default: &'static str,
    help: &'static str,
) -> Param {
    Param::new(key, label, kind, default, help).advanced()
}

const SHARE: Kind = Kind::Real(0.0, 1.0);
const LONG: Kind = Kind::Whole(0, 1_000_000_000);
const K: Kind = Kind::Real(0.1, 100.0);

pub const GGA: &[Param] = &[
    Param::new(
        "heuristic",
        "Heuristic",
        Kind::Choice(|| HEURISTICS.into()),
        "b3-g-plus",
        "How free items become blocks, at the start and after each operator.",
    ),
    Param::new("crossover-rate", "Crossover rate", SHARE, "0.2", "The share that become parents."),
    Param::new("mutation-rate", "Mutation rate", SHARE, "0.83", "The share mutated, best first."),
    advanced("population", "Population", Kind::Whole(2, 10_000), "100", "Solutions kept at once."),
    advanced("generations", "Generations", LONG, "500", "The most generations in all."),
    advanced("stall", "Patience", LONG, "100", "The most generations without improvement."),
    advanced(
        "l-plus",
        "Stop at L+",
        Kind::Switch,
        "on",
        "Off, only the paper's bound L3* ends the run early.",
    ),
    advanced(
        "elite",
        "Elite",
        Kind::Whole(0, 10_000),
        "10",
        "This many of the best may be cloned.",
    )
    .below("population"),
    advanced(
        "ranking",
        "Ranking",
        Kind::Choice(|| RANKINGS.into()),
        "distinct",
        "Who counts as the best, for the elite, the parents and mutation.",
    ),
    advanced("life-span", "Life span", LONG, "10", "The age at which cloning stops."),
    advanced("k", "Mutation strength k", K, "1.3", "A higher k takes more blocks apart."),
    advanced("k-clone", "k after cloning", K, "4", "The same for an individual that has a clone."),
];

pub fn heuristic(name: &str) -> Heuristic {
    if name == HEURISTICS[0].name { Heuristic::GPlus } else { Heuristic::B3GPlus }
}

pub fn settings(values: &Values) -> Result<Settings> {
    let population = values.count("population");
    let share = |key| (values.real(key) * population as f64).round() as usize;
    let settings = Settings {
        heuristic: heuristic(values.text("heuristic")),
        population,
        generations: values.whole("generations"),
        stall: values.whole("stall"),
        uses_l_plus: values.switch("l-plus"),
        crossed: share("crossover-rate"),
        mutated: share("mutation-rate"),
        elite: values.count("elite"),
        ranks_by_fitness: values.text("ranking") == "fitness",
        life_span: values.whole("life-span"),
        k: values.real("k"),
        k_clone: values.real("k-clone"),
    };
    genetic::check_elite(settings.elite, population)?;
    Ok(settings)
}
