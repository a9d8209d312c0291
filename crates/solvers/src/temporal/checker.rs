//! Checks a packing from the VMs' own times, with none of the solvers' machinery.

use super::{CORES, Instance, MEMORY, Packing};
use crate::base::Item;

impl Packing {
    pub fn check(&self, instance: &Instance) -> Result<(), String> {
        let (places, count) = (self.places.len(), instance.count());
        if places != count {
            return Err(format!("it has {places} places for {count} VMs"));
        }
        self.check_waits(instance)?;
        let mut changes = vec![Vec::new(); 2 * self.servers];
        for vm in Item::all(count) {
            let (place, flavour) = (self.place(vm), instance.flavour(vm));
            if place.server().is_none_or(|server| server >= self.servers) {
                return Err(format!("VM {vm} is on no server"));
            }
            let nodes = if flavour.is_large { 2 } else { 1 };
            if place.nodes().len() != nodes {
                return Err(format!("VM {vm} is on the wrong number of nodes"));
            } else if place.nodes().any(|node| node % 2 >= instance.shape.nodes) {
                return Err(format!("VM {vm} is on a node that its server does not have"));
            }
            let halves = flavour.demand.map(|amount| 2 * i128::from(amount) / nodes as i128);
            let [start, end] =
                [instance.vm(vm).start, instance.vm(vm).end].map(|time| time + self.wait(vm));
            for node in place.nodes() {
                changes[node].extend([(start, halves), (end, halves.map(|amount| -amount))]);
            }
        }
        // A fixed fleet has its servers whether they are used or not.
        let empty = changes.chunks(2).position(|pair| pair.iter().all(Vec::is_empty));
        if let Some(server) = empty.filter(|_| instance.shape.servers.is_none()) {
            return Err(format!("server {} is empty", server + 1));
        }
        for (node, mut changes) in changes.into_iter().enumerate() {
            changes.sort_unstable();
            let mut room = instance.shape.node.map(|amount| 2 * i128::from(amount));
            for (time, [cores, memory]) in changes {
                room = [room[CORES] - cores, room[MEMORY] - memory];
                if room.iter().any(|&left| left < 0) {
                    let (server, time) = (node / 2 + 1, instance.units.time.show(time));
                    let node = node % 2;
                    return Err(format!("node {node} of server {server} is overfull at {time}"));
                }
            }
        }
        Ok(())
    }

    /// Only on a fixed fleet may VMs wait, and there none may overtake another.
    fn check_waits(&self, instance: &Instance) -> Result<(), String> {
        let Some(fleet) = instance.shape.servers else {
            let refusal = || "a VM waits, though the fleet is not fixed".to_owned();
            return self.waits.is_empty().then_some(()).ok_or_else(refusal);
        };
        if self.servers > fleet {
            return Err(format!("it has {} servers, and the fleet only {fleet}", self.servers));
        } else if self.waits.len() != instance.count() {
            return Err(format!("it has {} waits for {} VMs", self.waits.len(), instance.count()));
        }
        let mut queue = Vec::from_iter(instance.vms.iter().map(|vm| vm.start).zip(0..));
        queue.sort_unstable();
        let mut latest_start = 0;
        for (arrival, index) in queue {
            let start = arrival + self.wait(Item(index));
            if start < std::mem::replace(&mut latest_start, start) {
                return Err(format!("VM {} starts before one that arrived earlier", Item(index)));
            }
        }
        Ok(())
    }
}
