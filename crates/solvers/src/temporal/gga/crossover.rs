//! The one-child crossover: the parents' servers are offered in pairs, the most used first.

use super::{Chromosome, Event};
use crate::base::Observer;
use crate::temporal::{Packing, Place, Utilisation};

/// The servers that the child inherits. The VMs of the others are left nowhere.
pub fn cross(parents: [&Chromosome; 2], observer: &mut impl Observer<Event>) -> Packing {
    let groups = parents.map(|parent| parent.packing.groups());
    let places = vec![Place::NOWHERE; parents[0].packing.places.len()];
    let mut child = Packing { places, ..Packing::default() };
    for (parent, server) in offers(parents) {
        let vms = &groups[parent][server];
        if let Some(holder) = vms.iter().find_map(|&vm| Some((vm, child.place(vm).server()?))) {
            observer.see(|| Event::Dropped { parent, server, clash: holder.0, holder: holder.1 });
            continue;
        }
        for &vm in vms {
            child.places[vm.index()] = parents[parent].packing.place(vm).moved_to(child.servers);
        }
        child.servers += 1;
        observer.see(|| Event::Inherited { parent, server });
    }
    child
}

/// Each as a parent and its server. Within a pair the more used comes first, and in a tie the first
/// parent's.
fn offers(parents: [&Chromosome; 2]) -> Vec<(usize, usize)> {
    let orders = parents.map(|parent| Utilisation::descending(&parent.utilisation));
    let used = |(parent, server): (usize, usize)| parents[parent].utilisation[server].mean();
    let mut offers = Vec::new();
    for rank in 0..orders[0].len().max(orders[1].len()) {
        let mut pair = [0, 1].map(|parent| Some((parent, *orders[parent].get(rank)?)));
        if pair[1].map(used) > pair[0].map(used) {
            pair.reverse();
        }
        offers.extend(pair.into_iter().flatten());
    }
    offers
}
