//! The grouping genetic algorithm in a run.

use crate::run::fork::Schedule;
use std::sync::Arc;

use super::{lab, params, stage, story};
use crate::base::{Digest, Recorder, Result, Silent, Stop, limits};
use crate::fragment::gga::{Gga, Settings};
use crate::fragment::{self, Kind, Reduction};
use crate::methods::shared::{Champion, genetic, hash_of_set};
use crate::problem::{Packing, Problem};
use crate::run::{Abilities, Breed, Draw, Explain, Scenario, Shown, Solver};
use crate::scene::history::Chart;
use crate::scene::words::counted;
use crate::scene::{Curve, Focus, Stage, Standing, Story};

pub const CODE: &str = "| settle the items and pairs that fill a bin
    first| make a population of solutions for the rest
    | in each generation:
    crossover|   cross pairs: children inherit the smallest blocks
    |   clone the best young solutions
    mutation|   mutate: take blocks apart, and make new ones
    keep|   remember the solution with most blocks
    | stop at the lower bound";

pub fn start(reduction: Arc<Reduction>, scenario: &Scenario) -> Result<Box<dyn Solver>> {
    let (schedule, seed) = (Schedule::new(&scenario.stages()?, params::settings)?, scenario.seed);
    let settings = schedule.after(0);
    settings.heuristic.check(&reduction)?;
    limits::check_population(settings.population as u64, 2 * bytes_each(&reduction), "auto")?;
    let gga = Gga::new(reduction, settings, seed, &mut Silent);
    Ok(Box::new(Evolving {
        champion: Champion::first(gga.best.member, &best_keys(&gga)),
        bests: [Arc::default(), gga.best.blocks.clone().into()],
        gga,
        schedule,
        seed,
    }))
}

fn hash(block: &[Kind]) -> u64 {
    hash_of_set(block.iter().map(|kind| kind.index() as u64))
}

fn best_keys(gga: &Gga) -> Vec<u64> {
    gga.best.blocks.sorted().iter().map(hash).collect()
}

/// With what mutation leaves behind in the array of items.
fn bytes_each(reduction: &Reduction) -> u64 {
    100 + 32 * reduction.stock.item_count()
}

/// How the best solution saved cuts, if it did so by splitting blocks of the one before it.
fn blocks_split(champion: &Champion) -> Option<String> {
    let (before, old_count) = champion.before?;
    let saved = before.objective.saturating_sub(champion.member.objective) as usize;
    let new = champion.fresh.len();
    (saved > 0 && champion.order.len() == old_count + saved).then(|| {
        let old = counted(new - saved, "old block");
        format!(
            "The items of {old} now make {new} in the same bins, and each extra block saves a cut."
        )
    })
}

#[derive(Clone)]
struct Evolving {
    gga: Gga,
    schedule: Schedule<Settings>,
    seed: u64,
    champion: Champion,
    /// The best solution before the last improvement, and the best now.
    bests: [Arc<fragment::Blocks>; 2],
}

impl Evolving {
    fn events_of(&self, subject: u32) -> Vec<fragment::Event> {
        let mut recorder = Recorder::of(subject);
        self.gga.clone().step(&mut recorder);
        recorder.events
    }

    fn best_packing(&self) -> fragment::Packing {
        self.gga.reduction().packing(&self.gga.best.blocks.sorted())
    }

    /// Among unequal bins, a block may by luck need fewer cuts than the reduction counts.
    fn cuts(&self) -> u64 {
        match self.gga.reduction().instance.unequal.is_empty() {
            true => self.gga.best.member.objective.into(),
            false => self.best_packing().objective(),
        }
    }
}

impl Solver for Evolving {
    fn step(&mut self) {
        self.gga.step(&mut Silent);
        self.gga.retune(self.schedule.after(self.gga.generation()));
        let best = self.gga.best.member;
        if best.birth != self.champion.member.birth {
            let by = (best, genetic::operator(&best), best.birth.step);
            self.champion.replace(by, &best_keys(&self.gga));
            self.bests = [self.bests[1].clone(), self.gga.best.blocks.clone().into()];
        }
    }

    fn stop(&self) -> Option<Stop> {
        if self.cuts() == self.gga.lower_bound() { Some(Stop::Bound) } else { self.gga.stop() }
    }

    fn fork(&self) -> Box<dyn Solver> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        self.gga.bytes()
    }

    fn standing(&self) -> Standing {
        let best = Standing::new(self.cuts(), self.gga.lower_bound());
        Standing { evaluations: self.gga.ledger.evaluations, ..best }
    }

    fn packing(&self) -> Packing {
        Packing::Fragment(self.best_packing())
    }

    fn digest(&self, digest: &mut Digest) {
        self.gga.digest(digest);
    }

    fn abilities(&self) -> Abilities<'_> {
        Abilities { evolve: Some(&self.gga), ..Abilities::draw_and_explain(self) }
    }
}

impl Draw for Evolving {
    fn charts(&self) -> Vec<Chart> {
        vec![
            Chart::new(Curve::Cuts, ["best", "mean"]).with_bound(),
            Chart::new(Curve::BlockFitness, ["best", "mean", "worst"]),
            genetic::operator_chart(),
        ]
    }

    fn sample(&self) -> Vec<f64> {
        let Gga { population, ledger, .. } = &self.gga;
        let bins = f64::from(self.gga.reduction().instance.bins);
        let cuts = population.iter().map(|one| f64::from(one.member.objective));
        let (best, mean) = (self.cuts() as f64, genetic::mean(cuts.clone()));
        let mut sample = vec![best, mean, self.gga.lower_bound() as f64];
        sample.extend([best, mean, cuts.fold(0.0, f64::max)].map(|cuts| bins - cuts));
        sample.extend(genetic::gains(ledger));
        sample
    }

    fn show(&self, _focus: &Focus) -> Shown {
        let Self { gga: Gga { population, ranking, ledger, settings, .. }, champion, .. } = self;
        let (reduction, step) = (self.gga.reduction(), ledger.generation());
        // Among unequal bins, the order of the blocks decides which bins each gets.
        let is_equal = reduction.instance.unequal.is_empty();
        let sorted = self.gga.best.blocks.sorted();
        let blocks = if is_equal {
            champion.order.iter().map(|&block| sorted.kinds(block)).collect()
        } else {
            Vec::from_iter(sorted.iter())
        };
        let shown = match is_equal && !champion.fresh.is_empty() {
            true => {
                stage::of_improvement(reduction, &blocks, &champion.change(step), &self.bests[0])
            }
            false => stage::of_solution(reduction, &blocks),
        };
        let shown = if settings.uses_l_plus { stage::with_l_plus(shown, reduction) } else { shown };
        let ranked = ranking.members(settings.elite, |slot| population[slot].member);
        let key =
            |rank: usize| hash_of_set(population[ranking.slots()[rank]].blocks.iter().map(hash));
        let copies = genetic::copies(&ranked, key);
        let first = format!(
            "This is the best of {} random solutions. A block of k bins costs k − 1 cuts, so every \
             generation will look for more and smaller blocks.",
            ranked.len()
        );
        let wording = genetic::Wording {
            problem: Problem::Fragment,
            unit: "Generation",
            first,
            fitter: "more blocks",
            changed: blocks_split(champion),
        };
        Shown {
            stage: Stage::Blocks(shown.into()),
            caption: genetic::caption(champion, step, wording),
            population: Some(genetic::generation(ranked, copies, ledger, champion)),
        }
    }
}

impl Explain for Evolving {
    fn explain_next(&self, subject: u32) -> Option<Story> {
        let events = self.events_of(subject);
        let story = story::tell_birth(self.gga.reduction(), &events)?;
        let what_if =
            lab::rivals(&self.gga, &events[0]).map(|(rivals, random)| rivals.children(&random));
        Some(Story { what_if: what_if.unwrap_or_default(), ..story })
    }

    fn rivals(&self, subject: u32) -> Vec<Breed> {
        let rivals =
            self.events_of(subject).first().and_then(|first| lab::rivals(&self.gga, first));
        rivals.map(|(rivals, _)| rivals.breeds()).unwrap_or_default()
    }

    fn explain_start(&self, subject: u32) -> Option<Story> {
        let mut recorder = Recorder::of(subject);
        Gga::new(self.gga.reduction().clone(), self.gga.settings, self.seed, &mut recorder);
        story::tell_birth(self.gga.reduction(), &recorder.events)
    }
}
