//! GGA-CGT.

mod params;
mod story;
#[cfg(test)]
mod tests;
mod what_if;

use super::shared::{BestBins, genetic};
use crate::base::{Digest, Error, Recorder, Result, Silent, Stop, limits};
use crate::classic::gga_cgt::crossover::UserCrossover;
use crate::classic::gga_cgt::{Event, GgaCgt};
use crate::problem::{Packing, Problem};
use crate::run::{Abilities, Breed, Draw, Explain, Paper, Scenario, Shown, Solver, Spec};
use crate::scene::history::{Chart, Mark};
use crate::scene::{Caption, Curve, Focus, Stage, Standing, Story};

pub const SPECS: &[Spec] = &[Spec {
    code: "first| make a population of packings by First Fit
        | in each generation:
        |   pair some of the best with random others
        crossover|   cross each pair: children inherit whole bins
        |   let the children replace weak packings
        |   clone the best young packings
        mutation|   mutate: empty the least full bins, and repack
        keep|   remember the best packing so far
        | stop at the lower bound",
    step: "generation",
    short_title: Some("GGA-CGT"),
    paper: Some(Paper {
        citation: "Amador-Larrea, Quiroz-Castellanos, Hoyos-Rivera and Mezura-Montes (2022)",
        address: "https://doi.org/10.13053/cys-26-2-4249",
    }),
    params: params::PARAMS,
    contrast: ("mutation-rate", &["0", "0.83"]),
    hooks: params::HOOKS,
    ..Spec::new(
        "gga-cgt",
        "Grouping genetic algorithm (GGA-CGT)",
        "Evolves whole packings, passing the fullest bins from parents to children.",
    )
}];

pub fn start(scenario: &Scenario) -> Result<Box<dyn Solver>> {
    let (instance, settings) = (scenario.instance.classic(), params::settings(&scenario.values)?);
    // At worst every item has a bin of its own, and there are as many children as individuals.
    limits::check_population(settings.population as u64, 40 * instance.count() as u64, "auto")?;
    let user_crossover = scenario.solver.program(&scenario.values)?.map(UserCrossover::new);
    let mut ga = GgaCgt::new(instance, settings, scenario.seed, &mut Silent);
    ga.breeder.user_crossover = user_crossover;
    Ok(Box::new(Evolving {
        best: BestBins::first(ga.best.member, ga.best.chromosome.packing(), ga.instance()),
        ga,
        seed: scenario.seed,
        fault: None,
    }))
}

#[derive(Clone)]
struct Evolving {
    ga: GgaCgt,
    seed: u64,
    best: BestBins,
    fault: Option<Error>,
}

impl Evolving {
    fn events_of(&self, subject: u32) -> Vec<Event> {
        let mut recorder = Recorder::of(subject);
        let mut ga = self.ga.clone();
        ga.step(&mut recorder);
        if ga.breeder.fault().is_some() { Vec::new() } else { recorder.events }
    }
}

impl Solver for Evolving {
    fn step(&mut self) {
        let before = self.ga.breeder.user_crossover.is_some().then(|| self.ga.clone());
        self.ga.step(&mut Silent);
        if let Some((before, fault)) = before.zip(self.ga.breeder.fault()) {
            self.fault = Some(fault.at(&format!("generation {}", self.ga.generation())));
            let user_crossover = self.ga.breeder.user_crossover.take();
            self.ga = before;
            self.ga.breeder.user_crossover = user_crossover;
            return;
        }
        let (ga, best) = (&self.ga, self.ga.best.member);
        if best.birth != self.best.champion.member.birth {
            let by = (best, genetic::operator(&best), ga.generation());
            self.best.replace(by, ga.best.chromosome.packing(), ga.instance());
        }
    }

    fn stop(&self) -> Option<Stop> {
        self.fault.as_ref().map(|_| Stop::Fault).or_else(|| self.ga.stop())
    }

    fn fork(&self) -> Box<dyn Solver> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        let each = 200 + 4 * self.ga.instance().count() + 16 * self.best.champion.order.len();
        each * (self.ga.population.len() + self.ga.ledger.children.len() + 4)
    }

    fn standing(&self) -> Standing {
        let best = Standing::new(self.ga.best.member.objective.into(), self.ga.lower_bound);
        Standing { evaluations: self.ga.ledger.evaluations, ..best }
    }

    fn packing(&self) -> Packing {
        Packing::Classic(self.ga.best.chromosome.packing())
    }

    fn digest(&self, digest: &mut Digest) {
        self.ga.digest(digest);
    }

    fn abilities(&self) -> Abilities<'_> {
        Abilities { fault: self.fault.as_ref(), ..Abilities::draw_and_explain(self) }
    }
}

impl Draw for Evolving {
    fn charts(&self) -> Vec<Chart> {
        vec![
            Chart::new(Curve::Fitness, ["best", "mean", "worst"]),
            Chart::new(Curve::Bins, ["best", "mean"]).with_bound(),
            genetic::diversity_chart(),
            genetic::operator_chart(),
        ]
    }

    fn sample(&self) -> Vec<f64> {
        let ga = &self.ga;
        let members = ga.population.iter().map(|one| one.member);
        let fitness = members.clone().map(|member| member.fitness);
        let mut sample = vec![
            ga.best.member.fitness,
            genetic::mean(fitness.clone()),
            fitness.fold(1.0, f64::min),
            ga.best.member.objective.into(),
            genetic::mean(members.map(|member| member.objective.into())),
            ga.lower_bound as f64,
        ];
        sample.extend(genetic::vital_signs(&ga.ranking, &ga.ledger));
        sample
    }

    fn mark(&self) -> Option<Mark> {
        (self.best.champion.since == self.ga.generation()).then_some(Mark::Fitter)
    }

    fn show(&self, _focus: &Focus) -> Shown {
        let (Self { ga, best, .. }, champion) = (self, &self.best.champion);
        let ranked = ga.ranking.members(ga.settings.elite, |slot| ga.population[slot].member);
        let at_rank = |rank: usize| &ga.population[ga.ranking.slots()[rank]].chromosome;
        let copies = genetic::copies(&ranked, |rank| genetic::sizes(at_rank(rank), ga.instance()));
        let first = format!(
            "This is the best of {} packings, each made by First Fit in a random order. Every \
             generation will cross and mutate them in search of a better one.",
            ranked.len()
        );
        let (step, fuller) = (ga.generation(), best.fuller(ga.instance()));
        let mut caption = match &self.fault {
            Some(fault) => Caption::new("crossover", format!("Your code failed. {fault}")),
            None => {
                let wording = genetic::Wording {
                    problem: Problem::Classic,
                    unit: "Generation",
                    first,
                    fitter: &fuller,
                    changed: None,
                };
                genetic::caption(champion, step, wording)
            }
        };
        if let Some(user_crossover) = ga
            .breeder
            .user_crossover
            .as_ref()
            .filter(|user_crossover| !user_crossover.printed.is_empty())
        {
            caption = caption.value("printed", user_crossover.printed.trim_end());
        }
        Shown {
            stage: Stage::Bins(best.bins(step)),
            caption,
            population: Some(genetic::generation(ranked, copies, &ga.ledger, champion)),
        }
    }
}

impl Explain for Evolving {
    fn explain_next(&self, subject: u32) -> Option<Story> {
        story::tell(&self.ga, &self.events_of(subject))
    }

    fn explain_start(&self, subject: u32) -> Option<Story> {
        let mut recorder = Recorder::of(subject);
        GgaCgt::new(self.ga.instance().clone(), self.ga.settings, self.seed, &mut recorder);
        story::tell(&self.ga, &recorder.events)
    }

    fn crossovers(&self, subject: u32) -> Vec<Breed> {
        match self.events_of(subject).first() {
            Some(Event::Crossing { parents, child, .. }) => {
                what_if::crossovers(&self.ga, parents, *child)
            }
            _ => Vec::new(),
        }
    }
}
