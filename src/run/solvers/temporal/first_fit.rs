//! First Fit in a run, one VM a step.

use std::sync::Arc;

use super::{View, story};
use crate::base::{Choice, Digest, Kind, Pairs, Param, Random, Recorder, Silent, Stop};
use crate::formats::Packing;
use crate::run::frame::Stage;
use crate::run::history::Chart;
use crate::run::story::Story;
use crate::run::{Scenario, Solver, Spec};
use crate::temporal::bounds::{self, Bound};
use crate::temporal::first_fit::{FirstFit, Order};
use crate::temporal::{Fleet, Instance};

pub const SPEC: Spec = Spec {
    name: "ff",
    title: "First Fit",
    help: "Each VM goes onto the first server with room for its whole life.",
    step: "VM",
    paper: None,
    time_limit: None,
    pinned: true,
    params: &[Param::new(
        "order",
        "Order",
        Kind::Choice(|| ORDERS.map(|(name, title, _)| Choice { name, title }).to_vec()),
        "arrival",
        "The order in which the VMs are placed.",
    )],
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

    fn brief_steps(&self) -> u64 {
        16
    }

    fn stop(&self) -> Option<Stop> {
        self.is_complete().then_some(Stop::Done)
    }

    fn fork(&self) -> Box<dyn Solver> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        Fleet::bytes(self.fit.fleet().instance())
    }

    fn objective(&self) -> u64 {
        self.fit.fleet().servers() as u64
    }

    fn is_complete(&self) -> bool {
        self.fit.waiting().is_empty()
    }

    fn lower_bound(&self) -> u64 {
        self.bound.servers
    }

    fn packing(&self) -> Packing {
        Packing::Temporal(self.fit.clone().finish())
    }

    fn digest(&self, digest: &mut Digest) {
        self.fit.fleet().packing().digest(digest);
    }

    fn charts(&self) -> Vec<Chart> {
        vec![Chart::new("Servers", ["opened"]).with_bound()]
    }

    fn sample(&self) -> Vec<f64> {
        vec![self.objective() as f64, self.bound.servers as f64]
    }

    fn stage(&self, focus: &Pairs) -> Stage {
        let fleet = self.fit.fleet();
        View::new(fleet.instance(), fleet.packing(), self.bound, focus).placing(&self.fit).into()
    }

    fn explain_next(&self, subject: u32) -> Option<Story> {
        let mut recorder = Recorder::of(subject);
        self.fit.clone().step(&mut recorder);
        recorder.events.first().map(|placed| story::placement(self.fit.fleet(), placed))
    }
}
