//! What an online rule has chosen so far, summed up so that its habits show.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::base::Item;
use crate::classic::{Instance, Packing};

/// Sizes and rooms are sorted into at most this many classes.
const MOST_CLASSES: u64 = 150;

/// What a rule did with an item, as against Best Fit in the same position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Deed {
    Tightest,
    Forced,
    Looser,
    Needless,
}

impl Deed {
    pub const ALL: [(Self, &str); 4] = [
        (Self::Tightest, "took the tightest bin, as Best Fit would"),
        (Self::Forced, "opened a bin, because none had room"),
        (Self::Looser, "took a looser bin than the tightest"),
        (Self::Needless, "opened a bin, although one had room"),
    ];
}

/// How many of a priority's choices were won by a tie between different rooms, by an infinite
/// score, by not-a-number, and by one finite score.
pub type Decided = [u32; 4];
pub const DECIDERS: [&str; 4] = ["a tie", "infinity", "not-a-number", "one best score"];

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Portrait {
    /// How many whole units a class is wide. Class 0 holds only 0, and class k ends at k widths.
    pub width: u64,
    /// The class of the capacity.
    pub top: u32,
    /// How often each deed was done for a class of size and a class of the room that was chosen.
    pub choices: BTreeMap<(Deed, u32, u32), u32>,
    /// How many bins have a gap of each class: the rule's, and Best Fit's for the same items.
    pub gaps: [Vec<u32>; 2],
    /// Over the whole run.
    pub decided: Option<Decided>,
}

/// How many bins have each room.
#[derive(Default)]
struct Rooms(BTreeMap<u64, u32>);

impl Rooms {
    fn tightest(&self, size: u64) -> Option<u64> {
        self.0.range(size..).next().map(|(&room, _)| room)
    }

    /// `room` is that of an open bin, or `None` for a new one.
    fn put(&mut self, size: u64, room: Option<u64>, capacity: u64) {
        if let Some(room) = room
            && let Some(count @ 2..) = self.0.remove(&room)
        {
            self.0.insert(room, count - 1);
        }
        *self.0.entry(room.unwrap_or(capacity) - size).or_default() += 1;
    }
}

impl Portrait {
    /// `so_far` holds the items that came first: as they are given, or else the largest first.
    pub fn new(instance: &Instance, so_far: &Packing, is_as_given: bool) -> Self {
        let order =
            if is_as_given { Item::all(instance.count()).collect() } else { instance.decreasing() };
        let (capacity, mut bin_of) = (instance.capacity, vec![None; instance.count()]);
        for (bin, items) in so_far.bins().enumerate() {
            items.iter().for_each(|item| bin_of[item.index()] = Some(bin));
        }
        let width = capacity.div_ceil(MOST_CLASSES);
        let class = |amount: u64| amount.div_ceil(width) as u32;
        let (mut choices, mut by_bin) = (BTreeMap::new(), vec![None; so_far.bin_count()]);
        let [mut own, mut best_fit] = <[Rooms; 2]>::default();
        for (size, bin) in
            order.iter().map_while(|&it| Some((instance.size(it), bin_of[it.index()]?)))
        {
            let room: Option<u64> = by_bin[bin];
            let deed = match (room, own.tightest(size)) {
                (None, None) => Deed::Forced,
                (None, Some(_)) => Deed::Needless,
                (room, tightest) if room == tightest => Deed::Tightest,
                _ => Deed::Looser,
            };
            *choices.entry((deed, class(size), class(room.unwrap_or(capacity)))).or_default() += 1;
            own.put(size, room, capacity);
            best_fit.put(size, best_fit.tightest(size), capacity);
            by_bin[bin] = Some(room.unwrap_or(capacity) - size);
        }
        let gaps = [own, best_fit].map(|rooms| {
            let mut counts = vec![0; class(capacity) as usize + 1];
            rooms.0.iter().for_each(|(&room, count)| counts[class(room) as usize] += count);
            counts
        });
        Self { width, top: class(capacity), choices, gaps, decided: None }
    }

    /// How often each of [`Deed::ALL`] was done.
    pub fn deeds(&self) -> [u32; 4] {
        let mut counts = [0; 4];
        self.choices.iter().for_each(|(&(deed, ..), count)| counts[deed as usize] += count);
        counts
    }

    /// The bins of the rule, and of Best Fit.
    pub fn bins(&self) -> [u32; 2] {
        self.gaps.each_ref().map(|gaps| gaps.iter().sum())
    }

    pub fn summary(&self) -> String {
        let ([tightest, forced, looser, needless], [own, best_fit]) = (self.deeds(), self.bins());
        match tightest + forced + looser + needless {
            0 => "Nothing is placed yet. Press Play to see the rule's habits appear.".to_owned(),
            all => format!(
                "The rule chose as Best Fit would for {} of {}: the tightest bin, or a new one if none had room. It uses {}, and Best Fit uses {best_fit} for the same items.",
                tightest + forced,
                super::words::counted(all, "item"),
                super::words::counted(own, "bin"),
            ),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::methods::tests::contract::{seek, timeline};
    use crate::run::link;
    use crate::scene::Focus;
    use crate::scene::lab::Lab;

    fn portrait(link: &str, step: u64) -> Portrait {
        let mut timeline = timeline(link);
        seek(&mut timeline, step);
        match timeline.frame(&Focus::read(&link::parse("show=portrait").unwrap())).lab {
            Some(Lab::Portrait(portrait)) => portrait,
            other => panic!("{other:?}"),
        }
    }

    #[test]
    fn each_choice_is_judged_in_the_rules_own_position() {
        // 6 and 7 need bins. The 3 goes beside the 6, the 2 opens a bin, and the 1 fills the first.
        let link = "solver=recorded&capacity=10&items=6,7,3,2,1&choices=0,0,2,0,3&decided=1,0,2,2";
        let whole = portrait(link, 5);
        assert_eq!((whole.deeds(), whole.bins()), ([1, 2, 1, 1], [3, 2]));
        assert_eq!(whole.choices[&(Deed::Looser, 3, 4)], 1);
        assert_eq!(whole.gaps[0], [1, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0]);
        assert_eq!(whole.gaps[1], [1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
        assert_eq!(whole.decided, Some([1, 0, 2, 2]));
        assert_eq!(portrait(link, 3).deeds(), [0, 2, 1, 0]);
    }

    #[test]
    fn best_fit_agrees_with_itself_in_either_order() {
        for solver in ["bf", "bfd"] {
            let own = portrait(&format!("solver={solver}&generator=triplets&n=300"), 250);
            let [tightest, forced, ..] = own.deeds();
            assert_eq!((tightest + forced, &own.gaps[0]), (250, &own.gaps[1]), "{solver}");
        }
    }
}
