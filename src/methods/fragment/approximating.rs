//! The two approximation algorithms in a run.

use crate::scene::blocks::Role;
use std::sync::Arc;

use super::{stage, story};
use crate::base::{Digest, Recorder, Result, Silent, Stop};
use crate::fragment::approximation::Approximation;
use crate::fragment::{Heuristic, Reduction};
use crate::problem::Packing;
use crate::run::{Abilities, Draw, Explain, Scenario, Shown, Solver, Spec};
use crate::scene::history::Chart;
use crate::scene::words::counted;
use crate::scene::{Blocks, Caption, Change, Curve, Focus, Stage, Standing, Story};

pub fn start(
    reduction: Arc<Reduction>,
    heuristic: Heuristic,
    scenario: &Scenario,
) -> Result<Box<dyn Solver>> {
    heuristic.check(&reduction)?;
    let method = Approximation::new(reduction, heuristic, scenario.seed);
    Ok(Box::new(Approximating { method, spec: scenario.solver }))
}

#[derive(Clone)]
struct Approximating {
    method: Approximation,
    spec: &'static Spec,
}

impl Solver for Approximating {
    fn step(&mut self) {
        self.method.step(&mut Silent);
    }

    fn stop(&self) -> Option<Stop> {
        self.method.is_done().then_some(Stop::Done)
    }

    fn fork(&self) -> Box<dyn Solver> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        1000 + 24 * (self.method.reduction().instance.count() + self.method.blocks.count())
    }

    fn standing(&self) -> Standing {
        let so_far = Standing::new(self.method.cuts, self.method.reduction().ladder.l3_star());
        Standing { is_partial: !self.method.is_done(), ..so_far }
    }

    fn packing(&self) -> Packing {
        Packing::Fragment(self.method.clone().finish())
    }

    fn digest(&self, digest: &mut Digest) {
        self.method.digest(digest);
    }

    fn abilities(&self) -> Abilities<'_> {
        Abilities::draw_and_explain(self)
    }
}

impl Draw for Approximating {
    fn charts(&self) -> Vec<Chart> {
        vec![
            Chart::new(Curve::Cuts, ["so far"]).with_bound(),
            Chart::new(Curve::Blocks, ["so far"]),
        ]
    }

    fn sample(&self) -> Vec<f64> {
        let blocks: usize = self.method.made.iter().sum();
        vec![self.method.cuts as f64, self.standing().lower_bound as f64, blocks as f64]
    }

    fn show(&self, _focus: &Focus) -> Shown {
        let (method, [singles, pairs, triples, rest]) = (&self.method, self.method.made);
        let sections =
            [(Role::Settled, singles + pairs), (Role::Triples, triples), (Role::EndToEnd, rest)];
        let step = method.made.iter().sum::<usize>() as u32;
        let change = Change { fresh: Vec::from_iter(step.checked_sub(1)), is_latest: true };
        let blocks = stage::lay_out(method.reduction(), method.so_far(), &sections, change);
        Shown {
            caption: self.caption(&blocks),
            stage: Stage::Blocks(blocks.into()),
            population: None,
        }
    }
}

impl Approximating {
    fn caption(&self, blocks: &Blocks) -> Caption {
        let Some(algorithm) = self.method.made.iter().rposition(|&count| count > 0) else {
            let text = "Nothing is placed yet. Each step makes a block: items that together fill \
                        whole bins. A block of k bins costs k − 1 cuts, so small blocks come first.";
            return Caption::new("", text);
        };
        let (instance, bins) = (&self.method.reduction().instance, &blocks.change.fresh);
        let pieces = bins.iter().flat_map(|&bin| blocks.packing.pieces(bin as usize));
        let room: u64 =
            bins.iter().map(|&bin| instance.capacity_of(blocks.packing.bin(bin as usize))).sum();
        let slack = room - pieces.clone().map(|(_, amount)| amount).sum::<u64>();
        let mut items: Vec<_> = pieces.map(|(item, _)| item).collect();
        let cuts = items.len();
        items.dedup();
        let cuts = cuts - items.len();
        let why = [
            "Nothing can use those bins better",
            "Two parts that fill a bin cannot be used better",
            "No single item or pair fills a bin any more, so three parts are next best",
            "No better block is looked for, so items were laid end to end in random order",
        ][algorithm];
        let (sum, filled) = (story::sum(instance, &items, slack), counted(bins.len(), "bin"));
        let cost = if cuts == 0 { "no cut".to_owned() } else { counted(cuts, "cut") };
        let text = format!("A new block of {sum} fills {filled} exactly, and costs {cost}. {why}.");
        let caption = Caption::new(["e1", "e2", "triple", "closed"][algorithm], text);
        caption.value("bins", bins.len()).value("slack spent", instance.scale.show(slack))
    }
}

impl Explain for Approximating {
    fn explain_next(&self, subject: u32) -> Option<Story> {
        let (mut after, mut recorder) = (self.method.clone(), Recorder::of(subject));
        after.step(&mut recorder);
        story::tell_block(&self.method, after.so_far().last()?, &recorder.events, self.spec.code)
    }
}
