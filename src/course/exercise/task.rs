//! What a link asks of the student. Each problem has a folder that implements [`Exercise`].

use super::kind::{ANSWER_KEYS, Kind};
use super::verdict::{Marking, Model};
use crate::base::{Error, Kind as Range, Pairs, Param, Result, Values};
use crate::course::hand;
use crate::formats::ProblemFormat;
use crate::problem::Problem;
use crate::run::{Scenario, link};
use crate::scene::words::counted;

const MOST_TO_CODE: usize = 10_000;
/// How often a similar exercise is drawn in search of one that is worth setting.
pub const TRIES: u32 = 400;

pub const BEAT: Param = Param::new("beat", "Beat", Range::Whole(1, u64::MAX), "1", "");
const SET: Param = Param::new("set", "Set", Range::Whole(0, u64::MAX), "0", "");

/// What the exercises of all problems have in common.
#[derive(Clone)]
pub struct Setting {
    pub kind: Kind,
    pub scenario: Scenario,
    /// The seed of a set, in which each name has an instance of its own.
    pub set: Option<u64>,
}

pub trait Exercise {
    fn setting(&self) -> &Setting;

    /// What the student is asked to do.
    fn prompt(&self) -> String;

    /// The prompt, with all that sets the task apart from others.
    fn described(&self) -> String;

    /// The items or VMs, with commas between them.
    fn listed(&self) -> String;

    /// Equal for two tasks of one problem and kind that ask the same, about the same items.
    fn identity(&self) -> String;

    /// Refuses an answer whose lists cannot be read.
    fn check_form(&self, answer: &Pairs) -> Result<()>;

    fn mark(&self, answer: &Pairs) -> Result<Marking>;

    /// Goes on from as much of the answer as is right.
    fn model(&self, answer: &Pairs) -> Result<Model>;

    /// Another task like this one. `link` has all its keys but those of the instance. Handed-in links
    /// rest on what a seed gives, so that never changes.
    fn similar(&self, link: &Pairs, seed: u64) -> Result<Pairs>;

    /// Whether `other` is the similar task of this seed, if that cannot be told by drawing it again.
    fn gives(&self, _link: &Pairs, _seed: u64, _other: &dyn Exercise) -> Result<Option<bool>> {
        Ok(None)
    }
}

pub fn is_same(one: &dyn Exercise, other: &dyn Exercise) -> bool {
    one.setting().is_like(other.setting()) && one.identity() == other.identity()
}

impl Setting {
    pub fn read(pairs: &Pairs) -> Result<Self> {
        let (kind, problem, mut pairs) = (Kind::of(pairs)?, Problem::of(pairs)?, pairs.clone());
        if Kind::all(problem).iter().all(|own| own.0 != kind) {
            let names =
                Vec::from_iter(Kind::all(problem).iter().map(|own| own.0.name())).join(", ");
            let message = format!("must be one of {names} for this problem, not {}", kind.name());
            return Err(Error::about("exercise", message));
        }
        Kind::complete(&mut pairs);
        let scenario = Scenario::new(&pairs)?;
        let (name, count) = (scenario.solver.name, scenario.instance.count());
        match kind {
            Kind::Rule if name != "rule" => return Err(wrong_solver(&["rule"], name)),
            Kind::Rule if count > MOST_TO_CODE => {
                let message = format!("an exercise has at most {MOST_TO_CODE}, not {count}");
                return Err(Error::about(problem.data_key(), message));
            }
            Kind::Rule => {}
            _ => hand::check_size(&scenario.instance)?,
        }
        let rules = Vec::from_iter(kind.rules(problem).into_iter().map(|rule| rule.0));
        if !rules.is_empty() && !rules.contains(&name) {
            return Err(wrong_solver(&rules, name));
        }
        let set = Values::read(&[SET], &pairs)?.whole(SET.key);
        Ok(Self { kind, scenario, set: (pairs.has(SET.key) && kind != Kind::Fool).then_some(set) })
    }

    /// Whether both are of one problem, one kind and one set.
    pub fn is_like(&self, other: &Self) -> bool {
        let key = |own: &Self| (own.scenario.problem, own.kind, own.set);
        key(self) == key(other)
    }

    /// The link without its instance and its answer.
    pub fn lasting(&self, pairs: &Pairs) -> Pairs {
        let is_lasting = |key: &str| {
            let is_passing = ANSWER_KEYS.contains(&key) || ["step", "check"].contains(&key);
            link::is_page_key(key) && !is_passing
        };
        let mut link = pairs.only(is_lasting);
        if self.scenario.problem != Problem::default() {
            link.set("problem", self.scenario.problem.name());
        }
        link.overlay(&self.scenario.settings());
        link
    }

    /// The prompt with the seed of the parents, and with the items or else the set that draws them.
    pub fn described(&self, prompt: &str, listed: &str) -> String {
        let (problem, count) = (self.scenario.problem, self.scenario.instance.count());
        let seed = match self.kind {
            kind if kind.has_parents() => format!(" Seed {}.", self.scenario.seed),
            _ => String::new(),
        };
        let items = counted(count, problem.item());
        let (first, others) = problem.item().split_at(1);
        match self.set {
            Some(set) => format!("{prompt}{seed} Set {set}, of {items}."),
            None => format!("{prompt}{seed} {}{others}s: {listed}.", first.to_uppercase()),
        }
    }
}

pub fn wrong_solver(allowed: &[&str], name: &str) -> Error {
    let lead = if allowed.len() > 1 { "one of " } else { "" };
    let message = format!("must be {lead}{} for this exercise, not {name}", allowed.join(", "));
    Error::about("solver", message)
}
