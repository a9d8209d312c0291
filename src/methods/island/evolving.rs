//! The islands in a run: on threads natively, and as jobs for other workers in a browser.

use crate::run::fork::Schedule;
use std::sync::Arc;

use serde::de::DeserializeOwned;

use super::stage::{self, Migrant};
use super::{contrast, diversity, story};
use crate::base::interrupt::Interrupt;
use crate::base::{Digest, Recorder, Result, Silent, Stop, limits, packed};
use crate::classic::Instance;
use crate::classic::island::{Archipelago, Brood, Event, Individual, Island, Migration, Settings};
use crate::evolution::{Birth, Member, Roles};
use crate::methods::shared::{BestBins, Champion, genetic};
use crate::problem::{Packing, Problem};
use crate::run::{Abilities, Breed, Draw, Explain, Shown, Solver, Split};
use crate::scene::history::{Chart, Mark};
use crate::scene::islands::Islands;
use crate::scene::words::counted;
use crate::scene::{Curve, Focus, Open, Operator, Population, Stage, Standing, Story, sentence};

/// Islands past this many have no curve of their own.
const MOST_CURVES: usize = 16;

pub fn start(
    instance: Arc<Instance>,
    schedule: Schedule<Settings>,
    seed: u64,
) -> Result<Box<dyn Solver>> {
    let settings = schedule.after(0);
    // Every island starts with twice its population, at worst with a bin for every item.
    let bytes_each = 2 * settings.islands as u64 * (150 + 20 * instance.count() as u64);
    limits::check_population(settings.population as u64, bytes_each, "auto")?;
    let mut all = Archipelago::new(instance, settings, seed);
    all.advance(breed(&all));
    let (best, migrants) = (staged(all.best(), &all), vec![None; settings.islands]);
    Ok(Box::new(Evolving { all, schedule, seed, best, migrants }))
}

fn staged(one: &Individual, all: &Archipelago) -> BestBins {
    BestBins::first(one.member, one.chromosome.packing(), &all.instance)
}

fn breed(all: &Archipelago) -> Vec<Brood> {
    #[cfg(not(target_arch = "wasm32"))]
    use rayon::prelude::*;
    #[cfg(not(target_arch = "wasm32"))]
    let islands = all.islands.par_iter().with_max_len(1);
    #[cfg(target_arch = "wasm32")]
    let islands = all.islands.iter();
    let interrupt = Interrupt::current();
    islands.map(|island| interrupt.share(|| all.breed(island, &mut Silent))).collect()
}

#[derive(Clone)]
struct Evolving {
    all: Archipelago,
    schedule: Schedule<Settings>,
    seed: u64,
    best: BestBins,
    migrants: Vec<Option<Migrant>>,
}

impl Evolving {
    fn advance(&mut self, broods: Vec<Brood>) {
        let Self { all, schedule, best, migrants, .. } = self;
        let generation = all.next_generation;
        all.advance(broods);
        all.settings = schedule.after(generation);
        for voyage in all.voyages.iter().filter(|voyage| voyage.has_settled) {
            let individual = all.envoys[voyage.from].clone();
            migrants[voyage.to] = Some(Migrant { individual, from: voyage.from, generation });
        }
        let Individual { member, chromosome } = stage::starred(all).best();
        if all.has_improved {
            let by = Operator::CrossoverOnIsland(all.settings.island_of(member.birth));
            best.replace((*member, by, generation), chromosome.packing(), &all.instance);
        } else if member.birth != best.champion.member.birth {
            best.drift(*member, chromosome.packing(), &all.instance);
        }
    }
}

impl Solver for Evolving {
    fn step(&mut self) {
        self.advance(breed(&self.all));
    }

    fn stop(&self) -> Option<Stop> {
        self.all.stop()
    }

    fn fork(&self) -> Box<dyn Solver> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        let each = 150 + 4 * self.all.instance.count() + 16 * self.best.champion.order.len();
        each * (self.all.settings.population * self.all.islands.len() + 3)
    }

    fn standing(&self) -> Standing {
        let best = Standing::new(self.all.best().member.objective.into(), self.all.lower_bound);
        Standing { evaluations: self.all.evaluations(), ..best }
    }

    fn packing(&self) -> Packing {
        Packing::Classic(self.all.best().chromosome.packing())
    }

    fn digest(&self, digest: &mut Digest) {
        self.all.digest(digest);
    }

    fn abilities(&self) -> Abilities<'_> {
        Abilities {
            split: Some(self),
            evolve: Some(&self.all),
            ..Abilities::draw_and_explain(self)
        }
    }
}

impl Split for Evolving {
    fn jobs(&self, parts: usize) -> Vec<Vec<u8>> {
        let Archipelago { instance, settings, islands, next_generation, .. } = &self.all;
        let parts = parts.min(islands.len());
        let start = |part: usize| part * islands.len() / parts;
        let job = |part: usize| {
            let islands = &islands[start(part)..start(part + 1)];
            packed::to_bytes(&(instance, settings, next_generation, islands))
        };
        (0..parts).map(job).collect()
    }

    fn gathered(&self, results: &[Vec<u8>]) -> Box<dyn Solver> {
        let mut next = self.clone();
        next.advance(results.iter().flat_map(|result| decode::<Vec<Brood>>(result)).collect());
        Box::new(next)
    }
}

/// Does one of the jobs of a [`Split`].
pub fn do_job(job: &[u8]) -> Vec<u8> {
    let (instance, settings, generation, islands): (Instance, Settings, u64, Vec<Island>) =
        decode(job);
    let breed = |island: &Island| island.breed(&instance, &settings, generation, &mut Silent);
    packed::to_bytes(&islands.iter().map(breed).collect::<Vec<_>>())
}

impl Draw for Evolving {
    fn charts(&self) -> Vec<Chart> {
        let islands = (1..=self.all.islands.len().min(MOST_CURVES)).map(|n| format!("island {n}"));
        vec![
            Chart::new(Curve::SummedFitness, ["best".to_owned()].into_iter().chain(islands)),
            Chart::new(Curve::BinDiversity, ["within islands", "between islands"]),
            Chart::new(Curve::Bins, ["best", "mean"]).with_bound(),
        ]
    }

    fn sample(&self) -> Vec<f64> {
        let Archipelago { islands, instance, lower_bound, settings, .. } = &self.all;
        let bests = islands.iter().map(Island::best);
        let fitness = [self.all.best()].into_iter().chain(bests.clone().take(MOST_CURVES));
        let everyone = islands.iter().flat_map(|island| &island.population);
        let bins: f64 = everyone.map(|one| f64::from(one.member.objective)).sum();
        let within: f64 = islands.iter().map(|island| diversity::within(instance, island)).sum();
        let leader = self.all.leader();
        let others = islands.iter().filter(|island| island.index != leader.index).map(Island::best);
        let rest = [
            within / islands.len() as f64,
            diversity::unlike(instance, leader.best(), others),
            leader.best().member.objective.into(),
            bins / (islands.len() * settings.population) as f64,
            *lower_bound as f64,
        ];
        fitness.map(|one| one.member.fitness).chain(rest).collect()
    }

    fn mark(&self) -> Option<Mark> {
        let has_migrated = !self.all.voyages.is_empty();
        has_migrated.then_some(Mark::Migration).or(self.all.has_improved.then_some(Mark::Fitter))
    }

    fn show(&self, focus: &Focus) -> Shown {
        let (Self { all, best, migrants, .. }, champion) = (self, &self.best.champion);
        let (step, opened) = (all.next_generation - 1, focus.opened(all.islands.len()));
        let island = opened.map_or(stage::starred(all), |island| &all.islands[island]);
        let shown = opened.map_or_else(|| best.clone(), |_| staged(island.best(), all));
        let packings = counted(all.settings.population, "packing");
        let first = match all.islands.len() {
            1 => format!("This is the best of the {packings} that the population starts with."),
            islands => format!(
                "Each of {islands} islands starts with {packings} of its own, and breeds them apart from the others."
            ),
        };
        let fuller = best.fuller(&all.instance);
        let wording = genetic::Wording {
            problem: Problem::Classic,
            unit: "Generation",
            first,
            fitter: &fuller,
            changed: None,
        };
        let mut caption = genetic::caption(champion, step, wording);
        match stage::migration(all) {
            Some(news) if all.has_improved => {
                let by = champion.made_by.named();
                caption.text =
                    sentence!("Generation {step}: a ", by, " made a better packing. ", news);
            }
            Some(news) => caption.text = sentence!("Generation {step}. ", news),
            None => caption.text += stage::outlook(all),
        }
        if !all.voyages.is_empty() {
            "migration".clone_into(&mut caption.line);
        }
        let (contrast, told) =
            (focus.open == Some(Open::Encodings)).then(|| contrast::of_best_two(all)).unzip();
        let cards = all
            .islands
            .iter()
            .zip(migrants)
            .map(|(one, migrant)| stage::card(all, one, migrant.as_ref()));
        let islands = Islands {
            cards: cards.collect(),
            leader: stage::starred(all).index,
            is_ring: matches!(all.settings.migration, Migration::Ring { .. }),
            voyages: all.voyages.clone(),
            shown: shown.bins(step),
            opened,
            contrast,
        };
        let population = Some(population(all, island, &shown.champion, champion));
        Shown {
            stage: Stage::Islands(islands.into()),
            caption: told.unwrap_or(caption),
            population,
        }
    }
}

fn population(all: &Archipelago, island: &Island, shown: &Champion, best: &Champion) -> Population {
    let ranked = island.population.iter().enumerate().map(|(rank, one)| Member {
        roles: one.member.roles.and_if(rank >= island.distinct, Roles::DUPLICATE),
        ..one.member
    });
    let ranked: Vec<Member> = ranked.collect();
    let sizes = |rank: usize| genetic::sizes(&island.population[rank].chromosome, &all.instance);
    let copies = genetic::copies(&ranked, sizes);
    let replaced = genetic::replaced(&all.replaced[island.index]);
    let groups = vec![(format!("Island {}", island.index + 1), ranked), replaced];
    Population { groups, copies, best: shown.member.birth, credits: best.credits.clone() }
}

impl Explain for Evolving {
    fn explain_next(&self, subject: u32) -> Option<Story> {
        let (island, events) = listen(&self.all, subject)?;
        story::tell_birth(&self.all, island, &events)
    }

    fn explain_start(&self, subject: u32) -> Option<Story> {
        let empty = Archipelago::new(self.all.instance.clone(), self.all.settings, self.seed);
        let (island, events) = listen(&empty, subject)?;
        story::tell_birth(&empty, island, &events)
    }

    fn rivals(&self, subject: u32) -> Vec<Breed> {
        match listen(&self.all, subject).unwrap_or_default().1.first() {
            Some(Event::Crossing { parents, .. }) => contrast::crossovers(&self.all, parents),
            _ => Vec::new(),
        }
    }
}

/// Breeds again on the one island that makes `subject` in the next generation.
fn listen(all: &Archipelago, subject: u32) -> Option<(usize, Vec<Event>)> {
    let birth = Birth { step: all.next_generation, number: subject };
    let island = all.islands.get(all.settings.island_of(birth))?;
    let mut recorder = Recorder::of(subject);
    all.breed(island, &mut recorder);
    Some((island.index, recorder.events))
}

fn decode<T: DeserializeOwned>(bytes: &[u8]) -> T {
    postcard::from_bytes(bytes).expect("the bytes come from a worker of the same build")
}
