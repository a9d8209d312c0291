//! The fit heuristics.

mod story;

pub use story::why;

use crate::base::{Digest, Result, Stop};
use crate::classic::bounds;
use crate::classic::fit::{Fit, Placed, Rule};
use crate::formats::Packing;
use crate::run::{Abilities, Draw, Explain, Scenario, Shown, Solver, Spec};
use crate::scene::history::Chart;
use crate::scene::{Bins, Caption, Focus, News, Stage, Standing, Story};

const fn spec(
    name: &'static str,
    title: &'static str,
    help: &'static str,
    code: &'static str,
) -> Spec {
    Spec { code, step: "item", brief_steps: 1024, ..Spec::new(name, title, help) }
}

macro_rules! code {
    ($order:literal, $tried:literal, $chosen:literal) => {
        concat!(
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
            "open|   if none fits, open a new bin"
        )
    };
}

pub const SPECS: &[Spec] = &[
    spec(
        "nf",
        "Next Fit",
        "Each item goes into the newest bin, or opens the next.",
        code!("as given", "the newest bin only", "that bin if it fits"),
    ),
    spec(
        "ff",
        "First Fit",
        "Each item goes into the first bin with room for it.",
        code!("as given", "each bin, oldest first", "the first that fits"),
    ),
    spec(
        "bf",
        "Best Fit",
        "Each item goes into the bin that it leaves fullest.",
        code!("as given", "every bin", "the fit with least room"),
    ),
    spec(
        "wf",
        "Worst Fit",
        "Each item goes into the bin with the most room.",
        code!("as given", "every bin", "the fit with most room"),
    ),
    spec(
        "ffd",
        "First Fit Decreasing",
        "First Fit, with the largest items first.",
        code!("largest first", "each bin, oldest first", "the first that fits"),
    ),
    spec(
        "bfd",
        "Best Fit Decreasing",
        "Best Fit, with the largest items first.",
        code!("largest first", "every bin", "the fit with least room"),
    ),
];

/// The rule of the heuristic with this name, and whether it takes the largest items first.
pub fn rule(name: &str) -> Option<(Rule, bool)> {
    match name {
        "nf" => Some((Rule::Next, false)),
        "ff" | "ffd" => Some((Rule::First, name == "ffd")),
        "bf" | "bfd" => Some((Rule::Best, name == "bfd")),
        "wf" => Some((Rule::Worst, false)),
        _ => None,
    }
}

pub fn start(scenario: &Scenario) -> Result<Box<dyn Solver>> {
    let (instance, spec) = (scenario.instance.classic(), scenario.solver);
    let (rule, decreasing) = rule(spec.name).expect("the solver is in SPECS");
    let lower_bound = bounds::l2(&instance);
    Ok(Box::new(Fitting {
        fit: Fit::new(instance, rule, decreasing),
        spec,
        lower_bound,
        latest: None,
    }))
}

#[derive(Clone)]
struct Fitting {
    fit: Fit,
    spec: &'static Spec,
    lower_bound: u64,
    latest: Option<Placed>,
}

impl Solver for Fitting {
    fn step(&mut self) {
        self.fit.step(&mut self.latest);
    }

    fn stop(&self) -> Option<Stop> {
        self.fit.waiting().is_empty().then_some(Stop::Done)
    }

    fn fork(&self) -> Box<dyn Solver> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        4 * self.fit.instance().count() + 56 * self.fit.bin_count()
    }

    fn standing(&self) -> Standing {
        let left = self.fit.waiting().len() as u64;
        let so_far = Standing::new(self.fit.bin_count() as u64, self.lower_bound);
        Standing { is_partial: left > 0, steps_left: Some(left), ..so_far }
    }

    fn packing(&self) -> Packing {
        Packing::Classic(self.fit.clone().finish())
    }

    fn digest(&self, digest: &mut Digest) {
        self.fit.packing().digest(digest);
    }

    fn abilities(&self) -> Abilities<'_> {
        Abilities::draw_and_explain(self)
    }
}

impl Draw for Fitting {
    fn charts(&self) -> Vec<Chart> {
        vec![Chart::new("Bins", ["opened"]).with_bound()]
    }

    fn sample(&self) -> Vec<f64> {
        vec![self.fit.bin_count() as f64, self.lower_bound as f64]
    }

    fn show(&self, _focus: &Focus) -> Shown {
        let (packing, rule) = (self.fit.packing(), self.fit.rule());
        let (news, caption) = match self.latest {
            Some(placed @ Placed { item, bin, opened }) => {
                let tried = story::tried(rule, bin, packing.bin_count() - usize::from(opened));
                let caption = story::caption(&self.fit, &packing, placed, tried.clone());
                (News::Placed { item, bin, tried }, caption)
            }
            None => {
                let text =
                    format!("Nothing is placed yet. {}: {}", self.spec.title, self.spec.help);
                (News::None, Caption::new("next", text))
            }
        };
        let stage = Stage::Bins(Bins::under_way(packing, self.fit.waiting(), news));
        Shown { stage, caption, population: None }
    }
}

impl Explain for Fitting {
    fn explain_next(&self, subject: u32) -> Option<Story> {
        let mut placed = None;
        self.fit.clone().step(&mut placed);
        Some(story::tell(&self.fit, placed.filter(|_| subject == 0)?, self.spec.code))
    }
}
