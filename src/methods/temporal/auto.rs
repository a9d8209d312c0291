//! `auto` in a run.

use std::sync::Arc;

use super::{stage, story};
use crate::base::{Digest, Silent, Stop};
use crate::problem::{Packing, Problem};
use crate::run::{Abilities, Draw, Explain, Shown, Solver, Spec};
use crate::scene::history::Chart;
use crate::scene::{Caption, Curve, Focus, Servers, Standing, Story};
use crate::temporal::auto::Auto;
use crate::temporal::{Fleet, Instance};

pub const SPEC: Spec = Spec {
    problem: Problem::Temporal,
    code: concat!(
        story::generation!(),
        story::emptying!(),
        "\n# Fixed fleet\nnext| if VMs must wait, use Consolidate instead"
    ),
    time_limit: Some(60),
    pinned: false,
    ..Spec::new(
        "auto",
        "Our best method",
        "Column generation, then empties servers by ejecting the VMs that block a move.",
    )
};

pub fn start(instance: Arc<Instance>, seed: u64) -> Box<dyn Solver> {
    Box::new(Auto::new(instance, seed))
}

impl Solver for Auto {
    fn step(&mut self) {
        Auto::step(self, &mut Silent);
    }

    fn stop(&self) -> Option<Stop> {
        Auto::stop(self)
    }

    fn fork(&self) -> Box<dyn Solver> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        3 * Fleet::bytes(&self.instance) / 2 + self.generation.as_ref().map_or(0, Solver::bytes)
    }

    fn standing(&self) -> Standing {
        let own = || Standing::new(self.best.objective(), 0);
        let standing = self.generation.as_ref().map_or_else(own, Solver::standing);
        Standing {
            lower_bound: self.lower_bound(),
            is_partial: self.generation.is_some(),
            ..standing
        }
    }

    fn packing(&self) -> Packing {
        self.generation
            .as_ref()
            .map_or_else(|| Packing::Temporal(self.best.clone()), Solver::packing)
    }

    fn digest(&self, digest: &mut Digest) {
        Auto::digest(self, digest);
    }

    fn abilities(&self) -> Abilities<'_> {
        Abilities::draw_and_explain(self)
    }
}

impl Draw for Auto {
    fn charts(&self) -> Vec<Chart> {
        vec![
            Chart::new(Curve::Servers, ["best"]).with_bound(),
            Chart::new(Curve::WaitingVms, ["waiting"]),
        ]
    }

    fn sample(&self) -> Vec<f64> {
        let waiting = self.emptying.as_ref().map_or(0, |emptying| emptying.waiting().len());
        let [best, waiting] = [self.best.objective() as f64, waiting as f64]
            .map(|value| if self.generation.is_none() { value } else { f64::NAN });
        vec![best, self.lower_bound() as f64, waiting]
    }

    fn show(&self, focus: &Focus) -> Shown {
        if let Some(generation) = &self.generation {
            return generation.show(focus);
        }
        let attempt = self.emptying.as_ref().filter(|_| self.stop().is_none());
        let news = attempt.map_or("This is the best packing found.".to_owned(), story::trying);
        let caption =
            Caption::new("trying", format!("{news} {}", stage::bound(&self.instance, self.bound)));
        stage::shown(Servers::new(&self.instance, &self.best, self.bound, focus), caption)
    }
}

impl Explain for Auto {
    fn explain_next(&self, subject: u32) -> Option<Story> {
        match &self.generation {
            Some(generation) => generation.explain_next(subject),
            None => (subject == 0).then(|| story::attempt(self)),
        }
    }
}
