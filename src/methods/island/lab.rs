//! The islands' populations and operators, for the laboratory's pictures and the bench.

use std::rc::Rc;

use super::params::{CROSSOVERS, REPAIRS};
use super::story;
use crate::base::{Item, Observer, Random, Recorder, Result, Silent};
use crate::classic::island::{
    Archipelago, Breeder, Event, Individual, Island, Settings, tournament_chances,
};
use crate::evolution::{Birth, Member};
use crate::methods::shared::genetic;
use crate::run::bench::{Made, Source, Tool, Workbench};
use crate::run::evolve::{Audit, Births, Deed, Evolve, Specimen};
use crate::scene::Group;

fn specimen(one: &Individual) -> Specimen {
    Specimen { member: one.member, genes: one.chromosome.packing() }
}

/// The crossover of one birth, and its mutation if it had one. Both count the one whom the child replaced.
fn deeds(events: &[Event], replaced: Option<Member>) -> Vec<Deed> {
    let (Some(Event::Crossing { parents, .. }), Some(&Event::Born(born))) =
        (events.first(), events.last())
    else {
        return Vec::new();
    };
    let (mut deeds, mut parents, mut repaired) =
        (Vec::new(), Vec::from(parents.each_ref().map(specimen)), 0);
    for event in events {
        match event {
            Event::Freed(items) => repaired = items.len(),
            Event::Made(genes, fitness) => {
                let member =
                    Member { objective: genes.bin_count() as u32, fitness: *fitness, ..born };
                let made = Specimen { member, genes: genes.clone() };
                deeds.push(Deed {
                    parents: std::mem::replace(&mut parents, vec![made.clone()]),
                    made,
                    repaired,
                    replaced,
                });
            }
            _ => {}
        }
    }
    deeds
}

fn at_rank(all: &Archipelago, rank: usize) -> &Individual {
    &all.islands[rank / all.settings.population].population[rank % all.settings.population]
}

impl Evolve for Archipelago {
    fn sizes(&self) -> Vec<usize> {
        self.islands.iter().map(|island| island.population.len()).collect()
    }

    fn specimen(&self, rank: usize) -> Specimen {
        specimen(at_rank(self, rank))
    }

    fn audit_next(&self) -> Vec<Audit> {
        let Settings { population, tournament, .. } = self.settings;
        let count = self.settings.births(1);
        let audit = |island: &Island| {
            let mut births = Births(Vec::new());
            self.breed(island, &mut births);
            let members = island.population.iter().map(|one| one.member);
            let chances = tournament_chances(population, tournament).into_iter();
            let replaced = members.clone().skip(population - count);
            Audit {
                ranked: members
                    .zip(chances.map(|once| 1.0 - libm::pow(1.0 - once, count as f64)))
                    .collect(),
                rule: format!(
                    "For each child, {} packings are drawn at random, and the best two are its parents. The children replace the worse half.",
                    tournament.min(population)
                ),
                deeds: births
                    .0
                    .iter()
                    .zip(replaced)
                    .flat_map(|(events, old)| deeds(events, Some(old)))
                    .collect(),
            }
        };
        self.islands.iter().map(audit).collect()
    }

    fn workbench(&self, sources: &[Source; 2], birth: Birth) -> Result<Workbench> {
        let [(a, missing), (b, _)] = sources.each_ref().map(|source| match source {
            Source::Rank(rank) => (at_rank(self, *rank).clone(), Vec::new()),
            Source::Hand(packing) => {
                let (mut breeder, missing) = (
                    Breeder::new(&self.instance, &self.settings, Random::new(0)),
                    genetic::by_hand(packing, &self.instance),
                );
                breeder.child = missing.0;
                (
                    Individual { member: rated(&breeder, birth), chromosome: breeder.child.into() },
                    missing.1,
                )
            }
        });
        let parents = [&a, &b].map(|one| Made {
            member: one.member,
            groups: Group::bins(one.chromosome.packing().bins()),
            story: None,
        });
        let (own, mut all) = (self.settings, Vec::new());
        all.extend(CROSSOVERS.map(|(name, title, crossover)| {
            (name.to_owned(), title.to_owned(), Operator::Cross, Settings { crossover, ..own })
        }));
        all.sort_by_key(|one| one.3.crossover != own.crossover);
        for (name, title, repair) in REPAIRS {
            all.push((
                format!("mutation-{name}"),
                format!("Mutation, and {title}"),
                Operator::Mutate,
                Settings { repair, ..own },
            ));
        }
        for (name, title, repair) in REPAIRS.into_iter().filter(|_| !missing.is_empty()) {
            all.push((
                format!("repair-{name}"),
                format!("Repair by {title}"),
                Operator::Repair,
                Settings { repair, ..own },
            ));
        }
        let operands = Rc::new(Operands { all: self.clone(), parents: [a, b], missing, birth });
        let tool = |(name, title, operator, settings): (String, String, Operator, Settings)| {
            let operands = operands.clone();
            let apply =
                Box::new(move |random, tells| Ok(operands.tell(operator, settings, random, tells)));
            Tool { name, title, is_crossover: operator == Operator::Cross, apply }
        };
        Ok(Workbench { parents, tools: all.into_iter().map(tool).collect() })
    }
}

fn rated(breeder: &Breeder, birth: Birth) -> Member {
    Member {
        birth,
        objective: breeder.child.genes.len() as u32,
        fitness: breeder.fitness(),
        ..Member::default()
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Operator {
    Cross,
    Mutate,
    Repair,
}

struct Operands {
    all: Archipelago,
    parents: [Individual; 2],
    /// The items that the first parent has in no bin.
    missing: Vec<Item>,
    birth: Birth,
}

impl Operands {
    fn tell(&self, operator: Operator, settings: Settings, random: Random, tells: bool) -> Made {
        let mut breeder = Breeder::new(&self.all.instance, &settings, random);
        let mut recorder = Recorder::of(0);
        let member = match tells {
            true => self.apply(operator, &mut breeder, &mut recorder),
            false => self.apply(operator, &mut breeder, &mut Silent),
        };
        let story = tells.then(|| {
            story::tell_birth(&Archipelago { settings, ..self.all.clone() }, 0, &recorder.events)
        });
        Made { member, groups: Group::bins(breeder.child.packing().bins()), story: story.flatten() }
    }

    fn apply(
        &self,
        operator: Operator,
        breeder: &mut Breeder,
        observer: &mut impl Observer<Event>,
    ) -> Member {
        if operator == Operator::Cross {
            observer.see(|| Event::Crossing {
                parents: self.parents.clone(),
                random: breeder.random.clone(),
            });
            breeder.cross(self.parents.each_ref().map(|parent| &*parent.chromosome), observer);
        } else {
            observer.see(|| Event::Mutating(self.parents[0].clone()));
            (breeder.child, breeder.free) =
                ((*self.parents[0].chromosome).clone(), self.missing.clone());
            if operator == Operator::Repair || !breeder.mutate_times(1, observer) {
                breeder.repair(observer);
            }
        }
        let member = rated(breeder, self.birth);
        observer.see(|| Event::Born(member));
        member
    }
}
