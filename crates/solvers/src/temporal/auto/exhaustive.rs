//! Depth-first search through every way to put the VMs on a given number of servers.

use std::sync::Arc;

use crate::base::Item;
use crate::temporal::first_fit::largest_first;
use crate::temporal::{Fleet, Instance, Packing, Place};

const TRIES_A_STEP: usize = 2000;

#[derive(PartialEq)]
pub enum Verdict {
    Found(Packing),
    Impossible,
}

#[derive(Clone)]
pub struct Exhaustive {
    fleet: Fleet,
    order: Vec<Item>,
    /// For each VM placed and for the next one, the places that are still to be tried, last first.
    untried: Vec<Vec<Place>>,
}

impl Exhaustive {
    pub fn new(instance: Arc<Instance>, servers: usize) -> Self {
        let mut order: Vec<Item> = Item::all(instance.count()).collect();
        largest_first(&mut order, &instance);
        let fleet = Fleet::of(instance.clone(), Packing { servers, ..Packing::empty(&instance) });
        let mut search = Self { fleet, order, untried: Vec::new() };
        search.descend();
        search
    }

    /// Searches on for one step's time.
    pub fn advance(&mut self) -> Option<Verdict> {
        for _ in 0..TRIES_A_STEP {
            let Some(depth) = self.untried.len().checked_sub(1) else {
                return Some(Verdict::Impossible);
            };
            let vm = self.order[depth];
            self.fleet.take(vm);
            let Some(place) = self.untried[depth].pop() else {
                self.untried.pop();
                continue;
            };
            self.fleet.put(vm, place);
            if depth + 1 == self.order.len() {
                return Some(Verdict::Found(self.fleet.packing().clone()));
            }
            self.descend();
        }
        None
    }

    /// Empty servers are alike, and so are two nodes without a small VM: one of each is enough.
    fn descend(&mut self) {
        let (placed, vm) = (&self.order[..self.untried.len()], self.order[self.untried.len()]);
        let taken = || placed.iter().map(|&earlier| self.fleet.packing().place(earlier));
        let in_use = taken().filter_map(Place::server).max().map_or(0, |last| last + 1);
        let mut places = Vec::new();
        for server in 0..self.fleet.servers().min(in_use + 1) {
            let nodes_differ =
                taken().any(|at| at.server() == Some(server) && at.nodes().len() == 1);
            let distinct = self.fleet.offered(server, vm).take(if nodes_differ { 2 } else { 1 });
            places.extend(distinct.filter(|&place| self.fleet.obstacle(vm, place).is_none()));
        }
        places.reverse();
        self.untried.push(places);
    }
}
