//! The grouping genetic algorithm in a run.

use crate::run::fork::Schedule;
use std::sync::Arc;

use super::{stage, story};
use crate::base::{Digest, Kind, Param, Result, Stop, Values, limits};
use crate::evolution::{Birth, Member, Roles};
use crate::methods::shared::{Champion, genetic, hash_of_set};
use crate::problem::{Packing, Problem};
use crate::run::{Abilities, Draw, Explain, Paper, Scenario, Shown, Solver, Spec};
use crate::scene::history::{Chart, Mark};
use crate::scene::{Curve, Focus, Operator, Population, Servers, Standing, Story};
use crate::temporal::gga::{Gga, Individual, Settings};
use crate::temporal::{Fleet, Instance, bounds};

pub const SPEC: Spec = Spec {
    problem: Problem::Temporal,
    code: "first| make a population by First Fit in random orders
        | then, in each step:
        |   draw two parents, the fitter more often
        crossover|   let a child inherit their most used servers
        |   empty k of its servers, and refill by First Fit
        keep|   let it replace the worst individual
        | stop at the lower bound",
    paper: Some(Paper {
        citation: "Sakhno (2023)",
        address: "https://scholar.google.com/scholar?q=%22A+Grouping+Genetic+Algorithm+for+the+Temporal+Vector+Bin+Packing+Problem%22",
    }),
    time_limit: Some(60),
    midway: &["k", "stall"],
    contrast: ("k", &["0", "3"]),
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
            "The run ends after this many steps in which the best packing did not improve.",
        )
        .advanced(),
    ],
    ..Spec::new(
        "gga",
        "Grouping genetic algorithm",
        "Evolves whole fleets one child at a time, passing on the most used servers.",
    )
};

pub fn start(instance: Arc<Instance>, scenario: &Scenario) -> Result<Box<dyn Solver>> {
    let read = |values: &Values| {
        Ok(Settings {
            population: values.count("population"),
            k: values.count("k"),
            stall: values.whole("stall"),
        })
    };
    let schedule = Schedule::new(&scenario.stages()?, read)?;
    let settings = schedule.after(0);
    // An individual may outlive its parents, whom it keeps so that its making can be shown.
    let bytes = 3 * chromosome_bytes(&instance, bounds::demand(&instance).servers);
    limits::check_population(settings.population as u64, bytes as u64, "auto")?;
    let ga = Gga::new(instance, settings, scenario.seed);
    let champion = Champion::first(ga.best().member, &keys(ga.best()));
    Ok(Box::new(Evolving { ga, schedule, champion }))
}

fn chromosome_bytes(instance: &Instance, servers: u64) -> usize {
    200 + 4 * instance.count() + 16 * servers as usize
}

#[derive(Clone)]
struct Evolving {
    ga: Gga,
    schedule: Schedule<Settings>,
    champion: Champion,
}

impl Solver for Evolving {
    fn step(&mut self) {
        self.ga.step();
        self.ga.settings = self.schedule.after(self.ga.steps);
        let best @ Individual { member, recipe, .. } = self.ga.best();
        if member.birth != self.champion.member.birth {
            let by = if recipe.parents.is_some() {
                Operator::CrossoverWithMutation
            } else {
                Operator::NewStart
            };
            self.champion.replace((*member, by, self.ga.steps), &keys(best));
        }
    }

    fn stop(&self) -> Option<Stop> {
        self.ga.stop()
    }

    fn fork(&self) -> Box<dyn Solver> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        let ga = &self.ga;
        let making = usize::from(ga.newborn().is_none()) * Fleet::bytes(&ga.instance);
        (ga.population.len() + 2) * chromosome_bytes(&ga.instance, self.standing().objective)
            + making
    }

    fn standing(&self) -> Standing {
        let best = Standing::new(self.ga.best().member.objective.into(), self.ga.bound.servers);
        Standing { evaluations: self.ga.births, ..best }
    }

    fn packing(&self) -> Packing {
        Packing::Temporal(self.ga.best().chromosome.packing.clone())
    }

    fn digest(&self, digest: &mut Digest) {
        self.ga.digest(digest);
    }

    fn abilities(&self) -> Abilities<'_> {
        Abilities { evolve: Some(&self.ga), ..Abilities::draw_and_explain(self) }
    }
}

/// Servers are the same if their VMs are.
fn keys(individual: &Individual) -> Vec<u64> {
    let servers = individual.chromosome.packing.groups().into_iter();
    servers.map(|vms| hash_of_set(vms.into_iter().map(u64::from))).collect()
}

impl Draw for Evolving {
    fn charts(&self) -> Vec<Chart> {
        vec![
            Chart::new(Curve::FleetFitness, ["best", "mean", "worst"]),
            Chart::new(Curve::Servers, ["best", "mean"]).with_bound(),
        ]
    }

    fn sample(&self) -> Vec<f64> {
        let Gga { population, bound, .. } = &self.ga;
        let members = population.iter().map(|one| one.member);

        vec![
            population[0].member.fitness,
            genetic::mean(members.clone().map(|member| member.fitness)),
            population[population.len() - 1].member.fitness,
            population[0].member.objective.into(),
            genetic::mean(members.map(|member| member.objective.into())),
            bound.servers as f64,
        ]
    }

    fn mark(&self) -> Option<Mark> {
        (self.champion.since == self.ga.steps).then_some(Mark::Fitter)
    }

    fn show(&self, focus: &Focus) -> Shown {
        let (Self { ga, champion, .. }, packing) = (self, &self.ga.best().chromosome.packing);
        // The stage numbers the servers as the exported packing does.
        let mut change = champion.change(ga.steps);
        change.fresh.iter_mut().for_each(|place| *place = champion.order[*place as usize] as u32);
        change.fresh.sort_unstable();
        let first = "This first packing was made by First Fit in a random order.".to_owned();
        let fitter = "their use is more uneven, a step towards emptying one";
        let wording = genetic::Wording {
            problem: Problem::Temporal,
            unit: "Step",
            first,
            fitter,
            changed: None,
        };
        let mut caption = genetic::caption(champion, ga.steps, wording);
        if champion.since != ga.steps || ga.steps == 0 {
            caption.text += format!(" {}", stage::bound(&ga.instance, ga.bound));
        }
        let servers = Servers { change, ..Servers::new(&ga.instance, packing, ga.bound, focus) };
        Shown { population: Some(self.population()), ..stage::shown(servers, caption) }
    }
}

impl Evolving {
    fn population(&self) -> Population {
        let ga = &self.ga;
        let parents = ga.newborn().and_then(|child| child.recipe.parents.as_ref());
        let with_roles = |&Individual { member, .. }: &Individual| {
            let is_parent =
                parents.into_iter().flatten().any(|one| one.member.birth == member.birth);
            let is_child = parents.is_some() && member.birth.step == ga.steps;
            let roles =
                Roles::default().and_if(is_parent, Roles::PARENT).and_if(is_child, Roles::CHILD);
            Member { roles, ..member }
        };
        let title = if ga.is_full() { genetic::RANKED } else { "First population, so far" };
        let ranked: Vec<Member> = ga.population.iter().map(with_roles).collect();
        let key = |rank: usize| hash_of_set(keys(&ga.population[rank]).into_iter());
        Population {
            copies: genetic::copies(&ranked, key),
            groups: vec![(title.to_owned(), ranked), genetic::replaced(ga.replaced.as_slice())],
            best: ga.best().member.birth,
            credits: self.champion.credits.clone(),
        }
    }
}

fn recall(ga: &Gga, birth: Birth) -> Option<Story> {
    Some(story::birth(ga, ga.population.iter().find(|one| one.member.birth == birth)?))
}

impl Explain for Evolving {
    fn recall(&self, birth: Birth) -> Option<Story> {
        recall(&self.ga, birth)
    }

    fn explain_next(&self, subject: u32) -> Option<Story> {
        let mut ga = self.ga.clone();
        ga.step();
        recall(&ga, Birth { step: ga.steps, number: subject })
    }

    fn explain_start(&self, subject: u32) -> Option<Story> {
        let ga = Gga::new(self.ga.instance.clone(), self.ga.settings, self.ga.seed);
        recall(&ga, Birth { step: 0, number: subject })
    }
}
