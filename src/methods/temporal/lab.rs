//! The genetic algorithm's population and operators, for the laboratory's pictures and the bench.

use std::rc::Rc;

use super::story;
use crate::base::{Observer, Random, Result, Silent};
use crate::evolution::{Birth, Member};
use crate::run::bench::{Made, Source, Tool, Workbench};
use crate::run::evolve::{Audit, Deed, Evolve, Specimen};
use crate::scene::Group;
use crate::temporal::first_fit::Placed;
use crate::temporal::gga::{Chromosome, Event, Gga, Individual, Making, Parent, Recipe, selection};

fn specimen(birth: Birth, chromosome: &Chromosome) -> Specimen {
    Specimen {
        member: rated(birth, chromosome),
        genes: chromosome.packing.groups().into_iter().collect(),
    }
}

fn rated(birth: Birth, chromosome: &Chromosome) -> Member {
    Member {
        birth,
        objective: chromosome.packing.servers as u32,
        fitness: chromosome.fitness,
        ..Member::default()
    }
}

/// Keeps what the operators do, and not where First Fit puts each VM.
struct Operators(Vec<Event>);

impl Observer<Event> for Operators {
    fn see(&mut self, event: impl FnOnce() -> Event) {
        self.0.push(event());
    }
}

impl Observer<Placed> for Operators {
    fn see(&mut self, _: impl FnOnce() -> Placed) {}
}

/// The crossover of the latest child, and then its mutation. Both count the one whom it replaced.
fn deeds(ga: &Gga) -> Option<Vec<Deed>> {
    let (Individual { member, recipe, .. }, mut heard) = (ga.newborn()?, Operators(Vec::new()));
    let mut parents = Vec::from(
        recipe.parents.as_ref()?.each_ref().map(|one| specimen(one.member.birth, &one.chromosome)),
    );
    Making::new(ga.instance.clone(), recipe.clone(), &mut heard).finish(&mut heard);
    let (mut deeds, mut repaired) = (Vec::new(), 0);
    for event in &heard.0 {
        match event {
            Event::Freed(vms) => repaired = vms.len(),
            Event::Filled(chromosome) if deeds.is_empty() || recipe.k > 0 => {
                let made = specimen(member.birth, chromosome);
                deeds.push(Deed {
                    parents: std::mem::replace(&mut parents, vec![made.clone()]),
                    made,
                    repaired,
                    replaced: ga.replaced,
                });
            }
            _ => {}
        }
    }
    Some(deeds)
}

impl Evolve for Gga {
    fn sizes(&self) -> Vec<usize> {
        vec![self.population.len()]
    }

    fn specimen(&self, rank: usize) -> Specimen {
        specimen(self.population[rank].member.birth, &self.population[rank].chromosome)
    }

    fn audit_next(&self) -> Vec<Audit> {
        let mut next = self.clone();
        next.step();
        let chance = |rank: usize| {
            1.0 - libm::pow(1.0 - selection::chance(rank, self.population.len()), 2.0)
        };
        vec![Audit {
            ranked: self.population.iter().enumerate().map(|(rank, one)| (one.member, chance(rank))).collect(),
            rule: "Two parents are drawn, with a chance that falls evenly from the best to the worst. Their child replaces the worst.".to_owned(),
            deeds: deeds(&next).unwrap_or_default(),
        }]
    }

    fn workbench(&self, sources: &[Source; 2], birth: Birth) -> Result<Workbench> {
        let [a, b] = sources.each_ref().map(|source| {
            let Individual { member, chromosome, .. } = &self.population[source.rank()];
            Parent { member: *member, chromosome: chromosome.clone(), position: source.rank() }
        });
        let ga = Rc::new(self.clone());
        let tool = |name: String, title: String, other: &Parent, k: usize, is_crossover: bool| {
            let (ga, parents) = (ga.clone(), Some([a.clone(), other.clone()]));
            let apply = move |random: Random, tells: bool| {
                let recipe = Recipe { parents: parents.clone(), random, k };
                let chromosome = Making::new(ga.instance.clone(), recipe.clone(), &mut Silent)
                    .finish(&mut Silent);
                let (member, groups) =
                    (rated(birth, &chromosome), Group::servers(&chromosome.packing));
                let story = tells.then(|| {
                    story::birth(&ga, &Individual { member, chromosome: chromosome.into(), recipe })
                });
                Ok(Made { member, groups, story })
            };
            Tool { name, title, is_crossover, apply: Box::new(apply) }
        };
        let own = self.settings.k.max(1);
        let mut tools = vec![
            tool("both".to_owned(), format!("Crossover and mutation, k = {own}"), &b, own, true),
            tool("crossover".to_owned(), "Crossover alone".to_owned(), &b, 0, true),
        ];
        // A parent that is crossed with itself stays as it is, so only the mutation changes it.
        for k in std::collections::BTreeSet::from([1, own, 2 * own]) {
            tools.push(tool(
                format!("mutation-{k}"),
                format!("Mutation alone, k = {k}"),
                &a,
                k,
                false,
            ));
        }
        let made = |one: &Parent| Made {
            member: one.member,
            groups: Group::servers(&one.chromosome.packing),
            story: None,
        };
        Ok(Workbench { parents: [&a, &b].map(made), tools })
    }
}
