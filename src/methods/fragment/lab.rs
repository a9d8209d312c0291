//! The genetic algorithm's population and operators, for the laboratory's pictures and the bench.

use super::story;
use crate::base::{Error, Random, Recorder, Result, Silent};
use crate::evolution::Birth;
use crate::fragment::gga::{Bench, Gga};
use crate::fragment::{Event, Heuristic, Individual, Reduction};
use crate::methods::shared::genetic;
use crate::run::bench::{Made, Rivals, Source, Tool, Workbench};
use crate::run::evolve::{Audit, Births, Deed, Evolve, Specimen};

/// The perfect blocks are the same in every solution, and are no genes.
fn specimen(reduction: &Reduction, one: &Individual) -> Specimen {
    let groups = story::solution(reduction, &one.blocks).0.into_iter();
    let genes = groups
        .filter(|group| group.note.is_none() && !group.items.is_empty())
        .map(|group| group.items);
    Specimen { member: one.member, genes: genes.collect() }
}

fn deed(reduction: &Reduction, events: &[Event]) -> Option<(Deed, bool)> {
    let Event::Born(made) = events.last()? else { return None };
    let lengths = |one: &Individual| Vec::from_iter(one.blocks.iter().map(<[_]>::len));
    let (parents, repaired, cloned) = match events.first()? {
        Event::Crossing(parents) => {
            let kept = |event: &Event| match *event {
                Event::Inherited { parent, block } => parents[parent].blocks.kinds(block).len(),
                _ => 0,
            };
            (
                &parents[..],
                lengths(made).iter().sum::<usize>() - events.iter().map(kept).sum::<usize>(),
                false,
            )
        }
        Event::Mutating { parent, cloned, .. } => {
            let mut left = lengths(parent);
            let freed = |event: &Event| {
                if let Event::Eliminated { block, .. } = *event {
                    left.swap_remove(block)
                } else {
                    0
                }
            };
            (std::slice::from_ref(&**parent), events.iter().map(freed).sum(), *cloned)
        }
        _ => return None,
    };
    let parents = parents.iter().map(|one| specimen(reduction, one)).collect();
    Some((Deed { parents, made: specimen(reduction, made), repaired, replaced: None }, cloned))
}

impl Evolve for Gga {
    fn sizes(&self) -> Vec<usize> {
        vec![self.population.len()]
    }

    fn specimen(&self, rank: usize) -> Specimen {
        specimen(self.reduction(), &self.population[self.ranking.slots()[rank]])
    }

    fn audit_next(&self) -> Vec<Audit> {
        let (mut next, mut births) = (self.clone(), Births(Vec::new()));
        next.step(&mut births);
        let ranked =
            self.ranking.slots().iter().map(|&slot| self.population[slot].member).collect();
        let deeds = births.0.iter().filter_map(|events| deed(self.reduction(), events)).collect();
        vec![genetic::audit(
            ranked,
            (self.settings.crossed / 2, self.settings.elite),
            deeds,
            &next.ledger.replaced,
        )]
    }

    fn workbench(&self, sources: &[Source; 2], birth: Birth) -> Result<Workbench> {
        let parents = sources
            .each_ref()
            .map(|source| self.population[self.ranking.slots()[source.rank()]].clone());
        let made = parents.each_ref().map(|one| made(self.reduction(), one, &[]));
        Ok(Workbench { parents: made, tools: tools(self, &parents, birth) })
    }
}

/// The mutation of a birth of the run and the other one, with the random numbers that it had.
pub fn rivals(gga: &Gga, first: &Event) -> Option<(Rivals, Random)> {
    let Event::Mutating { parent, cloned, random, .. } = first else { return None };
    let tools = tools(gga, &[(**parent).clone(), Individual::default()], Birth::default());
    Some((
        Rivals::of(tools, if *cloned { "mutation-clone" } else { "mutation" }).ok()?,
        random.clone(),
    ))
}

fn made(reduction: &Reduction, one: &Individual, events: &[Event]) -> Made {
    Made {
        member: one.member,
        groups: story::solution(reduction, &one.blocks).0,
        story: story::tell_birth(reduction, events),
    }
}

fn tools(gga: &Gga, parents: &[Individual; 2], birth: Birth) -> Vec<Tool> {
    // A mutation has a k.
    let tool = |name: &str, title: String, bench: Bench, k: Option<f64>| {
        let (reduction, parents) = (gga.reduction().clone(), parents.clone());
        let apply = move |random: Random, tells: bool| {
            let (bench, mut recorder) = (bench.clone(), Recorder::of(0));
            let one = match (k, tells) {
                (None, true) => Some(bench.cross(&parents, random, birth, &mut recorder)),
                (None, false) => Some(bench.cross(&parents, random, birth, &mut Silent)),
                (Some(k), true) => bench.mutate(&parents[0], k, random, birth, &mut recorder),
                (Some(k), false) => bench.mutate(&parents[0], k, random, birth, &mut Silent),
            };
            let one = one.ok_or_else(|| {
                Error::new(
                    "The parent has the fewest cuts already, so mutation takes nothing apart.",
                )
            })?;
            Ok(made(&reduction, &one, &recorder.events))
        };
        Tool { name: name.to_owned(), title, is_crossover: k.is_none(), apply: Box::new(apply) }
    };
    let mut tools = vec![tool("crossover", "Block crossover".to_owned(), Bench::of(gga), None)];
    if gga.settings.heuristic != Heuristic::GPlus {
        tools.push(tool(
            "crossover-greedy",
            "Block crossover with a greedy repair".to_owned(),
            Bench::greedy(gga),
            None,
        ));
    }
    for (name, k) in [("mutation", gga.settings.k), ("mutation-clone", gga.settings.k_clone)] {
        tools.push(tool(name, format!("Mutation, k = {k}"), Bench::of(gga), Some(k)));
    }
    tools
}
