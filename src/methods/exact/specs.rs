//! The exact solvers' names and parameters.

use crate::base::{Choice, Kind, Param, Values};
use crate::classic::exact::Criterion;
use crate::classic::exact::geom_bp::Settings;
use crate::run::{Paper, Spec};

pub const CODE: &str = "# Heuristics
    tried| try quick heuristics
    packed| keep the best packing found
    reduced| fix bins that some optimum must have
    # LP
    | at each node of the search tree:
    solved|   cover the items with fractions of known patterns
    # Pricing
    prices|   read each size's price from that LP
    priced|   find the pattern worth most; add it if worth > 1
    # Bound
    bounded|   bound = total price / worth of that pattern
    # Diving
    scored|   once no pattern is worth > 1, score the LP's bins
    dived|   try fixing many of them at once
    # Branching
    opened|   fix the best one; on the way back, forbid it
    # Pruning
    closed|   close the node if it cannot beat the best
    refuted| with no node left, the best is optimal
    restarted| after many dead ends, start from the top";

const AUTO: Spec = Spec {
    code: CODE,
    step: "round",
    time_limit: Some(60),
    pinned: false,
    ..Spec::new(
        "auto",
        "Best available (auto)",
        "Reductions, heuristics and branch-and-price, until the packing is proven optimal.",
    )
};

pub const SPECS: &[Spec] = &[
    Spec {
        name: "geom-bp",
        title: "Branch-and-price (GEOM-BP)",
        help: "Proves a packing optimal by column generation, diving on bins of promising shape.",
        paper: Some(Paper {
            citation: "Ataei and Chen (2019)",
            address: "https://arxiv.org/abs/1909.00510",
        }),
        params: PARAMS,
        ..AUTO
    },
    AUTO,
];

const PARAMS: &[Param] = &[
    Param::new(
        "diving",
        "Diving criterion",
        Kind::Choice(criteria),
        "l2",
        "Which of the LP's bins is fixed first.",
    ),
    Param::new(
        "batch",
        "Batch diving",
        Kind::Switch,
        "on",
        "Before branching on one bin, try fixing many at once.",
    ),
    Param::new(
        "subset-sum",
        "Subset-sum-ñ start",
        Kind::Switch,
        "on",
        "Start the LP from well-filled bins, not only from single items.",
    ),
    Param::new(
        "sectional",
        "Sectional pricing",
        Kind::Switch,
        "on",
        "Look first for a column that holds no size twice.",
    ),
    Param::new(
        "forbidden",
        "Forbidden bins",
        Kind::Choice(ways_past),
        "skip",
        "How the knapsack gets past a forbidden bin. A decrement can miss an allowed one.",
    ),
    Param::new(
        "decrement",
        "Decrement δ",
        Kind::Real(1e-9, 1.0),
        "0.00001",
        "How much less than a forbidden bin the next column must be worth.",
    )
    .advanced(),
    Param::new(
        "recheck",
        "Recheck after a decrement",
        Kind::Switch,
        "on",
        "If the decrement constraint leaves no column, look again by skipping. The paper does not.",
    )
    .advanced(),
];

const CRITERIA: [(Choice, Criterion); 4] = [
    (Choice { name: "value", title: "Highest LP value" }, Criterion::HighestValue),
    (Choice { name: "l0", title: "L0, the harmonic mean" }, Criterion::L0),
    (Choice { name: "l2", title: "L2, the contra-harmonic mean" }, Criterion::L2),
    (Choice { name: "ls", title: "Ls, a blend of the means" }, Criterion::Ls),
];

fn criteria() -> Vec<Choice> {
    CRITERIA.iter().map(|&(choice, _)| choice).collect()
}

fn ways_past() -> Vec<Choice> {
    vec![
        Choice { name: "skip", title: "Skip them in the search" },
        Choice { name: "decrement", title: "Decrement constraint" },
    ]
}

pub fn settings(values: &Values) -> Settings {
    let chosen = CRITERIA.iter().find(|(choice, _)| choice.name == values.text("diving"));
    Settings {
        subset_sum: values.switch("subset-sum"),
        sectional: values.switch("sectional"),
        criterion: chosen.expect("the choices come from this list").1,
        batch: values.switch("batch"),
        decrement: (values.text("forbidden") == "decrement").then(|| values.real("decrement")),
        recheck: values.switch("recheck"),
    }
}
