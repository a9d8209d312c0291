//! A packing under construction, with the load of every node.

use std::ops::Range;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::profile::{Profile, exceeds, minus};
use super::{CORES, Instance, MEMORY, Moment, Packing, Place};
use crate::base::{Item, interrupt};

/// Why a VM does not fit a place: the first moment at which a node lacks a resource.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Refusal {
    /// Numbered through the whole fleet.
    pub node: usize,
    pub resource: usize,
    pub moment: Moment,
    /// The time of that moment or, for an online policy, the time at which it looked.
    pub time: u64,
    /// What is left of the resource then, in halves.
    pub free: i64,
}

#[derive(Clone)]
pub struct Fleet {
    instance: Arc<Instance>,
    packing: Packing,
    nodes: Vec<Profile>,
}

impl Fleet {
    pub fn new(instance: Arc<Instance>) -> Self {
        Self { packing: Packing::empty(&instance), nodes: Vec::new(), instance }
    }

    /// Works out the loads of a packing in one pass over time.
    pub fn of(instance: Arc<Instance>, packing: Packing) -> Self {
        let mut nodes = vec![Profile::default(); 2 * packing.servers];
        for (vm, starts) in instance.changes() {
            let (span, share) = (instance.vm(vm).span, instance.flavour(vm).share());
            let (moment, change) =
                if starts { (span.first, share) } else { (span.end, minus([0, 0], share)) };
            packing.place(vm).nodes().for_each(|node| nodes[node].append(moment, change));
        }
        Self { instance, packing, nodes }
    }

    pub fn instance(&self) -> &Arc<Instance> {
        &self.instance
    }

    pub fn packing(&self) -> &Packing {
        &self.packing
    }

    pub fn into_packing(self) -> Packing {
        self.packing
    }

    pub fn servers(&self) -> usize {
        self.packing.servers
    }

    /// Roughly the memory that a fleet of this instance takes.
    pub fn bytes(instance: &Instance) -> usize {
        90 * instance.count()
    }

    /// Adds an empty server, and returns it.
    pub fn open(&mut self) -> usize {
        self.packing.servers += 1;
        self.nodes.resize_with(2 * self.packing.servers, Profile::default);
        self.packing.servers - 1
    }

    /// Takes servers away, which leaves their VMs nowhere. The others keep their order.
    pub fn close(&mut self, closed: &[usize]) {
        let mut stays = vec![true; self.servers()];
        closed.iter().for_each(|&server| stays[server] = false);
        self.packing.keep_servers(&stays);
        let mut nodes = stays.iter().flat_map(|&stays| [stays; 2]);
        self.nodes.retain(|_| nodes.next() == Some(true));
    }

    /// The places on `server` for a VM of this size, whether or not they have room.
    pub fn offered(&self, server: usize, vm: Item) -> impl Iterator<Item = Place> + Clone + use<> {
        Place::offered_to(vm, server, &self.instance)
    }

    /// A node of `place` that has no room for the VM, and the first moment at which it has none.
    #[inline]
    pub fn obstacle(&self, vm: Item, place: Place) -> Option<(usize, Moment)> {
        let limit = minus(self.instance.capacity(), self.instance.flavour(vm).share());
        let span = self.instance.vm(vm).span;
        place.nodes().find_map(|node| Some((node, self.nodes[node].first_above(span, limit)?)))
    }

    /// The obstacle, with the resource that is short.
    pub fn refusal(&self, vm: Item, place: Place) -> Option<Refusal> {
        let (node, moment) = self.obstacle(vm, place)?;
        let free = minus(self.instance.capacity(), self.nodes[node].at(moment));
        let lacks_cores = free[CORES] < self.instance.flavour(vm).share()[CORES];
        let resource = if lacks_cores { CORES } else { MEMORY };
        let time = self.instance.time_of(moment);
        Some(Refusal { node, resource, moment, time, free: free[resource] })
    }

    /// Whether no node of `place` has run out of either resource at `moment`.
    pub fn has_spare(&self, place: Place, moment: Moment) -> bool {
        let nearly_full = minus(self.instance.capacity(), [1, 1]);
        place.nodes().all(|node| !exceeds(self.nodes[node].at(moment), nearly_full))
    }

    /// The first place on `server` where the VM fits.
    #[inline]
    pub fn room_on(&self, server: usize, vm: Item) -> Option<Place> {
        self.first_room(server..server + 1, vm).map(|(_, place)| place)
    }

    /// The first of these servers with room for the VM, and the place on it.
    pub fn first_room(&self, servers: Range<usize>, vm: Item) -> Option<(usize, Place)> {
        let (flavour, span) = (self.instance.flavour(vm), self.instance.vm(vm).span);
        let limit = minus(self.instance.capacity(), flavour.share());
        let is_free = |node: usize| self.nodes[node].first_above(span, limit).is_none();
        let has_two_places = self.offered(0, vm).count() == 2;
        for server in servers {
            let which = match is_free(2 * server) {
                true if !flavour.is_large || is_free(2 * server + 1) => 0,
                false if has_two_places && is_free(2 * server + 1) => 1,
                _ => continue,
            };
            return Some((server, self.offered(server, vm).nth(which)?));
        }
        None
    }

    pub fn put(&mut self, vm: Item, place: Place) {
        interrupt::check();
        debug_assert!(self.packing.place(vm) == Place::NOWHERE);
        debug_assert!(self.obstacle(vm, place).is_none());
        let (span, share) = (self.instance.vm(vm).span, self.instance.flavour(vm).share());
        place.nodes().for_each(|node| self.nodes[node].add(span, share));
        self.packing.places[vm.index()] = place;
    }

    /// Returns where the VM was.
    pub fn take(&mut self, vm: Item) -> Place {
        let place = std::mem::take(&mut self.packing.places[vm.index()]);
        let (span, share) = (self.instance.vm(vm).span, self.instance.flavour(vm).share());
        place.nodes().for_each(|node| self.nodes[node].add(span, minus([0, 0], share)));
        place
    }
}
