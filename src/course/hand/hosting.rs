//! VMs placed on the nodes of servers by hand.

use std::sync::Arc;

use crate::base::{Error, Item, Result, quoted};
use crate::scene::words::{place_named, refusal_told};
use crate::temporal::{CORES, Instance, Load, MEMORY, Packing, Place, Refusal};

/// A link has an entry for each VM: `0` while it waits, `2:1` for node 1 of server 2, and `2` for all
/// the nodes of server 2.
#[derive(Clone, Debug)]
pub struct Hosting {
    pub instance: Arc<Instance>,
    pub places: Vec<Place>,
}

impl PartialEq for Hosting {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.instance, &other.instance) && self.places == other.places
    }
}

impl Hosting {
    pub fn empty(instance: &Arc<Instance>) -> Self {
        Self { instance: instance.clone(), places: vec![Place::NOWHERE; instance.count()] }
    }

    /// Refuses a node that is ever overfull.
    pub fn read(text: &str, instance: &Arc<Instance>) -> Result<Self> {
        let hosting = Self::parse(text, instance)?;
        hosting.overfull().map_or(Ok(hosting), |why| Err(Error::about("hand", why)))
    }

    /// VMs that the text leaves out are waiting.
    pub fn parse(text: &str, instance: &Arc<Instance>) -> Result<Self> {
        let (mut hosting, count) = (Self::empty(instance), instance.count());
        let entries = Vec::from_iter(text.split(',').filter(|_| !text.is_empty()).map(str::trim));
        if entries.len() > count {
            let message = format!("places {} VMs, but there are {count}", entries.len());
            return Err(Error::about("hand", message));
        }
        for (vm, entry) in Item::all(count).zip(entries).filter(|(_, entry)| *entry != "0") {
            let mut places = (0..count).flat_map(|server| Place::offered_to(vm, server, instance));
            let place = places.find(|&place| hosting.entry(place) == entry).ok_or_else(|| {
                let form =
                    if hosting.has_choice(vm) { "and its node, such as 1:0" } else { "alone" };
                let message = format!(
                    "VM {vm} takes a server from 1 to {count} {form}, not {}",
                    quoted(entry)
                );
                Error::about("hand", message)
            })?;
            hosting.places[vm.index()] = place;
        }
        Ok(hosting)
    }

    fn entry(&self, place: Place) -> String {
        match place.server() {
            None => "0".to_owned(),
            Some(server) if place.nodes().len() == self.instance.shape.nodes => {
                (server + 1).to_string()
            }
            Some(server) => format!("{}:{}", server + 1, place.nodes().start % 2),
        }
    }

    pub fn write(&self) -> String {
        Vec::from_iter(self.places.iter().map(|&place| self.entry(place))).join(",")
    }

    /// Whether the VM takes only one of a server's two nodes.
    pub fn has_choice(&self, vm: Item) -> bool {
        self.instance.shape.nodes == 2 && !self.instance.flavour(vm).is_large
    }

    pub fn place(&self, vm: Item) -> Place {
        self.places[vm.index()]
    }

    /// In order of arrival.
    pub fn waiting(&self) -> Vec<Item> {
        self.instance
            .arrivals()
            .into_iter()
            .filter(|&vm| self.place(vm) == Place::NOWHERE)
            .collect()
    }

    /// The VMs on a node, which is numbered through all the servers, in order of arrival.
    pub fn on(&self, node: usize) -> Vec<Item> {
        self.instance
            .arrivals()
            .into_iter()
            .filter(|&vm| self.place(vm).nodes().contains(&node))
            .collect()
    }

    /// The number of the last server in use.
    pub fn extent(&self) -> usize {
        self.places.iter().filter_map(|place| place.server()).max().map_or(0, |last| last + 1)
    }

    /// In the form that the independent checker takes, without servers that are not used.
    pub fn packing(&self) -> Packing {
        let mut packing =
            Packing { places: self.places.clone(), servers: self.extent(), ..Packing::default() };
        packing.drop_idle_servers();
        packing
    }

    /// What a node has free at a time, in halves.
    pub fn free(&self, node: usize, time: u64) -> Load {
        let runs = |&vm: &Item| {
            let life = self.instance.vm(vm);
            (life.start..life.end).contains(&time) && self.place(vm).nodes().contains(&node)
        };
        let shares =
            Item::all(self.places.len()).filter(runs).map(|vm| self.instance.flavour(vm).share());
        shares.fold(self.instance.capacity(), |free, share| {
            [CORES, MEMORY].map(|of| free[of] - share[of])
        })
    }

    /// The first time in a waiting VM's life at which a node of this place has too little for it.
    pub fn refusal(&self, vm: Item, place: Place) -> Option<Refusal> {
        let (life, share) = (self.instance.vm(vm), self.instance.flavour(vm).share());
        // A node gets fuller only when a VM starts.
        let starts =
            self.instance.arrivals().into_iter().map(|other| self.instance.vm(other).start);
        starts.filter(|time| (life.start..life.end).contains(time)).find_map(|time| {
            place.nodes().find_map(|node| {
                let free = self.free(node, time);
                let resource = [CORES, MEMORY].into_iter().find(|&of| free[of] < share[of])?;
                Some(Refusal {
                    node,
                    resource,
                    moment: life.span.first,
                    time,
                    free: free[resource],
                })
            })
        })
    }

    /// What is wrong with the first VM that does not fit beside those that arrived before it.
    pub fn overfull(&self) -> Option<String> {
        let mut sound = Self::empty(&self.instance);
        self.instance.arrivals().into_iter().find_map(|vm| {
            let refusal = sound.refusal(vm, self.place(vm));
            sound.places[vm.index()] = self.place(vm);
            Some(refusal_told(&self.instance, vm, &refusal?).to_string())
        })
    }

    /// Moves a VM to the place that has this node, or back among the waiting.
    pub fn moved(&self, vm: Item, node: Option<usize>) -> Result<(Self, String)> {
        let mut next = self.clone();
        next.places[vm.index()] = Place::NOWHERE;
        let Some(node) = node else { return Ok((next, format!("VM {vm} is waiting again."))) };
        let server = (node / 2).min(self.extent()).min(self.places.len() - 1);
        let offered = Place::offered_to(vm, server, &self.instance).take(1 + node % 2);
        let place = offered.last().expect("a server offers a place");
        if let Some(refusal) = next.refusal(vm, place) {
            return Err(Error::new(refusal_told(&self.instance, vm, &refusal).to_string()));
        }
        next.places[vm.index()] = place;
        let half = if self.instance.flavour(vm).is_large {
            " It is large, so each node has half of it."
        } else {
            ""
        };
        Ok((next, format!("VM {vm} runs on {}.{half}", self.named(place))))
    }

    /// "node 0 of server 2", or "server 2" where servers have one node.
    pub fn named(&self, place: Place) -> String {
        match self.instance.shape.nodes {
            1 => format!("server {}", place.nodes().start / 2 + 1),
            _ => place_named(place).to_string(),
        }
    }
}
