//! The kinds of exercise, and which of them each problem has.

use crate::base::{Error, Pairs, Result, quoted};
use crate::methods::{fit, full_bin, temporal};
use crate::problem::Problem;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Trace,
    Optimal,
    Bound,
    Fool,
    Crossover,
    Rule,
    Selection,
    Mutation,
}

/// Each with its name in a link.
pub const KINDS: [(Kind, &str); 8] = [
    (Kind::Trace, "trace"),
    (Kind::Optimal, "optimal"),
    (Kind::Bound, "bound"),
    (Kind::Fool, "fool"),
    (Kind::Crossover, "crossover"),
    (Kind::Rule, "rule"),
    (Kind::Selection, "selection"),
    (Kind::Mutation, "mutation"),
];

/// The page keys that answer a task. For `fool` the items are the answer, and for `rule` the code.
pub const ANSWER_KEYS: [&str; 5] = ["hand", "bound", "reason", "weights", "moment"];

/// The policies for VMs that a student can perform.
const POLICIES: [&str; 5] = ["ff", "bf", "wf", "balance", "consolidate"];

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

    pub fn name(self) -> &'static str {
        KINDS.iter().find(|kind| kind.0 == self).map_or("", |kind| kind.1)
    }

    /// The kinds that a problem has, each with its title.
    pub fn all(problem: Problem) -> &'static [(Self, &'static str)] {
        match problem {
            Problem::Classic => &[
                (Self::Trace, "Perform a rule"),
                (Self::Optimal, "Find a best packing"),
                (Self::Bound, "Give a lower bound"),
                (Self::Fool, "Fool a rule"),
                (Self::Crossover, "Make the child of two parents"),
                (Self::Rule, "Write a rule that beats Best Fit"),
                (Self::Selection, "Hold a tournament"),
                (Self::Mutation, "Mutate a packing"),
            ],
            Problem::Fragment => &[
                (Self::Trace, "Perform the greedy method"),
                (Self::Optimal, "Find the fewest cuts"),
                (Self::Bound, "Give a lower bound on the cuts"),
                (Self::Crossover, "Make the child of two parents"),
            ],
            Problem::Stock => &[],
            Problem::Temporal => &[
                (Self::Trace, "Perform a policy"),
                (Self::Optimal, "Find the fewest servers"),
                (Self::Bound, "Point at the time that forces the bound"),
                (Self::Rule, "Write a policy that beats First Fit"),
            ],
        }
    }

    pub fn title(self, problem: Problem) -> &'static str {
        Self::all(problem).iter().find(|kind| kind.0 == self).map_or("Exercise", |kind| kind.1)
    }

    /// The rules that a teacher can choose from for this kind, by name and title.
    pub fn rules(self, problem: Problem) -> Vec<(&'static str, &'static str)> {
        match (problem, self) {
            (Problem::Classic, Self::Trace | Self::Fool) => {
                fit::SPECS.iter().chain(full_bin::SPECS).map(|one| (one.name, one.title)).collect()
            }
            (Problem::Temporal, Self::Trace) => {
                let policies = temporal::SPECS.iter().filter(|one| POLICIES.contains(&one.name));
                policies.map(|one| (one.name, one.title)).collect()
            }
            (Problem::Classic | Problem::Fragment | Problem::Temporal | Problem::Stock, _) => {
                Vec::new()
            }
        }
    }

    /// The solver in the link of this exercise, if the teacher has chosen this rule.
    pub fn solver(self, problem: Problem, rule: &str) -> &str {
        match self {
            _ if !self.rules(problem).is_empty() => rule,
            Self::Rule => "rule",
            _ => match problem {
                Problem::Classic | Problem::Temporal => "ff",
                Problem::Fragment => "g-plus",
                Problem::Stock => "ffd",
            },
        }
    }

    /// Whether the answer is a packing made by hand.
    pub fn is_by_hand(self) -> bool {
        matches!(self, Self::Trace | Self::Optimal) || self.has_parents()
    }

    /// Whether the student starts from packings that a genetic algorithm draws from the seed.
    pub fn has_parents(self) -> bool {
        matches!(self, Self::Crossover | Self::Selection | Self::Mutation)
    }

    /// Adds what a link may leave out. A `fool` link that lists no items starts with one that fills a
    /// bin, and a link needs no solver if only one makes sense.
    pub fn complete(pairs: &mut Pairs) {
        let (Ok(kind), Ok(problem)) = (Self::of(pairs), Problem::of(pairs)) else { return };
        let is_plain = problem != Problem::Classic && kind.rules(problem).is_empty();
        if (kind == Self::Rule || is_plain) && !pairs.has("solver") {
            pairs.set("solver", kind.solver(problem, ""));
        }
        let has_items =
            ["items", "count", "generator", "hash", "src"].iter().any(|key| pairs.has(key));
        if let (Self::Fool, Some(capacity), false) = (kind, pairs.get("capacity"), has_items) {
            pairs.set("items", capacity.to_owned());
        }
    }
}
