//! `rule`: write a rule that uses fewer bins than a given number.

use std::sync::Arc;

use super::task::Task;
use super::verdict::{Marking, Model};
use crate::base::{Error, Pairs, Result};
use crate::classic::Instance;
use crate::classic::coded::Coded;
use crate::classic::fit::{Fit, Rule};
use crate::code::{self, Function, Program};
use crate::course::hand::Hand;
use crate::methods::rule;
use crate::scene::words::counted;

/// The interpreter's steps for one list of items, so that a slow rule cannot hold up marking.
const MOST_WORK: u64 = 100_000_000;

/// The bins that the rule uses, and the work that took.
pub fn bins(
    instance: &Arc<Instance>,
    (program, decreasing): &(Program, bool),
) -> Result<(u64, u64)> {
    let mut rule = Coded::new(instance.clone(), program.clone(), *decreasing);
    while !rule.waiting().is_empty() {
        rule.step()?;
        if rule.work > MOST_WORK {
            return Err(Error::about(
                code::KEY,
                format!("The rule is past the limit of {MOST_WORK} steps for one list of items."),
            ));
        }
    }
    Ok((rule.rooms.len() as u64, rule.work))
}

pub fn built_in(instance: &Arc<Instance>, rule: Rule, decreasing: bool) -> u64 {
    Fit::new(instance.clone(), rule, decreasing).finish().bin_count() as u64
}

pub fn mark(task: &Task) -> Marking {
    match rule::settings(&task.scenario).and_then(|own| bins(&task.instance, &own)) {
        Err(fault) => Marking::wrong(0.0, format!("Your code failed. {fault}")),
        Ok((used, _)) if used < task.beat => Marking::right(format!(
            "Your rule uses {}, which beats {}.",
            counted(used, "bin"),
            task.beat
        )),
        Ok((used, _)) => Marking::unfinished(
            0.0,
            format!("Your rule uses {}, and has to get below {}.", counted(used, "bin"), task.beat),
        ),
    }
}

pub fn model(task: &Task) -> Result<Model> {
    for example in code::examples(Function::Choose) {
        let own = (Program::new(example.source, Function::Choose)?, task.is_decreasing());
        let used = bins(&task.instance, &own)?.0;
        if used < task.beat {
            let why = format!(
                "The editor's example \"{}\" uses {}.",
                example.title,
                counted(used, "bin")
            );
            return Ok(Model {
                steps: vec![(Hand::default(), why)],
                answer: Pairs::default().with(code::KEY, example.value),
            });
        }
    }
    Err(Error::new("None of the editor's examples uses so few bins."))
}
