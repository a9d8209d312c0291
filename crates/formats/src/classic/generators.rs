//! The classes from which the standard benchmark sets were drawn, and the classic worst cases.

use crate::base::{Choice, Error, Kind, Param, Random, Result, Values, limits};
use crate::{Data, Generator};

const fn count(default: &'static str) -> Param {
    Param::new("n", "Items", Kind::Whole(1, limits::ITEMS as u64), default, "How many items.")
}

const fn size(key: &'static str, label: &'static str, default: &'static str) -> Param {
    let help = "Sizes are whole numbers, drawn evenly from smallest to largest.";
    Param::new(key, label, Kind::Whole(1, limits::CAPACITY), default, help)
}

const fn capacity(least: u64, default: &'static str) -> Param {
    let kind = Kind::Whole(least, limits::CAPACITY);
    Param::new("capacity", "Capacity", kind, default, "How much one bin holds.")
}

const fn uniform_params(defaults: [&'static str; 4]) -> [Param; 4] {
    [
        count(defaults[0]),
        capacity(1, defaults[1]),
        size("smallest", "Smallest size", defaults[2]),
        size("largest", "Largest size", defaults[3]),
    ]
}

pub const GENERATORS: &[Generator] = &[
    Generator {
        name: "uniform",
        title: "Uniform (Falkenauer U)",
        help: "Falkenauer drew sizes from 20 to 100 for bins of 150.",
        params: &uniform_params(["120", "150", "20", "100"]),
        make: uniform,
    },
    Generator {
        name: "triplets",
        title: "Triplets (Falkenauer T)",
        help: "Full bins cut in three, and shuffled. A perfect packing exists and is hard to find.",
        params: &[count("60"), capacity(100, "1000")],
        make: triplets,
    },
    Generator {
        name: "scholl-1",
        title: "Scholl 1",
        help: "Capacity 100, 120 or 150; sizes from 1, 20 or 30 up to 100.",
        params: &uniform_params(["100", "100", "1", "100"]),
        make: uniform,
    },
    Generator {
        name: "scholl-2",
        title: "Scholl 2",
        help: "Sizes spread around a mean that puts 3, 5, 7 or 9 items in a bin.",
        params: &[
            count("100"),
            capacity(100, "1000"),
            Param::new("per-bin", "Items a bin", Kind::Whole(2, 50), "3", "Sets the mean size."),
            Param::new(
                "spread",
                "Spread",
                Kind::Choice(|| SPREADS.map(|(name, title, _)| Choice { name, title }).to_vec()),
                "20",
                "How far a size may lie from the mean, in percent.",
            ),
        ],
        make: around_a_mean,
    },
    Generator {
        name: "scholl-3",
        title: "Scholl 3",
        help: "Widely spread sizes, three to five of which fill a bin.",
        params: &uniform_params(["200", "100000", "20000", "35000"]),
        make: uniform,
    },
    Generator {
        name: "schwerin",
        title: "Schwerin",
        help: "Similar sizes, five or six a bin, on which First Fit Decreasing does badly.",
        params: &uniform_params(["100", "1000", "150", "200"]),
        make: uniform,
    },
    Generator {
        name: "delorme",
        title: "Delorme's random class",
        help: "Instance seeds go through its 48 pairs of a capacity and a range of sizes in turn.",
        params: &[count("100")],
        make: delorme,
    },
    Generator {
        name: "weibull",
        title: "Weibull",
        help: "Sizes in a skewed bell, as jobs in a data centre have, held to 1 and the capacity.",
        params: &[
            count("500"),
            capacity(1, "100"),
            Param::new("shape", "Shape", Kind::Real(0.1, 100.0), "3", "A higher one spreads less."),
            Param::new(
                "scale",
                "Scale",
                Kind::Real(0.1, 1e15),
                "45",
                "63% of the sizes are below it.",
            ),
        ],
        make: weibull,
    },
    Generator {
        name: "worst-nf",
        title: "Worst case of Next Fit",
        help: "Halves and specks in turn: 2m bins where little more than m are needed.",
        params: WORST,
        make: |recipe, _| worst(recipe, |bin, m| [bin / 2, 1].repeat(2 * m)),
    },
    Generator {
        name: "worst-ff",
        title: "Worst case of First Fit",
        help: "Just over a seventh, a third and a half, smallest first: 10m bins instead of 6m.",
        params: WORST,
        make: |recipe, _| {
            worst(recipe, |bin, m| [7, 3, 2].map(|part| vec![bin / part + 1; 6 * m]).concat())
        },
    },
    Generator {
        name: "worst-ffd",
        title: "Worst case of First Fit Decreasing",
        help: "Near-halves and near-quarters: 11m bins instead of 9m.",
        params: WORST,
        make: |recipe, _| {
            let sizes = |quarter: u64| {
                [2 * quarter + 1, quarter + 2, quarter + 1, quarter - 2, quarter - 2]
            };
            worst(recipe, |bin, m| sizes(bin / 4).map(|size| vec![size; 6 * m]).concat())
        },
    },
];

const SPREADS: [(&str, &str, u64); 3] = [("20", "20%", 20), ("50", "50%", 50), ("90", "90%", 90)];

const WORST: &[Param] = &[
    Param::new(
        "m",
        "Size m",
        Kind::Whole(1, limits::ITEMS as u64 / 30),
        "1",
        "The pattern is repeated m times.",
    ),
    capacity(100, "100"),
];

fn worst(recipe: &Values, sizes: impl Fn(u64, usize) -> Vec<u64>) -> Result<Data> {
    let capacity = recipe.whole("capacity");
    if !capacity.is_multiple_of(4) {
        return Err(Error::about(
            "capacity",
            format!("must be a multiple of 4 here, not {capacity}"),
        ));
    }
    Ok(Data::of_sizes(sizes(capacity, recipe.count("m"))))
}

fn weibull(recipe: &Values, random: &mut Random) -> Result<Data> {
    let (shape, scale, capacity) =
        (recipe.real("shape"), recipe.real("scale"), recipe.whole("capacity"));
    let size =
        |_| libm::round(scale * libm::pow(-libm::log(1.0 - random.unit()), 1.0 / shape)) as u64;
    let sizes = (0..recipe.count("n")).map(size).map(|size| size.clamp(1, capacity));
    Ok(Data::of_sizes(sizes))
}

fn drawn(count: usize, low: u64, high: u64, random: &mut Random) -> Data {
    let sizes = (0..count).map(|_| random.between(low, high));
    Data::of_sizes(sizes)
}

fn uniform(recipe: &Values, random: &mut Random) -> Result<Data> {
    let [low, high, capacity] = ["smallest", "largest", "capacity"].map(|key| recipe.whole(key));
    if high < low || high > capacity {
        let message =
            format!("must lie between the smallest size {low} and the capacity {capacity}");
        return Err(Error::about("largest", message));
    }
    Ok(drawn(recipe.count("n"), low, high, random))
}

/// Delorme, Iori and Martello (2016): sizes from 10 or 20% of the capacity up to 70 or 80%.
fn delorme(recipe: &Values, random: &mut Random) -> Result<Data> {
    const CAPACITIES: [u64; 12] = [50, 75, 100, 120, 125, 150, 200, 300, 400, 500, 750, 1000];
    let class = recipe.whole(Generator::SEED.key) % 48;
    let capacity = CAPACITIES[class as usize / 4];
    let (low, high) =
        ((capacity * (1 + class % 2)).div_ceil(10), capacity * (7 + class / 2 % 2) / 10);
    Ok(drawn(recipe.count("n"), low, high, random).with_option("capacity", capacity))
}

fn around_a_mean(recipe: &Values, random: &mut Random) -> Result<Data> {
    let [capacity, per_bin] = ["capacity", "per-bin"].map(|key| recipe.whole(key));
    let chosen = SPREADS.into_iter().find(|spread| spread.0 == recipe.text("spread"));
    let (_, _, spread) = chosen.expect("the choices come from this list");
    let at = |percent: u64| (capacity * percent / (100 * per_bin)).max(1);
    Ok(drawn(recipe.count("n"), at(100 - spread), at(100 + spread), random))
}

/// Falkenauer (1996): the first item takes 38 to 49% of a bin, the second from a quarter up to
/// half of what is left, and the third the rest.
fn triplets(recipe: &Values, random: &mut Random) -> Result<Data> {
    let (count, capacity) = (recipe.count("n"), recipe.whole("capacity"));
    if count % 3 != 0 {
        return Err(Error::about(
            "n",
            format!("must be a multiple of 3 for triplets, not {count}"),
        ));
    }
    let mut sizes = Vec::with_capacity(count);
    for _ in 0..count / 3 {
        let first = random.between(capacity * 38 / 100, capacity * 49 / 100);
        let second = random.between(capacity / 4, (capacity - first) / 2);
        sizes.extend([first, second, capacity - first - second]);
    }
    random.shuffle(&mut sizes);
    Ok(Data::of_sizes(sizes))
}
