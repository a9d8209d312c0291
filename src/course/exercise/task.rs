//! What a link asks of the student.

use std::sync::Arc;

use crate::base::{Digest, Error, Kind as Range, Pairs, Param, Result, Values, quoted};
use crate::classic::Instance;
use crate::classic::fit::{Fit, Rule};
use crate::course::hand::MOST_ITEMS;
use crate::formats::InstanceFormat;
use crate::methods::fit;
use crate::problem::Problem;
use crate::run::Scenario;
use crate::scene::words::counted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Trace,
    Optimal,
    Bound,
    Fool,
    Crossover,
    Rule,
}

/// Each with its name in a link, and its title.
pub const KINDS: [(Kind, &str, &str); 6] = [
    (Kind::Trace, "trace", "Perform a rule"),
    (Kind::Optimal, "optimal", "Find a best packing"),
    (Kind::Bound, "bound", "Give a lower bound"),
    (Kind::Fool, "fool", "Fool a rule"),
    (Kind::Crossover, "crossover", "Make the child of two parents"),
    (Kind::Rule, "rule", "Write a rule that beats Best Fit"),
];

/// The page keys that answer a task. For `fool` the items are the answer, and for `rule` the code.
pub const ANSWER_KEYS: [&str; 4] = ["hand", "bound", "reason", "weights"];
pub const MOST_TO_FOOL: usize = 30;
const MOST_TO_CODE: usize = 10_000;

const EXCESS: Param = Param::new("excess", "Excess", Range::Whole(1, 5), "1", "");
const BEAT: Param = Param::new("beat", "Beat", Range::Whole(1, u64::MAX), "1", "");
const SET: Param = Param::new("set", "Set", Range::Whole(0, u64::MAX), "0", "");

#[derive(Clone, Copy, PartialEq)]
pub enum Method {
    Fit((Rule, bool)),
    FullBin,
}

#[derive(Clone)]
pub struct Task {
    pub kind: Kind,
    pub scenario: Scenario,
    pub instance: Arc<Instance>,
    /// The rule that is traced or fooled. It means nothing for the other kinds.
    pub method: Method,
    /// The bins by which the rule is to miss the optimum.
    pub excess: u64,
    /// A rule of the student's has to use fewer bins than this.
    pub beat: u64,
    /// The seed of a set, in which each name has an instance of its own.
    pub set: Option<u64>,
}

impl Kind {
    pub fn of(pairs: &Pairs) -> Result<Self> {
        let name = pairs
            .get("exercise")
            .ok_or_else(|| Error::new("this is not the link of an exercise"))?;
        KINDS.iter().find(|kind| kind.1 == name).map(|kind| kind.0).ok_or_else(|| {
            let names = KINDS.map(|kind| kind.1).join(", ");
            Error::about("exercise", format!("must be one of {names}, not {}", quoted(name)))
        })
    }

    pub fn title(self) -> &'static str {
        KINDS.iter().find(|kind| kind.0 == self).map_or("", |kind| kind.2)
    }

    pub fn has_rule(self) -> bool {
        matches!(self, Self::Trace | Self::Fool)
    }

    /// A `fool` link that lists no items starts with one that fills a bin. A `rule` link needs no solver.
    pub fn complete(pairs: &mut Pairs) {
        if Self::of(pairs) == Ok(Self::Rule) && !pairs.has("solver") {
            pairs.set("solver", "rule");
        }
        let has_items =
            ["items", "count", "generator", "hash", "src"].iter().any(|key| pairs.has(key));
        if let (Ok(Self::Fool), Some(capacity), false) =
            (Self::of(pairs), pairs.get("capacity"), has_items)
        {
            pairs.set("items", capacity.to_owned());
        }
    }
}

impl Task {
    pub fn read(pairs: &Pairs) -> Result<Self> {
        let (kind, mut pairs) = (Kind::of(pairs)?, pairs.clone());
        match Problem::of(&pairs)? {
            Problem::Classic => {}
            Problem::Fragment | Problem::Temporal => {
                return Err(Error::about("problem", "exercises take classic instances"));
            }
        }
        Kind::complete(&mut pairs);
        let scenario = Scenario::new(&pairs)?;
        let (instance, name) = (scenario.instance.classic(), scenario.solver.name);
        if kind == Kind::Rule && name != "rule" {
            return Err(Error::about(
                "solver",
                format!("must be rule for this exercise, not {name}"),
            ));
        }
        let most = if kind == Kind::Rule { MOST_TO_CODE } else { MOST_ITEMS };
        if instance.count() > most {
            return Err(Error::about(
                "items",
                format!("an exercise has at most {most}, not {}", instance.count()),
            ));
        }
        let rule = fit::rule(name, &scenario.values);
        if kind.has_rule() && rule.is_none() && name != "full-bin" {
            let names = Vec::from_iter(fit::SPECS.iter().map(|spec| spec.name)).join(", ");
            return Err(Error::about(
                "solver",
                format!("must be one of {names}, full-bin for this exercise, not {name}"),
            ));
        }
        let values = Values::read(&[EXCESS, BEAT, SET], &pairs)?;
        let set = (pairs.has(SET.key) && kind != Kind::Fool).then(|| values.whole(SET.key));
        let method = rule.map_or(Method::FullBin, Method::Fit);
        let (excess, beat) = (values.whole(EXCESS.key), values.whole(BEAT.key));
        let mut task = Self { kind, scenario, instance, method, excess, beat, set };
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
        self.scenario.values.pairs().get("order") == Some("decreasing")
    }

    pub fn prompt(&self) -> String {
        let (capacity, solver) =
            (self.instance.show(self.instance.capacity), self.scenario.solver.title);
        let solver = match self.method {
            Method::Fit((Rule::Harmonic(classes), _)) => format!("{solver} with {classes} classes"),
            _ => solver.to_owned(),
        };
        let bins = match self.instance.kerf {
            0 => format!("bins of {capacity}"),
            kerf => format!("bins of {capacity} with a kerf of {}", self.instance.scale.show(kerf)),
        };
        match self.kind {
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
            Kind::Crossover => {
                format!("Make the child of A and B by gene-level crossover, in {bins}.")
            }
        }
    }

    /// Whether both links ask the same, about the same items.
    pub fn is_same(&self, other: &Self) -> bool {
        let (own, theirs) = (&*self.instance, &*other.instance);
        let has_same_bins = own.show(own.capacity) == theirs.show(theirs.capacity)
            && own.scale.show(own.kerf) == theirs.scale.show(theirs.kerf);
        let has_same_items = sizes(own, ",") == sizes(theirs, ",");
        (self.kind, self.set) == (other.kind, other.set)
            && has_same_bins
            && match self.kind {
                Kind::Fool => (self.method, self.excess) == (other.method, other.excess),
                Kind::Trace => has_same_items && self.method == other.method,
                Kind::Optimal | Kind::Bound => has_same_items,
                Kind::Crossover => has_same_items && self.scenario.seed == other.scenario.seed,
                Kind::Rule => {
                    has_same_items
                        && self.is_decreasing() == other.is_decreasing()
                        && self.beat == other.beat
                }
            }
    }

    /// The prompt, with all that sets the task apart from others.
    pub fn described(&self) -> String {
        let seed = if self.kind == Kind::Crossover {
            format!(" Seed {}.", self.scenario.seed)
        } else {
            String::new()
        };
        match self.set {
            _ if self.kind == Kind::Fool => self.prompt(),
            Some(set) if self.kind == Kind::Rule => {
                let order = if self.is_decreasing() { " Decreasing" } else { "" };
                format!(
                    "Write a rule that beats Best Fit{order}. Set {set}, of {}.",
                    self.scenario.instance.describe()
                )
            }
            None if self.kind == Kind::Rule => {
                let mut digest = Digest::default();
                self.instance.digest(&mut digest);
                format!(
                    "{} {}, with the digest {}.",
                    self.prompt(),
                    counted(self.instance.count(), "item"),
                    digest.finish()
                )
            }
            Some(set) => format!(
                "{}{seed} Set {set}, of {}.",
                self.prompt(),
                counted(self.instance.count(), "item")
            ),
            None => format!("{}{seed} Items: {}.", self.prompt(), sizes(&self.instance, ", ")),
        }
    }
}

pub fn sizes(instance: &Instance, between: &str) -> String {
    Vec::from_iter(instance.sizes.iter().map(|&size| instance.show(size))).join(between)
}
