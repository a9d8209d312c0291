//! The parameter tables. The island defaults are the paper's table 5.

use crate::base::{Choice, Error, Kind, Param, Result, Values};
use crate::classic::fit::Rule;
use crate::classic::island::{Crossover, Migration, Repair, Settings};

/// A choice's name, its title and what it stands for.
type Named<T> = (&'static str, &'static str, T);
type ReadMigration = fn(&Values) -> Migration;

pub const CROSSOVERS: [Named<Crossover>; 2] = [
    ("falkenauer", "Falkenauer’s crossover", Crossover::Falkenauer),
    ("exon", "Exon shuffling", Crossover::Exon),
];

pub const REPAIRS: [Named<Repair>; 4] = [
    ("ffd", "First Fit Decreasing", Repair { searches: false, rule: Rule::First }),
    ("bfd", "Best Fit Decreasing", Repair { searches: false, rule: Rule::Best }),
    ("mbs-ffd", "Minimum Bin Slack, then FFD", Repair { searches: true, rule: Rule::First }),
    ("mbs-bfd", "Minimum Bin Slack, then BFD", Repair { searches: true, rule: Rule::Best }),
];

const MIGRATIONS: [Named<ReadMigration>; 3] = [
    ("master", "Through a master, at first", |values| Migration::Master {
        generations: values.whole("migration-limit"),
    }),
    ("ring", "Round a ring, at intervals", |values| Migration::Ring {
        interval: values.whole("interval"),
    }),
    ("none", "None", |_| Migration::None),
];

pub const VARIANTS: [Named<bool>; 2] =
    [("mbs", "MBS: any subset", false), ("mbs-prime", "MBS′: always with the largest item", true)];

const RATE: Kind = Kind::Real(0.0, 1.0);
const MANY: u64 = 1_000_000_000;

const THRESHOLD: Param = Param::new(
    "threshold",
    "Subset threshold",
    Kind::Whole(1, 100_000_000),
    "1000000",
    "Minimum Bin Slack visits about this many subsets at most for one bin.",
)
.advanced();

pub const MIDWAY: &[&str] = &[
    "crossover",
    "repair",
    "migration",
    "interval",
    "migration-limit",
    "generations",
    "tournament",
    "transfer-min",
    "transfer-max",
    "mutation-rate",
    "inversion-rate",
    "threshold",
];

pub const MBS: &[Param] = &[
    Param::new(
        "variant",
        "Variant",
        Kind::Choice(|| choices(&VARIANTS)),
        "mbs",
        "MBS′ does not leave the large items for last.",
    ),
    THRESHOLD,
];

pub const ISLAND: &[Param] = &[
    Param::new(
        "islands",
        "Islands",
        Kind::Whole(1, 200),
        "4",
        "How many populations evolve side by side.",
    ),
    Param::new(
        "crossover",
        "Crossover",
        Kind::Choice(|| choices(&CROSSOVERS)),
        "exon",
        "How two parents' bins are combined.",
    ),
    Param::new(
        "repair",
        "Repair",
        Kind::Choice(|| choices(&REPAIRS)),
        "mbs-bfd",
        "How the items that crossover and mutation leave over are packed.",
    ),
    Param::new(
        "migration",
        "Migration",
        Kind::Choice(|| choices(&MIGRATIONS)),
        "master",
        "How the islands share their best packings.",
    ),
    Param::new(
        "interval",
        "Ring interval",
        Kind::Whole(1, MANY),
        "10",
        "In a ring, the generations from one migration to the next.",
    ),
    Param::new(
        "migration-limit",
        "Master's generations",
        Kind::Whole(0, MANY),
        "3",
        "The master shares the best packing in this many first generations.",
    )
    .advanced(),
    Param::new(
        "population",
        "Population",
        Kind::Whole(2, 10_000),
        "40",
        "How many packings live on each island.",
    )
    .advanced(),
    Param::new(
        "generations",
        "Generations",
        Kind::Whole(0, MANY),
        "100",
        "The run ends here, unless it meets the lower bound first.",
    )
    .advanced(),
    Param::new(
        "tournament",
        "Tournament size",
        Kind::Whole(2, 10_000),
        "10",
        "This many are drawn, or everyone if there are fewer; the best two become parents.",
    )
    .advanced(),
    Param::new(
        "transfer-min",
        "Least transfer",
        RATE,
        "0.1",
        "Falkenauer’s crossover passes on at least this share of the first parent's bins.",
    )
    .advanced(),
    Param::new(
        "transfer-max",
        "Most transfer",
        RATE,
        "0.5",
        "Falkenauer’s crossover passes on at most this share of them.",
    )
    .advanced(),
    Param::new(
        "mutation-rate",
        "Mutation rate",
        RATE,
        "0.01",
        "Each bin's chance to set off a mutation, which empties two bins with slack.",
    )
    .advanced(),
    Param::new(
        "inversion-rate",
        "Inversion rate",
        RATE,
        "0.1",
        "Each bin's chance to be compared with another; the fuller goes first.",
    )
    .advanced(),
    Param::new(
        "exponent",
        "Fitness exponent",
        Kind::Whole(1, 16),
        "4",
        "Fitness adds up each bin's fullness to this power.",
    )
    .advanced(),
    THRESHOLD,
];

fn choices<T>(options: &[Named<T>]) -> Vec<Choice> {
    options.iter().map(|&(name, title, _)| Choice { name, title }).collect()
}

pub fn chosen<T: Copy>(options: &[Named<T>], name: &str) -> T {
    options.iter().find(|option| option.0 == name).expect("the choices come from this list").2
}

pub fn settings(values: &Values) -> Result<Settings> {
    let transfer = (values.real("transfer-min"), values.real("transfer-max"));
    if transfer.0 > transfer.1 {
        let message = format!("must not be above transfer-max, which is {}", transfer.1);
        return Err(Error::about("transfer-min", message));
    }
    Ok(Settings {
        islands: values.count("islands"),
        population: values.count("population"),
        generations: values.whole("generations"),
        crossover: chosen(&CROSSOVERS, values.text("crossover")),
        transfer,
        repair: chosen(&REPAIRS, values.text("repair")),
        threshold: values.whole("threshold"),
        tournament: values.count("tournament"),
        mutation_rate: values.real("mutation-rate"),
        inversion_rate: values.real("inversion-rate"),
        exponent: values.whole("exponent") as u32,
        migration: chosen(&MIGRATIONS, values.text("migration"))(values),
    })
}

pub fn title(crossover: Crossover) -> &'static str {
    CROSSOVERS.iter().find(|named| named.2 == crossover).expect("every crossover is listed").1
}
