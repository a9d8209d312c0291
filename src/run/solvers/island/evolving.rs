//! The islands in a run: on threads natively, and as jobs for other workers in a browser.

use std::sync::Arc;

use serde::de::DeserializeOwned;

use super::story;
use super::view::{self, View};
use crate::base::{Digest, Pairs, Recorder, Result, Silent, Stop, limits, packed};
use crate::classic::Instance;
use crate::classic::island::{Archipelago, Brood, Island, Settings};
use crate::evolution::{Birth, Member, Roles};
use crate::formats::Packing;
use crate::run::Solver;
use crate::run::frame::{Population, Stage};
use crate::run::history::{Chart, Mark};
use crate::run::solvers::genetic;
use crate::run::story::Story;

/// Islands past this many have no curve of their own.
const MOST_CURVES: usize = 16;

pub fn start(instance: Arc<Instance>, settings: Settings, seed: u64) -> Result<Box<dyn Solver>> {
    // Every island starts with twice its population, at worst with a bin for every item.
    let bytes_each = 2 * settings.islands as u64 * (150 + 20 * instance.count() as u64);
    limits::check_population(settings.population as u64, bytes_each, "auto")?;
    let mut evolving = Evolving { all: Archipelago::new(instance, settings, seed), seed };
    evolving.step();
    Ok(Box::new(evolving))
}

#[derive(Clone)]
struct Evolving {
    all: Archipelago,
    seed: u64,
}

impl Solver for Evolving {
    fn step(&mut self) {
        #[cfg(not(target_arch = "wasm32"))]
        use rayon::prelude::*;
        #[cfg(not(target_arch = "wasm32"))]
        let islands = self.all.islands.par_iter().with_max_len(1);
        #[cfg(target_arch = "wasm32")]
        let islands = self.all.islands.iter();
        let broods = islands.map(|island| self.all.breed(island, &mut Silent)).collect();
        self.all.advance(broods);
    }

    fn jobs(&self, parts: usize) -> Vec<Vec<u8>> {
        let Archipelago { islands, next_generation, .. } = &self.all;
        let parts = parts.min(islands.len());
        let start = |part: usize| part * islands.len() / parts;
        (0..parts)
            .map(|part| {
                packed::to_bytes(&(next_generation, &islands[start(part)..start(part + 1)]))
            })
            .collect()
    }

    fn work(&self, job: &[u8]) -> Vec<u8> {
        let (generation, islands): (u64, Vec<Island>) = decode(job);
        let Archipelago { instance, settings, .. } = &self.all;
        let breed = |island: &Island| island.breed(instance, settings, generation, &mut Silent);
        packed::to_bytes(&islands.iter().map(breed).collect::<Vec<_>>())
    }

    fn gather(&mut self, results: &[Vec<u8>]) {
        self.all.advance(results.iter().flat_map(|result| decode::<Vec<Brood>>(result)).collect());
    }

    fn stop(&self) -> Option<Stop> {
        self.all.stop()
    }

    fn bytes(&self) -> usize {
        let each = 150 + 4 * self.all.instance.count() + 16 * self.objective() as usize;
        each * self.all.settings.population * self.all.islands.len()
    }

    fn fork(&self) -> Box<dyn Solver> {
        Box::new(self.clone())
    }

    fn objective(&self) -> u64 {
        self.all.best().member.objective.into()
    }

    fn lower_bound(&self) -> u64 {
        self.all.lower_bound
    }

    fn evaluations(&self) -> u64 {
        self.all.evaluations()
    }

    fn packing(&self) -> Packing {
        Packing::Classic(self.all.best().chromosome.packing())
    }

    fn digest(&self, digest: &mut Digest) {
        self.all.digest(digest);
    }

    fn charts(&self) -> Vec<Chart> {
        let islands = (1..=self.all.islands.len().min(MOST_CURVES)).map(|n| format!("island {n}"));
        vec![
            Chart::new("Fitness (sum)", ["best".to_owned()].into_iter().chain(islands)),
            Chart::new("Diversity of bins, %", ["between islands", "within islands"]),
            Chart::new("Bins", ["best", "mean"]).with_bound(),
        ]
    }

    fn sample(&self) -> Vec<f64> {
        let Archipelago { islands, instance, lower_bound, settings, .. } = &self.all;
        let bests = islands.iter().map(Island::best);
        let fitness = [self.all.best()].into_iter().chain(bests.clone().take(MOST_CURVES));
        let everyone = islands.iter().flat_map(|island| &island.population);
        let bins: f64 = everyone.map(|one| f64::from(one.member.objective)).sum();
        let within: f64 = islands.iter().map(|island| view::diversity(instance, island)).sum();
        let leader = self.all.leader();
        let others = islands.iter().filter(|island| island.index != leader.index).map(Island::best);
        let rest = [
            view::unlike(instance, leader.best(), others),
            within / islands.len() as f64,
            self.objective() as f64,
            bins / (islands.len() * settings.population) as f64,
            *lower_bound as f64,
        ];
        fitness.map(|one| one.member.fitness).chain(rest).collect()
    }

    fn mark(&self) -> Option<Mark> {
        let has_migrated = !self.all.voyages.is_empty();
        has_migrated.then_some(Mark::Migration).or(self.all.has_improved.then_some(Mark::Fitter))
    }

    fn stage(&self, focus: &Pairs) -> Stage {
        Stage::Islands(Box::new(View::new(&self.all, focus)))
    }

    fn population(&self, focus: &Pairs) -> Option<Population> {
        let island = view::opened(&self.all, focus).unwrap_or(view::starred(&self.all));
        let ranked = island.population.iter().enumerate().map(|(rank, one)| Member {
            roles: one.member.roles.and_if(rank >= island.distinct, Roles::DUPLICATE),
            ..one.member
        });
        let groups = vec![
            (format!("Island {}, by rank", island.index + 1), ranked.collect()),
            genetic::replaced(&self.all.replaced[island.index]),
        ];
        Some(Population { groups, best: island.best().member.birth })
    }

    fn explain_next(&self, subject: u32) -> Option<Story> {
        explain(&self.all, subject)
    }

    fn explain_start(&self, subject: u32) -> Option<Story> {
        explain(&Archipelago::new(self.all.instance.clone(), self.all.settings, self.seed), subject)
    }
}

/// Breeds again on the one island that makes `subject` in the next generation.
fn explain(all: &Archipelago, subject: u32) -> Option<Story> {
    let birth = Birth { step: all.next_generation, number: subject };
    let island = all.islands.get(all.settings.island_of(birth))?;
    let mut recorder = Recorder::of(subject);
    all.breed(island, &mut recorder);
    story::tell_birth(all, island.index, &recorder.events)
}

fn decode<T: DeserializeOwned>(bytes: &[u8]) -> T {
    postcard::from_bytes(bytes).expect("the bytes come from a worker of the same build")
}
