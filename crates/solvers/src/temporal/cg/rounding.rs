//! From the fractional solution of the busiest moment to servers.

use super::{Pattern, Relaxation};
use crate::base::{Item, sorting};
use crate::temporal::Fleet;
use crate::temporal::first_fit::{FirstFit, largest_first};

/// Opens each pattern's whole servers. The other VMs of that moment wait first, and then the rest.
pub fn round(relaxation: &Relaxation) -> FirstFit {
    let (instance, busiest) = (&relaxation.instance, &relaxation.busiest);
    let mut running = relaxation.grid.running(instance, busiest.moment);
    // Long-lived VMs share servers, so that the others fall free together.
    for vms in &mut running {
        sorting::by_key(vms, |&vm| instance.vm(vm).lifetime());
    }
    let mut fleet = Fleet::new(instance.clone());
    for (pattern, servers) in &busiest.patterns {
        for _ in 0..(servers + 1e-6) as usize {
            fill(&mut fleet, pattern, &mut running);
        }
    }
    let mut waiting = fleet.packing().unplaced();
    largest_first(&mut waiting, instance);
    sorting::by_key(&mut waiting, |&vm| !instance.vm(vm).span.contains(busiest.moment));
    FirstFit::in_order(fleet, waiting)
}

/// Opens a server for as much of `pattern` as is still running and really fits.
fn fill(fleet: &mut Fleet, pattern: &Pattern, running: &mut [Vec<Item>]) {
    let mut server = None;
    for (&count, vms) in pattern.iter().zip(running) {
        for copy in 0..count as usize {
            let Some(&vm) = vms.last() else { break };
            let server = *server.get_or_insert_with(|| fleet.open());
            let offered = fleet.offered(server, vm);
            let place = offered.cycle().nth(copy % 2).expect("a server offers a place");
            if fleet.obstacle(vm, place).is_none() {
                fleet.put(vm, place);
                vms.pop();
            }
        }
    }
}
