//! First Fit: each VM takes the first server with room for its whole life, node 0 before node 1.

use std::cmp::Reverse;
use std::sync::Arc;

use super::blocked::{Blocked, MOST_FLAVOURS};
use super::online::Cloud;
use super::{Fleet, Instance, Packing, Place, Refusal, Span, bounds};
use crate::base::{Item, Observer, Random, Silent};

/// The work of one step of a method that places many VMs. Placing a VM counts as `PLACING`, plus
/// one for each server that it passes. These decide where steps end, so links depend on them.
const SLICE: usize = 150_000;
const PLACING: usize = 16;
/// From so many servers and waiting VMs on, it pays to remember where VMs were refused.
const WORTH_REMEMBERING: (usize, usize) = if cfg!(test) { (3, 5) } else { (96, 2000) };
/// The most waiting VMs times servers that a run which was stopped early still goes through.
const MOST_FINISHED: u64 = 60_000_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Order {
    Arrival,
    Random,
    /// The largest flavours first, and within a flavour the longest-lived.
    Size,
}

impl Order {
    fn arrange(self, vms: &mut [Item], instance: &Instance, random: &mut Random) {
        match self {
            Self::Arrival => vms.sort_by_key(|&vm| instance.vm(vm).start),
            Self::Random => random.shuffle(vms),
            Self::Size => largest_first(vms, instance),
        }
    }
}

pub fn largest_first(vms: &mut [Item], instance: &Instance) {
    vms.sort_by_cached_key(|&vm| (instance.vm(vm).flavour(), Reverse(instance.vm(vm).lifetime())));
}

#[derive(Clone, Debug)]
pub struct Placed {
    pub vm: Item,
    pub place: Place,
    pub opened: bool,
    /// One for each place that comes earlier.
    pub refusals: Vec<Refusal>,
}

/// A fleet, and the VMs that are still to be placed on it.
#[derive(Clone)]
pub struct FirstFit {
    fleet: Fleet,
    order: Arc<[Item]>,
    next: usize,
    /// The span and the server of each flavour's latest VM. Loads only grow, so the servers that it
    /// passed have no room for a VM of that flavour whose span covers its own.
    latest: Vec<(Span, usize)>,
    blocked: Blocked,
}

impl FirstFit {
    /// Lines up the VMs that `fleet` lacks.
    pub fn new(fleet: Fleet, order: Order, random: &mut Random) -> Self {
        let mut waiting = fleet.packing().unplaced();
        order.arrange(&mut waiting, fleet.instance(), random);
        Self::in_order(fleet, waiting)
    }

    pub fn in_order(fleet: Fleet, waiting: Vec<Item>) -> Self {
        let latest = vec![Default::default(); fleet.instance().flavours.len()];
        Self { fleet, order: waiting.into(), next: 0, latest, blocked: Blocked::default() }
    }

    pub fn fleet(&self) -> &Fleet {
        &self.fleet
    }

    /// Hands the fleet on to the next phase of a method.
    pub fn take_fleet(&mut self) -> Fleet {
        let empty = Fleet::new(self.fleet.instance().clone());
        std::mem::replace(&mut self.fleet, empty)
    }

    pub fn waiting(&self) -> &[Item] {
        &self.order[self.next..]
    }

    pub fn latest(&self) -> Option<Item> {
        self.order[..self.next].last().copied()
    }

    /// Places the next VM, and returns its server.
    pub fn step(&mut self, observer: &mut impl Observer<Placed>) -> usize {
        let (vm, servers) = (self.order[self.next], self.fleet.servers());
        let request = *self.fleet.instance().vm(vm);
        let (span, passed) = self.latest[request.flavour()];
        let candidates = if request.span.covers(span) { passed } else { 0 }..servers;
        let is_large =
            servers >= WORTH_REMEMBERING.0 && self.waiting().len() >= WORTH_REMEMBERING.1;
        let found = match is_large && self.latest.len() <= MOST_FLAVOURS {
            true => self.first_unblocked(vm, candidates.start),
            false => self.fleet.first_room(candidates, vm),
        };
        let (server, place) = found.unwrap_or_else(|| {
            let server = self.fleet.open();
            (server, self.fleet.room_on(server, vm).expect("every VM fits an empty server"))
        });
        observer.see(|| {
            let places = (0..=server).flat_map(|server| self.fleet.offered(server, vm));
            let refusals = places.map_while(|place| self.fleet.refusal(vm, place)).collect();
            Placed { vm, place, opened: server == servers, refusals }
        });
        self.fleet.put(vm, place);
        self.latest[request.flavour()] = (request.span, server);

        self.next += 1;
        server
    }

    /// The first place with room from the server `first` on. It tries none that is known to be blocked.
    fn first_unblocked(&mut self, vm: Item, first: usize) -> Option<(usize, Place)> {
        let Self { fleet, blocked, .. } = self;
        let (flavour, span) = (fleet.instance().vm(vm).flavour(), fleet.instance().vm(vm).span);
        let known = blocked.known(fleet.instance(), flavour, span, fleet.servers());
        // A place is named by its first node, which for a large VM or a lone node is an even one.
        let has_two_places = fleet.offered(0, vm).count() == 2;
        let offered = if has_two_places { u64::MAX } else { u64::MAX / 3 };
        for (word, bits) in known.into_iter().enumerate().skip(2 * first / 64) {
            let mut untried = offered & !bits;
            while untried != 0 {
                let node = 64 * word + untried.trailing_zeros() as usize;
                let place = fleet
                    .offered(node / 2, vm)
                    .nth(node % 2)
                    .filter(|_| node / 2 < fleet.servers())?;
                match fleet.obstacle(vm, place) {
                    None => return Some((node / 2, place)),
                    Some((_, moment)) => blocked.note(flavour, place, moment),
                }
                untried &= untried - 1;
            }
        }
        None
    }

    /// Places as many VMs as one short step has time for. True once none is waiting.
    pub fn advance(&mut self, observer: &mut impl Observer<Placed>) -> bool {
        let mut work = 0;
        while work < SLICE && !self.waiting().is_empty() {
            work += PLACING + self.step(observer);
        }
        self.waiting().is_empty()
    }

    pub fn finish(mut self) -> Packing {
        while !self.advance(&mut Silent) {}
        self.fleet.into_packing()
    }

    /// A whole packing for a run that was stopped early. If going on would take many seconds, it
    /// is that of First Fit in order of arrival, which is quick at any size.
    pub fn finish_soon(self) -> Packing {
        let instance = self.fleet.instance();
        match self.waiting().len() as u64 * bounds::demand(instance).servers {
            ..=MOST_FINISHED => self.finish(),
            _ => Cloud::new(instance.clone()).finish().expect("no VM waits, so no time overflows"),
        }
    }
}
