//! A packing made by hand, and the rules that a move must keep.

use std::sync::Arc;

use crate::base::{Error, Item, Result, Silent, quoted};
use crate::classic::Instance;
use crate::classic::fit::{Fit, Placed, Rule};
use crate::methods::fit;

pub const MOST_ITEMS: usize = 100;

/// Each item's bin, from 0, or `None` while it waits. A link counts bins from 1, and has 0 for
/// waiting: `hand=1,2,0,1`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Hand(Vec<Option<usize>>);

impl Hand {
    /// Items that the text leaves out are waiting.
    pub fn read(text: &str, instance: &Instance) -> Result<Self> {
        let count = instance.count();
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
        match (0..hand.extent())
            .find(|&bin| instance.load(&hand.items(Some(bin))) > instance.capacity)
        {
            Some(bin) => Err(Error::about("hand", format!("bin {} is overfull", bin + 1))),
            None => Ok(hand),
        }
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

/// A fit heuristic, at the first of its moves that a hand packing lacks.
pub struct Practice {
    fit: Fit,
    decreasing: bool,
}

impl Practice {
    pub fn new(name: &str, hand: &Hand, instance: Arc<Instance>) -> Result<Self> {
        let unknown = || {
            let names = fit::SPECS.iter().map(|spec| spec.name).collect::<Vec<_>>().join(", ");
            Error::about("practice", format!("must be one of {names}, not {}", quoted(name)))
        };
        let (rule, decreasing) = fit::rule(name).ok_or_else(unknown)?;
        let mut practice = Self { fit: Fit::new(instance, rule, decreasing), decreasing };
        while practice.next().is_some_and(|next| hand.0[next.item.index()] == Some(next.bin)) {
            practice.fit.step(&mut Silent);
        }
        match practice.fit.waiting().iter().find(|item| hand.0[item.index()].is_some()) {
            Some(item) => {
                Err(Error::about("hand", format!("item {item} is not where {name} puts it")))
            }
            None => Ok(practice),
        }
    }

    /// The heuristic's next move.
    pub fn next(&self) -> Option<Placed> {
        let mut placed = None;
        self.fit.clone().step(&mut placed);
        placed
    }

    /// The item to move and why the move is right, or why it is not the heuristic's. Of equal
    /// sizes in a sorted order, any one stands for the next.
    pub fn judge(&self, item: Item, bin: Option<usize>) -> Result<(Item, String)> {
        let instance = self.fit.instance();
        let refuse = |why: String| Err(Error::new(why));
        let (Some(next), Some(bin), true) = (self.next(), bin, self.fit.waiting().contains(&item))
        else {
            return refuse("A fit heuristic never moves an item once it is placed.".to_owned());
        };
        let size = instance.show(instance.size(next.item));
        if self.decreasing && instance.size(item) != instance.size(next.item) {
            return refuse(format!("The largest waiting item goes first, and that is {size}."));
        }
        if !self.decreasing && item != next.item {
            return refuse(format!("Items go in the order given, and the next is {size}."));
        }
        let (rule, number) = (self.fit.rule(), next.bin + 1);
        if bin == next.bin {
            return Ok((next.item, fit::why(rule, next.bin, next.opened)));
        }
        let packing = self.fit.packing();
        let load = |bin: usize| {
            if bin < packing.bin_count() { instance.load(packing.bin(bin)) } else { 0 }
        };
        let room = instance.show_room(load(next.bin));
        refuse(match rule {
            Rule::Next if bin < next.bin => "Next Fit looks only at the newest bin.".to_owned(),
            _ if bin >= packing.bin_count() => {
                format!("A new bin opens only when it must, and bin {number} has room for {size}.")
            }
            Rule::Best if load(bin) != load(next.bin) => {
                format!("Best Fit takes the tightest fit, and bin {number} has only {room} free.")
            }
            Rule::Worst if load(bin) != load(next.bin) => {
                format!("Worst Fit takes the most room, and bin {number} has {room} free.")
            }
            _ => format!("Bin {number} has room for {size} too, and comes first."),
        })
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

    #[test]
    fn practice_takes_the_heuristics_move_and_no_other() {
        for instance in samples::random(25, 9) {
            for spec in fit::SPECS {
                let mut hand = Hand::read("", &instance).unwrap();
                for _ in 0..instance.count() {
                    let practice = Practice::new(spec.name, &hand, instance.clone()).unwrap();
                    let item = practice.next().unwrap().item;
                    let allowed =
                        (0..=hand.extent()).filter(|&bin| practice.judge(item, Some(bin)).is_ok());
                    let [bin] = allowed.collect::<Vec<_>>()[..] else { panic!("not one bin") };
                    hand = hand.moved(item, Some(bin), &instance).unwrap();
                }
                let (rule, decreasing) = fit::rule(spec.name).unwrap();
                let expected = Fit::new(instance.clone(), rule, decreasing).finish();
                assert_eq!(hand.bins_used(), expected.bin_count());
            }
        }
    }

    #[test]
    fn a_wrong_move_gets_the_rule_that_it_breaks() {
        let instance = Arc::new(Instance::new(10, vec![5, 7, 2, 3]));
        let why = |name: &str, hand: &str, item: u32, bin: usize| {
            let practice = Practice::new(name, &Hand::read(hand, &instance)?, instance.clone())?;
            practice.judge(Item(item), Some(bin))
        };
        let why = |name, hand, item, bin| why(name, hand, item, bin).unwrap_err().to_string();
        assert!(why("ffd", "", 0, 0).contains("largest waiting item goes first, and that is 7"));
        assert!(why("ff", "1,2", 2, 1).starts_with("Bin 1 has room for 2 too"));
        assert!(why("bf", "1,2", 2, 0).contains("bin 2 has only 3 free"));
        assert!(why("wf", "1,2", 2, 1).contains("bin 1 has 5 free"));
        assert!(why("nf", "1,2", 2, 0).contains("only at the newest"));
        assert!(why("ff", "1,2", 2, 2).starts_with("A new bin opens only"));
        assert_eq!(why("ff", "1,2,2", 3, 0), "hand: item 3 is not where ff puts it");
    }
}
