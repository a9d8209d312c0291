//! The classes of the paper's three problem sets (section 7.1).

use crate::base::{Choice, Error, Kind, Param, Random, Result, Values, limits};
use crate::{Data, Generator};

const SIZE: Kind = Kind::Whole(1, limits::CAPACITY);
const COUNT: Kind = Kind::Whole(1, limits::ITEMS as u64);

pub const GENERATORS: &[Generator] = &[
    Generator {
        name: "p2",
        title: "Small bins, many items (P2)",
        help: "Byholm and Porres drew 256, 512 or 1024 sizes for bins of 8, 16 or 32.",
        params: &[
            Param::new("n", "Items", COUNT, "256", "How many items."),
            Param::new("capacity", "Capacity", SIZE, "32", "How much one bin holds."),
            Param::new(
                "smallest",
                "Smallest size",
                SIZE,
                "11",
                "Sizes are drawn evenly from here.",
            ),
            Param::new("largest", "Largest size", SIZE, "32", "It may be above the capacity."),
        ],
        make: p2,
    },
    Generator {
        name: "p1",
        title: "Few items (P1)",
        help: "Casazza and Ceselli drew 10, 15 or 20 sizes for bins of 1000.",
        params: &[
            Param::new("n", "Items", Kind::Whole(5, 40), "20", "How many items."),
            Param::new(
                "sizes",
                "Sizes",
                Kind::Choice(|| {
                    RANGES.iter().map(|&(name, title, ..)| Choice { name, title }).collect()
                }),
                "free",
                "The range from which sizes are drawn.",
            ),
            Param::new(
                "complete",
                "Complete",
                Kind::Switch,
                "on",
                "On, the items fill the bins exactly. Off, a tenth of the room is slack.",
            ),
        ],
        make: p1,
    },
    Generator {
        name: "p3",
        title: "Many distinct sizes (P3)",
        help: "As many items as the capacity, with sizes from 1 up to it: 1000 to 32000 in the paper.",
        params: &[Param::new("n", "Items", COUNT, "1000", "How many items, and the capacity.")],
        make: p3,
    },
];

const RANGES: [(&str, &str, u64, u64); 3] = [
    ("small", "Small, 100 to 500", 100, 500),
    ("large", "Large, 500 to 900", 500, 900),
    ("free", "Free, 100 to 900", 100, 900),
];

/// The last size makes up the total, and the draw starts again if that is out of range.
fn p1(recipe: &Values, random: &mut Random) -> Result<Data> {
    let range = RANGES.iter().find(|range| range.0 == recipe.text("sizes"));
    let &(_, _, low, high) = range.expect("the choices come from this list");
    let bins = (recipe.whole("n") * (low + high) / 2).div_ceil(1000);
    let total = bins * if recipe.switch("complete") { 1000 } else { 900 };
    loop {
        let mut sizes: Vec<u64> =
            (1..recipe.whole("n")).map(|_| random.between(low, high)).collect();
        let last = total.saturating_sub(sizes.iter().sum());
        if (low..=high).contains(&last) {
            sizes.push(last);
            return Ok(Data::of_sizes(sizes)
                .with_option("capacity", 1000)
                .with_option("bins", bins));
        }
    }
}

fn p2(recipe: &Values, random: &mut Random) -> Result<Data> {
    let [count, low, high] = ["n", "smallest", "largest"].map(|key| recipe.whole(key));
    if high < low {
        return Err(Error::about("largest", format!("must be at least the smallest size {low}")));
    }
    Ok(Data::of_sizes((0..count).map(|_| random.between(low, high))))
}

fn p3(recipe: &Values, random: &mut Random) -> Result<Data> {
    let count = recipe.whole("n");
    let sizes = (0..count).map(|_| random.between(1, count));
    Ok(Data::of_sizes(sizes).with_option("capacity", count))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ProblemFormat;
    use crate::base::Pairs;
    use crate::problem::Problem;

    #[test]
    fn every_class_of_p1_has_its_sizes_and_its_slack() {
        for (name, _, low, high) in RANGES {
            for (count, complete) in (5..=40).flat_map(|count| [(count, "on"), (count, "off")]) {
                let pairs = Pairs::from_iter([("sizes", name), ("complete", complete)]);
                let recipe =
                    Values::read(&GENERATORS[1].table(), &pairs.with("n", count.to_string()));
                let data = GENERATORS[1].generate(&recipe.unwrap()).unwrap();
                let instance =
                    Problem::Fragment.build(&data, &Pairs::default()).unwrap().fragment();
                assert_eq!(instance.count(), count);
                assert!(instance.sizes.iter().all(|size| (low..=high).contains(size)));
                let each = if complete == "on" { 0 } else { 100 };
                assert_eq!(instance.slack(), each * u64::from(instance.bins));
            }
        }
    }
}
