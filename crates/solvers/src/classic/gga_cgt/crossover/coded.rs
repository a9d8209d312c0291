//! The crossover and the mutation that a user wrote.

use std::sync::Arc;

use super::definition::{Crossover, TWO_CHILDREN};
use super::offers::Offers;
use crate::base::{Item, Random};
use crate::classic::Instance;
use crate::classic::gga_cgt::Chromosome;
use crate::code::{Arguments, Fault, Function, Program, Repair, Returned};

/// It lines the bins up, and [`UserCode::offer`] does the rest.
pub const CODED: Crossover = Crossover {
    name: "code",
    title: "Your own code",
    rule: "Your code says in which order the parents' bins are offered.",
    steps: &["call cross(parents, sizes, capacity, random)", "offer the bins that it lists"],
    children: TWO_CHILDREN,
    offer: |offers, parents, _| _ = offers.line_up(parents),
};

/// The user's code, and what came of its calls.
#[derive(Clone)]
pub struct UserCode {
    program: Program,
    /// By the latest call.
    pub printed: String,
    /// Once there is one, the code is not called again.
    pub fault: Option<Fault>,
}

impl UserCode {
    pub fn new(program: Program) -> Self {
        Self { program, printed: String::new(), fault: None }
    }

    pub fn afresh(self) -> Self {
        Self::new(self.program)
    }

    pub fn defines(&self, function: Function) -> bool {
        self.program.call(Arguments::Check(function)).returned.is_ok()
    }

    /// The bins that the code keeps, the items that it frees, and their repair. `None` if it fails.
    pub fn mutate(
        &mut self,
        parent: &Chromosome,
        k: f64,
        instance: &Instance,
        random: &mut Random,
    ) -> Option<(Chromosome, Vec<Item>, Repair)> {
        if self.fault.is_some() {
            return None;
        }
        let (sizes, capacity) = (instance.sizes.clone(), instance.capacity);
        let reply = self.program.call(Arguments::Mutate {
            bins: bins(parent),
            sizes,
            capacity,
            k,
            random: random.clone(),
        });
        self.printed = reply.printed;
        let Ok(Returned::Mutant { bins, free, repair, random: drawn }) = reply.returned else {
            self.fault = reply.returned.err();
            return None;
        };
        *random = drawn;
        let mut kept = Chromosome::default();
        kept.clear(instance);
        for items in bins.into_iter().filter(|items| !items.is_empty()) {
            let bin = kept.open();
            kept.refill(bin, items.into_iter().map(|item| (Item(item), instance.size(Item(item)))));
        }
        Some((kept, free.into_iter().map(Item).collect(), repair))
    }

    pub fn offer(
        &mut self,
        offers: &mut Offers,
        parents: [&Chromosome; 2],
        instance: &Arc<Instance>,
        random: &mut Random,
    ) {
        if self.fault.is_some() {
            return;
        }
        let (sizes, capacity) = (instance.sizes.clone(), instance.capacity);
        let reply = self.program.call(Arguments::Cross {
            parents: parents.map(bins),
            sizes,
            capacity,
            random: random.clone(),
        });
        self.printed = reply.printed;
        match reply.returned {
            Ok(Returned::Offers(children, drawn)) => {
                *random = drawn;
                for (child, listed) in children.into_iter().enumerate() {
                    listed.into_iter().for_each(|(parent, bin)| offers.offer(child, parent, bin));
                }
            }
            other => self.fault = other.err(),
        }
    }
}

fn bins(parent: &Chromosome) -> Vec<Vec<u32>> {
    (0..parent.genes.len()).map(|bin| parent.items(bin).map(|item| item.0).collect()).collect()
}
