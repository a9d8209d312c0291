//! Marking a link, and its model answer. Nothing in the link is trusted but the task and the answer.

use super::classic::bound::weights;
use super::kind::{ANSWER_KEYS, Kind};
use super::reading::read;
use super::similar;
use super::task::{Exercise, Setting, is_same};
use super::verdict::{Marking, Model, Verdict};
use crate::base::{Pairs, Result, quoted};
use crate::code;
use crate::course::why::weighing;
use crate::formats::{InstanceFormat, ProblemFormat};
use crate::problem::Instance;

/// `set` is the link of the task that was set, if an answer to any other is to earn nothing.
pub fn mark(pairs: &Pairs, set: Option<&Pairs>) -> Result<Marking> {
    let task = read(pairs)?;
    task.check_form(pairs)?;
    let (setting, mut described) = (task.setting(), task.described());
    let student = pairs.get("student").filter(|name| !name.trim().is_empty());
    if let Some(name) = student.filter(|_| setting.set.is_some()) {
        described += &format!(" For {}: {}.", quoted(name), task.listed());
    }
    let given = set.map(read).transpose()?;
    // In a set, the items and even their bins depend on the name.
    let is_other = |given: &dyn Exercise| match given.setting().set {
        Some(_) => !given.setting().is_like(setting),
        None => !is_same(given, &*task),
    };
    let marking = match setting.set.map(|_| student) {
        _ if given.as_deref().is_some_and(is_other) => Marking::void(
            Verdict::OtherTask,
            "This answers another task than the one that was set.",
        ),
        Some(None) => {
            Marking::void(Verdict::Unfinished, "No name was given, so this is nobody's instance.")
        }
        Some(Some(name)) if !similar::gives(set.unwrap_or(pairs), name, &*task)? => Marking::void(
            Verdict::OtherTask,
            "These are not the items and the task that the set gives this name.",
        ),
        _ => task.mark(pairs)?,
    };
    Ok(Marking { prompt: task.prompt(), task: described, ..marking })
}

pub fn model(pairs: &Pairs) -> Result<Model> {
    let task = read(pairs)?;
    task.check_form(pairs)?;
    task.model(pairs)
}

/// Whether each name gets items of its own.
pub fn is_set(pairs: &Pairs) -> bool {
    pairs.has("set") && Kind::of(pairs).is_ok_and(|kind| kind != Kind::Fool)
}

/// The task with those keys of `answer` that can answer it. No other key can change the task.
pub fn with_answer(pairs: &Pairs, answer: &Pairs) -> Result<Pairs> {
    let (task, mut answered) = (Setting::read(pairs)?, pairs.clone());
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
    Ok(read(pairs)?.prompt())
}

/// Refuses a task that is not known to have a right answer. A set is tried with one name.
pub fn check(pairs: &Pairs) -> Result<()> {
    match Setting::read(pairs)?.set {
        Some(_) => model(&similar::for_student(pairs, "")?).map(drop),
        None => model(pairs).map(drop),
    }
}

/// Whether each of the link's lists is as long as it should be. `set` is the link that was set.
pub fn is_well_formed(pairs: &Pairs, set: Option<&Pairs>) -> bool {
    let Ok(task) = read(pairs) else { return false };
    let Setting { kind, set: seed, scenario } = task.setting();
    let has_its_weights = match &scenario.instance {
        Instance::Classic(own) => pairs
            .get("weights")
            .is_none_or(|text| weighing::read(text, &weights(own, None).0).is_ok()),
        Instance::Fragment(_) | Instance::Temporal(_) | Instance::Stock(_) => true,
    };
    // Without a count, only the task says how many items there should be.
    let is_open_ended =
        pairs.iter().last().is_some_and(|(key, _)| key == scenario.problem.data_key())
            && !pairs.has("count");
    let given = set.filter(|_| is_open_ended && *kind != Kind::Fool).and_then(|set| {
        match pairs.get("student") {
            Some(name) if seed.is_some() => similar::for_student(set, name).ok(),
            _ => Some(set.clone()),
        }
    });
    let has_its_items =
        given.and_then(|given| read(&given).ok()).is_none_or(|given| is_same(&*given, &*task));
    task.check_form(pairs).is_ok() && has_its_weights && has_its_items
}
