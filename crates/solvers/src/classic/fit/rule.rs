//! The rules as a textbook states them, by looking at every bin.

use serde::{Deserialize, Serialize};

use crate::base::{Item, sorting};
use crate::classic::Instance;

/// Which bin takes an item, of those it fits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Rule {
    /// Only the newest bin is open.
    Next,
    First,
    /// The one with the least room.
    Best,
    /// The one with the most room.
    Worst,
    /// Next Fit within each of this many classes of size (Lee and Lee, 1985).
    Harmonic(u64),
    /// The one that keeps the numbers of bins with each gap most even (Csirik et al., 2006).
    SumOfSquares,
}

/// How many items of this size fit a bin, up to `classes`.
pub fn class(capacity: u64, size: u64, classes: u64) -> u64 {
    (capacity / size).min(classes)
}

/// What an item adds to the sum of squares by going from a bin with `room` to `room - size`.
/// `count` gives the number of bins that have some room; a new bin, with all of it, has none.
pub fn squares_change(room: u64, size: u64, count: impl Fn(u64) -> i64) -> i64 {
    let leaving = if count(room) > 0 { 1 - 2 * count(room) } else { 0 };
    leaving + if room > size { 2 * count(room - size) + 1 } else { 0 }
}

impl Rule {
    /// Every bin that the rule allows for `item`, where `bins.len()` is a new one. The first is the
    /// one that [`super::Fit`] takes: of tied bins the tightest, and then the earliest.
    pub fn choices(self, instance: &Instance, bins: &[Vec<Item>], item: Item) -> Vec<usize> {
        let (capacity, size) = (instance.capacity, instance.size(item));
        let rooms = bins.iter().map(|bin| capacity - instance.load(bin)).chain([capacity]);
        let (rooms, new) = (Vec::from_iter(rooms), bins.len());
        let class = |item: Item, classes| class(capacity, instance.size(item), classes);
        let count = |room: u64| rooms[..new].iter().filter(|&&own| own == room).count() as i64;
        let cost = |bin: usize| match self {
            _ if rooms[bin] < size => None,
            Self::SumOfSquares => Some(squares_change(rooms[bin], size, count)),
            _ if bin == new => Some(i64::MAX),
            Self::Next => (bin + 1 == new).then_some(0),
            Self::First => Some(bin as i64),
            Self::Best => Some(rooms[bin] as i64),
            Self::Worst => Some(-(rooms[bin] as i64)),
            Self::Harmonic(classes) => {
                let is_alike = |bin: &Vec<Item>| class(bin[0], classes) == class(item, classes);
                (bins.iter().rposition(is_alike) == Some(bin)).then_some(0)
            }
        };
        let least = (0..=new).filter_map(cost).min();
        let mut choices = Vec::from_iter((0..=new).filter(|&bin| cost(bin) == least));
        sorting::by_key(&mut choices, |&bin| rooms[bin]);
        choices
    }
}
