//! Following a hand packing along a fit rule, for as long as it does what the rule allows. Bins may
//! bear any numbers, tied bins are all right, and so is any order of equal sizes in a sorted list.

use std::cmp::Reverse;

use super::hand::Hand;
use crate::base::Item;
use crate::classic::Instance;
use crate::classic::fit::Rule;
use crate::methods::fit;

/// The orders of equal sizes that are tried for one packing, beyond the likeliest.
const MOST_DETOURS: u32 = 200;

#[derive(Clone)]
pub struct Trace<'a> {
    instance: &'a Instance,
    rule: Rule,
    is_sorted: bool,
    /// What is right so far, in the order of opening, and the hand's number for each of these bins.
    pub bins: Vec<Vec<Item>>,
    numbers: Vec<usize>,
    /// Next first.
    pub waiting: Vec<Item>,
}

impl<'a> Trace<'a> {
    pub fn new(instance: &'a Instance, (rule, is_sorted): (Rule, bool)) -> Self {
        let waiting =
            if is_sorted { instance.decreasing() } else { Item::all(instance.count()).collect() };
        Self { instance, rule, is_sorted, bins: Vec::new(), numbers: Vec::new(), waiting }
    }

    pub fn placed(&self) -> usize {
        self.instance.count() - self.waiting.len()
    }

    /// Accepts a whole bin, which the hand has under this number.
    pub fn accept(&mut self, items: Vec<Item>, number: usize) {
        self.waiting.retain(|item| !items.contains(item));
        self.bins.push(items);
        self.numbers.push(number);
    }

    pub fn has_bin(&self, number: usize) -> bool {
        self.numbers.contains(&number)
    }

    /// Goes on for as long as the hand is right.
    pub fn follow(self, hand: &Hand) -> Self {
        self.furthest(hand, &mut MOST_DETOURS.clone())
    }

    fn furthest(self, hand: &Hand, detours: &mut u32) -> Self {
        let mut moves = Vec::from_iter(
            self.next_items().iter().filter_map(|&item| Some((hand.bin_of(item)?, item))),
        );
        let alike = |number: usize| {
            self.next_items().iter().filter(|&&item| hand.bin_of(item) == Some(number)).count()
        };
        moves.sort_by_key(|&(number, _)| (Reverse(alike(number)), number));
        moves.dedup_by_key(|(number, _)| *number);
        let allowed = moves.first().map(|&(_, item)| self.choices(item)).unwrap_or_default();
        moves.retain(|&(number, _)| allowed.contains(&self.position(number)));
        // Of bins that open alike, the one with the lowest number is the earliest.
        let mut is_first = true;
        moves.retain(|&(number, _)| self.has_bin(number) || std::mem::take(&mut is_first));
        let mut best = self.clone();
        for (tried, (number, item)) in moves.into_iter().enumerate() {
            if tried > 0 && (best.waiting.is_empty() || *detours == 0) {
                break;
            }
            *detours -= u32::from(tried > 0);
            let mut next = self.clone();
            next.put(item, number);
            best = std::cmp::max_by_key(next.furthest(hand, detours), best, Self::placed);
        }
        best
    }

    /// The items of which any may go next.
    fn next_items(&self) -> &[Item] {
        let is_tied =
            |a: &Item, b: &Item| self.is_sorted && self.instance.size(*a) == self.instance.size(*b);
        self.waiting.chunk_by(is_tied).next().unwrap_or_default()
    }

    fn choices(&self, item: Item) -> Vec<usize> {
        self.rule.choices(self.instance, &self.bins, item)
    }

    fn position(&self, number: usize) -> usize {
        self.numbers.iter().position(|&own| own == number).unwrap_or(self.bins.len())
    }

    fn put(&mut self, item: Item, number: usize) {
        let position = self.position(number);
        match self.bins.get_mut(position) {
            Some(bin) => bin.push(item),
            None => self.accept(vec![item], number),
        }
        self.waiting.retain(|&other| other != item);
    }

    /// Makes the rule's own next move, and says why. Bins are then numbered in their order.
    pub fn step(&mut self) -> Option<String> {
        let item = *self.waiting.first()?;
        let (bin, size) = (self.choices(item)[0], self.instance.show(self.instance.size(item)));
        let why = fit::why(self.rule, bin, bin == self.bins.len());
        self.numbers = (0..self.bins.len()).collect();
        self.put(item, bin);
        Some(format!("The {size} is next. {why}"))
    }

    /// What is wrong with the hand's next move; nothing if it has simply made no more.
    pub fn fault(&self, hand: &Hand) -> Option<String> {
        let placed = |&item: &Item| Some((item, hand.bin_of(item)?));
        let (instance, first) = (self.instance, *self.waiting.first()?);
        let size = instance.show(instance.size(first));
        let Some((item, number)) = self.next_items().iter().find_map(placed) else {
            return self.waiting.iter().find_map(placed).map(|_| match self.is_sorted {
                true => format!("The largest waiting item goes first, and that is {size}."),
                false => format!("Items go in the order given, and the next is {size}."),
            });
        };
        let (taken, right, new) = (self.position(number), self.choices(item)[0], self.bins.len());
        let load = |bin: usize| self.bins.get(bin).map_or(0, |items| instance.load(items));
        let (room, name) = (
            instance.show_room(load(right)),
            self.numbers.get(right).map_or(0, |number| number + 1),
        );
        let why = match self.rule {
            _ if load(taken) + instance.size(item) > instance.capacity => {
                format!("That has only {} free.", instance.show_room(load(taken)))
            }
            Rule::Next if taken < new => "Next Fit looks only at the newest bin.".to_owned(),
            Rule::Harmonic(_) if taken < new => {
                "Harmonic takes only the newest bin of the item's own class.".to_owned()
            }
            Rule::SumOfSquares if right == new => {
                "A new bin adds less to the sum of squares.".to_owned()
            }
            Rule::SumOfSquares => format!("Bin {name} adds less to the sum of squares."),
            _ if taken == new => {
                format!("A new bin opens only when it must, and bin {name} has room for {size}.")
            }
            Rule::Best => {
                format!("Best Fit takes the tightest fit, and bin {name} has only {room} free.")
            }
            Rule::Worst => {
                format!("Worst Fit takes the most room, and bin {name} has {room} free.")
            }
            _ => format!("Bin {name} has room for {size} too, and comes first."),
        };
        Some(format!("The {size} does not go in bin {}. {why}", number + 1))
    }
}
