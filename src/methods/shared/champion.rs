//! The best solution so far, kept so that the stage can show what changed. A bin, block or server
//! that a better solution also has stays in its place.

use std::sync::Arc;

use super::set_hash::hash_of_set;
use crate::base::{Item, sorting};
use crate::classic::{Instance, Packing};
use crate::evolution::Member;
use crate::scene::{Bins, Change, News};

/// Of more items than this, the packing before is not sent to the page.
const MOST_ANIMATED: usize = 150;

#[derive(Clone)]
pub struct Champion<T> {
    pub member: Member,
    /// The operator that made it, and the step in which it took the stage.
    pub made_by: String,
    pub since: u64,
    pub groups: Arc<[Vec<T>]>,
    /// The positions of the groups that the one before it lacked.
    pub fresh: Arc<[u32]>,
    pub before: Option<(Member, Arc<[Vec<T>]>)>,
    pub credits: Vec<(String, u32)>,
    most: usize,
}

impl<T> Champion<T> {
    pub fn first(member: Member, groups: Vec<Vec<T>>) -> Self {
        let (made_by, since, fresh, before, credits) = Default::default();
        let (most, groups) = (groups.len(), groups.into());
        Self { member, made_by, since, groups, fresh, before, credits, most }
    }

    /// Puts a better solution in its place. Groups with equal keys count as the same.
    pub fn replace<K: Ord>(
        &mut self,
        (member, made_by, step): (Member, &str, u64),
        groups: Vec<Vec<T>>,
        key: impl Fn(&[T]) -> K,
    ) {
        let mut places = Vec::from_iter(self.groups.iter().map(|group| key(group)).zip(0_usize..));
        places.sort_unstable();
        // At the first place of each key, how many of that key's places are taken.
        let mut taken = vec![0; places.len() + 1];
        let mut take_place = |key: K| {
            let first = places.partition_point(|(other, _)| *other < key);
            let (_, place) = places.get(first + taken[first]).filter(|(other, _)| *other == key)?;
            taken[first] += 1;
            Some(*place)
        };
        let mut slots: Vec<Option<Vec<T>>> = groups.iter().map(|_| None).collect();
        let mut homeless = Vec::new();
        for group in groups {
            // Places past the new solution's end are given up, so that no gap is left.
            match take_place(key(&group)) {
                Some(place) if place < slots.len() => slots[place] = Some(group),
                place => homeless.push((place.is_none(), group)),
            }
        }
        let (empty, mut fresh) =
            (slots.iter_mut().zip(0..).filter(|(slot, _)| slot.is_none()), vec![]);
        for ((slot, place), (is_fresh, group)) in empty.zip(homeless) {
            *slot = Some(group);
            fresh.extend(is_fresh.then_some(place));
        }
        let old = std::mem::replace(&mut self.groups, slots.into_iter().flatten().collect());
        self.before = Some((std::mem::replace(&mut self.member, member), old));
        (self.made_by, self.since, self.fresh) = (made_by.to_owned(), step, fresh.into());
        match self.credits.iter_mut().find(|(operator, _)| operator == made_by) {
            Some((_, count)) => *count += 1,
            None => self.credits.push((made_by.to_owned(), 1)),
        }
    }

    pub fn change(&self, step: u64) -> Change {
        Change { fresh: self.fresh.to_vec(), is_latest: step == self.since }
    }
}

/// Classic bins are the same if their sizes are.
impl Champion<Item> {
    /// The fullest bins first, and the largest items at the bottom.
    pub fn sorted(packing: &Packing, instance: &Instance) -> Vec<Vec<Item>> {
        let mut bins: Vec<Vec<Item>> = packing.bins().map(<[Item]>::to_vec).collect();
        bins.iter_mut().for_each(|bin| instance.sort_decreasing(bin));
        let key = |bin: &Vec<Item>| (instance.load(bin), instance.size(bin[0]), bin[0]);
        sorting::by_key(&mut bins, |bin| std::cmp::Reverse(key(bin)));
        bins
    }

    pub fn replace_bins(
        &mut self,
        by: (Member, &str, u64),
        packing: &Packing,
        instance: &Instance,
    ) {
        let sizes = |bin: &[Item]| hash_of_set(bin.iter().map(|&item| instance.size(item)));
        self.replace(by, Self::sorted(packing, instance), sizes);
    }

    /// Puts an equally good packing in its place, which is no news.
    pub fn drift(&mut self, member: Member, packing: &Packing, instance: &Instance) {
        let mut equal = self.clone();
        equal.replace_bins((member, "", 0), packing, instance);
        (self.member, self.groups) = (member, equal.groups);
    }

    pub fn bins(&self, step: u64) -> Bins {
        let packing = |bins: &[Vec<Item>]| bins.iter().map(|bin| bin.iter().copied()).collect();
        let packing_now: Packing = packing(&self.groups);
        let news = self.before.as_ref().map_or(News::None, |(_, old)| {
            let before = packing(if packing_now.item_count() <= MOST_ANIMATED { old } else { &[] });
            News::Improved { change: self.change(step), before }
        });
        Bins { packing: packing_now, waiting: None, news, most: self.most, notes: Vec::new() }
    }

    /// Why it is better than the one before, if it has no fewer bins.
    pub fn fuller(&self, instance: &Instance) -> String {
        let full = |bins: &[Vec<Item>]| {
            bins.iter().filter(|bin| instance.load(bin) == instance.capacity).count()
        };
        let (now, before) =
            (full(&self.groups), self.before.as_ref().map_or(0, |old| full(&old.1)));
        let full =
            if now > before { format!(" ({now} are full, not {before})") } else { String::new() };
        format!("the free room is gathered in fewer of them{full}, a step towards emptying one")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn groups_that_stay_keep_their_places_and_new_ones_fill_the_gaps() {
        let mut champion =
            Champion::first(Member::default(), Vec::from([1, 2, 3, 4, 5].map(|n| vec![n])));
        let better = Vec::from([5, 9, 3, 1].map(|n| vec![n]));
        champion.replace((Member::default(), "mutation", 7), better, <[i32]>::to_vec);
        assert_eq!(champion.groups.concat(), [1, 5, 3, 9]);
        assert_eq!(champion.change(8), Change { fresh: vec![3], is_latest: false });
        assert_eq!(champion.credits, [("mutation".to_owned(), 1)]);
    }
}
