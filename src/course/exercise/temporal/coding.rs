//! `rule`: write a policy that uses fewer servers than a figure or, on a fixed fleet, waits less.

use super::optimal;
use std::sync::Arc;

use crate::base::{Error, Pairs, Result};
use crate::code::{self, Function, Program};
use crate::course::exercise::verdict::{Marking, Model, Verdict};
use crate::course::hand::{Hosting, MOST_ITEMS};
use crate::course::policy_trial;
use crate::methods::temporal::online::Chooser;
use crate::run::Scenario;
use crate::scene::words::counted;
use crate::temporal::online::{Cloud, Coded, Policy};
use crate::temporal::{CORES, Instance, Place, bounds};

/// The interpreter's steps for one trace, so that a slow policy cannot hold up marking.
const MOST_WORK: u64 = 100_000_000;

pub struct Challenge<'a> {
    pub instance: &'a Arc<Instance>,
    pub beat: u64,
}

/// The servers that a policy uses or, on a fixed fleet, the time for which its VMs wait.
fn outcome(instance: &Arc<Instance>, chooser: &Chooser) -> Result<u64> {
    let (cloud, _) = policy_trial::run(instance, chooser, MOST_WORK)?;
    Ok(cloud.objective())
}

pub fn built_in(instance: &Arc<Instance>, policy: Policy) -> Result<u64> {
    outcome(instance, &Chooser::BuiltIn(policy))
}

fn coded(source: &str) -> Result<Coded> {
    Ok(Coded { program: Program::new(source, Function::Place)?, knows_lifetimes: false })
}

impl Challenge<'_> {
    /// "3 servers" or "a total wait of 250 min"
    pub fn figure(&self, objective: u64) -> String {
        let units = self.instance.units;
        match self.instance.shape.servers {
            None => counted(objective, "server"),
            Some(_) => {
                let unit = units.time_symbol().unwrap_or("time units");
                format!("a total wait of {} {unit}", units.time.show(objective))
            }
        }
    }

    /// The offline optimum and its bound, where servers are counted and the VMs are few.
    fn offline(&self) -> Option<(Hosting, u64)> {
        let is_small = self.instance.shape.servers.is_none() && self.instance.count() <= MOST_ITEMS;
        is_small.then(|| optimal::solve(self.instance))
    }

    /// Why no policy can win, if that is proven.
    fn impossible(&self) -> Option<String> {
        let simple =
            self.instance.shape.servers.map_or(bounds::demand(self.instance).servers, |_| 0);
        let is_proven =
            simple >= self.beat || self.offline().is_some_and(|best| best.1 >= self.beat);
        is_proven.then(|| {
            format!("This task cannot be solved: nothing gets below {}.", self.figure(self.beat))
        })
    }

    pub fn mark(&self, scenario: &Scenario) -> Marking {
        let (reached, beat) = (
            Chooser::of(scenario).and_then(|own| outcome(self.instance, &own)),
            self.figure(self.beat),
        );
        match reached {
            Ok(own) if own < self.beat => Marking::right(format!(
                "Your policy ends with {}, which is below {beat}.",
                self.figure(own)
            )),
            _ if let Some(why) = self.impossible() => Marking::void(Verdict::Impossible, why),
            Err(fault) => Marking::wrong(0.0, format!("Your code failed. {fault}")),
            Ok(own) => Marking::unfinished(
                0.0,
                format!("Your policy ends with {}, and has to get below {beat}.", self.figure(own)),
            ),
        }
    }

    /// What this code reaches, if that wins.
    fn wins(&self, source: &str) -> Option<String> {
        let own = outcome(self.instance, &Chooser::Own(coded(source).ok()?)).ok()?;
        (own < self.beat).then(|| self.figure(own))
    }

    pub fn model(&self) -> Result<Model> {
        let told =
            |why: String, code: &str| Ok(Model::told(why, Pairs::default().with(code::KEY, code)));
        for example in code::examples(Function::Place) {
            if let Some(figure) = self.wins(example.source) {
                return told(
                    format!("The editor's example \"{}\" ends with {figure}.", example.title),
                    example.value,
                );
            }
        }
        let source = self.offline().and_then(|best| planned(&best.0).ok());
        match source.and_then(|source| Some((self.wins(&source)?, source))) {
            Some((figure, source)) => told(
                format!(
                    "None of the editor's examples is good enough here. A policy that follows a plan for these very VMs ends with {figure}."
                ),
                &source,
            ),
            None => Err(Error::new(self.impossible().unwrap_or_else(|| {
                "No policy is known that does so well, so the task may have no answer.".to_owned()
            }))),
        }
    }
}

/// The code of a policy that makes this placement. It knows a VM by its time, its size and the free cores.
fn planned(best: &Hosting) -> Result<String> {
    let (mut cloud, mut plan) = (Cloud::new(best.instance.clone()), Vec::new());
    let (asker, unit) = (
        coded("def place(vm, servers, options):\n    return None\n")?,
        best.instance.units.resources[CORES],
    );
    // The plan's servers in the order in which they open. One that opens on node 1 has its nodes swapped.
    let mut opened: Vec<(Option<usize>, usize)> = Vec::new();
    while !cloud.to_come().is_empty() {
        let vm = cloud.admit();
        let (wanted, node) = (best.place(vm), best.place(vm).nodes().start % 2);
        let server = opened.iter().position(|own| own.0 == wanted.server());
        let place = server.and_then(|server| {
            Place::offered_to(vm, server, &best.instance).take(1 + (node ^ opened[server].1)).last()
        });
        opened.extend(server.is_none().then_some((wanted.server(), node)));
        if let Some(index) = cloud.options(vm).position(|option| Some(option) == place) {
            let asked = asker.arguments(&cloud, vm);
            let ([cores, memory], free) =
                (asked.demand, cloud.free_in_all()[CORES] / (2 * 10_i128.pow(unit.places())));
            plan.push(format!("({}, {cores}, {memory}, {free}): {index}", asked.time));
        }
        cloud.start(place)?;
    }
    Ok(format!(
        "# The option of each VM that opens no server, by its time, its size and the free cores.\nPLAN = {{{}}}\n\n\
         def place(vm, servers, options):\n    free = sum([node[0] for server in servers for node in server])\n    \
         return PLAN.get((vm[\"time\"], vm[\"cores\"], vm[\"memory\"], int(free)))\n",
        plan.join(", ")
    ))
}
