//! The grouping genetic algorithm in a run.

use std::sync::Arc;

use super::{View, story};
use crate::base::{Digest, Kind, Pairs, Param, Result, Stop, limits};
use crate::evolution::{Birth, Member, Roles};
use crate::formats::Packing;
use crate::run::frame::{Population, Stage};
use crate::run::history::{Chart, Mark};
use crate::run::solvers::genetic;
use crate::run::story::Story;
use crate::run::{Paper, Scenario, Solver, Spec};
use crate::temporal::gga::{Gga, Individual, Settings};
use crate::temporal::{Fleet, Instance, bounds};

pub const SPEC: Spec = Spec {
    name: "gga",
    title: "Grouping genetic algorithm",
    help: "Evolves whole fleets one child at a time, passing on the most used servers.",
    step: "step",
    paper: Some(Paper {
        citation: "Sakhno (2023)",
        address: "https://scholar.google.com/scholar?q=%22A+Grouping+Genetic+Algorithm+for+the+Temporal+Vector+Bin+Packing+Problem%22",
    }),
    time_limit: Some(60),
    pinned: true,
    params: &[
        Param::new(
            "population",
            "Population",
            Kind::Whole(2, 10_000),
            "100",
            "How many packings evolve together. The first steps make them.",
        ),
        Param::new(
            "k",
            "Servers to mutate, k",
            Kind::Whole(0, 1_000_000),
            "3",
            "Mutation empties this many: the least used, and others at random.",
        ),
        Param::new(
            "stall",
            "Stall",
            Kind::Whole(1, 1_000_000_000),
            "2000",
            "The run ends after this many steps without a fitter best.",
        )
        .advanced(),
    ],
};

pub fn start(instance: Arc<Instance>, scenario: &Scenario) -> Result<Box<dyn Solver>> {
    let values = &scenario.values;
    let settings = Settings {
        population: values.count("population"),
        k: values.count("k"),
        stall: values.whole("stall"),
    };
    // An individual may outlive its parents, whom it keeps so that its making can be shown.
    let bytes = 3 * chromosome_bytes(&instance, bounds::demand(&instance).servers);
    limits::check_population(settings.population as u64, bytes as u64, "auto")?;
    Ok(Box::new(Gga::new(instance, settings, scenario.seed)))
}

fn chromosome_bytes(instance: &Instance, servers: u64) -> usize {
    200 + 4 * instance.count() + 16 * servers as usize
}

impl Solver for Gga {
    fn step(&mut self) {
        Gga::step(self);
    }

    fn stop(&self) -> Option<Stop> {
        Gga::stop(self)
    }

    fn fork(&self) -> Box<dyn Solver> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        let making = usize::from(self.newborn().is_none()) * Fleet::bytes(&self.instance);
        self.population.len() * chromosome_bytes(&self.instance, self.objective()) + making
    }

    fn objective(&self) -> u64 {
        self.best().member.objective.into()
    }

    fn lower_bound(&self) -> u64 {
        self.bound.servers
    }

    fn evaluations(&self) -> u64 {
        self.births
    }

    fn packing(&self) -> Packing {
        Packing::Temporal(self.best().chromosome.packing.clone())
    }

    fn digest(&self, digest: &mut Digest) {
        Gga::digest(self, digest);
    }

    fn charts(&self) -> Vec<Chart> {
        vec![
            Chart::new("Fitness Φ", ["best", "mean", "worst"]),
            Chart::new("Servers", ["best", "mean"]).with_bound(),
            genetic::diversity_chart(),
        ]
    }

    fn sample(&self) -> Vec<f64> {
        let members = self.population.iter().map(|one| one.member);
        let equals = self.population.chunk_by(|a, b| a.member.fitness == b.member.fitness);
        vec![
            self.best().member.fitness,
            genetic::mean(members.clone().map(|member| member.fitness)),
            self.population[self.population.len() - 1].member.fitness,
            self.objective() as f64,
            genetic::mean(members.map(|member| member.objective.into())),
            self.bound.servers as f64,
            100.0 * equals.count() as f64 / self.population.len() as f64,
        ]
    }

    fn mark(&self) -> Option<Mark> {
        (self.best().member.birth.step == self.steps).then_some(Mark::Fitter)
    }

    fn stage(&self, focus: &Pairs) -> Stage {
        View::new(&self.instance, &self.best().chromosome.packing, self.bound, focus).into()
    }

    fn population(&self, _focus: &Pairs) -> Option<Population> {
        let parents = self.newborn().and_then(|child| child.recipe.parents.as_ref());
        let with_roles = |&Individual { member, .. }: &Individual| {
            let is_parent =
                parents.into_iter().flatten().any(|one| one.member.birth == member.birth);
            let is_child = parents.is_some() && member.birth.step == self.steps;
            let roles =
                Roles::default().and_if(is_parent, Roles::PARENT).and_if(is_child, Roles::CHILD);
            Member { roles, ..member }
        };
        let title = match self.is_full() {
            true => genetic::RANKED.to_owned(),
            false => format!(
                "First population, {} of {}",
                self.population.len(),
                self.settings.population
            ),
        };
        let groups = vec![
            (title, self.population.iter().map(with_roles).collect()),
            genetic::replaced(self.replaced.as_slice()),
        ];
        Some(Population { groups, best: self.best().member.birth })
    }

    fn recall(&self, birth: Birth) -> Option<Story> {
        let individual = self.population.iter().find(|one| one.member.birth == birth)?;
        Some(story::birth(self, individual))
    }

    fn explain_next(&self, subject: u32) -> Option<Story> {
        let mut ga = self.clone();
        ga.step();
        ga.recall(Birth { step: ga.steps, number: subject })
    }

    fn explain_start(&self, subject: u32) -> Option<Story> {
        let ga = Gga::new(self.instance.clone(), self.settings, self.seed);
        ga.recall(Birth { step: 0, number: subject })
    }
}
