//! First Fit in a run, one VM a step. In order of arrival it is an online policy, and runs as one.

use std::sync::Arc;

use super::{stage, story};
use crate::base::{Choice, Digest, Kind, Param, Random, Recorder, Silent, Stop};
use crate::problem::{Packing, Problem};
use crate::run::{Abilities, Draw, Explain, Scenario, Shown, Solver, Spec};
use crate::scene::history::Chart;
use crate::scene::{Caption, Curve, Focus, Servers, Standing, Story};
use crate::temporal::bounds::{self, Bound};
use crate::temporal::first_fit::{FirstFit, Order};
use crate::temporal::{Fleet, Instance};

pub const SPEC: Spec = Spec {
    problem: Problem::Temporal,
    code: story::FIRST_FIT,
    brief_steps: 16,
    step: "VM",
    params: &[Param::new(
        "order",
        "Order",
        Kind::Choice(|| ORDERS.map(|(name, title, _)| Choice { name, title }).to_vec()),
        "arrival",
        "The order in which the VMs are placed.",
    )],
    ..Spec::new(
        "ff",
        "First Fit",
        "Each VM goes onto the first server with room for its whole life.",
    )
};

const ORDERS: [(&str, &str, Order); 3] = [
    ("arrival", "As they arrive", Order::Arrival),
    ("random", "At random", Order::Random),
    ("size", "Largest first", Order::Size),
];

pub fn start(instance: Arc<Instance>, scenario: &Scenario) -> Box<dyn Solver> {
    let named = ORDERS.iter().find(|(name, ..)| *name == scenario.values.text("order"));
    let (.., order) = named.expect("the choices come from this list");
    let bound = bounds::demand(&instance);
    let fit = FirstFit::new(Fleet::new(instance), *order, &mut Random::new(scenario.seed));
    Box::new(Fitting { fit, bound })
}

#[derive(Clone)]
struct Fitting {
    fit: FirstFit,
    bound: Bound,
}

impl Solver for Fitting {
    fn step(&mut self) {
        self.fit.step(&mut Silent);
    }

    fn stop(&self) -> Option<Stop> {
        self.fit.waiting().is_empty().then_some(Stop::Done)
    }

    fn fork(&self) -> Box<dyn Solver> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        Fleet::bytes(self.fit.fleet().instance())
    }

    fn standing(&self) -> Standing {
        let left = self.fit.waiting().len() as u64;
        let so_far = Standing::new(self.fit.fleet().servers() as u64, self.bound.servers);
        Standing { is_partial: left > 0, steps_left: Some(left), ..so_far }
    }

    fn packing(&self) -> Packing {
        Packing::Temporal(self.fit.clone().finish_soon())
    }

    fn digest(&self, digest: &mut Digest) {
        self.fit.fleet().packing().digest(digest);
    }

    fn abilities(&self) -> Abilities<'_> {
        Abilities::draw_and_explain(self)
    }
}

impl Draw for Fitting {
    fn charts(&self) -> Vec<Chart> {
        vec![Chart::new(Curve::Servers, ["opened"]).with_bound()]
    }

    fn sample(&self) -> Vec<f64> {
        vec![self.fit.fleet().servers() as f64, self.bound.servers as f64]
    }

    fn show(&self, focus: &Focus) -> Shown {
        let (fleet, why) =
            (self.fit.fleet(), stage::bound(self.fit.fleet().instance(), self.bound));
        let mut servers = Servers::new(fleet.instance(), fleet.packing(), self.bound, focus);
        let caption = match self.fit.latest() {
            Some(vm) => stage::placed(fleet, vm, &mut servers),
            None => Caption::new("next", format!("No VM is placed yet. {why}")),
        };
        stage::shown(servers, caption)
    }
}

impl Explain for Fitting {
    fn explain_next(&self, subject: u32) -> Option<Story> {
        let mut recorder = Recorder::of(subject);
        self.fit.clone().step(&mut recorder);
        recorder.events.first().map(|placed| story::placement(self.fit.fleet(), placed))
    }
}
