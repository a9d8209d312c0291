//! One step of `ff`: every place that the VM tries, and why it does not fit there.

use super::code::FIRST_FIT;
use super::servers::FleetStory;
use crate::scene::words::{place_named, refusal_told, vm_named};
use crate::scene::{Edit, Story, sentence};
use crate::temporal::Fleet;
use crate::temporal::first_fit::Placed;

/// Of more obstacles than this, only the first ones are told.
const MOST_TOLD: usize = 120;

pub fn placement(before: &Fleet, placed: &Placed) -> Story {
    let (instance, &Placed { vm, place, opened, .. }) = (before.instance(), placed);
    let mut fleet =
        FleetStory::of(&format!("Placing VM {vm}"), FIRST_FIT, instance, before.packing());
    let rule = match instance.flavour(vm).is_large {
        true => "It is large, so half of it goes on each node of one server",
        false => "It is small, so all of it goes on one node",
    };
    let sentence = sentence!("Next is ", vm_named(instance, vm), ". {rule}, for its whole life.");
    fleet.told.say("next", sentence).about(&[vm]).value("VM", vm).edit(Edit::Queue(vec![vm]));
    for refusal in placed.refusals.iter().take(MOST_TOLD) {
        let obstacle = fleet.obstacle(refusal);
        fleet.told.say("try", refusal_told(instance, vm, refusal)).about(&[vm]).at(obstacle.0);
        fleet
            .told
            .value("VM", vm)
            .value("server", obstacle.0.1 + 1)
            .latest()
            .obstacles
            .push(obstacle);
    }
    let (line, why) = match (opened, before.servers()) {
        (true, 0) => ("open", "There is no server yet, so it opens one and takes"),
        (true, _) => ("open", "No server has room, so it opens one and takes"),
        (false, _) => ("put", "It takes the first place with room throughout:"),
    };
    fleet
        .told
        .say(line, sentence!("{why} ", place_named(place), "."))
        .value("places tried", placed.refusals.len());
    if opened {
        fleet.open();
    }
    fleet.put(vm, place, &[]);
    fleet.told.story
}
