//! The operators, applied to given individuals apart from the run.

use super::crossover;
use super::generation::Gga;
use crate::base::{Observer, Random};
use crate::evolution::{Birth, Member};
use crate::fragment::block_maker::BlockMaker;
use crate::fragment::{Event, Heuristic, Individual};

#[derive(Clone)]
pub struct Bench(BlockMaker);

impl Bench {
    pub fn of(gga: &Gga) -> Self {
        Self(gga.maker.clone())
    }

    /// With `Heuristic::GPlus` in the place of the run's own. It is only for crossovers.
    pub fn greedy(gga: &Gga) -> Self {
        Self(BlockMaker::new(gga.reduction().clone(), Heuristic::GPlus, 0))
    }

    pub fn cross(
        mut self,
        parents: &[Individual; 2],
        random: Random,
        birth: Birth,
        observer: &mut impl Observer<Event>,
    ) -> Individual {
        let (mut lines, mut child) = ([Vec::new(), Vec::new()], Individual::default());
        parents
            .iter()
            .zip(&mut lines)
            .for_each(|(parent, line)| crossover::line_up(&parent.blocks, line));
        observer.see(|| Event::Crossing(parents.clone().into()));
        self.0.random = random;
        self.0.cross(
            parents.each_ref().map(|parent| &parent.blocks),
            &lines,
            0,
            &mut child.blocks,
            observer,
        );
        self.born(child, birth, observer)
    }

    /// `None` if the parent meets the bound L3*, which leaves the formula nothing to take apart.
    pub fn mutate(
        mut self,
        parent: &Individual,
        k: f64,
        random: Random,
        birth: Birth,
        observer: &mut impl Observer<Event>,
    ) -> Option<Individual> {
        if u64::from(parent.member.objective) <= self.0.reduction.ladder.l3_star() {
            return None;
        }
        self.0.random = random.clone();
        let (mut mutant, elimination) = (parent.clone(), self.0.plan_mutation(&parent.blocks, k));
        observer.see(|| Event::Mutating {
            parent: parent.clone().into(),
            cloned: false,
            random,
            elimination,
        });
        self.0.mutate(&mut mutant.blocks, &elimination, observer);
        Some(self.born(mutant, birth, observer))
    }

    fn born(
        self,
        mut new: Individual,
        birth: Birth,
        observer: &mut impl Observer<Event>,
    ) -> Individual {
        let objective = self.0.reduction.cuts(&new.blocks) as u32;
        let fitness = f64::from(self.0.reduction.instance.bins - objective);
        new.member = Member { birth, objective, fitness, ..Member::default() };
        observer.see(|| Event::Born(new.clone()));
        new
    }
}
