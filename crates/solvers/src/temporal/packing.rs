use bytemuck::{Pod, Zeroable};
use serde::{Deserialize, Serialize};

use super::{CORES, Instance, MEMORY};
use crate::base::{Digest, Item, bulk};

/// Where a VM runs: a server, and one or both of its nodes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Pod, Zeroable, Serialize, Deserialize)]
#[repr(transparent)]
pub struct Place(u32);

impl Place {
    pub const NOWHERE: Self = Self(0);

    /// The places that a server offers to a large or a small VM.
    pub fn offered(server: usize, is_large: bool) -> impl Iterator<Item = Self> + Clone {
        let nodes = if is_large { 3..4 } else { 1..3 };
        nodes.map(move |nodes| Self((server as u32) << 2 | nodes))
    }

    /// Those of them that this instance's servers have, in First Fit's order.
    pub fn offered_to(
        vm: Item,
        server: usize,
        instance: &Instance,
    ) -> impl Iterator<Item = Self> + Clone + use<> {
        Self::offered(server, instance.flavour(vm).is_large).take(instance.shape.nodes)
    }

    pub fn server(self) -> Option<usize> {
        (self != Self::NOWHERE).then_some((self.0 >> 2) as usize)
    }

    /// The same nodes of another server.
    #[must_use]
    pub fn moved_to(self, server: usize) -> Self {
        Self((server as u32) << 2 | self.0 & 3)
    }

    /// Its nodes, numbered through the whole fleet: server `s` has `2s` and `2s + 1`.
    pub fn nodes(self) -> std::ops::Range<usize> {
        let first = 2 * (self.0 >> 2) as usize;
        first + (!self.0 & 1) as usize..first + 1 + (self.0 >> 1 & 1) as usize
    }
}

/// The shares of a server's core-time and memory-time that are used: U of §II-B.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Utilisation {
    pub cores: f64,
    pub memory: f64,
}

impl Utilisation {
    fn new(instance: &Instance, used: [u128; 2]) -> Self {
        let period = u128::from(instance.period[1] - instance.period[0]).max(1);
        let share =
            |of: usize| used[of] as f64 / (u128::from(instance.shape.server(of)) * period) as f64;
        Self { cores: share(CORES), memory: share(MEMORY) }
    }

    /// What one VM adds to its server.
    pub fn of(instance: &Instance, vm: Item) -> Self {
        Self::new(instance, consumption(instance, vm))
    }

    /// The one figure by which servers are compared.
    pub fn mean(self) -> f64 {
        (self.cores + self.memory) / 2.0
    }

    /// The servers from the most used to the least; equals keep their order.
    pub fn descending(all: &[Self]) -> Vec<usize> {
        let mut servers: Vec<usize> = (0..all.len()).collect();
        servers.sort_unstable_by(|&a, &b| all[b].mean().total_cmp(&all[a].mean()).then(a.cmp(&b)));
        servers
    }
}

/// Demand times lifetime: D of §II-B.
fn consumption(instance: &Instance, vm: Item) -> [u128; 2] {
    let lifetime = u128::from(instance.vm(vm).lifetime());
    instance.flavour(vm).demand.map(|amount| u128::from(amount) * lifetime)
}

/// A place for each VM. While a method is under way, some are nowhere yet.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Packing {
    #[serde(with = "bulk")]
    pub places: Vec<Place>,
    pub servers: usize,
    /// On a fixed fleet, how long each VM waited before it started. Otherwise it is empty.
    #[serde(with = "bulk")]
    pub waits: Vec<u64>,
}

impl Packing {
    pub fn empty(instance: &Instance) -> Self {
        Self { places: vec![Place::NOWHERE; instance.count()], ..Self::default() }
    }

    /// The number of servers or, on a fixed fleet, the total waiting time.
    pub fn objective(&self) -> u64 {
        if self.waits.is_empty() { self.servers as u64 } else { self.waits.iter().sum() }
    }

    pub fn wait(&self, vm: Item) -> u64 {
        self.waits.get(vm.index()).copied().unwrap_or(0)
    }

    /// The time for which each server runs at least one VM, summed over the servers.
    pub fn server_time(&self, instance: &Instance) -> u128 {
        let trace = instance.after_waiting(&self.waits);
        let (mut busy_until, mut total) = (vec![0; self.servers], 0);
        for (vm, _) in trace.changes().filter(|&(_, starts)| starts) {
            let Some(server) = self.place(vm).server() else { continue };
            let (life, until) = (trace.vm(vm), &mut busy_until[server]);
            total += u128::from(life.end.saturating_sub(life.start.max(*until)));
            *until = life.end.max(*until);
        }
        total
    }

    pub fn place(&self, vm: Item) -> Place {
        self.places[vm.index()]
    }

    /// The VMs that have a place, each with its server.
    pub fn placed(&self) -> impl Iterator<Item = (Item, usize)> {
        Item::all(self.places.len()).filter_map(|vm| Some((vm, self.place(vm).server()?)))
    }

    pub fn unplaced(&self) -> Vec<Item> {
        Item::all(self.places.len()).filter(|&vm| self.place(vm) == Place::NOWHERE).collect()
    }

    /// The VMs of each server: the paper's groups.
    pub fn groups(&self) -> Vec<Vec<Item>> {
        let mut groups = vec![Vec::new(); self.servers];
        self.placed().for_each(|(vm, server)| groups[server].push(vm));
        groups
    }

    /// Renumbers the servers that stay. The VMs of the others are left nowhere.
    pub fn keep_servers(&mut self, stays: &[bool]) {
        let mut next = 0..;
        let numbers: Vec<_> =
            stays.iter().map(|&stays| if stays { next.next() } else { None }).collect();
        for place in &mut self.places {
            let number = place.server().and_then(|server| numbers[server]);
            *place = number.map_or(Place::NOWHERE, |server| place.moved_to(server));
        }
        self.servers = next.start;
    }

    pub fn drop_idle_servers(&mut self) {
        let mut in_use = vec![false; self.servers];
        self.placed().for_each(|(_, server)| in_use[server] = true);
        self.keep_servers(&in_use);
    }

    /// Over the period of `instance`, which on a fixed fleet is to be the trace as it ran.
    pub fn utilisation(&self, instance: &Instance) -> Vec<Utilisation> {
        let mut used = vec![[0; 2]; self.servers];
        for (vm, server) in self.placed() {
            let [cores, memory] = consumption(instance, vm);
            used[server] = [used[server][CORES] + cores, used[server][MEMORY] + memory];
        }
        used.into_iter().map(|used| Utilisation::new(instance, used)).collect()
    }

    pub fn digest(&self, digest: &mut Digest) {
        digest.numbers(self.places.iter().map(|place| place.0));
        if !self.waits.is_empty() {
            digest.numbers(self.waits.iter().copied());
        }
    }
}
