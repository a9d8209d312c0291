//! The cases of a proof. Each supposes that some items fit into some bins.

/// A *kind* is a position among the distinct sizes, largest first. A bin lists a kind for each item.
#[derive(Clone, Debug, PartialEq)]
pub struct Case {
    /// The greatest common divisor of the sizes. `capacity` and `sizes` count in these units.
    pub unit: u64,
    pub capacity: u64,
    pub sizes: Vec<u64>,
    /// The items of each kind that are left, and the bins that are left for them.
    pub counts: Vec<u64>,
    pub bins: u64,
    /// Bins that earlier cases have shown to be in no such packing.
    pub excluded: Vec<Vec<usize>>,
}

impl Case {
    /// That all the items fit into `bins` bins. No size is zero or above the capacity.
    pub fn new(capacity: u64, items: &[u64], bins: u64) -> Self {
        let unit = items.iter().copied().fold(0, common_divisor).max(1);
        let mut items = items.to_vec();
        items.sort_unstable_by(|a, b| b.cmp(a));
        let kinds = items.chunk_by(|a, b| a == b).map(|same| (same[0] / unit, same.len() as u64));
        let (sizes, counts) = kinds.unzip();
        Self { unit, capacity: capacity / unit, sizes, counts, bins, excluded: Vec::new() }
    }

    /// What the items left come to, at one number for each kind.
    pub fn total(&self, values: &[u64]) -> u128 {
        let pairs = self.counts.iter().zip(values);
        pairs.map(|(&count, &value)| u128::from(count) * u128::from(value)).sum()
    }

    /// No bin wastes more than all of them together. `None` if even full ones are too few.
    pub fn most_waste(&self) -> Option<u64> {
        let space = u128::from(self.bins) * u128::from(self.capacity);
        Some(space.checked_sub(self.total(&self.sizes))?.min(self.capacity.into()) as u64)
    }

    /// If the items of `bin`, largest first, go by Best Fit into the *items* of an excluded bin, swapping
    /// would turn a packing with `bin` into one with that. Returns the most room that is then left in one item.
    pub fn exclusion(&self, bin: &[usize]) -> Option<u64> {
        let within = |excluded: &Vec<usize>| {
            let mut rooms: Vec<u64> = excluded.iter().map(|&kind| self.sizes[kind]).collect();
            for size in bin.iter().map(|&kind| self.sizes[kind]) {
                *rooms.iter_mut().filter(|room| **room >= size).min()? -= size;
            }
            rooms.into_iter().max()
        };
        self.excluded.iter().filter_map(within).max()
    }
}

/// Goes through the cases in the order of a proof's steps.
#[derive(Clone, Debug, PartialEq)]
pub struct Walk {
    pub case: Case,
    /// The bins that this case supposes, each with the number that were excluded before it.
    pub supposed: Vec<(Vec<usize>, usize)>,
    pub is_over: bool,
}

impl Walk {
    pub fn new(case: Case) -> Self {
        Self { case, supposed: Vec::new(), is_over: false }
    }

    /// Enters the case that the packing has this bin.
    pub fn suppose(&mut self, bin: &[usize]) -> Result<(), &'static str> {
        let case = &mut self.case;
        case.bins = case.bins.checked_sub(1).ok_or("no bin is left to suppose")?;
        let mut room = case.capacity;
        for &kind in bin {
            let count = case.counts.get_mut(kind).ok_or("there is no such size")?;
            *count = count.checked_sub(1).ok_or("the bin has an item that is not left")?;
            room = room.checked_sub(case.sizes[kind]).ok_or("the bin is overfull")?;
        }
        self.supposed.push((bin.to_vec(), case.excluded.len()));
        Ok(())
    }

    /// Leaves a case that is impossible. The bin that it supposed last is excluded from then on.
    pub fn close(&mut self) {
        let Some((bin, excluded)) = self.supposed.pop() else { return self.is_over = true };
        bin.iter().for_each(|&kind| self.case.counts[kind] += 1);
        self.case.bins += 1;
        self.case.excluded.truncate(excluded);
        self.case.excluded.push(bin);
    }
}

pub fn common_divisor(a: u64, b: u64) -> u64 {
    if a == 0 { b } else { common_divisor(b % a, a) }
}
