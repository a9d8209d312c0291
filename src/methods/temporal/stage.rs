//! What the stage says of the bound, and of the VM that was just placed.

use crate::base::Item;
use crate::run::Shown;
use crate::scene::words::{counted, place_named, refusal_told, time_named, vm_named};
use crate::scene::{Caption, Servers, Stage, sentence};
use crate::temporal::bounds::Bound;
use crate::temporal::{Fleet, Instance, Refusal};

const MOST_REFUSALS: usize = 12;

pub fn shown(servers: Servers, caption: Caption) -> Shown {
    Shown { stage: Stage::Servers(servers.into()), caption, population: None }
}

pub fn bound(instance: &Instance, bound: Bound) -> String {
    let (time, servers) = (time_named(instance, bound.moment), counted(bound.servers, "server"));
    format!("The VMs that all run at {time} need at least {servers}.")
}

/// Adds the latest VM to the stage. The places before its own are as they were when it tried them.
pub fn placed(fleet: &Fleet, vm: Item, servers: &mut Servers) -> Caption {
    let (instance, place) = (fleet.instance(), fleet.packing().place(vm));
    let server = place.server().expect("the VM is placed");
    let earlier = (0..=server)
        .flat_map(|server| fleet.offered(server, vm))
        .take_while(|&other| other != place);
    let count = earlier.clone().count();
    let refused = earlier.filter_map(|other| fleet.refusal(vm, other));
    let refusals: Vec<Refusal> = refused.take(MOST_REFUSALS).collect();

    let took = sentence!(vm_named(instance, vm), " took ", place_named(place));
    let text = match refusals.first() {
        None => {
            sentence!(took, ", the first place that it tried: there is room for its whole life.")
        }
        Some(first) => {
            let (places, why) =
                (counted(count, "earlier place"), refusal_told(instance, vm, first));
            let lead = if count > 1 { "One example: " } else { "" };
            sentence!(took, ", because {places} had no room. {lead}", why)
        }
    };
    let is_alone = fleet.packing().placed().all(|(other, on)| on != server || other == vm);
    servers.placed = Some((vm, place, refusals));
    Caption::new(if is_alone { "open" } else { "put" }, text)
        .value("VM", vm)
        .value("server", server + 1)
}
