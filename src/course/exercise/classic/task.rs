//! What a link asks about a classic instance.

use std::sync::Arc;

use crate::base::{Digest, Kind as Range, Pairs, Param, Result, Values};
use crate::classic::Instance;
use crate::classic::fit::{Fit, Rule};
use crate::course::exercise::kind::Kind;
use crate::course::exercise::task::{BEAT, Setting};
use crate::course::hand::Hand;
use crate::formats::InstanceFormat;
use crate::methods::fit;
use crate::scene::words::counted;

pub const MOST_TO_FOOL: usize = 30;

const EXCESS: Param = Param::new("excess", "Excess", Range::Whole(1, 5), "1", "");

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    Fit((Rule, bool)),
    FullBin,
}

#[derive(Clone)]
pub struct Task {
    pub setting: Setting,
    pub instance: Arc<Instance>,
    /// The rule that is traced or fooled. It means nothing for the other kinds.
    pub method: Method,
    /// The bins by which the rule is to miss the optimum.
    pub excess: u64,
    /// A rule of the student's has to use fewer bins than this.
    pub beat: u64,
}

impl Task {
    pub fn read(pairs: &Pairs) -> Result<Self> {
        let setting = Setting::read(pairs)?;
        let Setting { kind, set, ref scenario } = setting;
        let rule = fit::rule(scenario.solver.name, &scenario.values);
        let (instance, method) =
            (scenario.instance.classic(), rule.map_or(Method::FullBin, Method::Fit));
        let values = Values::read(&[EXCESS, BEAT], pairs)?;
        let (excess, beat) = (values.whole(EXCESS.key), values.whole(BEAT.key));
        let mut task = Self { setting, instance, method, excess, beat };
        // In a set, each name has a figure of its own.
        if kind == Kind::Rule && (set.is_some() || !pairs.has(BEAT.key)) {
            task.beat = Fit::new(task.instance.clone(), Rule::Best, task.is_decreasing())
                .finish()
                .bin_count() as u64;
        }
        Ok(task)
    }

    /// Whether a rule of the student's gets the largest items first.
    pub fn is_decreasing(&self) -> bool {
        self.setting.scenario.values.pairs().get("order") == Some("decreasing")
    }

    pub fn hand(&self, answer: &Pairs) -> Result<Hand> {
        Hand::parse(answer.get("hand").unwrap_or_default(), self.instance.count())
    }

    pub fn question(&self) -> String {
        let (capacity, solver) =
            (self.instance.show(self.instance.capacity), self.setting.scenario.solver.title);
        let solver = match self.method {
            Method::Fit((Rule::Harmonic(classes), _)) => format!("{solver} with {classes} classes"),
            _ => solver.to_owned(),
        };
        let bins = match self.instance.kerf {
            0 => format!("bins of {capacity}"),
            kerf => format!("bins of {capacity} with a kerf of {}", self.instance.scale.show(kerf)),
        };
        match self.setting.kind {
            Kind::Trace => format!("Pack the items into {bins} as {solver} does."),
            Kind::Optimal => format!("Pack the items into as few {bins} as possible."),
            Kind::Bound => format!("At least how many {bins} do the items need, and why?"),
            Kind::Fool => format!(
                "Choose up to {MOST_TO_FOOL} items for {bins}, so that {solver} uses {} more than they need.",
                counted(self.excess, "bin")
            ),
            Kind::Rule => {
                let order = if self.is_decreasing() { ", largest first," } else { "" };
                format!(
                    "Write a rule that packs the items{order} into fewer than {} {bins}.",
                    self.beat
                )
            }
            Kind::Selection => {
                format!("A tournament has drawn A and B. Copy the winner into {bins}.")
            }
            Kind::Mutation => format!("Mutate A by emptying its three emptiest bins, in {bins}."),
            Kind::Crossover => {
                format!("Make the child of A and B by gene-level crossover, in {bins}.")
            }
        }
    }

    /// All that two tasks of one kind must share to be the same.
    pub fn essentials(&self) -> String {
        let (own, items) = (&*self.instance, sizes(&self.instance, ","));
        let asked = match self.setting.kind {
            Kind::Fool => format!("{:?} {}", self.method, self.excess),
            Kind::Trace => format!("{items} {:?}", self.method),
            Kind::Optimal | Kind::Bound => items,
            Kind::Crossover | Kind::Selection | Kind::Mutation => {
                format!("{items} {}", self.setting.scenario.seed)
            }
            Kind::Rule => format!("{items} {} {}", self.is_decreasing(), self.beat),
        };
        format!("{} {} {asked}", own.show(own.capacity), own.scale.show(own.kerf))
    }

    /// The question, with all that sets the task apart from others.
    pub fn question_in_full(&self) -> String {
        match self.setting.set {
            _ if self.setting.kind == Kind::Fool => self.question(),
            Some(set) if self.setting.kind == Kind::Rule => {
                let order = if self.is_decreasing() { " Decreasing" } else { "" };
                format!(
                    "Write a rule that beats Best Fit{order}. Set {set}, of {}.",
                    self.setting.scenario.instance.describe()
                )
            }
            None if self.setting.kind == Kind::Rule => {
                let mut digest = Digest::default();
                self.instance.digest(&mut digest);
                format!(
                    "{} {}, with the digest {}.",
                    self.question(),
                    counted(self.instance.count(), "item"),
                    digest.finish()
                )
            }
            _ => self.setting.described(&self.question(), &sizes(&self.instance, ", ")),
        }
    }
}

pub fn sizes(instance: &Instance, between: &str) -> String {
    Vec::from_iter(instance.sizes.iter().map(|&size| instance.show(size))).join(between)
}
