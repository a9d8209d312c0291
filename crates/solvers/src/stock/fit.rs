//! First Fit Decreasing with a rack: a new bar is the one that is cheapest for its length, and at
//! the end each bar is exchanged for the cheapest that holds its pieces.

use std::sync::Arc;

use super::{Instance, Packing};
use crate::base::{Item, interrupt, sorting};
use crate::classic::{self, rooms::Rooms};

/// What a step did.
#[derive(Clone, Debug, PartialEq)]
pub enum Done {
    Placed {
        piece: Item,
        bar: usize,
        opened: bool,
    },
    /// Neither a started bar nor one on the rack was long enough.
    Uncut(Item),
    /// These bars, each with the kind that it had before.
    Exchanged(Vec<(usize, usize)>),
}

#[derive(Clone)]
pub struct Fit {
    pub instance: Arc<Instance>,
    order: Arc<[Item]>,
    /// The kinds by their cost for a unit of room, and of equals the shortest first.
    by_value: Arc<[usize]>,
    /// The pieces placed so far, and the bar of each.
    placed: Vec<Item>,
    places: Vec<u32>,
    rooms: Rooms,
    kinds: Vec<u32>,
    /// How many bars of each kind are still on the rack.
    left: Vec<u32>,
    uncut: Vec<Item>,
    pub cost: u64,
    pub is_done: bool,
}

impl Fit {
    pub fn new(instance: Arc<Instance>) -> Self {
        let supplies = instance.supplies();
        let mut by_value =
            Vec::from_iter((0..supplies.len()).filter(|&kind| supplies[kind].room > 0));
        let cross = |a: usize, b: usize| {
            (u128::from(supplies[a].cost) * u128::from(supplies[b].room), supplies[a].room)
        };
        sorting::by(&mut by_value, |&a, &b| cross(a, b).cmp(&cross(b, a)));
        let (order, left) =
            (instance.pieces.decreasing().into(), supplies.iter().map(|one| one.count).collect());
        let (placed, places, rooms, kinds, uncut, cost, is_done) = Default::default();
        Self {
            instance,
            order,
            by_value: by_value.into(),
            placed,
            places,
            rooms,
            kinds,
            left,
            uncut,
            cost,
            is_done,
        }
    }

    /// The pieces still to be placed, next first.
    pub fn waiting(&self) -> &[Item] {
        &self.order[self.placed.len() + self.uncut.len()..]
    }

    pub fn has_run_out(&self) -> bool {
        !self.uncut.is_empty()
    }

    /// The bars so far.
    pub fn packing(&self) -> Packing {
        let bars = classic::Packing::from_places(&self.placed, &self.places, self.kinds.len());
        Packing { bars, kinds: self.kinds.clone(), uncut: self.uncut.clone(), cost: self.cost }
    }

    pub fn finish(mut self) -> Packing {
        while !self.is_done {
            interrupt::check();
            self.step();
        }
        self.packing()
    }

    pub fn step(&mut self) -> Done {
        let Some(&piece) = self.waiting().first() else { return self.exchange() };
        let size = self.instance.pieces.size(piece);
        let started = self.rooms.first_fit(size);
        let Some(bar) = started.or_else(|| self.open(size)) else {
            self.uncut.push(piece);
            return Done::Uncut(piece);
        };
        self.rooms.set(bar, self.rooms.room(bar) - size);
        self.placed.push(piece);
        self.places.push(bar as u32);
        Done::Placed { piece, bar, opened: started.is_none() }
    }

    fn on_the_rack(&self, size: u64) -> impl Iterator<Item = usize> {
        let suits = move |&kind: &usize| self.left[kind] > 0 && self.instance.room(kind) >= size;
        self.by_value.iter().copied().filter(suits)
    }

    fn open(&mut self, size: u64) -> Option<usize> {
        let kind = self.on_the_rack(size).next()?;
        self.left[kind] -= 1;
        self.cost += self.instance.kinds[kind].cost;
        self.kinds.push(kind as u32);
        Some(self.rooms.open(self.instance.room(kind)))
    }

    fn exchange(&mut self) -> Done {
        let (instance, mut exchanged) = (self.instance.clone(), Vec::new());
        let cost = |kind: &usize| instance.kinds[*kind].cost;
        for bar in 0..self.kinds.len() {
            interrupt::check();
            let old = self.kinds[bar] as usize;
            let cheapest =
                self.on_the_rack(instance.room(old) - self.rooms.room(bar)).min_by_key(cost);
            if let Some(new) = cheapest.filter(|new| cost(new) < cost(&old)) {
                self.left[old] += 1;
                self.left[new] -= 1;
                (self.kinds[bar], self.cost) = (new as u32, self.cost - cost(&old) + cost(&new));
                exchanged.push((bar, old));
            }
        }
        self.is_done = true;
        Done::Exchanged(exchanged)
    }
}
