//! The best solution so far, followed so that the stage can show what changed. A bin, block or
//! server that a better solution also has stays in its place. Groups are given by their keys, in the
//! solution's order, and those with equal keys count as the same.

use std::sync::Arc;

use crate::evolution::Member;
use crate::scene::{Change, Operator};

#[derive(Clone)]
pub struct Champion {
    pub member: Member,
    /// The operator that made it, and the step in which it took the stage.
    pub made_by: Operator,
    pub since: u64,
    /// For each place on the stage, which of the solution's groups stands there.
    pub order: Arc<[usize]>,
    /// The places of the groups that the one before it lacked.
    pub fresh: Arc<[u32]>,
    /// The one before it, and how many groups that had.
    pub before: Option<(Member, usize)>,
    pub credits: Vec<(Operator, u32)>,
    /// Each group's key and place, sorted.
    places: Arc<[(u64, usize)]>,
}

fn sorted(keys: impl Iterator<Item = u64>) -> Vec<(u64, usize)> {
    let mut numbered = Vec::from_iter(keys.zip(0..));
    numbered.sort_unstable();
    numbered
}

impl Champion {
    pub fn first(member: Member, keys: &[u64]) -> Self {
        let (made_by, since, fresh, before, credits) = Default::default();
        let (order, places) = ((0..keys.len()).collect(), sorted(keys.iter().copied()).into());
        Self { member, made_by, since, order, fresh, before, credits, places }
    }

    /// Puts a better solution in its place.
    pub fn replace(&mut self, (member, made_by, step): (Member, Operator, u64), keys: &[u64]) {
        self.before = Some((self.member, self.order.len()));
        self.fresh = self.seat(member, keys).into();
        (self.made_by, self.since) = (made_by, step);
        match self.credits.iter_mut().find(|(operator, _)| *operator == made_by) {
            Some((_, count)) => *count += 1,
            None => self.credits.push((made_by, 1)),
        }
    }

    /// Puts an equally good solution in its place, which is no news.
    pub fn drift(&mut self, member: Member, keys: &[u64]) {
        self.seat(member, keys);
    }

    pub fn change(&self, step: u64) -> Change {
        Change { fresh: self.fresh.to_vec(), is_latest: step == self.since }
    }

    /// Gives each group a place, and returns the places of the new ones.
    fn seat(&mut self, member: Member, keys: &[u64]) -> Vec<u32> {
        let (mut places, mut old) = (sorted(keys.iter().copied()), self.places.iter().peekable());
        let mut homes = vec![None; keys.len()];
        for &(key, group) in &places {
            while old.next_if(|(other, _)| *other < key).is_some() {}
            homes[group] = old.next_if(|(other, _)| *other == key).map(|&(_, place)| place);
        }
        // Places past the new solution's end are given up, so that no gap is left.
        let mut is_taken = vec![false; keys.len()];
        homes.iter().flatten().filter(|&&at| at < keys.len()).for_each(|&at| is_taken[at] = true);
        let mut gaps = (0..keys.len()).filter(|&place| !is_taken[place]);
        let (mut order, mut seats, mut fresh) = (vec![0; keys.len()], Vec::new(), Vec::new());
        for (group, home) in homes.into_iter().enumerate() {
            let place = home.filter(|&place| place < keys.len()).or_else(|| gaps.next());
            let place = place.expect("there are as many places as groups");
            fresh.extend(home.is_none().then_some(place as u32));
            order[place] = group;
            seats.push(place);
        }
        places.iter_mut().for_each(|(_, group)| *group = seats[*group]);
        places.chunk_by_mut(|one, other| one.0 == other.0).for_each(<[_]>::sort_unstable);
        (self.member, self.order, self.places) = (member, order.into(), places.into());
        fresh
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn stage_after(champion: &mut Champion, keys: &[u64]) -> Vec<u64> {
        champion.replace((Member::default(), Operator::Mutation, 7), keys);
        champion.order.iter().map(|&group| keys[group]).collect()
    }

    #[test]
    fn groups_that_stay_keep_their_places_and_new_ones_fill_the_gaps() {
        let mut champion = Champion::first(Member::default(), &[1, 2, 3, 4, 5]);
        assert_eq!(stage_after(&mut champion, &[5, 9, 3, 1]), [1, 5, 3, 9]);
        assert_eq!(champion.change(8), Change { fresh: vec![3], is_latest: false });
        assert_eq!(champion.credits, [(Operator::Mutation, 1)]);
    }

    #[test]
    fn of_equal_groups_the_first_places_are_kept_and_only_the_extra_ones_are_new() {
        let mut champion = Champion::first(Member::default(), &[1, 2, 7, 3]);
        assert_eq!(stage_after(&mut champion, &[7, 7, 7, 2]), [7, 2, 7, 7]);
        assert_eq!(*champion.fresh, [0, 3]);
        assert_eq!(stage_after(&mut champion, &[8, 2, 9, 7]), [7, 2, 8, 9]);
        assert_eq!(*champion.fresh, [2, 3]);
    }

    #[test]
    fn an_equally_good_solution_keeps_the_places_and_is_no_news() {
        let mut champion = Champion::first(Member::default(), &[1, 2, 3]);
        champion.drift(Member::default(), &[3, 4, 1]);
        assert_eq!(*champion.order, [2, 1, 0]);
        assert!(champion.fresh.is_empty() && champion.before.is_none());
    }
}
