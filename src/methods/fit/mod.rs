//! The fit heuristics.

mod specs;
mod story;

pub use specs::{SPECS, rule};
pub use story::why;

use crate::base::{Digest, Result, Stop};
use crate::classic::bounds;
use crate::classic::fit::{Fit, Placed, Rule};
use crate::problem::Packing;
use crate::run::{Abilities, Draw, Explain, Online, Scenario, Shown, Solver, Spec};
use crate::scene::history::Chart;
use crate::scene::portrait::Portrait;
use crate::scene::{Bins, Caption, Curve, Focus, News, Stage, Standing, Story};

/// With more items than this, bins get no notes.
const MOST_NOTED: usize = 300;

pub fn start(scenario: &Scenario) -> Result<Box<dyn Solver>> {
    let (instance, spec) = (scenario.instance.classic(), scenario.solver);
    let (rule, decreasing) = rule(spec.name, &scenario.values).expect("the solver is in SPECS");
    let fitting = Fitting::new(Fit::new(instance, rule, decreasing), spec);
    Ok(Box::new(Fitting { is_online: !decreasing, ..fitting }))
}

#[derive(Clone)]
pub struct Fitting {
    fit: Fit,
    spec: &'static Spec,
    /// Whether the rule knows nothing of the items still to come.
    is_online: bool,
    lower_bound: u64,
    latest: Option<Placed>,
    /// For First Fit, the rooms compared so far by a scan of the bins, and by the tree.
    comparisons: Option<[u64; 2]>,
}

impl Fitting {
    pub fn new(fit: Fit, spec: &'static Spec) -> Self {
        let (lower_bound, comparisons) =
            (bounds::l2(fit.instance()), (fit.rule() == Rule::First).then_some([0; 2]));
        Self { fit, spec, is_online: false, lower_bound, latest: None, comparisons }
    }
}

impl Solver for Fitting {
    fn step(&mut self) {
        let (bins, in_tree) = (self.fit.bin_count(), self.fit.comparisons());
        self.fit.step(&mut self.latest);
        if let (Some([scan, tree]), Some(placed)) = (&mut self.comparisons, self.latest) {
            *scan += story::tried(Rule::First, placed.bin, bins).len() as u64;
            *tree += in_tree;
        }
    }

    fn stop(&self) -> Option<Stop> {
        self.fit.waiting().is_empty().then_some(Stop::Done)
    }

    fn fork(&self) -> Box<dyn Solver> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        4 * self.fit.instance().count() + 72 * self.fit.bin_count()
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
        Abilities { online: Some(self), ..Abilities::draw_and_explain(self) }
    }
}

impl Online for Fitting {
    fn portrait(&self) -> Portrait {
        Portrait::new(self.fit.instance(), &self.fit.packing(), self.is_online)
    }
}

impl Draw for Fitting {
    fn charts(&self) -> Vec<Chart> {
        let work =
            self.comparisons.map(|_| Chart::new(Curve::Comparisons, ["by a scan", "by a tree"]));
        [Chart::new(Curve::Bins, ["opened"]).with_bound()].into_iter().chain(work).collect()
    }

    fn sample(&self) -> Vec<f64> {
        let counts = [self.fit.bin_count() as u64, self.lower_bound].into_iter();
        counts.chain(self.comparisons.into_iter().flatten()).map(|count| count as f64).collect()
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
        let is_noted = self.fit.instance().count() <= MOST_NOTED;
        let notes =
            if is_noted { story::notes(&self.fit, &packing, self.latest) } else { Vec::new() };
        let known = if self.is_online {
            self.fit.waiting().get(..1).unwrap_or_default()
        } else {
            self.fit.waiting()
        };
        let stage = Stage::Bins(Bins { notes, ..Bins::under_way(packing, known, news) });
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
