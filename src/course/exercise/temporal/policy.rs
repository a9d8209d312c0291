//! `trace`: perform an online policy. Where it rates several places alike, any of them is right.

use std::sync::Arc;

use crate::base::Item;
use crate::course::exercise::verdict::{Marking, Model};
use crate::course::hand::Hosting;
use crate::scene::words::{amount, number, refusal_told, time_told};
use crate::temporal::online::{Cloud, Policy};
use crate::temporal::{CORES, Instance, Place};

const ROOM: &str =
    "A node's room is the lesser of its free share of cores and its free share of memory.";

fn method(policy: Policy) -> String {
    let choice = match policy {
        Policy::First => "take the first: by server, and node 0 before node 1.".to_owned(),
        Policy::Best => format!("take the one with the least room. {ROOM} For a large VM, add both nodes."),
        Policy::Worst => format!("take the one with the most room. {ROOM} For a large VM, add both nodes."),
        Policy::Balance => format!(
            "a large VM takes the first. A small one takes the first server whose nodes differ most in room, and there the roomier node that fits. {ROOM}"
        ),
        Policy::Consolidate => {
            "take the first server with the fewest free cores in all, and there the fitting node with more free cores.".to_owned()
        }
    };
    format!(
        "VMs go in order of arrival. Of the places where a VM fits then, {choice} If it fits nowhere, it opens a new server, on node 0 if it is small."
    )
}

/// The policy part of the way through.
struct Turns {
    cloud: Cloud,
    policy: Policy,
}

impl Turns {
    fn new(instance: &Arc<Instance>, policy: Policy) -> Self {
        Self { cloud: Cloud::new(instance.clone()), policy }
    }

    fn hosting(&self) -> Hosting {
        Hosting {
            instance: self.cloud.instance().clone(),
            places: self.cloud.packing().places.clone(),
        }
    }

    /// The next VM, and the place that the policy gives it.
    fn next(&mut self) -> Option<(Item, Place)> {
        self.cloud.to_come().first()?;
        let vm = self.cloud.admit();
        let new = Place::offered_to(vm, self.cloud.servers(), self.cloud.instance()).next();
        Some((vm, self.policy.choose(&self.cloud, vm).or(new)?))
    }

    fn is_open(&self, place: Place) -> bool {
        place.server().is_some_and(|server| server < self.cloud.servers())
    }

    fn allows(&self, vm: Item, (own, right): (Place, Place)) -> bool {
        let takes_the_first = match self.policy {
            Policy::First => true,
            Policy::Balance => !self.hosting().has_choice(vm),
            Policy::Best | Policy::Worst | Policy::Consolidate => false,
        };
        let rank = |place: Place| self.policy.rank(&self.cloud, place);
        own == right
            || !takes_the_first
                && self.cloud.options(vm).any(|one| one == own)
                && rank(own) == rank(right)
    }

    fn start(&mut self, place: Place) {
        let option = Some(place).filter(|&place| self.is_open(place));
        self.cloud.start(option).expect("no VM waits for a server");
    }

    /// Why the policy puts the VM there.
    fn why(&self, vm: Item, place: Place) -> String {
        let (own, hosting) = (&**self.cloud.instance(), self.hosting());
        let lead = format!("VM {vm} arrives at {}", time_told(own, self.cloud.now()));
        let Some(server) = place.server().filter(|_| self.is_open(place)) else {
            let full = if self.cloud.servers() > 0 { " and fits nowhere" } else { "" };
            return format!("{lead}{full}, so it takes {}, which is new.", hosting.named(place));
        };
        let percent = |node: usize| {
            let room = |free| Policy::room(own, free) as f64;
            100.0 * room(self.cloud.free(server)[node % 2]) / room(own.capacity())
        };
        let shown = |percent: f64| format!("{}%", number((10.0 * percent).round() / 10.0));
        let room = shown(place.nodes().map(percent).sum());
        let reason = match self.policy {
            Policy::Best => format!("Of the places where it fits, that has the least room: {room}"),
            Policy::Worst => format!("Of the places where it fits, that has the most room: {room}"),
            Policy::Balance if hosting.has_choice(vm) => format!(
                "That server's nodes have {} and {} of room, and no other that fits is more uneven",
                shown(percent(0)),
                shown(percent(1))
            ),
            Policy::Consolidate => {
                let cores = amount(
                    own,
                    CORES,
                    self.cloud.free(server).iter().map(|free| free[CORES]).sum(),
                );
                format!(
                    "That server has {cores} free, and no other that fits has fewer. There it takes the node with the most free cores that it fits"
                )
            }
            Policy::First | Policy::Balance => "That is the first place where it fits".to_owned(),
        };
        format!("{lead}, and takes {}. {reason}.", hosting.named(place))
    }

    /// Goes on for as long as the hand is right, and says what is wrong with its next move.
    fn follow(&mut self, hand: &Hosting) -> Option<String> {
        while let Some((vm, right)) = self.next() {
            let own = hand.place(vm);
            if own == Place::NOWHERE {
                let is_ahead = hand.places != self.cloud.packing().places;
                return is_ahead
                    .then(|| format!("VMs go in order of arrival, and VM {vm} is next."));
            } else if !self.allows(vm, (own, right)) {
                let refusal = self.is_open(own).then(|| self.cloud.refusal(vm, own)).flatten();
                let refusal =
                    refusal.map(|one| format!("{} ", refusal_told(&hand.instance, vm, &one)));
                let (named, why) = (hand.named(own), self.why(vm, right));
                return Some(format!(
                    "VM {vm} does not go on {named}. {}{why}",
                    refusal.unwrap_or_default()
                ));
            }
            self.start(own);
        }
        None
    }

    /// Lets the policy place the rest.
    fn finish(&mut self) -> Model {
        let mut model = Model::starting(self.hosting().write(), self.cloud.servers() == 0);
        while let Some((vm, place)) = self.next() {
            let why = self.why(vm, place);
            self.start(place);
            model.step(self.hosting().write(), why);
        }
        model
    }
}

pub fn mark(hand: &Hosting, policy: Policy) -> Marking {
    let mut turns = Turns::new(&hand.instance, policy);
    let (fault, all) = (turns.follow(hand), hand.instance.count());
    let right = all - turns.cloud.to_come().len();
    Marking { method: method(policy), ..Marking::of_share((right, all), "VM", fault) }
}

pub fn model(hand: &Hosting, policy: Policy) -> Model {
    let mut turns = Turns::new(&hand.instance, policy);
    turns.follow(hand);
    turns.finish()
}

/// Whether it takes more than one server, and another policy's placement would be wrong.
pub fn is_telling(instance: &Arc<Instance>, policy: Policy) -> bool {
    let mut rival =
        Turns::new(instance, if policy == Policy::First { Policy::Worst } else { Policy::First });
    rival.finish();
    rival.cloud.servers() > 1 && mark(&rival.hosting(), policy).mark < 1.0
}
