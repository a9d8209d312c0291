//! The exercises of VMs over time.

mod coding;
mod drawing;
mod moment;
mod optimal;
mod policy;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use self::moment::REASONS;
use super::kind::Kind;
use super::task::{BEAT, Exercise, Setting, TRIES};
use super::verdict::{Marking, Model};
use crate::base::{Digest, Error, Item, Pairs, Random, Result, Values};
use crate::course::hand::Hosting;
use crate::formats::InstanceFormat;
use crate::methods::temporal::online::Chooser;
use crate::scene::words::{amount, counted, vm_named};
use crate::temporal::Instance;
use crate::temporal::online::Policy;

pub struct Task {
    setting: Setting,
    instance: Arc<Instance>,
    /// The policy that is performed. It means nothing for the other kinds.
    policy: Policy,
    /// A policy of the student's has to stay below this: servers, or the scaled time of waiting.
    beat: u64,
}

impl Task {
    pub fn read(pairs: &Pairs) -> Result<Self> {
        let setting = Setting::read(pairs)?;
        let (scenario, instance) = (&setting.scenario, setting.scenario.instance.temporal());
        let (mut policy, mut beat) = (Policy::First, 0);
        match setting.kind {
            Kind::Trace
                if scenario.values.pairs().get("order").is_some_and(|own| own != "arrival") =>
            {
                return Err(Error::about("order", "must be arrival for this exercise"));
            }
            Kind::Trace => {
                if let Chooser::BuiltIn(own) = Chooser::of(scenario)? {
                    policy = own;
                }
            }
            // In a set, each name has a figure of its own.
            Kind::Rule if pairs.has(BEAT.key) && setting.set.is_none() => {
                let given = Values::read(&[BEAT], pairs)?.whole(BEAT.key);
                let places = instance.shape.servers.map_or(0, |_| instance.units.time.places());
                beat = given.saturating_mul(10_u64.saturating_pow(places));
            }
            Kind::Rule => beat = coding::built_in(&instance, Policy::First)?,
            _ => {}
        }
        Ok(Self { setting, instance, policy, beat })
    }

    fn hosting(&self, answer: &Pairs) -> Result<Hosting> {
        Hosting::parse(answer.get("hand").unwrap_or_default(), &self.instance)
    }

    fn coding(&self) -> coding::Challenge<'_> {
        coding::Challenge { instance: &self.instance, beat: self.beat }
    }

    /// Whether the exercise cannot be passed by a simpler habit than the one that it is about.
    fn is_telling(&self) -> bool {
        match self.setting.kind {
            Kind::Trace => policy::is_telling(&self.instance, self.policy),
            Kind::Optimal => optimal::is_telling(&self.instance),
            Kind::Bound => moment::is_telling(&self.instance),
            _ => coding::built_in(&self.instance, Policy::Consolidate)
                .is_ok_and(|own| own < self.beat),
        }
    }

    fn digest(&self) -> String {
        let mut digest = Digest::default();
        self.instance.digest(&mut digest);
        digest.finish()
    }
}

impl Exercise for Task {
    fn setting(&self) -> &Setting {
        &self.setting
    }

    fn prompt(&self) -> String {
        let own = &*self.instance;
        let node = own.resources().iter().map(|&of| amount(own, of, own.capacity()[of]));
        let nodes = if own.shape.nodes == 2 { "two nodes, each with " } else { "" };
        let server = format!("A server has {nodes}{}.", Vec::from_iter(node).join(" and "));
        match self.setting.kind {
            Kind::Trace => {
                format!("Place the VMs as {} does. {server}", self.setting.scenario.solver.title)
            }
            Kind::Bound => {
                format!("At what time do the VMs need the most servers, and how many? {server}")
            }
            Kind::Rule => {
                format!("Write a policy that gets below {}.", self.coding().figure(self.beat))
            }
            _ => format!("Place the VMs on as few servers as possible. {server}"),
        }
    }

    fn described(&self) -> String {
        let (kind, vms) = (self.setting.kind, counted(self.instance.count(), "VM"));
        match self.setting.set {
            Some(set) if kind == Kind::Rule => {
                format!("Write a policy that beats First Fit. Set {set}, of {vms}.")
            }
            None if kind == Kind::Rule => format!("{} {}.", self.prompt(), self.listed()),
            _ => self.setting.described(&self.prompt(), &self.listed()),
        }
    }

    fn listed(&self) -> String {
        let count = self.instance.count();
        match self.setting.kind {
            Kind::Rule => format!("{}, with the digest {}", counted(count, "VM"), self.digest()),
            _ => {
                Vec::from_iter(Item::all(count).map(|vm| vm_named(&self.instance, vm).to_string()))
                    .join(", ")
            }
        }
    }

    fn identity(&self) -> String {
        let Setting { kind, scenario, .. } = &self.setting;
        // A policy that is told the lifetimes has an easier task.
        let lifetimes = (*kind == Kind::Rule).then(|| scenario.values.text("lifetimes"));
        let servers = scenario.instance.options().only(|key| key != "time-unit");
        format!("{servers:?} {} {:?} {} {lifetimes:?}", self.digest(), self.policy, self.beat)
    }

    fn check_form(&self, answer: &Pairs) -> Result<()> {
        if self.setting.kind.is_by_hand() { self.hosting(answer).map(drop) } else { Ok(()) }
    }

    fn mark(&self, answer: &Pairs) -> Result<Marking> {
        match self.setting.kind {
            Kind::Trace => Ok(policy::mark(&self.hosting(answer)?, self.policy)),
            Kind::Bound => moment::mark(&self.instance, answer),
            Kind::Rule => Ok(self.coding().mark(&self.setting.scenario)),
            _ => Ok(optimal::mark(&self.hosting(answer)?)),
        }
    }

    fn model(&self, answer: &Pairs) -> Result<Model> {
        match self.setting.kind {
            Kind::Trace => Ok(policy::model(&self.hosting(answer)?, self.policy)),
            Kind::Bound => Ok(moment::model(&self.instance)),
            Kind::Rule => self.coding().model(),
            _ => Ok(optimal::model(&self.hosting(answer)?)),
        }
    }

    fn similar(&self, link: &Pairs, seed: u64) -> Result<Pairs> {
        let (mut random, is_rule) = (Random::new(seed), self.setting.kind == Kind::Rule);
        let mut candidate = link.only(|key| key != BEAT.key);
        for _ in 0..TRIES {
            candidate.overlay(&match is_rule {
                true => drawing::varied(&self.setting.scenario, &mut random),
                false => drawing::small(&self.instance, &mut random),
            });
            if Self::read(&candidate)?.is_telling() {
                return Ok(candidate);
            }
        }
        let none = "No policy is known to beat First Fit on VMs like these. Choose other VMs.";
        if is_rule { Err(Error::new(none)) } else { Ok(candidate) }
    }
}
