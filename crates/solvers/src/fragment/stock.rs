//! The cutting-stock view of section 6.3: items of one size are interchangeable, and only counted.

/// One of the distinct sizes, by its position among them from the smallest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Kind(pub u32);

impl Kind {
    /// Size 1 is a kind even if no item has it, because a unit of slack can play its part.
    pub const UNIT: Self = Self(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The one capacity of all bins, and the size of each kind. No size is above the capacity.
#[derive(Clone, Debug)]
pub struct Sizes {
    pub capacity: u64,
    pub increasing: Vec<u64>,
}

impl Sizes {
    #[inline]
    pub fn of(&self, kind: Kind) -> u64 {
        self.increasing[kind.index()]
    }

    pub fn kind(&self, size: u64) -> Option<Kind> {
        self.increasing.binary_search(&size).ok().map(|index| Kind(index as u32))
    }

    /// The first kind that is larger than `room`.
    pub fn above(&self, room: u64) -> Kind {
        Kind(self.increasing.partition_point(|&size| size <= room) as u32)
    }
}

/// The paper's (I, B, s): items, bins and slack that are in no block yet. The items and the slack
/// always fill the bins exactly.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Stock {
    pub counts: Vec<u32>,
    pub bins: u32,
    pub slack: u64,
}

impl Stock {
    #[inline]
    pub fn count(&self, kind: Kind) -> u32 {
        self.counts[kind.index()]
    }

    /// Like [`Self::count`], with the slack counted as items of size 1.
    #[inline]
    pub fn supply(&self, kind: Kind) -> u64 {
        u64::from(self.count(kind)) + if kind == Kind::UNIT { self.slack } else { 0 }
    }

    /// The kinds that have a supply, smallest first.
    pub fn supplied(&self) -> impl Iterator<Item = Kind> {
        (0..self.counts.len() as u32).map(Kind).filter(|&kind| self.supply(kind) > 0)
    }

    pub fn item_count(&self) -> u64 {
        self.counts.iter().map(|&count| u64::from(count)).sum()
    }

    /// The kinds that are in stock with their counts, smallest first.
    pub fn kinds(&self) -> impl DoubleEndedIterator<Item = (Kind, u32)> + Clone {
        let kinds = (0..self.counts.len() as u32).map(Kind);
        kinds.map(|kind| (kind, self.count(kind))).filter(|&(_, count)| count > 0)
    }

    /// Every item, smallest first.
    pub fn items(&self) -> impl DoubleEndedIterator<Item = Kind> {
        self.kinds().flat_map(|(kind, count)| std::iter::repeat_n(kind, count as usize))
    }

    /// Takes all of `kinds`, or else nothing and names a kind that has run out.
    #[inline]
    pub fn take(&mut self, kinds: &[Kind]) -> Result<(), Kind> {
        for (taken, &kind) in kinds.iter().enumerate() {
            if self.count(kind) == 0 {
                self.give(&kinds[..taken]);
                return Err(kind);
            }
            self.counts[kind.index()] -= 1;
        }
        Ok(())
    }

    #[inline]
    pub fn give(&mut self, kinds: &[Kind]) {
        kinds.iter().for_each(|kind| self.counts[kind.index()] += 1);
    }
}
