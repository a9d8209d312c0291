use serde::{Deserialize, Serialize};

use super::Instance;
use crate::base::{Digest, Item, bulk};

/// Bins of items, laid end to end.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Packing {
    #[serde(with = "bulk")]
    items: Vec<Item>,
    /// Where each bin ends in `items`.
    #[serde(with = "bulk")]
    ends: Vec<u32>,
}

impl Packing {
    /// Groups `items`, keeping their order, by the bin at the same position of `places`.
    pub fn from_places(items: &[Item], places: &[u32], bins: usize) -> Self {
        let mut ends = vec![0; bins];
        for &bin in places {
            ends[bin as usize] += 1;
        }
        let mut start = 0;
        for end in &mut ends {
            start += std::mem::replace(end, start);
        }
        let mut grouped = vec![Item(0); places.len()];
        for (&item, &bin) in items.iter().zip(places) {
            grouped[ends[bin as usize] as usize] = item;
            ends[bin as usize] += 1;
        }
        Self { items: grouped, ends }
    }

    pub fn push(&mut self, bin: impl IntoIterator<Item = Item>) {
        self.items.extend(bin);
        self.ends.push(self.items.len() as u32);
    }

    pub fn objective(&self) -> u64 {
        self.bin_count() as u64
    }

    pub fn bin_count(&self) -> usize {
        self.ends.len()
    }

    pub fn item_count(&self) -> usize {
        self.items.len()
    }

    pub fn bin(&self, index: usize) -> &[Item] {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.items[start as usize..self.ends[index] as usize]
    }

    pub fn bins(&self) -> impl DoubleEndedIterator<Item = &[Item]> + ExactSizeIterator {
        (0..self.bin_count()).map(|index| self.bin(index))
    }

    /// These of its bins, in this order.
    pub fn in_order(&self, bins: impl Iterator<Item = usize>) -> Self {
        let (items, ends) =
            (Vec::with_capacity(self.item_count()), Vec::with_capacity(self.bin_count()));
        let mut chosen = Self { items, ends };
        bins.for_each(|bin| chosen.push(self.bin(bin).iter().copied()));
        chosen
    }

    /// Within each bin, as [`Instance::sort_decreasing`].
    pub fn sort_each_decreasing(&mut self, instance: &Instance) {
        self.ends.iter().fold(0, |start, &end| {
            instance.sort_decreasing(&mut self.items[start..end as usize]);
            end as usize
        });
    }

    pub fn digest(&self, digest: &mut Digest) {
        digest.numbers(self.items.iter().copied());
        digest.numbers(self.ends.iter().copied());
    }

    /// The independent checker: every item exactly once, and no bin empty or overfull.
    pub fn check(&self, instance: &Instance) -> Result<(), String> {
        let mut seen = vec![false; instance.count()];
        for (number, bin) in (1..).zip(self.bins()) {
            for &item in bin {
                match seen.get_mut(item.index()) {
                    Some(seen) if !*seen => *seen = true,
                    _ => return Err(format!("item {item} is unknown or packed twice")),
                }
            }
            if bin.is_empty() || instance.load(bin) > instance.capacity {
                return Err(format!("bin {number} is empty or overfull"));
            }
        }
        match Item::all(seen.len()).find(|item| !seen[item.index()]) {
            Some(item) => Err(format!("item {item} is not packed")),
            None => Ok(()),
        }
    }
}

impl<Bin: IntoIterator<Item = Item>> FromIterator<Bin> for Packing {
    fn from_iter<I: IntoIterator<Item = Bin>>(bins: I) -> Self {
        let mut packing = Self::default();
        bins.into_iter().for_each(|bin| packing.push(bin));
        packing
    }
}

#[cfg(test)]
mod tests {
    use super::super::samples::{fools_ffd, packing};

    #[test]
    fn the_checker_names_each_fault() {
        let check = |bins: &[&[u32]]| packing(bins).check(&fools_ffd());
        assert_eq!(check(&[&[0, 3, 4], &[1, 2, 5]]), Ok(()));
        assert_eq!(check(&[&[0, 3, 4], &[1, 2]]).unwrap_err(), "item 6 is not packed");
        assert!(check(&[&[0, 3, 4], &[1, 2, 4]]).unwrap_err().contains("twice"));
        assert!(check(&[&[0, 1, 4], &[3, 2, 5]]).unwrap_err().contains("overfull"));
        assert!(check(&[&[0, 3, 4], &[], &[1, 2, 5]]).unwrap_err().contains("empty"));
    }
}
