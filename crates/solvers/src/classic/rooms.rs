/// The free room of a row of bins, in a tree of maxima: the first bin that an item fits is found
/// in O(log n).
#[derive(Clone, Debug, Default)]
pub struct Rooms {
    /// Node `i` holds the larger of nodes `2i` and `2i + 1`; the second half are the bins.
    tree: Vec<u64>,
    bins: usize,
}

impl Rooms {
    /// Starts again with these bins, keeping the memory.
    pub fn reset(&mut self, rooms: impl ExactSizeIterator<Item = u64>) {
        self.bins = rooms.len();
        let leaves = (self.bins + 1).next_power_of_two();
        self.tree.clear();
        self.tree.resize(leaves, 0);
        self.tree.extend(rooms);
        self.rebuild(leaves);
    }

    pub fn bin_count(&self) -> usize {
        self.bins
    }

    pub fn room(&self, bin: usize) -> u64 {
        self.tree[self.leaves() + bin]
    }

    pub fn largest(&self) -> u64 {
        self.tree.get(1).copied().unwrap_or(0)
    }

    /// The first bin with room for `size`, which is not zero.
    pub fn first_fit(&self, size: u64) -> Option<usize> {
        if self.largest() < size {
            return None;
        }
        let (leaves, mut node) = (self.leaves(), 1);
        while node < leaves {
            node = 2 * node + usize::from(self.tree[2 * node] < size);
        }
        Some(node - leaves)
    }

    /// How many rooms [`Self::first_fit`] compares `size` with: the largest, and one on each level.
    pub fn comparisons(&self, size: u64) -> u64 {
        if self.largest() < size {
            self.bins.min(1) as u64
        } else {
            1 + u64::from(self.leaves().ilog2())
        }
    }

    pub fn set(&mut self, bin: usize, room: u64) {
        let mut node = self.leaves() + bin;
        let mut largest = room;
        self.tree[node] = room;
        while node > 1 {
            largest = largest.max(self.tree[node ^ 1]);
            node /= 2;
            self.tree[node] = largest;
        }
    }

    /// Adds a bin at the end and returns its index.
    pub fn open(&mut self, room: u64) -> usize {
        if self.bins == self.leaves() {
            // The old tree is as long as the new one's inner nodes, which are rebuilt anyway.
            self.tree.extend_from_within(self.bins..);
            self.rebuild((2 * self.bins).max(1));
        }
        self.bins += 1;
        self.set(self.bins - 1, room);
        self.bins - 1
    }

    fn leaves(&self) -> usize {
        self.tree.len() / 2
    }

    fn rebuild(&mut self, leaves: usize) {
        self.tree.resize(2 * leaves, 0);
        for node in (1..leaves).rev() {
            self.tree[node] = self.tree[2 * node].max(self.tree[2 * node + 1]);
        }
    }
}
