//! The exact solvers in a run.

mod outline;
mod scenes;
mod specs;
mod story;
mod tally;
#[cfg(test)]
mod tests;
mod words;

use std::sync::Arc;

pub use specs::SPECS;
use tally::Tally;
use words::Words;

use super::shared::fullest_first;
use crate::base::{Digest, Error, Observer, Recorder, Result, Stop};
use crate::classic::Instance;
use crate::classic::exact::tree::Verdict;
use crate::classic::exact::{Auto, Event, GeomBp, Incumbent, Search};
use crate::evolution::Birth;
use crate::lp;
use crate::problem::Packing;
use crate::run::{Abilities, Count, Draw, Explain, Scenario, Shown, Solver};
use crate::scene::history::Chart;
use crate::scene::proof::Proof;
use crate::scene::{Bins, Caption, Curve, Focus, Open, Stage, Standing, Story, sentence};

pub fn start(scenario: &Scenario) -> Result<Box<dyn Solver>> {
    let instance = scenario.instance.classic();
    let mut recorder = Recorder::of(0);
    let method = if scenario.solver.name == "auto" {
        Method::Auto(Box::new(Auto::new(&instance, scenario.seed, &mut recorder)))
    } else {
        let solver = GeomBp::new(&instance, specs::settings(&scenario.values), &mut recorder);
        check_rows(&solver.best)?;
        Method::GeomBp(Box::new(solver))
    };
    let events = recorder.events.into();
    let (round, tally) = Default::default();
    Ok(Box::new(Proving { instance, method, steps: 0, events, round, tally }))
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
    tally: Tally,
}

impl Proving {
    fn words(&self) -> Words<'_> {
        Words { instance: &self.instance, order: &self.method.best().order }
    }

    /// The picture that shows best what the latest step did.
    fn phase(&self, wants_proof: bool) -> Open {
        let did = |is_it: fn(&Event) -> bool| self.events.iter().any(is_it);
        let is_search_proof =
            self.stop() == Some(Stop::Exhausted) && matches!(self.method, Method::GeomBp(_));
        let has_answer = self.method.best().is_optimal() && !is_search_proof;
        if !wants_proof
            && (has_answer
                || did(|event| matches!(event, Event::Packed { .. })) && !is_search_proof)
        {
            Open::Packing
        } else if did(|event| {
            matches!(event, Event::Opened { node: 1.., .. } | Event::Closed { .. })
        }) {
            Open::Tree
        } else if did(|event| matches!(event, Event::Priced { columns, .. } if !columns.is_empty()))
        {
            Open::Prices
        } else if wants_proof
            || did(|event| !matches!(event, Event::Tried(_) | Event::Reduced { .. }))
        {
            Open::Fractions
        } else {
            Open::Packing
        }
    }

    /// What the latest step did for the packing, and what is left to do.
    fn summary(&self) -> Caption {
        let (best, moves) = (self.method.best(), story::tell(self.words(), &self.events).moves);
        let of = |line: &str| moves.iter().rfind(|one| one.line == line);
        let news = of("packed").or(of("tried")).or(of("reduced")).or(of("refuted"));
        let outlook = match best.is_optimal() {
            true => "No packing can have fewer, so this one is optimal.".to_owned(),
            false => format!(
                "Only {} are proven necessary, so the search is for a better packing or a higher bound.",
                words::bins(best.lower_bound)
            ),
        };
        let lead = sentence!("This is the best packing so far, with ", words::bins(best.bins), ".");
        let (line, lead) = news.map_or(("packed", &lead), |one| (&one.line, &one.sentence));
        Caption::new(line, sentence!(lead, " {outlook}"))
            .value("best", best.bins)
            .value("bound", best.lower_bound)
    }
}

impl Solver for Proving {
    fn step(&mut self) {
        let mut recorder = Recorder::of(0);
        self.method.step(&mut recorder);
        for event in &recorder.events {
            self.tally.see(event, self.method.search());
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

    fn standing(&self) -> Standing {
        Standing::new(self.method.best().bins, self.method.best().lower_bound)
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

    fn abilities(&self) -> Abilities<'_> {
        let count = matches!(self.method, Method::GeomBp(_)).then_some(self as &dyn Count);
        Abilities { count, ..Abilities::draw_and_explain(self) }
    }
}

impl Count for Proving {
    fn counts(&self) -> Vec<(&'static str, f64)> {
        self.tally.counts(self.method.search().is_some())
    }
}

impl Draw for Proving {
    fn charts(&self) -> Vec<Chart> {
        vec![Chart::new(Curve::Bins, ["best", "LP value", "safe bound"]).with_bound()]
    }

    fn sample(&self) -> Vec<f64> {
        let (mut lp, mut safe) = (f64::NAN, f64::NAN);
        for event in &self.round {
            match *event {
                Event::Solved { value, .. } => lp = value,
                Event::Bounded { total, most, fixed, .. } => {
                    safe = fixed as f64 + total as f64 / most as f64;
                }
                _ => {}
            }
        }
        vec![self.method.best().bins as f64, lp, safe, self.method.best().lower_bound as f64]
    }

    fn show(&self, focus: &Focus) -> Shown {
        let (best, words) = (self.method.best(), self.words());
        let phase = focus.open.filter(|open| !matches!(open, Open::Proof | Open::Encodings));
        let tree = |wanted| {
            let tree = &self.method.search()?.tree;
            let (tree, caption) =
                (tree.opened > 0).then(|| outline::outline(words, tree, wanted))?;
            let failure = self.events.iter().find_map(|event| match *event {
                Event::Closed { node, verdict: Verdict::Size | Verdict::Bound, bound, .. }
                    if node != tree.nodes[tree.chosen].number && focus.open.is_none() =>
                {
                    Some(format!("Node {node} failed: it needs at least {}. ", words::bins(bound)))
                }
                _ => None,
            });
            let text = sentence!(failure.unwrap_or_default(), &caption.text);
            Some((Proof::Tree(tree), Caption { text, ..caption }))
        };
        let shown = match phase.unwrap_or_else(|| self.phase(focus.open.is_some())) {
            Open::Fractions => scenes::fractions(words, &self.round),
            Open::Prices => scenes::pricing(words, &self.round),
            Open::Number(node) => tree(Some(node)),
            Open::Tree => tree(self.events.iter().rev().find_map(|event| match event {
                Event::Opened { node, .. } | Event::Closed { node, .. } => Some(*node),
                _ => None,
            })),
            _ => None,
        };
        let (proof, caption) = shown.unwrap_or_else(|| {
            let packing = fullest_first(best.order.packing(&best.lots), &self.instance);
            (Proof::Packing(Bins { packing, ..Bins::default() }), self.summary())
        });
        Shown { stage: Stage::Proof(proof.into()), caption, population: None }
    }
}

impl Explain for Proving {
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
