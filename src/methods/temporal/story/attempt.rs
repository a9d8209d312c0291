//! One step of `auto`'s attempt to do with one server fewer.

use super::code::emptying;
use super::listener::{Listener, MOST_PLACEMENTS, StepEvent};
use super::servers::FleetStory;
use crate::base::Item;
use crate::scene::words::{counted, refusal_told, the_server, the_vm, vm_named};
use crate::scene::{Edit, Story, sentence};
use crate::temporal::auto::{Auto, Emptying, Event};
use crate::temporal::{Place, Refusal};

const MOST_EJECTIONS: usize = 4;

/// What the stage says beside the best packing.
pub fn trying(emptying: &Emptying) -> String {
    let (servers, waiting) =
        (counted(emptying.fleet.servers(), "server"), emptying.waiting().len());
    format!("Trying to do with {servers}: {} still without one.", counted(waiting, "VM"))
}

pub fn attempt(before: &Auto) -> Story {
    let (mut after, mut listener) = (before.clone(), Listener::default());
    after.step(&mut listener);
    let under_way = before.emptying.as_ref().filter(|attempt| !attempt.has_stalled());
    let packing = under_way.map_or(&before.best, |attempt| attempt.fleet.packing());
    let mut fleet = FleetStory::of("Emptying a server", emptying!(), &before.instance, packing);
    if let Some(attempt) = under_way {
        fleet.told.say("trying", trying(attempt)).edit(next_first(attempt.waiting()));
    }
    for (position, heard) in listener.heard.iter().enumerate() {
        match heard {
            // The move before it takes this one in.
            &StepEvent::Auto(Event::Fitted { vm, place }) if position >= MOST_PLACEMENTS => {
                let values = fleet.told.latest().values.clone();
                fleet.put(vm, place, &[]);
                fleet.told.latest().values = values;
            }
            StepEvent::Auto(event) => hear(&mut fleet, event),
            _ => {}
        }
    }
    if let Some(attempt) = after.emptying.as_ref().filter(|_| under_way.is_some()) {
        fleet.told.say("trying", trying(attempt));
        fleet.catch_up(attempt.fleet.packing());
    } else if after.best.servers < before.best.servers {
        let sentence =
            format!("The best packing now has {}.", counted(after.best.servers, "server"));
        fleet.told.say("trying", sentence).value("best", after.best.servers);
    }
    fleet.told.story
}

/// The solver takes the last of its waiting VMs next.
fn next_first(vms: &[Item]) -> Edit {
    Edit::Queue(vms.iter().rev().copied().collect())
}

fn hear(fleet: &mut FleetStory, event: &Event) {
    match *event {
        Event::Emptied { server, ref vms } => {
            let (number, left) = (fleet.spots[server].1 + 1, counted(vms.len(), "VM"));
            fleet.told.say(
                "emptied",
                sentence!(
                    the_server(number).capitalised(),
                    " is taken away. Its {left} must go elsewhere."
                ),
            );
            fleet.close(&[server]);
            fleet
                .told
                .say("emptied", "Large ones that run when room is scarce go first.")
                .edit(next_first(vms));
        }
        Event::Fitted { vm, place } => {
            let sentence =
                sentence!(vm_named(fleet.instance, vm), " fits ", fleet.named(place), ".");
            fleet.told.say("fitted", sentence);
            fleet.put(vm, place, &[]);
        }
        Event::Forced { vm, place, ref ejected } => forced(fleet, vm, place, ejected),
        Event::Searched { servers, found } => {
            let outcome = if found { "one that holds" } else { "none that holds" };
            let sentence = format!(
                "A search through all packings on {} finds {outcome}.",
                counted(servers, "server")
            );
            fleet.told.say("searched", sentence).value("servers", servers);
        }
    }
}

fn forced(fleet: &mut FleetStory, vm: Item, place: Place, ejected: &[(Item, Refusal)]) {
    let (instance, place_name) = (fleet.instance, fleet.named(place));
    let mut sentence = sentence!(
        vm_named(instance, vm),
        " fits nowhere, so it forces its way onto ",
        place_name,
        "."
    );
    let obstacles: Vec<_> =
        ejected.iter().take(MOST_EJECTIONS).map(|(_, why)| fleet.obstacle(why)).collect();
    for ((other, _), (_, refusal)) in ejected.iter().zip(&obstacles) {
        sentence +=
            sentence!(" ", refusal_told(instance, vm, refusal), " So ", the_vm(*other), " leaves.");
    }
    let leaving: Vec<Item> = ejected.iter().map(|&(other, _)| other).collect();
    fleet.told.say("forced", sentence).latest().obstacles = obstacles;
    fleet.put(vm, place, &leaving);
    fleet.told.about(&leaving).value("ejected", leaving.len());
}
