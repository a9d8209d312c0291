//! `rule`: write a rule that uses fewer bins than a given number.

use std::sync::Arc;

use super::optimal;
use super::task::Task;
use crate::base::{Error, Item, Pairs, Result};
use crate::classic::Instance;
use crate::classic::coded::Coded;
use crate::classic::fit::{Fit, Rule};
use crate::code::{self, Function, Program};
use crate::course::exercise::verdict::{Marking, Model, Verdict};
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

/// Whether First Fit Decreasing shows that the task can be solved. This holds in every release.
pub fn is_plainly_solvable(task: &Task) -> bool {
    built_in(&task.instance, Rule::First, true) < task.beat
}

/// A packing that beats the task's figure, if one is found, and the bins that are proven necessary.
fn search(task: &Task) -> (Option<Vec<Vec<Item>>>, u64) {
    let (best, bound) =
        optimal::solve_until(&task.instance, |bins, bound| bins < task.beat || bound >= task.beat);
    (Some(best).filter(|best| (best.len() as u64) < task.beat), bound)
}

/// A rule can follow any packing, so the task can be solved if a better packing is known.
pub fn is_solvable(task: &Task) -> bool {
    is_plainly_solvable(task) || search(task).0.is_some()
}

fn impossible(task: &Task) -> String {
    format!("This task cannot be solved: no packing has fewer than {}.", counted(task.beat, "bin"))
}

pub fn mark(task: &Task) -> Marking {
    let outcome = rule::settings(&task.setting.scenario).and_then(|own| bins(&task.instance, &own));
    let has_won = outcome.as_ref().is_ok_and(|(used, _)| *used < task.beat);
    if !has_won && !is_plainly_solvable(task) && search(task).1 >= task.beat {
        return Marking::void(Verdict::Impossible, impossible(task));
    }
    match outcome {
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
        if let Ok((used, _)) = bins(&task.instance, &own)
            && used < task.beat
        {
            let why = format!(
                "The editor's example \"{}\" uses {}.",
                example.title,
                counted(used, "bin")
            );
            return Ok(Model::told(why, Pairs::default().with(code::KEY, example.value)));
        }
    }
    let packing = match search(task) {
        (Some(packing), _) => packing,
        (_, bound) if bound >= task.beat => return Err(Error::new(impossible(task))),
        _ => {
            return Err(Error::new(
                "No packing with so few bins is known, so the task may have no answer.",
            ));
        }
    };
    let source = planned(task, &packing);
    let (used, _) =
        bins(&task.instance, &(Program::new(&source, Function::Choose)?, task.is_decreasing()))?;
    let why = format!(
        "None of the editor's examples is good enough here. A rule that follows a packing planned for these very items uses {}.",
        counted(used, "bin")
    );
    Ok(Model::told(why, Pairs::default().with(code::KEY, source)))
}

/// The code of a rule that makes this packing. It knows each item by the total size placed before it.
fn planned(task: &Task, packing: &[Vec<Item>]) -> String {
    let (instance, hand) = (&task.instance, Hand::of(packing, task.instance.count()));
    let order = if task.is_decreasing() {
        instance.decreasing()
    } else {
        Item::all(instance.count()).collect()
    };
    let (mut opened, mut placed, mut plan) = (Vec::new(), 0, Vec::new());
    for item in order {
        let index = opened.iter().position(|&bin| bin == hand.bin_of(item));
        opened.extend(index.is_none().then(|| hand.bin_of(item)));
        plan.extend(index.map(|index| format!("{placed}: {index}")));
        placed += instance.size(item);
    }
    format!(
        "# The bin of each item that opens none, by the total size placed before it.\nPLAN = {{{}}}\n\n\
         def choose(size, rooms, capacity):\n    return PLAN.get(len(rooms) * capacity - sum(rooms))\n",
        plan.join(", ")
    )
}
