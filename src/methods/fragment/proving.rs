//! The exact method in a run.

use std::sync::Arc;

use super::{stage, story};
use crate::base::{Digest, Stop};
use crate::fragment::exact::{Exact, Progress};
use crate::fragment::{Kind, Reduction};
use crate::methods::shared::Narrator;
use crate::problem::Packing;
use crate::run::{Abilities, Count, Draw, Explain, Shown, Solver};
use crate::scene::history::Chart;
use crate::scene::{Caption, Curve, Focus, Part, Row, Scene, Stage, Standing, Story};

const GROUPS_SHOWN: usize = 12;

pub const CODE: &str = "# Start
    start| settle what fills a bin; find a first solution
    # Simplex
    | until the cuts meet the bound:
    simplex|   make as many blocks as possible, in fractions
    # Pricing
    pricing|   add groups that cost less than one block
    # Dive
    dive|   round fractions to whole blocks, and solve again
    # Evolution
    evolution|   run the genetic algorithm for a while
    # Search
    search|   try all ways to make one block more";

pub fn start(reduction: Arc<Reduction>, seed: u64) -> Box<dyn Solver> {
    Box::new(Exact::new(reduction, seed))
}

impl Solver for Exact {
    fn step(&mut self) {
        self.step();
    }

    fn stop(&self) -> Option<Stop> {
        self.stop()
    }

    fn fork(&self) -> Box<dyn Solver> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        self.bytes()
    }

    fn standing(&self) -> Standing {
        Standing::new(self.cuts, self.lower_bound())
    }

    fn packing(&self) -> Packing {
        Packing::Fragment(self.reduction().packing(&self.best))
    }

    fn digest(&self, digest: &mut Digest) {
        self.best.digest(digest);
        digest.number(self.lower_bound());
    }

    fn abilities(&self) -> Abilities<'_> {
        Abilities { count: Some(self), ..Abilities::draw_and_explain(self) }
    }
}

/// Section 7.4: how L3* compares with this solution, in fragments of what E1 and E2 leave.
impl Count for Exact {
    fn counts(&self) -> Vec<(&'static str, f64)> {
        let Reduction { stock, ladder, forced_cuts, .. } = &**self.reduction();
        let fragments = |cuts: u64| (stock.item_count() + cuts - forced_cuts).max(1) as f64;
        vec![
            ("l3-ratio", fragments(ladder.l3_star()) / fragments(self.cuts)),
            ("l3-met", (ladder.l3_star() == self.cuts).into()),
            ("l0-suffices", (ladder.l0 >= ladder.l3).into()),
        ]
    }
}

impl Draw for Exact {
    fn charts(&self) -> Vec<Chart> {
        vec![Chart::new(Curve::Cuts, ["best"]).with_bound()]
    }

    fn sample(&self) -> Vec<f64> {
        vec![self.cuts as f64, self.lower_bound() as f64]
    }

    fn show(&self, _focus: &Focus) -> Shown {
        let (reduction, best) = (self.reduction(), Vec::from_iter(self.best.iter()));
        let blocks = stage::of_solution(reduction, &best);
        let mut blocks = stage::with_l_plus(blocks, reduction);
        if let Some(cuts) = self.lp_bound {
            blocks = blocks.rung("LP", cuts, "Even in fractions, the items make no more blocks.");
        }
        if self.is_exhausted() {
            blocks =
                blocks.rung("Search", self.cuts, "Every way to make more blocks was ruled out.");
        }
        Shown { stage: Stage::Blocks(blocks.into()), caption: caption(self), population: None }
    }
}

impl Explain for Exact {
    fn explain_next(&self, subject: u32) -> Option<Story> {
        let mut after = self.clone();
        after.step();
        after.explain_start(subject)
    }

    fn explain_start(&self, subject: u32) -> Option<Story> {
        let (reduction, Caption { text, line, values }) = (self.reduction(), caption(self));
        let row = match &self.latest {
            Progress::Priced { groups, .. } => {
                let group = |(kinds, number): (&Vec<Kind>, usize)| {
                    story::block(number, &story::dealt(&mut reduction.dealer(), kinds))
                };
                let cheapest = groups.iter().zip(1..=GROUPS_SHOWN).map(group).collect();
                Row::new("The cheapest new groups", Part::Aside, cheapest)
            }
            _ => Row::new(
                "The best blocks found",
                Part::Aside,
                story::solution(reduction, &self.best).0,
            ),
        };
        let title = line[..1].to_uppercase() + &line[1..];
        let mut told = Narrator::new(title, CODE, Scene::of(vec![row]));
        told.say(&line, text).latest().values = values;
        (subject == 0).then_some(told.story)
    }
}

fn caption(exact: &Exact) -> Caption {
    let caption = match &exact.latest {
        Progress::Started => Caption::new(
            "start",
            "Items and pairs that fill a bin are settled. For the rest, the first solution is the better of \
             two: blocks of three and then end to end, or the fullest bins of First Fit Decreasing.",
        ),
        Progress::Pivoted => Caption::new("simplex", "The linear programme is still being solved."),
        Progress::Priced { value, groups } => {
            let text = format!(
                "In fractions, the groups known so far make {value:.2} blocks of the free items. \
                 That gives every size a price. Groups found that fill whole bins and cost less \
                 than one block: {}.",
                groups.len()
            );
            Caption::new("pricing", text)
                .value("LP", format!("{value:.2}"))
                .value("groups", groups.len())
        }
        Progress::Dived { fixed } => {
            let text = format!(
                "The fractions are rounded to whole blocks, {fixed} so far, and the programme is \
                 solved again for the other items. Meanwhile a quick method completes a solution."
            );
            Caption::new("dive", text).value("fixed", fixed)
        }
        Progress::Abandoned => {
            Caption::new("dive", "This dive cannot beat the best solution, so another starts.")
        }
        Progress::Evolved { generation } => {
            let text = format!("The genetic algorithm runs on to generation {generation}.");
            Caption::new("evolution", text).value("generation", generation)
        }
        Progress::Searched { nodes } => {
            let text = format!("The exhaustive search has tried {nodes} partial solutions.");
            Caption::new("search", text).value("tried", nodes)
        }
    };
    caption.value("cuts", exact.cuts).value("bound", exact.lower_bound())
}
