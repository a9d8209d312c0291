//! GGA-CGT in a run.

mod story;
#[cfg(test)]
mod tests;

use super::genetic;
use crate::base::{Choice, Digest, Kind, Pairs, Param, Recorder, Result, Silent, Stop, limits};
use crate::classic::gga_cgt::crossover::CROSSOVERS;
use crate::classic::gga_cgt::{GgaCgt, Settings};
use crate::formats::Packing;
use crate::run::frame::{Bins, Population, Stage};
use crate::run::history::{Chart, Mark};
use crate::run::story::Story;
use crate::run::{Paper, Scenario, Solver, Spec};

pub const SPECS: &[Spec] = &[Spec {
    name: "gga-cgt",
    title: "Grouping genetic algorithm (GGA-CGT)",
    help: "Evolves whole packings, passing the fullest bins from parents to children.",
    step: "generation",
    paper: Some(Paper {
        citation: "Amador-Larrea, Quiroz-Castellanos, Hoyos-Rivera and Mezura-Montes (2022)",
        address: "https://doi.org/10.13053/cys-26-2-4249",
    }),
    time_limit: None,
    pinned: true,
    params: PARAMS,
}];

const RATE: Kind = Kind::Real(0.0, 1.0);
const K: Kind = Kind::Real(0.1, 100.0);

const PARAMS: &[Param] = &[
    Param::new(
        "crossover",
        "Crossover",
        Kind::Choice(crossovers),
        "glx",
        "How two parents' bins are combined.",
    ),
    Param::new(
        "crossover-rate",
        "Crossover rate",
        RATE,
        "0.2",
        "The share of the population that become parents.",
    ),
    Param::new(
        "mutation-rate",
        "Mutation rate",
        RATE,
        "0.83",
        "The share of the population that is mutated, best first.",
    ),
    Param::new(
        "population",
        "Population",
        Kind::Whole(2, 10_000),
        "100",
        "How many packings evolve together.",
    )
    .advanced(),
    Param::new(
        "generations",
        "Generations",
        Kind::Whole(0, 1_000_000_000),
        "500",
        "The run ends here, unless it meets the lower bound first.",
    )
    .advanced(),
    Param::new(
        "elite",
        "Elite",
        Kind::Whole(0, 10_000),
        "10",
        "The best are never random parents, and this many may be cloned.",
    )
    .advanced(),
    Param::new(
        "life-span",
        "Life span",
        Kind::Whole(0, 1_000_000_000),
        "10",
        "Generations for which an individual may be cloned instead of changed.",
    )
    .advanced(),
    Param::new("k", "Mutation strength k", K, "1.3", "A higher k empties more bins.").advanced(),
    Param::new("k-clone", "k for clones", K, "4", "The same for clones, whose original is kept.")
        .advanced(),
];

fn crossovers() -> Vec<Choice> {
    CROSSOVERS.iter().map(|one| Choice { name: one.name, title: one.title }).collect()
}

pub fn start(scenario: &Scenario) -> Result<Box<dyn Solver>> {
    let (instance, values) = (super::classic_instance(scenario), &scenario.values);
    let crossover = CROSSOVERS.iter().find(|one| one.name == values.text("crossover"));
    let settings = Settings {
        population: values.count("population"),
        generations: values.whole("generations"),
        crossover: crossover.expect("the choices come from this list"),
        crossover_rate: values.real("crossover-rate"),
        mutation_rate: values.real("mutation-rate"),
        elite: values.count("elite"),
        life_span: values.whole("life-span"),
        k: values.real("k"),
        k_clone: values.real("k-clone"),
    };
    genetic::check_elite(settings.elite, settings.population)?;
    // At worst every item has a bin of its own, and there are as many children as individuals.
    limits::check_population(settings.population as u64, 40 * instance.count() as u64, "auto")?;
    let ga = GgaCgt::new(instance, settings, scenario.seed, &mut Silent);
    Ok(Box::new(Evolving { ga, seed: scenario.seed }))
}

#[derive(Clone)]
struct Evolving {
    ga: GgaCgt,
    seed: u64,
}

impl Solver for Evolving {
    fn step(&mut self) {
        self.ga.step(&mut Silent);
    }

    fn stop(&self) -> Option<Stop> {
        self.ga.stop()
    }

    fn fork(&self) -> Box<dyn Solver> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        let each = 200 + 4 * self.ga.instance().count() + 16 * self.objective() as usize;
        each * (self.ga.population.len() + self.ga.ledger.children.len() + 1)
    }

    fn objective(&self) -> u64 {
        self.ga.best.member.objective.into()
    }

    fn lower_bound(&self) -> u64 {
        self.ga.lower_bound
    }

    fn evaluations(&self) -> u64 {
        self.ga.ledger.evaluations
    }

    fn packing(&self) -> Packing {
        Packing::Classic(self.ga.best.chromosome.packing())
    }

    fn digest(&self, digest: &mut Digest) {
        self.ga.digest(digest);
    }

    fn charts(&self) -> Vec<Chart> {
        vec![
            Chart::new("Fitness", ["best", "mean", "worst"]),
            Chart::new("Bins", ["best", "mean"]).with_bound(),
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
            self.objective() as f64,
            genetic::mean(members.map(|member| member.objective.into())),
            ga.lower_bound as f64,
        ];
        sample.extend(genetic::vital_signs(&ga.ranking, &ga.ledger));
        sample
    }

    fn mark(&self) -> Option<Mark> {
        (self.ga.best.member.birth.step == self.ga.generation()).then_some(Mark::Fitter)
    }

    fn stage(&self, _focus: &Pairs) -> Stage {
        let packing = self.ga.best.chromosome.packing();
        Stage::Bins(Bins::fullest_first(&packing, self.ga.instance()))
    }

    fn population(&self, _focus: &Pairs) -> Option<Population> {
        let ga = &self.ga;
        let ranked = ga.ranking.members(ga.settings.elite, |slot| ga.population[slot].member);
        Some(genetic::generation(ranked, &ga.ledger, ga.best.member.birth))
    }

    fn explain_next(&self, subject: u32) -> Option<Story> {
        let mut recorder = Recorder::of(subject);
        self.ga.clone().step(&mut recorder);
        story::tell(&self.ga, &recorder.events)
    }

    fn explain_start(&self, subject: u32) -> Option<Story> {
        let mut recorder = Recorder::of(subject);
        GgaCgt::new(self.ga.instance().clone(), self.ga.settings, self.seed, &mut recorder);
        story::tell(&self.ga, &recorder.events)
    }
}
