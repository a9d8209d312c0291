//! The servers as time passes: VMs arrive, perhaps wait, start and leave.
//!
//! One VM's turn is [`Cloud::admit`], a choice among [`Cloud::options`], and [`Cloud::start`].

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::room::Room;
use crate::base::{Error, Item, Result};
use crate::temporal::profile::{exceeds, minus};
use crate::temporal::{CORES, Instance, Load, MEMORY, Packing, Place, Refusal};

/// A VM that has just been placed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Started {
    pub vm: Item,
    pub place: Place,
    pub opened: bool,
}

/// Why a VM fits no server.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Cause {
    /// All the nodes together have too little of this resource.
    Shortage(usize),
    /// Together they have enough of both, but it lies in pieces that are too small.
    Scattered,
}

impl Cause {
    /// `free` is what the whole fleet has free, in halves.
    pub fn of(instance: &Instance, vm: Item, free: [i128; 2]) -> Self {
        let demand = instance.flavour(vm).demand;
        let short = [CORES, MEMORY].into_iter().find(|&of| free[of] < 2 * i128::from(demand[of]));
        short.map_or(Self::Scattered, Self::Shortage)
    }
}

#[derive(Clone)]
pub struct Cloud {
    instance: Arc<Instance>,
    order: Arc<[Item]>,
    placed: usize,
    now: u64,
    packing: Packing,
    room: Room,
    /// The running VMs with their ends, the earliest on top.
    running: BinaryHeap<Reverse<(u64, Item)>>,
    /// For each server, when its last VM so far ends.
    busy_until: Vec<u64>,
    server_time: u128,
    waited: u64,
}

impl Cloud {
    /// A fixed fleet has all its servers from the start, and any other has none.
    pub fn new(instance: Arc<Instance>) -> Self {
        let waits = instance.shape.servers.map(|_| vec![0; instance.count()]).unwrap_or_default();
        let mut cloud = Self {
            order: instance.arrivals().into(),
            placed: 0,
            now: instance.period[0],
            packing: Packing { waits, ..Packing::empty(&instance) },
            room: Room::new(&instance),
            running: BinaryHeap::new(),
            busy_until: Vec::new(),
            server_time: 0,
            waited: 0,
            instance,
        };
        (0..cloud.instance.shape.servers.unwrap_or(0)).for_each(|_| cloud.open());
        cloud
    }

    pub fn instance(&self) -> &Arc<Instance> {
        &self.instance
    }

    pub fn packing(&self) -> &Packing {
        &self.packing
    }

    pub fn now(&self) -> u64 {
        self.now
    }

    pub fn servers(&self) -> usize {
        self.packing.servers
    }

    pub fn is_fixed(&self) -> bool {
        self.instance.shape.servers.is_some()
    }

    /// The servers so far or, on a fixed fleet, the waiting time of the VMs that have started.
    pub fn objective(&self) -> u64 {
        if self.is_fixed() { self.waited } else { self.servers() as u64 }
    }

    /// [`Packing::server_time`] of the VMs so far.
    pub fn server_time(&self) -> u128 {
        self.server_time
    }

    /// The servers that run a VM now.
    pub fn active_servers(&self) -> usize {
        self.busy_until.iter().filter(|&&until| until > self.now).count()
    }

    /// The VMs that have no place yet, the next first.
    pub fn to_come(&self) -> &[Item] {
        &self.order[self.placed..]
    }

    /// Those of them that have arrived.
    pub fn queue(&self) -> &[Item] {
        let all = self.to_come();
        &all[..all.partition_point(|&vm| self.instance.vm(vm).start <= self.now)]
    }

    /// The VMs that run now, by number.
    pub fn running(&self) -> Vec<Item> {
        let mut vms: Vec<Item> = self.running.iter().map(|&Reverse((_, vm))| vm).collect();
        vms.sort_unstable();
        vms
    }

    /// What each node of a server has free now, in halves.
    pub fn free(&self, server: usize) -> &[Load] {
        &self.room.free(server)[..self.instance.shape.nodes]
    }

    /// What all the nodes have free together, in halves.
    pub fn free_in_all(&self) -> [i128; 2] {
        let nodes = || (0..self.servers()).flat_map(|server| self.free(server));
        [CORES, MEMORY].map(|of| nodes().map(|free| i128::from(free[of])).sum())
    }

    /// What a VM takes of each of its nodes. One with a lifetime of zero takes nothing.
    fn share(&self, vm: Item) -> Load {
        let takes_time = self.instance.vm(vm).lifetime() > 0;
        if takes_time { self.instance.flavour(vm).share() } else { [0, 0] }
    }

    /// Why a VM does not fit a place now, if it does not.
    pub fn refusal(&self, vm: Item, place: Place) -> Option<Refusal> {
        let (share, moment) = (self.share(vm), self.instance.vm(vm).span.first);
        place.nodes().find_map(|node| {
            let free = self.room.free(node / 2)[node % 2];
            let resource = if free[CORES] < share[CORES] { CORES } else { MEMORY };
            let refusal = Refusal { node, resource, moment, time: self.now, free: free[resource] };
            exceeds(share, free).then_some(refusal)
        })
    }

    /// Every place where a VM fits now, in First Fit's order.
    pub fn options(&self, vm: Item) -> impl Iterator<Item = Place> {
        let (request, flavour) = (self.instance.vm(vm), self.instance.flavour(vm));
        let candidate = move |first: usize| match request.lifetime() {
            0 => (first < self.servers()).then_some(first),
            _ => self.room.next_candidate(first, request.flavour(), flavour),
        };
        let mut first = 0;
        std::iter::from_fn(move || candidate(first).inspect(|server| first = server + 1))
            .flat_map(move |server| Place::offered_to(vm, server, &self.instance))
            .filter(move |&place| self.refusal(vm, place).is_none())
    }

    /// Lets time pass until the next VM has arrived, and returns it. There must be one.
    pub fn arrive(&mut self) -> Item {
        let vm = self.to_come()[0];
        self.pass_time(self.instance.vm(vm).start);
        vm
    }

    /// On a fixed fleet where `vm` fits nowhere, lets time pass until some VMs leave. False if it
    /// has no need to wait.
    pub fn wait_for_room(&mut self, vm: Item) -> bool {
        let must_wait = self.is_fixed() && self.options(vm).next().is_none();
        if must_wait {
            let &Reverse((end, _)) = self.running.peek().expect("every VM fits an empty server");
            self.pass_time(end);
        }
        must_wait
    }

    /// Lets time pass until the next VM can start, and returns it. There must be one.
    pub fn admit(&mut self) -> Item {
        let vm = self.arrive();
        while self.wait_for_room(vm) {}
        vm
    }

    fn pass_time(&mut self, until: u64) {
        self.now = self.now.max(until);
        while let Some(&Reverse((_, vm))) = self.running.peek().filter(|top| top.0.0 <= self.now) {
            self.running.pop();
            self.room.change(self.packing.place(vm), self.share(vm));
        }
    }

    fn open(&mut self) {
        self.room.open();
        self.busy_until.push(0);
        self.packing.servers = self.room.servers();
    }

    /// Starts the VM that was admitted: at one of its options or, for `None`, on a new server.
    /// It fails only if waiting makes a time too large to hold.
    pub fn start(&mut self, option: Option<Place>) -> Result<Started> {
        let vm = self.to_come()[0];
        let wait = self.now - self.instance.vm(vm).start;
        let end = self.instance.vm(vm).end.checked_add(wait);
        let (end, waited) = end.zip(self.waited.checked_add(wait)).ok_or_else(|| {
            let message = "the waiting time is past the limit of 2^64 once decimals are scaled; \
                           round the times, or give the fleet more servers";
            Error::about("servers", message)
        })?;
        let place = option.unwrap_or_else(|| {
            self.open();
            let mut places = Place::offered_to(vm, self.servers() - 1, &self.instance);
            places.next().expect("a server offers a place")
        });
        self.room.change(place, minus([0, 0], self.share(vm)));
        self.running.push(Reverse((end, vm)));
        self.packing.places[vm.index()] = place;
        if let Some(own) = self.packing.waits.get_mut(vm.index()) {
            *own = wait;
        }
        let until = &mut self.busy_until[place.nodes().start / 2];
        self.server_time += u128::from(end.saturating_sub(self.now.max(*until)));
        *until = end.max(*until);
        (self.placed, self.waited) = (self.placed + 1, waited);
        Ok(Started { vm, place, opened: option.is_none() })
    }

    /// The room as the policy saw it just before the latest start. It is only for looking at.
    pub fn as_seen_by(&self, Started { vm, place, opened }: Started) -> Self {
        let mut before = self.clone();
        before.room.change(place, self.share(vm));
        before.packing.servers -= usize::from(opened);
        if opened {
            before.room.close_last();
        }
        before
    }

    /// Places the remaining VMs by First Fit.
    pub fn finish(mut self) -> Result<Packing> {
        while !self.to_come().is_empty() {
            let vm = self.admit();
            let first = self.options(vm).next();
            self.start(first)?;
        }
        Ok(self.packing)
    }
}
