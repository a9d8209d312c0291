//! The two approximation algorithms in a run.

use std::sync::Arc;

use super::story;
use super::view::{PERFECT_TITLES, View};
use crate::base::{Digest, Pairs, Recorder, Result, Silent, Stop};
use crate::formats::Packing;
use crate::fragment::approximation::Approximation;
use crate::fragment::{Heuristic, Reduction};
use crate::run::Solver;
use crate::run::frame::Stage;
use crate::run::history::Chart;
use crate::run::story::Story;

pub fn start(
    reduction: Arc<Reduction>,
    heuristic: Heuristic,
    seed: u64,
) -> Result<Box<dyn Solver>> {
    heuristic.check(&reduction)?;
    Ok(Box::new(Approximation::new(reduction, heuristic, seed)))
}

impl Solver for Approximation {
    fn step(&mut self) {
        self.step(&mut Silent);
    }

    fn brief_steps(&self) -> u64 {
        16
    }

    fn stop(&self) -> Option<Stop> {
        self.is_done().then_some(Stop::Done)
    }

    fn fork(&self) -> Box<dyn Solver> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        1000 + 24 * (self.reduction().instance.count() + self.blocks.count())
    }

    fn objective(&self) -> u64 {
        self.cuts
    }

    fn is_complete(&self) -> bool {
        self.is_done()
    }

    fn lower_bound(&self) -> u64 {
        self.reduction().ladder.l3_star()
    }

    fn packing(&self) -> Packing {
        Packing::Fragment(self.clone().finish())
    }

    fn digest(&self, digest: &mut Digest) {
        self.digest(digest);
    }

    fn charts(&self) -> Vec<Chart> {
        vec![Chart::new("Cuts", ["so far"]).with_bound(), Chart::new("Blocks", ["so far"])]
    }

    fn sample(&self) -> Vec<f64> {
        let blocks: usize = self.made.iter().sum();
        vec![self.cuts as f64, self.lower_bound() as f64, blocks as f64]
    }

    fn stage(&self, _focus: &Pairs) -> Stage {
        let [e1, e2] = PERFECT_TITLES;
        let titles = [e1, e2, "B3: blocks of three", "G+: the rest, in random order"];
        let sections: Vec<_> = titles.into_iter().zip(self.made).collect();
        View::new(self.reduction(), self.so_far(), &sections).stage()
    }

    fn explain_next(&self, subject: u32) -> Option<Story> {
        let (mut after, mut recorder) = (self.clone(), Recorder::of(subject));
        after.step(&mut recorder);
        story::tell_block(self.reduction(), self.so_far(), after.so_far().last()?, &recorder.events)
    }
}
