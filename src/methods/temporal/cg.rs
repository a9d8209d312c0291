//! Column generation in a run.

use std::sync::Arc;

use super::{stage, story};
use crate::base::{Digest, Silent, Stop};
use crate::problem::{Packing, Problem};
use crate::run::{Abilities, Draw, Explain, Paper, Shown, Solver, Spec};
use crate::scene::history::Chart;
use crate::scene::words::counted;
use crate::scene::{Caption, Curve, Focus, Servers, Standing, Story};
use crate::temporal::cg::ColumnGeneration;
use crate::temporal::{self, Fleet, Instance};

pub const SPEC: Spec = Spec {
    problem: Problem::Temporal,
    code: story::generation!(),
    step: "round",
    paper: Some(Paper {
        citation: "Ratushnyi and Kochetov (2021)",
        address: "https://scholar.google.com/scholar?q=%22A+column+generation+based+heuristic+for+a+temporal+bin+packing+problem%22",
    }),
    pinned: false,
    ..Spec::new(
        "cg",
        "Column generation",
        "Solves the busiest moment as a linear programme, rounds it, and adds the rest by First Fit.",
    )
};

pub fn start(instance: Arc<Instance>) -> Box<dyn Solver> {
    Box::new(ColumnGeneration::new(instance))
}

impl Solver for ColumnGeneration {
    fn step(&mut self) {
        ColumnGeneration::step(self, &mut Silent);
    }

    fn stop(&self) -> Option<Stop> {
        let reason = if self.standing().is_optimal() { Stop::Bound } else { Stop::Done };
        self.is_complete().then_some(reason)
    }

    fn fork(&self) -> Box<dyn Solver> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        self.relaxation.bytes() + self.fleet().map_or(0, |fleet| Fleet::bytes(fleet.instance()))
    }

    fn standing(&self) -> Standing {
        let opened = self.fleet().map_or(0, |fleet| fleet.servers() as u64);
        let so_far = Standing::new(opened, self.relaxation.bound.servers);
        Standing { is_partial: !self.is_complete(), ..so_far }
    }

    fn packing(&self) -> Packing {
        Packing::Temporal(ColumnGeneration::packing(self))
    }

    fn digest(&self, digest: &mut Digest) {
        ColumnGeneration::digest(self, digest);
    }

    fn abilities(&self) -> Abilities<'_> {
        Abilities::draw_and_explain(self)
    }
}

impl Draw for ColumnGeneration {
    fn charts(&self) -> Vec<Chart> {
        vec![Chart::new(Curve::Servers, ["opened", "linear programme"]).with_bound()]
    }

    fn sample(&self) -> Vec<f64> {
        let opened = self.fleet().map(|fleet| fleet.servers() as f64);
        [opened, self.relaxation.value, Some(self.relaxation.bound.servers as f64)]
            .map(|value| value.unwrap_or(f64::NAN))
            .to_vec()
    }

    fn show(&self, focus: &Focus) -> Shown {
        let (instance, bound) = (&self.relaxation.instance, self.relaxation.bound);
        let (empty, why) = (temporal::Packing::empty(instance), stage::bound(instance, bound));
        let caption = match &self.fit {
            Some(fit) if fit.waiting().is_empty() => Caption::new(
                "put",
                format!("The patterns were rounded down, and First Fit placed the rest. {why}"),
            ),
            Some(fit) => {
                let left = counted(fit.waiting().len(), "VM");
                Caption::new(
                    "put",
                    format!("First Fit adds the VMs that the patterns left: {left} to go. {why}"),
                )
            }
            None => {
                Caption::new("solved", format!("{} {why}", story::generating(&self.relaxation)))
            }
        };
        let packing = self.fleet().map_or(&empty, Fleet::packing);
        stage::shown(Servers::new(instance, packing, bound, focus), caption)
    }
}

impl Explain for ColumnGeneration {
    fn explain_next(&self, subject: u32) -> Option<Story> {
        (subject == 0).then(|| story::round(self))
    }
}
