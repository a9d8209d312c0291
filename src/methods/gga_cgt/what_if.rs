//! The same two parents under every crossover, apart from the run.

use crate::base::{Random, Silent};
use crate::classic::gga_cgt::crossover::{CODED, CROSSOVERS, Crossover};
use crate::classic::gga_cgt::{Breeder, Chromosome, GgaCgt, Individual};
use crate::evolution::Member;
use crate::run::Breed;
use crate::scene::{Alternative, Group, Part, Row};

/// The run's own first. Variants that differ only in whom the child replaces are listed once.
fn distinct(ga: &GgaCgt) -> Vec<&'static Crossover> {
    let mut listed = vec![ga.settings.crossover];
    for crossover in CROSSOVERS.iter().chain(ga.breeder.user_crossover.as_ref().map(|_| &CODED)) {
        if listed.iter().all(|earlier| !earlier.offers_like(crossover)) {
            listed.push(crossover);
        }
    }
    listed
}

/// `None` if the user's code fails.
fn cross(
    mut breeder: Breeder,
    crossover: &Crossover,
    (parents, child): (&[Individual; 2], usize),
) -> Option<(Chromosome, Member)> {
    let (parents, mut made) =
        (parents.each_ref().map(|parent| &parent.chromosome), Chromosome::default());
    breeder.plan_crossover(crossover, parents);
    breeder.breed(parents, child.min(crossover.children.len() - 1), &mut made, &mut Silent);
    let (objective, fitness) = (made.genes.len() as u32, made.fitness(breeder.instance.capacity));
    breeder.fault().is_none().then_some((made, Member { objective, fitness, ..Member::default() }))
}

/// With the random numbers that the run had. Only the last can be missing.
pub fn children(
    ga: &GgaCgt,
    parents: &[Individual; 2],
    child: usize,
    random: &Random,
) -> Vec<Alternative> {
    let under = |crossover: &Crossover| {
        let (made, member) =
            cross(ga.breeder.with_random(random.clone()), crossover, (parents, child))?;
        let row = Row::new(crossover.title, Part::Aside, Group::bins(made.packing().bins()));
        Some(Alternative { row, member: Some(member) })
    };
    distinct(ga).into_iter().map_while(under).collect()
}

pub fn crossovers(ga: &GgaCgt, parents: &[Individual; 2], child: usize) -> Vec<Breed> {
    let under = |crossover: &'static Crossover| -> Breed {
        let (breeder, parents) = (ga.breeder.clone(), parents.clone());
        Box::new(move |random| {
            Some(cross(breeder.with_random(random), crossover, (&parents, child))?.1)
        })
    };
    distinct(ga).into_iter().map(under).collect()
}
