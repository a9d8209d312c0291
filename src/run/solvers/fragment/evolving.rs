//! The grouping genetic algorithm in a run.

use std::sync::Arc;

use super::{SPECS, View, story};
use crate::base::{
    Choice, Digest, Kind, Pairs, Param, Recorder, Result, Silent, Stop, Values, limits,
};
use crate::formats::Packing;
use crate::fragment::gga::{Gga, Settings};
use crate::fragment::{self, Reduction};
use crate::run::Solver;
use crate::run::frame::{Population, Stage};
use crate::run::history::Chart;
use crate::run::solvers::genetic;
use crate::run::story::Story;

const fn advanced(
    key: &'static str,
    label: &'static str,
    kind: Kind,
    default: &'static str,
    help: &'static str,
) -> Param {
    Param::new(key, label, kind, default, help).advanced()
}

const SHARE: Kind = Kind::Real(0.0, 1.0);
const LONG: Kind = Kind::Whole(0, 1_000_000_000);
const K: Kind = Kind::Real(0.1, 100.0);

pub const PARAMS: &[Param] = &[
    Param::new(
        "heuristic",
        "Heuristic",
        Kind::Choice(|| {
            SPECS[..2].iter().map(|s| Choice { name: s.name, title: s.title }).collect()
        }),
        "b3-g-plus",
        "How free items become blocks, at the start and after each operator.",
    ),
    Param::new("crossover-rate", "Crossover rate", SHARE, "0.2", "The share that become parents."),
    Param::new("mutation-rate", "Mutation rate", SHARE, "0.83", "The share mutated, best first."),
    advanced("population", "Population", Kind::Whole(2, 10_000), "100", "Solutions kept at once."),
    advanced("generations", "Generations", LONG, "500", "The most generations in all."),
    advanced("stall", "Patience", LONG, "100", "The most generations without improvement."),
    advanced(
        "l-plus",
        "Stop at L+",
        Kind::Switch,
        "on",
        "Off, only the paper's bound L3* ends the run early.",
    ),
    advanced(
        "elite",
        "Elite",
        Kind::Whole(0, 10_000),
        "10",
        "This many of the best may be cloned.",
    ),
    advanced("life-span", "Life span", LONG, "10", "The age at which cloning stops."),
    advanced("k", "Mutation strength k", K, "1.3", "A higher k takes more blocks apart."),
    advanced("k-clone", "k after cloning", K, "4", "The same for an individual that has a clone."),
];

pub fn start(reduction: Arc<Reduction>, values: &Values, seed: u64) -> Result<Box<dyn Solver>> {
    let population = values.count("population");
    let share = |key| (values.real(key) * population as f64).round() as usize;
    let settings = Settings {
        heuristic: super::heuristic(values.text("heuristic")),
        population,
        generations: values.whole("generations"),
        stall: values.whole("stall"),
        uses_l_plus: values.switch("l-plus"),
        crossed: share("crossover-rate"),
        mutated: share("mutation-rate"),
        elite: values.count("elite"),
        life_span: values.whole("life-span"),
        k: values.real("k"),
        k_clone: values.real("k-clone"),
    };
    genetic::check_elite(settings.elite, population)?;
    settings.heuristic.check(&reduction)?;
    limits::check_population(population as u64, 2 * bytes_each(&reduction), "auto")?;
    Ok(Box::new(Evolving { gga: Gga::new(reduction, settings, seed, &mut Silent), seed }))
}

/// With what mutation leaves behind in the array of items.
fn bytes_each(reduction: &Reduction) -> u64 {
    100 + 32 * reduction.stock.item_count()
}

#[derive(Clone)]
struct Evolving {
    gga: Gga,
    seed: u64,
}

impl Evolving {
    fn best_packing(&self) -> fragment::Packing {
        self.gga.reduction().packing(&self.gga.best.blocks.sorted())
    }
}

impl Solver for Evolving {
    fn step(&mut self) {
        self.gga.step(&mut Silent);
    }

    fn stop(&self) -> Option<Stop> {
        if self.objective() == self.lower_bound() { Some(Stop::Bound) } else { self.gga.stop() }
    }

    fn fork(&self) -> Box<dyn Solver> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        let Settings { population, crossed, .. } = self.gga.settings;
        (population + crossed + 2) * bytes_each(self.gga.reduction()) as usize
    }

    /// Among unequal bins, a block may by luck need fewer cuts than the reduction counts.
    fn objective(&self) -> u64 {
        match self.gga.reduction().instance.unequal.is_empty() {
            true => self.gga.best.member.objective.into(),
            false => self.best_packing().objective(),
        }
    }

    fn lower_bound(&self) -> u64 {
        self.gga.lower_bound()
    }

    fn evaluations(&self) -> u64 {
        self.gga.ledger.evaluations
    }

    fn packing(&self) -> Packing {
        Packing::Fragment(self.best_packing())
    }

    fn digest(&self, digest: &mut Digest) {
        self.gga.digest(digest);
    }

    fn charts(&self) -> Vec<Chart> {
        vec![
            Chart::new("Cuts", ["best", "mean"]).with_bound(),
            Chart::new("Fitness (blocks)", ["best", "mean", "worst"]),
            genetic::diversity_chart(),
            genetic::operator_chart(),
        ]
    }

    fn sample(&self) -> Vec<f64> {
        let Gga { population, ranking, ledger, .. } = &self.gga;
        let bins = f64::from(self.gga.reduction().instance.bins);
        let cuts = population.iter().map(|one| f64::from(one.member.objective));
        let (best, mean) = (self.objective() as f64, genetic::mean(cuts.clone()));
        let mut sample = vec![best, mean, self.lower_bound() as f64];
        sample.extend([best, mean, cuts.fold(0.0, f64::max)].map(|cuts| bins - cuts));
        sample.extend(genetic::vital_signs(ranking, ledger));
        sample
    }

    fn stage(&self, _focus: &Pairs) -> Stage {
        let blocks = self.gga.best.blocks.sorted();
        let view = View::of_solution(self.gga.reduction(), &blocks, "The best individual");
        if self.gga.settings.uses_l_plus { view.with_l_plus(self.gga.reduction()) } else { view }
            .stage()
    }

    fn population(&self, _focus: &Pairs) -> Option<Population> {
        let Gga { population, ranking, ledger, settings, best, .. } = &self.gga;
        let ranked = ranking.members(settings.elite, |slot| population[slot].member);
        Some(genetic::generation(ranked, ledger, best.member.birth))
    }

    fn explain_next(&self, subject: u32) -> Option<Story> {
        let mut recorder = Recorder::of(subject);
        self.gga.clone().step(&mut recorder);
        story::tell_birth(self.gga.reduction(), &recorder.events)
    }

    fn explain_start(&self, subject: u32) -> Option<Story> {
        let mut recorder = Recorder::of(subject);
        Gga::new(self.gga.reduction().clone(), self.gga.settings, self.seed, &mut recorder);
        story::tell_birth(self.gga.reduction(), &recorder.events)
    }
}
