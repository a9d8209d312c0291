//! `optimal`: find the fewest servers.

use std::sync::Arc;

use crate::base::Silent;
use crate::course::exercise::verdict::{Marking, Model, Verdict};
use crate::course::hand::Hosting;
use crate::scene::words::{counted, vm_named};
use crate::temporal::auto::Auto;
use crate::temporal::online::Cloud;
use crate::temporal::{Instance, bounds};

/// The search for the optimum ends here, proven or not.
const MOST_STEPS: u32 = 1500;

/// The best placement that the solver finds, and the servers that it proves necessary.
pub fn solve(instance: &Arc<Instance>) -> (Hosting, u64) {
    let (mut auto, mut steps) = (Auto::new(instance.clone(), 1), 0..MOST_STEPS);
    while auto.stop().is_none() && (auto.generation.is_some() || steps.next().is_some()) {
        auto.step(&mut Silent);
    }
    (Hosting { instance: instance.clone(), places: auto.best.places.clone() }, auto.lower_bound())
}

pub fn mark(hand: &Hosting) -> Marking {
    if let Some(why) = hand.overfull() {
        return Marking::wrong(0.0, why);
    }
    let (packing, waiting) = (hand.packing(), hand.waiting().len());
    if packing.check(&hand.instance).is_err() {
        let verdict = if packing.servers == 0 { Verdict::Blank } else { Verdict::Unfinished };
        return Marking::void(verdict, format!("{} still to place.", counted(waiting, "VM")));
    }
    let ((best, bound), used) = (solve(&hand.instance), packing.servers);
    let own = counted(used, "server");
    match best.extent() {
        _ if used as u64 == bound => {
            Marking::right(format!("No placement has fewer than your {own}."))
        }
        best if used <= best => {
            Marking::right(format!("The solver finds nothing better than your {own}."))
        }
        best => Marking::wrong(
            0.5 * best as f64 / used as f64,
            format!("You use {own}, and it can be done with {best}."),
        ),
    }
}

/// One VM's place limits all that follow, so the model answer starts afresh, unless the hand is right.
pub fn model(hand: &Hosting) -> Model {
    if mark(hand).verdict == Verdict::Right {
        return Model::starting(hand.write(), false);
    }
    let (best, mut shown) = (solve(&hand.instance).0, Hosting::empty(&hand.instance));
    let mut model = Model::starting(shown.write(), true);
    for vm in hand.instance.arrivals() {
        shown.places[vm.index()] = best.place(vm);
        let why =
            format!("{} goes on {}.", vm_named(&hand.instance, vm), best.named(best.place(vm)));
        model.step(shown.write(), why);
    }
    model
}

/// Whether First Fit misses a bound that can be met.
pub fn is_telling(instance: &Arc<Instance>) -> bool {
    let bound = bounds::demand(instance).servers;
    bound > 1
        && Cloud::new(instance.clone())
            .finish()
            .is_ok_and(|first_fit| first_fit.objective() > bound)
        && solve(instance).0.extent() as u64 == bound
}
