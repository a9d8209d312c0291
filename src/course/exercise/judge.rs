//! Marking a link, and its model answer. Nothing in the link is trusted but the task and the answer.

use super::task::{Kind, Task, sizes};
use super::verdict::{Marking, Model};
use super::{bound, coding, crossover, fool, optimal, similar, tracing};
use crate::base::{Pairs, Result, quoted};
use crate::course::hand::Hand;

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
    let is_own = |name: &str| -> Result<bool> {
        let own = Task::read(&similar::for_student(pairs, name)?)?;
        Ok(own.instance == task.instance)
    };
    let marking = match (task.kind, task.set.map(|_| student)) {
        _ if set.map(Task::read).transpose()?.is_some_and(|set| !set.is_same(&task)) => {
            Marking::wrong(0.0, "This answers another task than the one that was set.")
        }
        (_, Some(None)) => {
            Marking::unfinished(0.0, "No name was given, so this is nobody's instance.")
        }
        (_, Some(Some(name))) if !is_own(name)? => {
            Marking::wrong(0.0, "These are not the items that the set gives this name.")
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
