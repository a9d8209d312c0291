//! The same two parents under every crossover, apart from the run.

use std::sync::Arc;

use crate::base::{Random, Silent};
use crate::classic::Instance;
use crate::classic::gga_cgt::crossover::{CROSSOVERS, Crossover};
use crate::classic::gga_cgt::{Breeder, Chromosome, GgaCgt, Individual};
use crate::evolution::Member;
use crate::run::Breed;
use crate::scene::{Alternative, Group, Part, Row};

/// The run's own first. Variants that differ only in whom the child replaces are listed once.
fn distinct(ga: &GgaCgt) -> Vec<&'static Crossover> {
    let mut listed = vec![ga.settings.crossover];
    for crossover in CROSSOVERS {
        if listed.iter().all(|earlier| earlier.rule != crossover.rule) {
            listed.push(crossover);
        }
    }
    listed
}

fn cross(
    instance: &Arc<Instance>,
    crossover: &Crossover,
    (parents, child): (&[Individual; 2], usize),
    random: Random,
) -> (Chromosome, Member) {
    let parents = parents.each_ref().map(|parent| &parent.chromosome);
    let (mut breeder, mut made) = (Breeder::new(instance.clone(), random), Chromosome::default());
    breeder.plan_crossover(crossover, parents);
    breeder.breed(parents, child.min(crossover.children.len() - 1), &mut made, &mut Silent);
    let (objective, fitness) = (made.genes.len() as u32, made.fitness(instance.capacity));
    (made, Member { objective, fitness, ..Member::default() })
}

/// With the random numbers that the run had.
pub fn children(
    ga: &GgaCgt,
    parents: &[Individual; 2],
    child: usize,
    random: &Random,
) -> Vec<Alternative> {
    let under = |crossover: &Crossover| {
        let (made, member) = cross(ga.instance(), crossover, (parents, child), random.clone());
        let row = Row::new(crossover.title, Part::Aside, Group::bins(made.packing().bins()));
        Alternative { row, member: Some(member) }
    };
    distinct(ga).into_iter().map(under).collect()
}

pub fn crossovers(ga: &GgaCgt, parents: &[Individual; 2], child: usize) -> Vec<Breed> {
    let under = |crossover: &'static Crossover| -> Breed {
        let (instance, parents) = (ga.instance().clone(), parents.clone());
        Box::new(move |random| cross(&instance, crossover, (&parents, child), random).1)
    };
    distinct(ga).into_iter().map(under).collect()
}
