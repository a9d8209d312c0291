//! The fit rules' names and pseudocode.

use crate::base::{Kind, Param, Values};
use crate::classic::fit::Rule;
use crate::run::Spec;

const CLASSES: Param = Param::new(
    "classes",
    "Classes",
    Kind::Whole(1, 1000),
    "12",
    "An item's class is how many of its size fit a bin, up to this.",
);

macro_rules! spec {
    ($name:literal, $title:literal, $help:literal, [$order:literal, $tried:literal, $chosen:literal]) => {
        Spec {
            code: concat!(
                "# Next item\nnext| for each item, ",
                $order,
                ":\n",
                "# Try\n|   for ",
                $tried,
                ":\n",
                "try|     it fits if size ≤ room\n",
                "# Choose\nput|   put it in ",
                $chosen,
                "\n",
                "open|   or else open a new bin"
            ),
            step: "item",
            brief_steps: 1024,
            ..Spec::new($name, $title, $help)
        }
    };
}

pub const SPECS: &[Spec] = &[
    spec!(
        "nf",
        "Next Fit",
        "Each item goes into the newest bin, or opens the next.",
        ["as given", "the newest bin only", "that bin if it fits"]
    ),
    spec!(
        "ff",
        "First Fit",
        "Each item goes into the first bin with room for it.",
        ["as given", "each bin, oldest first", "the first that fits"]
    ),
    spec!(
        "bf",
        "Best Fit",
        "Each item goes into the bin that it leaves fullest.",
        ["as given", "every bin", "the fit with least room"]
    ),
    spec!(
        "wf",
        "Worst Fit",
        "Each item goes into the bin with the most room.",
        ["as given", "every bin", "the fit with most room"]
    ),
    spec!(
        "nfd",
        "Next Fit Decreasing",
        "Next Fit, with the largest items first.",
        ["largest first", "the newest bin only", "that bin if it fits"]
    ),
    spec!(
        "ffd",
        "First Fit Decreasing",
        "First Fit, with the largest items first.",
        ["largest first", "each bin, oldest first", "the first that fits"]
    ),
    spec!(
        "bfd",
        "Best Fit Decreasing",
        "Best Fit, with the largest items first.",
        ["largest first", "every bin", "the fit with least room"]
    ),
    spec!(
        "wfd",
        "Worst Fit Decreasing",
        "Worst Fit, with the largest items first.",
        ["largest first", "every bin", "the fit with most room"]
    ),
    Spec {
        params: &[CLASSES],
        ..spec!(
            "harmonic",
            "Harmonic",
            "Items of one class of size share a bin, and each class has one bin open.",
            ["of class ⌊capacity / size⌋", "the newest bin of its class", "that bin if it fits"]
        )
    },
    Spec {
        brief_steps: 32,
        ..spec!(
            "sum-of-squares",
            "Sum of Squares",
            "Each item goes where the squared numbers of bins with each gap add up to least.",
            [
                "as given",
                "every bin",
                "the fit that adds least to Σ (bins with a gap)², if a new bin adds no less"
            ]
        )
    },
];

/// The rule of the solver with this name, and whether it takes the largest items first.
pub fn rule(name: &str, values: &Values) -> Option<(Rule, bool)> {
    let rule = match name.strip_suffix('d').unwrap_or(name) {
        "nf" => Rule::Next,
        "ff" => Rule::First,
        "bf" => Rule::Best,
        "wf" => Rule::Worst,
        "harmonic" => Rule::Harmonic(values.whole(CLASSES.key)),
        "sum-of-squares" => Rule::SumOfSquares,
        _ => return None,
    };
    Some((rule, name.ends_with('d')))
}
