//! Which VMs must leave a place so that another fits, looking only at the moments that block it.

use crate::base::Item;
use crate::temporal::{Fleet, Instance, Packing, Place, Refusal, Span};

/// The VMs on each node, by their first moment.
#[derive(Clone)]
pub struct Residents(Vec<Vec<(Span, Item)>>);

impl Residents {
    pub fn of(instance: &Instance, packing: &Packing) -> Self {
        let mut nodes = vec![Vec::new(); 2 * packing.servers];
        for (vm, _) in instance.changes().filter(|&(_, starts)| starts) {
            packing.place(vm).nodes().for_each(|node| nodes[node].push((instance.vm(vm).span, vm)));
        }
        Self(nodes)
    }

    pub fn add(&mut self, vm: Item, span: Span, place: Place) {
        for residents in &mut self.0[place.nodes()] {
            let position = residents.partition_point(|(other, _)| other.first <= span.first);
            residents.insert(position, (span, vm));
        }
    }

    pub fn remove(&mut self, vm: Item, place: Place) {
        for residents in &mut self.0[place.nodes()] {
            residents.retain(|&(_, other)| other != vm);
        }
    }
}

pub struct Ejection {
    pub place: Place,
    /// Each VM that must leave, with the obstacle that it is part of.
    pub ejected: Vec<(Item, Refusal)>,
    pub cost: f64,
}

/// Goes through the obstacles in order of time, and at each ejects the VM that costs least for the
/// room it gives. None if the cost reaches `too_dear`. The fleet ends as it began.
pub fn plan(
    fleet: &mut Fleet,
    residents: &Residents,
    costs: &[f64],
    (vm, place): (Item, Place),
    too_dear: f64,
) -> Option<Ejection> {
    let instance = fleet.instance().clone();
    let (mut plan, mut homes) = (Ejection { place, ejected: Vec::new(), cost: 0.0 }, Vec::new());
    let (mut node, mut later, mut running) = (None, &[][..], Vec::new());
    while plan.cost < too_dear
        && let Some(refusal) = fleet.refusal(vm, place)
    {
        if node.replace(refusal.node) != Some(refusal.node) {
            (later, running) = (&residents.0[refusal.node][..], Vec::new());
        }
        let started;
        (started, later) =
            later.split_at(later.partition_point(|(span, _)| span.first <= refusal.moment));
        running.extend(started.iter().filter(|(span, _)| span.contains(refusal.moment)));
        running.retain(|&(span, other): &(Span, Item)| {
            span.contains(refusal.moment) && fleet.packing().place(other) != Place::NOWHERE
        });

        let share = |of: Item| instance.flavour(of).share()[refusal.resource];
        let shortage = share(vm) - refusal.free;
        let price = |other: Item| costs[other.index()] / share(other).min(shortage) as f64;
        let cheapest =
            running.iter().map(|&(_, other)| other).min_by(|&a, &b| price(a).total_cmp(&price(b)));
        let cheapest = cheapest.expect("only VMs make an obstacle");
        homes.push((cheapest, fleet.take(cheapest)));
        plan.ejected.push((cheapest, refusal));
        plan.cost += costs[cheapest.index()];
    }
    homes.into_iter().for_each(|(other, home)| fleet.put(other, home));
    (plan.cost < too_dear).then_some(plan)
}
