//! Marking a link, and its model answer. Nothing in the link is trusted but the task and the answer.

use super::task::{ANSWER_KEYS, Kind, Task, sizes};
use super::verdict::{Marking, Model, Verdict};
use super::{bound, coding, crossover, fool, optimal, similar, tracing};
use crate::base::{Pairs, Result, quoted};
use crate::code;
use crate::course::hand::Hand;
use crate::course::why::weighing;
use crate::formats::InstanceFormat;

fn hand(task: &Task, pairs: &Pairs) -> Result<Hand> {
    Hand::parse(pairs.get("hand").unwrap_or_default(), task.instance.count())
}

/// `set` is the link of the task that was set, if an answer to any other is to earn nothing.
pub fn mark(pairs: &Pairs, set: Option<&Pairs>) -> Result<Marking> {
    let task = Task::read(pairs)?;
    let (hand, mut described) = (hand(&task, pairs)?, task.described());
    let student = pairs.get("student").filter(|name| !name.trim().is_empty());
    if let Some(name) = student.filter(|_| task.set.is_some()) {
        described += &format!(" For {}: {}.", quoted(name), sizes(&task.instance, ", "));
    }
    let given = set.map(Task::read).transpose()?;
    // In a set, the items and even their bins depend on the name.
    let is_other = |given: &Task| match given.set {
        Some(_) => (given.kind, given.set) != (task.kind, task.set),
        None => !given.is_same(&task),
    };
    let marking = match (task.kind, task.set.map(|_| student)) {
        _ if given.as_ref().is_some_and(is_other) => Marking::void(
            Verdict::OtherTask,
            "This answers another task than the one that was set.",
        ),
        (_, Some(None)) => {
            Marking::void(Verdict::Unfinished, "No name was given, so this is nobody's instance.")
        }
        (_, Some(Some(name))) if !similar::gives(set.unwrap_or(pairs), name, &task)? => {
            Marking::void(
                Verdict::OtherTask,
                "These are not the items and the task that the set gives this name.",
            )
        }
        (Kind::Trace, _) => tracing::mark(&task, &hand),
        (Kind::Optimal, _) => optimal::mark(&task.instance, &hand),
        (Kind::Bound, _) => bound::mark(&task.instance, pairs)?,
        (Kind::Rule, _) => coding::mark(&task),
        (Kind::Fool, _) => fool::mark(&task),
        (Kind::Crossover, _) => crossover::Birth::of(&task)?.mark(&hand),
    };
    Ok(Marking { prompt: task.prompt(), task: described, ..marking })
}

pub fn model(pairs: &Pairs) -> Result<Model> {
    let task = Task::read(pairs)?;
    let hand = hand(&task, pairs)?;
    match task.kind {
        Kind::Trace => Ok(tracing::model(&task, &hand)),
        Kind::Optimal => Ok(optimal::model(&task.instance, &hand)),
        Kind::Bound => Ok(bound::model(&task.instance)),
        Kind::Rule => coding::model(&task),
        Kind::Fool => fool::model(&task),
        Kind::Crossover => Ok(crossover::Birth::of(&task)?.model(&hand)),
    }
}

/// Whether each name gets items of its own.
pub fn is_set(pairs: &Pairs) -> bool {
    pairs.has("set") && Kind::of(pairs).is_ok_and(|kind| kind != Kind::Fool)
}

/// The task with those keys of `answer` that can answer it. No other key can change the task.
pub fn with_answer(pairs: &Pairs, answer: &Pairs) -> Result<Pairs> {
    let (task, mut answered) = (Task::read(pairs)?, pairs.clone());
    match (task.kind, answer.get("items")) {
        (Kind::Fool, Some(items)) => {
            answered = pairs.only(crate::run::link::is_page_key).with("items", items);
            answered.overlay(&task.scenario.settings());
            answered.overlay(&task.scenario.instance.options());
        }
        (Kind::Rule, _) => answered.overlay(&answer.only(|key| key == code::KEY)),
        _ => answered.overlay(&answer.only(|key| ANSWER_KEYS.contains(&key))),
    }
    Ok(answered)
}

pub fn prompt(pairs: &Pairs) -> Result<String> {
    Ok(Task::read(pairs)?.prompt())
}

/// Refuses a task that is not known to have a right answer. A set is tried with one name.
pub fn check(pairs: &Pairs) -> Result<()> {
    match Task::read(pairs)?.set {
        Some(_) => model(&similar::for_student(pairs, "")?).map(drop),
        None => model(pairs).map(drop),
    }
}

/// Whether each of the link's lists is as long as it should be. `set` is the link that was set.
pub fn is_well_formed(pairs: &Pairs, set: Option<&Pairs>) -> bool {
    let Ok(task) = Task::read(pairs) else { return false };
    let has_its_weights = pairs
        .get("weights")
        .is_none_or(|text| weighing::read(text, &bound::weights(&task.instance, None).0).is_ok());
    // Without a count, only the task says how many items there should be.
    let is_open_ended =
        pairs.iter().last().is_some_and(|(key, _)| key == "items") && !pairs.has("count");
    let given =
        set.filter(|_| is_open_ended && task.kind != Kind::Fool).and_then(|set| {
            match pairs.get("student") {
                Some(name) if task.set.is_some() => similar::for_student(set, name).ok(),
                _ => Some(set.clone()),
            }
        });
    let has_its_items =
        given.and_then(|given| Task::read(&given).ok()).is_none_or(|given| given.is_same(&task));
    hand(&task, pairs).is_ok() && has_its_weights && has_its_items
}
