//! A classic packing made by hand.

use crate::base::{Error, Item, Result, quoted};
use crate::classic::Instance;

/// Each item's bin, from 0, or `None` while it waits. A link counts bins from 1, and has 0 for
/// waiting: `hand=1,2,0,1`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Hand(Vec<Option<usize>>);

impl Hand {
    /// Of `count` items, those that are in no bin are waiting.
    pub fn of(bins: &[Vec<Item>], count: usize) -> Self {
        Self(Item::all(count).map(|item| bins.iter().position(|bin| bin.contains(&item))).collect())
    }

    /// Refuses an overfull bin.
    pub fn read(text: &str, instance: &Instance) -> Result<Self> {
        let hand = Self::parse(text, instance.count())?;
        match hand.overfull(instance) {
            Some(bin) => Err(Error::about("hand", format!("bin {} is overfull", bin + 1))),
            None => Ok(hand),
        }
    }

    /// Items that the text leaves out are waiting.
    pub fn parse(text: &str, count: usize) -> Result<Self> {
        let place = |part: &str| match part.trim().parse::<usize>() {
            Ok(number) if number <= count => Ok(number.checked_sub(1)),
            _ => Err(Error::about(
                "hand",
                format!("{} is not a bin from 0 to {count}", quoted(part)),
            )),
        };
        let parts = text.split(',').filter(|_| !text.is_empty());
        let mut hand = Self(parts.map(place).collect::<Result<_>>()?);
        if hand.0.len() > count {
            let message = format!("places {} items, but there are {count}", hand.0.len());
            return Err(Error::about("hand", message));
        }
        hand.0.resize(count, None);
        Ok(hand)
    }

    pub fn overfull(&self, instance: &Instance) -> Option<usize> {
        (0..self.extent()).find(|&bin| instance.load(&self.items(Some(bin))) > instance.capacity)
    }

    pub fn bin_of(&self, item: Item) -> Option<usize> {
        self.0[item.index()]
    }

    pub fn write(&self) -> String {
        let number = |bin: &Option<usize>| bin.map_or(0, |bin| bin + 1).to_string();
        self.0.iter().map(number).collect::<Vec<_>>().join(",")
    }

    /// The items of a bin, or those that wait.
    pub fn items(&self, bin: Option<usize>) -> Vec<Item> {
        Item::all(self.0.len()).filter(|item| self.0[item.index()] == bin).collect()
    }

    /// The number of the last bin in use.
    pub fn extent(&self) -> usize {
        self.0.iter().flatten().max().map_or(0, |last| last + 1)
    }

    pub fn bins_used(&self) -> usize {
        (0..self.extent()).filter(|&bin| self.0.contains(&Some(bin))).count()
    }

    /// The packing with `item` in `bin` or back among the waiting, or why it does not fit.
    pub fn moved(&self, item: Item, bin: Option<usize>, instance: &Instance) -> Result<Self> {
        let mut hand = self.clone();
        hand.0[item.index()] = None;
        if let Some(number) = bin.map(|bin| bin + 1) {
            let load = instance.load(&hand.items(bin));
            if load + instance.size(item) > instance.capacity {
                let (room, size) = (instance.show_room(load), instance.show(instance.size(item)));
                let kerf = if instance.kerf > 0 { " and a kerf" } else { "" };
                return Err(Error::new(format!(
                    "Bin {number} has {room} free: too little for {size}{kerf}."
                )));
            }
        }
        hand.0[item.index()] = bin;
        Ok(hand)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::classic::samples;

    #[test]
    fn a_hand_packing_survives_its_link_and_a_bad_one_is_named() {
        let read = |text: &str| Hand::read(text, &samples::fools_ffd());
        let hand = read("1,3,0,1").unwrap();
        assert_eq!((hand.write().as_str(), hand.extent(), hand.bins_used()), ("1,3,0,1,0,0", 3, 2));
        assert_eq!(read("1,1,1").unwrap_err().to_string(), "hand: bin 1 is overfull");
        assert!(read("1,7").unwrap_err().message().contains("from 0 to 6"));
        assert!(read("0,0,0,0,0,0,0").unwrap_err().message().contains("7 items"));
        let refusal = hand.moved(Item(2), Some(0), &samples::fools_ffd()).unwrap_err();
        assert_eq!(refusal.message(), "Bin 1 has 2 free: too little for 4.");
    }
}
