//! The exact solvers in a run.

mod outline;
mod specs;
mod story;
#[cfg(test)]
mod tests;
pub mod view;
mod words;

use std::sync::Arc;

pub use specs::SPECS;
pub use view::View;
use words::Words;

use crate::base::{Digest, Error, Observer, Pairs, Recorder, Result, Stop};
use crate::classic::Instance;
use crate::classic::exact::{Auto, Event, GeomBp, Incumbent, Search};
use crate::evolution::Birth;
use crate::formats::Packing;
use crate::lp;
use crate::run::frame::{Bins, Stage};
use crate::run::history::Chart;
use crate::run::story::Story;
use crate::run::{Scenario, Solver};

pub fn start(scenario: &Scenario) -> Result<Box<dyn Solver>> {
    let instance = super::classic_instance(scenario);
    let mut recorder = Recorder::of(0);
    let method = if scenario.solver.name == "auto" {
        Method::Auto(Box::new(Auto::new(&instance, scenario.seed, &mut recorder)))
    } else {
        let solver = GeomBp::new(&instance, specs::settings(&scenario.values), &mut recorder);
        check_rows(&solver.best)?;
        Method::GeomBp(Box::new(solver))
    };
    let events = recorder.events.into();
    Ok(Box::new(Proving { instance, method, steps: 0, events, round: Vec::new() }))
}

fn check_rows(best: &Incumbent) -> Result<()> {
    let (sizes, most) = (best.order.kinds(), lp::MOST_ROWS);
    if sizes > most && !best.is_optimal() {
        let message = format!(
            "geom-bp takes at most {most} different sizes, and this instance has {sizes}; use auto"
        );
        return Err(Error::about("solver", message));
    }
    Ok(())
}

#[derive(Clone)]
enum Method {
    GeomBp(Box<GeomBp>),
    Auto(Box<Auto>),
}

impl Method {
    fn step(&mut self, observer: &mut impl Observer<Event>) {
        match self {
            Self::GeomBp(solver) => solver.step(observer),
            Self::Auto(solver) => solver.step(observer),
        }
    }

    fn best(&self) -> &Incumbent {
        match self {
            Self::GeomBp(solver) => &solver.best,
            Self::Auto(solver) => &solver.best,
        }
    }

    fn search(&self) -> Option<&Search> {
        match self {
            Self::GeomBp(solver) => solver.search.as_ref(),
            Self::Auto(solver) => solver.search(),
        }
    }
}

#[derive(Clone)]
struct Proving {
    instance: Arc<Instance>,
    method: Method,
    steps: u64,
    /// What the latest step did.
    events: Arc<[Event]>,
    /// The latest LP solution, and what has come of it.
    round: Vec<Event>,
}

impl Proving {
    fn words(&self) -> Words<'_> {
        Words { instance: &self.instance, order: &self.method.best().order }
    }
}

impl Solver for Proving {
    fn step(&mut self) {
        let mut recorder = Recorder::of(0);
        self.method.step(&mut recorder);
        for event in &recorder.events {
            match event {
                Event::Solved { .. } => self.round = vec![event.clone()],
                Event::Priced { .. } | Event::Bounded { .. } | Event::Scored(_) => {
                    self.round.push(event.clone());
                }
                _ => {}
            }
        }
        (self.steps, self.events) = (self.steps + 1, recorder.events.into());
    }

    fn stop(&self) -> Option<Stop> {
        let is_over = self.method.search().is_some_and(Search::is_over);
        match self.method.best().is_optimal() {
            true if is_over => Some(Stop::Exhausted),
            true => Some(Stop::Bound),
            false => (is_over && matches!(self.method, Method::GeomBp(_))).then_some(Stop::Done),
        }
    }

    fn fork(&self) -> Box<dyn Solver> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        match &self.method {
            Method::GeomBp(solver) => solver.bytes(),
            Method::Auto(solver) => solver.bytes(),
        }
    }

    fn objective(&self) -> u64 {
        self.method.best().bins
    }

    fn lower_bound(&self) -> u64 {
        self.method.best().lower_bound
    }

    fn packing(&self) -> Packing {
        let best = self.method.best();
        Packing::Classic(best.order.packing(&best.lots))
    }

    fn digest(&self, digest: &mut Digest) {
        let best = self.method.best();
        best.order.packing(&best.lots).digest(digest);
        digest.number(best.lower_bound);
        digest.number(self.method.search().map_or(0, |search| search.tree.opened));
    }

    fn charts(&self) -> Vec<Chart> {
        vec![Chart::new("Bins", ["best", "LP value", "safe bound"]).with_bound()]
    }

    fn sample(&self) -> Vec<f64> {
        let (mut lp, mut safe) = (f64::NAN, f64::NAN);
        for event in &self.round {
            match *event {
                Event::Solved { value, .. } => lp = value,
                Event::Bounded { total, most, fixed } => {
                    safe = fixed as f64 + total as f64 / most as f64;
                }
                _ => {}
            }
        }
        vec![self.objective() as f64, lp, safe, self.lower_bound() as f64]
    }

    fn stage(&self, focus: &Pairs) -> Stage {
        let (best, words) = (self.method.best(), self.words());
        let node = focus.get("open").and_then(|text| text.parse().ok());
        let round = view::Round::new(words, &self.round);
        let has_its_answer = matches!(self.method, Method::Auto(_)) && best.is_optimal();
        Stage::Proof(Box::new(View {
            best: Bins::fullest_first(&best.order.packing(&best.lots), &self.instance),
            leads_with_proof: round.is_some() && !has_its_answer,
            round,
            tree: self.method.search().map(|search| outline::outline(words, &search.tree, node)),
        }))
    }

    fn explain_next(&self, subject: u32) -> Option<Story> {
        let mut after = (subject == 0).then(|| self.clone())?;
        after.step();
        after.explain_start(subject)
    }

    fn explain_start(&self, subject: u32) -> Option<Story> {
        (subject == 0).then(|| story::tell(self.words(), &self.events))
    }

    fn recall(&self, birth: Birth) -> Option<Story> {
        (birth.step == self.steps).then(|| self.explain_start(birth.number))?
    }
}
