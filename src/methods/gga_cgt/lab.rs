//! GGA-CGT's population and operators, for the laboratory's pictures and the bench.

use std::rc::Rc;

use super::params::MUTATIONS;
use super::story;
use crate::base::{Item, Observer, Random, Recorder, Result, Silent};
use crate::classic::gga_cgt::crossover::{CODED, CROSSOVERS, Crossover};
use crate::classic::gga_cgt::{Breeder, Event, GgaCgt, Individual, Mutation, Plan};
use crate::code::{Function, Repair};
use crate::evolution::{Birth, Member};
use crate::methods::shared::genetic;
use crate::run::bench::{Made, Rivals, Source, Tool, Workbench};
use crate::run::evolve::{Audit, Births, Deed, Evolve, Specimen};
use crate::scene::Group;

const REPAIRS: [(&str, &str, Repair); 3] = [
    ("repair-pairs", "Repair by swaps, then First Fit", Repair::Pairs),
    ("repair-ffd", "Repair by First Fit Decreasing", Repair::Decreasing),
    ("repair-ff", "Repair by First Fit in random order", Repair::Shuffled),
];

fn specimen(one: &Individual) -> Specimen {
    Specimen { member: one.member, genes: one.chromosome.packing() }
}

fn deed(events: &[Event]) -> Option<(Deed, bool)> {
    let Event::Born(made) = events.last()? else { return None };
    let (parents, repaired, cloned) = match events.first()? {
        Event::Crossing { parents, .. } => {
            let freed = |event: &Event| {
                if let Event::Freed { items, .. } = event { items.len() } else { 0 }
            };
            (&parents[..], events.iter().map(freed).sum(), false)
        }
        Event::Mutating { parent, cloned, plan, .. } => {
            let held = |bins: usize| {
                parent.chromosome.genes.iter().take(bins).map(|gene| gene.count as usize).sum()
            };
            let freed = match plan {
                Plan::Drawn(elimination) => held(elimination.emptied),
                Plan::Given(kept) => held(usize::MAX) - kept.item_count(),
                Plan::Nothing => 0,
            };
            (std::slice::from_ref(&**parent), freed, *cloned)
        }
        _ => return None,
    };
    Some((
        Deed {
            parents: parents.iter().map(specimen).collect(),
            made: specimen(made),
            repaired,
            replaced: None,
        },
        cloned,
    ))
}

impl Evolve for GgaCgt {
    fn sizes(&self) -> Vec<usize> {
        vec![self.population.len()]
    }

    fn specimen(&self, rank: usize) -> Specimen {
        specimen(&self.population[self.ranking.slots()[rank]])
    }

    fn audit_next(&self) -> Vec<Audit> {
        let (mut next, mut births) = (self.clone(), Births(Vec::new()));
        next.step(&mut births);
        let ranked =
            self.ranking.slots().iter().map(|&slot| self.population[slot].member).collect();
        let deeds = births
            .0
            .iter()
            .filter_map(|events| deed(events))
            .filter(|_| next.breeder.fault().is_none());
        vec![genetic::audit(
            ranked,
            (self.couples_wanted(), self.settings.elite),
            deeds.collect(),
            &next.ledger.replaced,
        )]
    }

    fn workbench(&self, sources: &[Source; 2], birth: Birth) -> Result<Workbench> {
        let [(a, missing), (b, _)] = sources.each_ref().map(|source| match source {
            Source::Rank(rank) => {
                (self.population[self.ranking.slots()[*rank]].clone(), Vec::new())
            }
            Source::Hand(packing) => {
                let (chromosome, missing) = genetic::by_hand(packing, self.instance());
                (
                    rated(Individual { chromosome, ..Individual::default() }, birth, &self.breeder),
                    missing,
                )
            }
        });
        let parents = [&a, &b].map(made);
        let tools =
            Operands { breeder: self.breeder.clone(), parents: [a, b], missing, child: 0, birth }
                .tools(self);
        Ok(Workbench { parents, tools })
    }
}

/// The operator of a birth of the run and the others of its kind, with the random numbers that it had.
pub fn rivals(ga: &GgaCgt, first: &Event) -> Option<(Rivals, Random)> {
    let (parents, child, name, random) = match first {
        Event::Crossing { parents, child, random } => {
            ((**parents).clone(), *child, crossover_name(ga.settings.crossover).to_owned(), random)
        }
        Event::Mutating { parent, cloned, random, .. } => {
            let own = MUTATIONS.iter().find(|one| one.2 == ga.settings.mutation)?;
            ([(**parent).clone(), Individual::default()], 0, mutation_name(own.0, *cloned), random)
        }
        _ => return None,
    };
    let operands = Operands {
        breeder: ga.breeder.clone(),
        parents,
        missing: Vec::new(),
        child,
        birth: Birth::default(),
    };
    Some((Rivals::of(operands.tools(ga), &name).ok()?, random.clone()))
}

fn crossover_name(crossover: &Crossover) -> &'static str {
    if crossover.name == CODED.name { "cross-code" } else { crossover.name }
}

fn mutation_name(name: &str, cloned: bool) -> String {
    if cloned { format!("{name}-clone") } else { name.to_owned() }
}

fn rated(mut one: Individual, birth: Birth, breeder: &Breeder) -> Individual {
    let (objective, fitness) =
        (one.chromosome.genes.len() as u32, one.chromosome.fitness(breeder.instance.capacity));
    one.member = Member { birth, objective, fitness, ..Member::default() };
    one
}

fn made(one: &Individual) -> Made {
    Made { member: one.member, groups: Group::bins(one.chromosome.packing().bins()), story: None }
}

struct Operands {
    breeder: Breeder,
    parents: [Individual; 2],
    /// The items that the first parent has in no bin.
    missing: Vec<Item>,
    /// Which of a crossover's two children is made.
    child: usize,
    birth: Birth,
}

#[derive(Clone, Copy)]
enum Operator {
    Cross(&'static Crossover),
    /// With its k.
    Mutate(Mutation, f64),
}

impl Operands {
    /// Crossovers that differ only in whom the child replaces are listed once. Code comes last.
    fn tools(self, ga: &GgaCgt) -> Vec<Tool> {
        let defines =
            |function| ga.breeder.user_code.as_ref().is_some_and(|code| code.defines(function));
        let mut crossovers = vec![ga.settings.crossover];
        for crossover in CROSSOVERS.iter().chain(defines(Function::Cross).then_some(&CODED)) {
            if crossovers.iter().all(|earlier| !earlier.offers_like(crossover)) {
                crossovers.push(crossover);
            }
        }
        let mut all = Vec::from_iter(crossovers.into_iter().map(|one| {
            (crossover_name(one).to_owned(), one.title.to_owned(), Operator::Cross(one))
        }));
        let repairs = REPAIRS.into_iter().filter(|_| !self.missing.is_empty());
        all.extend(repairs.map(|(name, title, repair)| {
            (name.to_owned(), title.to_owned(), Operator::Mutate(Mutation::RepairOnly(repair), 1.0))
        }));
        for (name, title, mutation) in MUTATIONS
            .into_iter()
            .filter(|one| one.2 != Mutation::Coded || defines(Function::Mutate))
        {
            for (k, cloned) in [(ga.settings.k, false), (ga.settings.k_clone, true)] {
                all.push((
                    mutation_name(name, cloned),
                    format!("{title}, k = {k}"),
                    Operator::Mutate(mutation, k),
                ));
            }
        }
        let own = Rc::new(self);
        let tool = |(name, title, operator): (String, String, Operator)| {
            let own = own.clone();
            let apply = Box::new(move |random, tells| own.tell(operator, random, tells));
            Tool { name, title, is_crossover: matches!(operator, Operator::Cross(_)), apply }
        };
        all.into_iter().map(tool).collect()
    }

    fn tell(&self, operator: Operator, random: Random, tells: bool) -> Result<Made> {
        if !tells {
            return Ok(made(&self.apply(operator, random, &mut Silent)?));
        }
        let mut recorder = Recorder::of(0);
        let child = self.apply(operator, random, &mut recorder)?;
        let crossover =
            if let Operator::Cross(crossover) = operator { crossover } else { &CROSSOVERS[0] };
        Ok(Made { story: story::tell(&self.breeder, crossover, &recorder.events), ..made(&child) })
    }

    fn apply(
        &self,
        operator: Operator,
        random: Random,
        observer: &mut impl Observer<Event>,
    ) -> Result<Individual> {
        let (mut breeder, mut one) =
            (self.breeder.with_random(random.clone()), Individual::default());
        match operator {
            Operator::Cross(crossover) => {
                let (parents, child) = (
                    self.parents.each_ref().map(|one| &one.chromosome),
                    self.child.min(crossover.children.len() - 1),
                );
                observer.see(|| Event::Crossing {
                    parents: self.parents.clone().into(),
                    child,
                    random,
                });
                breeder.plan_crossover(crossover, parents);
                breeder.breed(parents, child, &mut one.chromosome, observer);
            }
            Operator::Mutate(mutation, k) => {
                (one, breeder.free) = (self.parents[0].clone(), self.missing.clone());
                breeder.mutate(&mut one, mutation, (k, false), observer);
            }
        }
        let one = rated(one, self.birth, &breeder);
        observer.see(|| Event::Born(one.clone()));
        breeder.fault().map_or(Ok(one), |fault| Err(fault.at("")))
    }
}
