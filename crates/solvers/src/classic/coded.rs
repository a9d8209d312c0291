//! A rule that a user wrote: it places one item a step, and never moves it.

use std::sync::Arc;

use super::fit::{Fit, Placed};
use super::{Instance, Packing};
use crate::base::{Item, Result};
use crate::code::{Arguments, Program, Returned};

#[derive(Clone)]
pub struct Coded {
    pub instance: Arc<Instance>,
    program: Program,
    order: Arc<[Item]>,
    /// The bin of each item placed so far, in the order of `order`.
    places: Vec<u32>,
    pub rooms: Vec<u64>,
    /// What the latest call printed.
    pub printed: String,
    /// The interpreter's steps, over all calls.
    pub work: u64,
}

impl Coded {
    pub fn new(instance: Arc<Instance>, program: Program, decreasing: bool) -> Self {
        let order = if decreasing {
            instance.decreasing().into()
        } else {
            Item::all(instance.count()).collect()
        };
        Self {
            instance,
            program,
            order,
            places: Vec::new(),
            rooms: Vec::new(),
            printed: String::new(),
            work: 0,
        }
    }

    /// The items still to be placed, next first.
    pub fn waiting(&self) -> &[Item] {
        &self.order[self.places.len()..]
    }

    /// The bins so far.
    pub fn packing(&self) -> Packing {
        Packing::from_places(&self.order, &self.places, self.rooms.len())
    }

    /// With the waiting items added by First Fit, because the rule itself may fail or take long.
    pub fn completed(&self) -> Packing {
        Fit::after(self.instance.clone(), &self.packing(), self.waiting()).finish()
    }

    /// Places the next item. There must be one.
    pub fn step(&mut self) -> Result<Placed> {
        let (item, capacity) = (self.waiting()[0], self.instance.capacity);
        let size = self.instance.size(item);
        let reply =
            self.program.call(Arguments::Choose { size, rooms: self.rooms.clone(), capacity });
        // Handing over the rooms is work too.
        (self.printed, self.work) =
            (reply.printed, self.work + reply.steps + 20 + self.rooms.len() as u64 / 8);
        let occasion = || format!("item {item}, of size {}", self.instance.show(size));
        let (bin, opened) = match reply.returned.map_err(|fault| fault.at(&occasion()))? {
            Returned::Bin(Some(bin)) => (bin, false),
            _ => (self.rooms.len(), true),
        };
        self.rooms.extend(opened.then_some(capacity));
        self.rooms[bin] -= size;
        self.places.push(bin as u32);
        Ok(Placed { item, bin, opened })
    }
}
