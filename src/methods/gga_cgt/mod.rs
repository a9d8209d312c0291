//! GGA-CGT.

mod lab;
mod params;
mod story;
#[cfg(test)]
mod tests;

use super::shared::{BestBins, genetic};
use crate::base::{Digest, Error, Recorder, Result, Silent, Stop, limits};
use crate::classic::gga_cgt::crossover::UserCode;
use crate::classic::gga_cgt::{Event, GgaCgt, Settings};
use crate::problem::{Packing, Problem};
use crate::run::fork::Schedule;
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
    midway: params::MIDWAY,
    ..Spec::new(
        "gga-cgt",
        "Grouping genetic algorithm (GGA-CGT)",
        "Evolves whole packings, passing the fullest bins from parents to children.",
    )
}];

pub fn start(scenario: &Scenario) -> Result<Box<dyn Solver>> {
    let (instance, stages) = (scenario.instance.classic(), scenario.stages()?);
    let schedule = Schedule::new(&stages, params::settings)?;
    let settings = schedule.after(0);
    // At worst every item has a bin of its own, and there are as many children as individuals.
    limits::check_population(settings.population as u64, 40 * instance.count() as u64, "auto")?;
    let programs = stages
        .iter()
        .map(|(_, values)| scenario.solver.program(values))
        .collect::<Result<Vec<_>>>()?;
    let user_code = programs.into_iter().flatten().next().map(UserCode::new);
    let mut ga = GgaCgt::new(instance, settings, scenario.seed, &mut Silent);
    ga.breeder.user_code = user_code;
    Ok(Box::new(Evolving {
        best: BestBins::first(ga.best.member, ga.best.chromosome.packing(), ga.instance()),
        ga,
        schedule,
        seed: scenario.seed,
        fault: None,
    }))
}

#[derive(Clone)]
struct Evolving {
    ga: GgaCgt,
    schedule: Schedule<Settings>,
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
        let before = self.ga.breeder.user_code.is_some().then(|| self.ga.clone());
        self.ga.step(&mut Silent);
        if let Some((before, fault)) = before.zip(self.ga.breeder.fault()) {
            self.fault = Some(fault.at(&format!("generation {}", self.ga.generation())));
            let user_code = self.ga.breeder.user_code.take();
            self.ga = before;
            self.ga.breeder.user_code = user_code;
            return;
        }
        self.ga.settings = self.schedule.after(self.ga.generation());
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
        Abilities {
            fault: self.fault.as_ref(),
            evolve: Some(&self.ga),
            ..Abilities::draw_and_explain(self)
        }
    }
}

impl Draw for Evolving {
    fn charts(&self) -> Vec<Chart> {
        vec![
            Chart::new(Curve::Fitness, ["best", "mean", "worst"]),
            Chart::new(Curve::Bins, ["best", "mean"]).with_bound(),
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
        sample.extend(genetic::gains(&ga.ledger));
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
        if let Some(user_code) =
            ga.breeder.user_code.as_ref().filter(|user_code| !user_code.printed.is_empty())
        {
            caption = caption.value("printed", user_code.printed.trim_end());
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
        let (ga, events) = (&self.ga, self.events_of(subject));
        let story = story::tell(&ga.breeder, ga.settings.crossover, &events)?;
        let what_if = lab::rivals(ga, &events[0]).map(|(rivals, random)| rivals.children(&random));
        Some(Story { what_if: what_if.unwrap_or_default(), ..story })
    }

    fn explain_start(&self, subject: u32) -> Option<Story> {
        let mut recorder = Recorder::of(subject);
        GgaCgt::new(self.ga.instance().clone(), self.ga.settings, self.seed, &mut recorder);
        story::tell(&self.ga.breeder, self.ga.settings.crossover, &recorder.events)
    }

    fn rivals(&self, subject: u32) -> Vec<Breed> {
        let rivals = self.events_of(subject).first().and_then(|first| lab::rivals(&self.ga, first));
        rivals.map(|(rivals, _)| rivals.breeds()).unwrap_or_default()
    }
}
