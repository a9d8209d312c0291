//! An instance as a cutting stock problem (section 2): distinct sizes, each with a demand.

use crate::base::Item;
use crate::classic::Instance;
use crate::proof::common_divisor;

/// The distinct sizes, largest first. A *kind* is a position in that list.
#[derive(Debug)]
pub struct Order {
    /// The sizes' greatest common divisor. `capacity` and `sizes` count in these units.
    pub unit: u64,
    pub capacity: u64,
    pub sizes: Vec<u64>,
    pub demands: Vec<u32>,
    /// The items of each kind lie together, from `starts[kind]`.
    items: Vec<Item>,
    starts: Vec<u32>,
}

impl Order {
    pub fn new(instance: &Instance) -> Self {
        let items = instance.decreasing();
        let (mut sizes, mut demands, mut starts) = (Vec::new(), Vec::new(), Vec::new());
        let mut start = 0;
        for equal in items.chunk_by(|&a, &b| instance.size(a) == instance.size(b)) {
            sizes.push(instance.size(equal[0]));
            demands.push(equal.len() as u32);
            starts.push(start);
            start += equal.len() as u32;
        }
        let unit = sizes.iter().copied().fold(0, common_divisor).max(1);
        sizes.iter_mut().for_each(|size| *size /= unit);
        Self { unit, capacity: instance.capacity / unit, sizes, demands, items, starts }
    }

    /// An order that is only ever packed in patterns.
    pub fn without_items(capacity: u64, sizes: Vec<u64>, demands: Vec<u32>) -> Self {
        Self { unit: 1, capacity, sizes, demands, items: Vec::new(), starts: Vec::new() }
    }

    pub fn kinds(&self) -> usize {
        self.sizes.len()
    }

    /// The first kind that fits into `room`; `kinds()` if none does.
    pub fn first_fitting(&self, room: u64) -> usize {
        self.sizes.partition_point(|&size| size > room)
    }

    pub fn items(&self, kind: usize) -> &[Item] {
        &self.items[self.starts[kind] as usize..][..self.demands[kind] as usize]
    }
}
