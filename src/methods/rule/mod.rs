//! The user's own rule.

mod story;
#[cfg(all(test, feature = "code"))]
mod tests;

use crate::base::{Choice, Digest, Error, Kind, Param, Result, Stop};
use crate::classic::bounds;
use crate::classic::coded::Coded;
use crate::classic::fit::Placed;
use crate::code::{self, Function, Hook, Program};
use crate::problem::Packing;
use crate::run::{Abilities, Draw, Explain, Online, Scenario, Shown, Solver, Spec};
use crate::scene::history::Chart;
use crate::scene::portrait::Portrait;
use crate::scene::{Bins, Curve, Focus, News, Stage, Standing, Story};

const ORDERS: [Choice; 2] = [
    Choice { name: "given", title: "As given" },
    Choice { name: "decreasing", title: "Largest first" },
];

pub(super) const ORDER: Param = Param::new(
    "order",
    "Order",
    Kind::Choice(|| ORDERS.into()),
    "given",
    "The order in which the items come.",
);

pub const SPECS: &[Spec] = &[Spec {
    code: "# Call
           call| for each item, call choose(size, rooms, capacity)
           # Place
           put|   an index: put it in that bin
           open|   None: open a new bin",
    step: "item",
    params: &[
        ORDER,
        Param::new(
            code::KEY,
            "Code",
            Kind::Code,
            "example:first-fit",
            "It defines choose(size, rooms, capacity).",
        ),
    ],
    hooks: &[Hook { function: Function::Choose, when: None }],
    ..Spec::new("rule", "Your own rule", "Each item goes into the bin that your code chooses.")
}];

/// The scenario's program, and whether the largest items come first.
pub fn settings(scenario: &Scenario) -> Result<(Program, bool)> {
    let program = scenario.solver.program(&scenario.values)?.expect("every run of a rule calls it");
    Ok((program, scenario.values.text("order") == "decreasing"))
}

pub fn start(scenario: &Scenario) -> Result<Box<dyn Solver>> {
    let (instance, (program, decreasing)) = (scenario.instance.classic(), settings(scenario)?);
    let (lower_bound, rule) = (bounds::l2(&instance), Coded::new(instance, program, decreasing));
    Ok(Box::new(Calling { rule, lower_bound, is_online: !decreasing, latest: None }))
}

#[derive(Clone)]
struct Calling {
    rule: Coded,
    lower_bound: u64,
    is_online: bool,
    latest: Option<Result<Placed>>,
}

impl Calling {
    fn fault(&self) -> Option<&Error> {
        self.latest.as_ref()?.as_ref().err()
    }
}

impl Solver for Calling {
    fn step(&mut self) {
        self.latest = Some(self.rule.step());
    }

    fn stop(&self) -> Option<Stop> {
        self.fault().map(|_| Stop::Fault).or(self.rule.waiting().is_empty().then_some(Stop::Done))
    }

    fn fork(&self) -> Box<dyn Solver> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        4 * self.rule.instance.count() + 8 * self.rule.rooms.len() + self.rule.printed.len()
    }

    fn standing(&self) -> Standing {
        let left = self.rule.waiting().len() as u64;
        let so_far = Standing::new(self.rule.rooms.len() as u64, self.lower_bound);
        Standing {
            is_partial: left > 0,
            steps_left: Some(if self.fault().is_some() { 0 } else { left }),
            ..so_far
        }
    }

    fn packing(&self) -> Packing {
        Packing::Classic(self.rule.completed())
    }

    fn digest(&self, digest: &mut Digest) {
        self.rule.packing().digest(digest);
    }

    fn abilities(&self) -> Abilities<'_> {
        Abilities { fault: self.fault(), online: Some(self), ..Abilities::draw_and_explain(self) }
    }
}

impl Online for Calling {
    fn portrait(&self) -> Portrait {
        Portrait::new(&self.rule.instance, &self.rule.packing(), self.is_online)
    }
}

impl Draw for Calling {
    fn charts(&self) -> Vec<Chart> {
        vec![Chart::new(Curve::Bins, ["opened"]).with_bound()]
    }

    fn sample(&self) -> Vec<f64> {
        vec![self.rule.rooms.len() as f64, self.lower_bound as f64]
    }

    fn show(&self, _focus: &Focus) -> Shown {
        let news = match self.latest {
            Some(Ok(Placed { item, bin, .. })) => News::Placed { item, bin, tried: 0..0 },
            _ => News::None,
        };
        let waiting = self.rule.waiting();
        let known = if self.is_online { waiting.get(..1).unwrap_or_default() } else { waiting };
        let stage = Stage::Bins(Bins::under_way(self.rule.packing(), known, news));
        Shown { stage, caption: story::caption(&self.rule, self.latest.as_ref()), population: None }
    }
}

impl Explain for Calling {
    fn explain_next(&self, subject: u32) -> Option<Story> {
        (subject == 0 && self.stop().is_none()).then(|| story::tell(&self.rule, SPECS[0].code))
    }
}
