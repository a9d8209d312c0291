//! The best classic packing so far, as the stage shows it. Bins are the same if their sizes are.

use std::cmp::Reverse;
use std::sync::Arc;

use super::champion::Champion;
use crate::classic::{Instance, Packing};
use crate::evolution::Member;
use crate::run::evolve::hash_of_set;
use crate::scene::{Bins, News, Operator};

/// Of more items than this, the packing before is not sent to the page.
const MOST_ANIMATED: usize = 150;

/// The fullest bins first, and the largest items at the bottom.
pub fn fullest_first(mut packing: Packing, instance: &Instance) -> Packing {
    packing.sort_each_decreasing(instance);
    let key = |bin: usize| {
        let items = packing.bin(bin);
        (Reverse((instance.load(items), instance.size(items[0]), items[0])), bin)
    };
    let mut keys = Vec::from_iter((0..packing.bin_count()).map(key));
    keys.sort_unstable();
    packing.in_order(keys.into_iter().map(|(_, bin)| bin))
}

fn keys(packing: &Packing, instance: &Instance) -> Vec<u64> {
    packing.bins().map(|bin| hash_of_set(bin.iter().map(|&item| instance.size(item)))).collect()
}

#[derive(Clone)]
pub struct BestBins {
    pub champion: Champion,
    /// With each bin in its place on the stage.
    now: Arc<Packing>,
    before: Option<Arc<Packing>>,
    most: usize,
}

impl BestBins {
    pub fn first(member: Member, packing: Packing, instance: &Instance) -> Self {
        let sorted = fullest_first(packing, instance);
        let champion = Champion::first(member, &keys(&sorted, instance));
        Self { champion, most: sorted.bin_count(), now: sorted.into(), before: None }
    }

    /// As [`Champion::replace`].
    pub fn replace(&mut self, by: (Member, Operator, u64), packing: Packing, instance: &Instance) {
        let sorted = fullest_first(packing, instance);
        self.champion.replace(by, &keys(&sorted, instance));
        self.before = Some(self.show(&sorted));
    }

    /// As [`Champion::drift`].
    pub fn drift(&mut self, member: Member, packing: Packing, instance: &Instance) {
        let sorted = fullest_first(packing, instance);
        self.champion.drift(member, &keys(&sorted, instance));
        self.show(&sorted);
    }

    /// Returns what was shown until now.
    fn show(&mut self, sorted: &Packing) -> Arc<Packing> {
        let placed = sorted.in_order(self.champion.order.iter().copied());
        std::mem::replace(&mut self.now, placed.into())
    }

    pub fn bins(&self, step: u64) -> Bins {
        let news = self.before.as_deref().map_or(News::None, |old| {
            let is_animated = old.item_count() <= MOST_ANIMATED;
            let before = if is_animated { old.clone() } else { Packing::default() };
            News::Improved { change: self.champion.change(step), before }
        });
        let packing = Packing::clone(&self.now);
        Bins { packing, waiting: None, news, most: self.most, notes: Vec::new() }
    }

    /// Why it is better than the one before, if it has no fewer bins.
    pub fn fuller(&self, instance: &Instance) -> String {
        let full = |packing: &Packing| {
            packing.bins().filter(|bin| instance.load(bin) == instance.capacity).count()
        };
        let (now, before) = (full(&self.now), self.before.as_deref().map_or(0, full));
        let full =
            if now > before { format!(" ({now} are full, not {before})") } else { String::new() };
        format!("the free room is gathered in fewer of them{full}, a step towards emptying one")
    }
}
