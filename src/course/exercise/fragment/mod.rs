//! The exercises of fragmentable items.

mod crossover;
mod drawing;
mod greedy;
mod optimal;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use super::claim::{self, Proof};
use super::kind::Kind;
use super::task::{Exercise, Setting, TRIES, wrong_solver};
use super::verdict::{Marking, Model};
use crate::base::{Error, Item, Pairs, Random, Result};
use crate::course::hand::Cutting;
use crate::course::why::counting::{Counting, Reason};
use crate::formats::InstanceFormat;
use crate::fragment::Instance;
use crate::problem::Problem;
use crate::scene::words::counted;

/// In the order of [`Reason::ALL`].
pub const REASONS: [(&str, &str); 5] = [
    ("oversize", "Items that are larger than a bin must be cut"),
    ("large", "There are more items over half a bin than bins"),
    ("pairs", "Nearly every block needs two items"),
    ("spare", "A block with a cut has more items than bins"),
    ("triples", "Apart from exact pairs, nearly every block needs three items"),
];

pub struct Task {
    setting: Setting,
    instance: Arc<Instance>,
}

impl Task {
    pub fn read(pairs: &Pairs) -> Result<Self> {
        let setting = Setting::read(pairs)?;
        let (instance, solver) = (setting.scenario.instance.fragment(), setting.scenario.solver);
        if setting.kind == Kind::Trace && solver.name != "g-plus" {
            return Err(wrong_solver(&["g-plus"], solver.name));
        }
        if setting.kind != Kind::Optimal && !instance.unequal.is_empty() {
            return Err(Error::about("capacity", "this exercise takes bins that are all equal"));
        }
        Ok(Self { setting, instance })
    }

    fn cutting(&self, answer: &Pairs) -> Result<Cutting> {
        Cutting::parse(answer.get("hand").unwrap_or_default(), &self.instance)
    }

    fn birth(&self) -> Result<crossover::Birth> {
        crossover::Birth::of(&self.instance, self.setting.scenario.seed)
    }

    fn proofs(&self) -> [Proof; 5] {
        let counting = Counting::new(&self.instance);
        Reason::ALL.map(|reason| (counting.cuts(reason), counting.in_brief(reason)))
    }

    /// Whether the exercise cannot be passed by a simpler habit than the one that it is about.
    fn is_telling(&self) -> bool {
        match self.setting.kind {
            Kind::Trace => greedy::is_telling(&self.instance),
            Kind::Optimal => {
                let best = optimal::solve(&self.instance).0.cuts();
                best > 0 && greedy::packing(&self.instance).cuts() > best
            }
            Kind::Bound => claim::strongest(&self.proofs()) > 1,
            Kind::Crossover => self.birth().is_ok_and(|birth| birth.is_telling()),
            Kind::Fool | Kind::Rule | Kind::Selection | Kind::Mutation => true,
        }
    }
}

impl Exercise for Task {
    fn setting(&self) -> &Setting {
        &self.setting
    }

    fn prompt(&self) -> String {
        let own = &self.instance;
        let sizes = if own.unequal.is_empty() { &[own.capacity][..] } else { &own.unequal };
        let sizes = Vec::from_iter(sizes.iter().map(|&size| own.scale.show(size))).join(", ");
        let bins = format!("{} of {sizes}", counted(own.bins, "bin"));
        match self.setting.kind {
            Kind::Trace => format!("Fit the items into {bins} as the greedy method does."),
            Kind::Bound => format!("At least how many cuts do the items need in {bins}, and why?"),
            Kind::Crossover => format!("Make the child of A and B by block crossover, in {bins}."),
            _ => format!("Fit the items into {bins} with as few cuts as possible."),
        }
    }

    fn described(&self) -> String {
        self.setting.described(&self.prompt(), &self.listed())
    }

    fn listed(&self) -> String {
        let size = |item: Item| self.instance.scale.show(self.instance.size(item));
        Vec::from_iter(Item::all(self.instance.count()).map(size)).join(", ")
    }

    fn identity(&self) -> String {
        let Setting { kind, scenario, .. } = &self.setting;
        let seed = (*kind == Kind::Crossover).then_some(scenario.seed);
        format!("{:?} {seed:?} {}", scenario.instance.options(), self.listed())
    }

    fn check_form(&self, answer: &Pairs) -> Result<()> {
        self.cutting(answer).map(drop)
    }

    fn mark(&self, answer: &Pairs) -> Result<Marking> {
        let cutting = self.cutting(answer)?;
        match self.setting.kind {
            Kind::Trace => Ok(greedy::mark(&cutting)),
            Kind::Crossover => Ok(self.birth()?.mark(&cutting)),
            Kind::Bound => {
                let proofs = self.proofs();
                claim::mark(
                    Problem::Fragment,
                    answer,
                    proofs[claim::strongest(&proofs)].0,
                    |name| Ok(proofs[claim::reason(name, &REASONS)?].clone()),
                )
            }
            _ => Ok(optimal::mark(&cutting)),
        }
    }

    fn model(&self, answer: &Pairs) -> Result<Model> {
        let cutting = self.cutting(answer)?;
        Ok(match self.setting.kind {
            Kind::Trace => greedy::model(&cutting),
            Kind::Crossover => self.birth()?.model(&cutting),
            Kind::Bound => {
                let proofs = self.proofs();
                let best = claim::strongest(&proofs);
                claim::model(Problem::Fragment, REASONS[best].0, &proofs[best])
            }
            _ => optimal::model(&cutting),
        })
    }

    fn similar(&self, link: &Pairs, seed: u64) -> Result<Pairs> {
        let (mut random, mut candidate) = (Random::new(seed), link.clone());
        for _ in 0..TRIES {
            candidate.overlay(&drawing::like(&self.instance, self.setting.kind, &mut random));
            if Self::read(&candidate)?.is_telling() {
                break;
            }
        }
        Ok(candidate)
    }
}
