//! If every bin must be exactly full and few bins are, packing is an exact cover by those bins.
//! Belief propagation estimates how likely each is to be in a solution (Mézard and Montanari, 2009,
//! chapter 14), and a beam search follows the likeliest choices, twice as wide each time it fails.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::residual::Residual;
use super::{Lot, Order};
use crate::base::{Random, sorting};

const MOST_IN_BIN: usize = 4;
const MOST_BINS: usize = 30_000;
const MOST_LOOKUPS: u64 = 30_000_000;
/// The beam's width times the number of bins.
const MOST_LINKS: usize = 2_000_000;
/// Sweeps over all the bins, at the start and after each choice.
const SWEEPS: (u64, u64) = (100, 3);
const LINK_WORK: u64 = 12;
const LEAST_BELIEF: f64 = 0.005;

/// A bin whose items are all still free, and its message to each of them.
#[derive(Clone, Copy)]
struct Link {
    items: [u16; MOST_IN_BIN],
    count: u8,
    messages: [f32; MOST_IN_BIN],
}

impl Link {
    fn items(&self) -> &[u16] {
        &self.items[..self.count.into()]
    }

    fn ends(&self) -> impl Iterator<Item = (usize, f64)> {
        self.items().iter().zip(self.messages).map(|(&item, message)| (item.into(), message.into()))
    }
}

#[derive(Clone)]
struct Partial {
    links: Vec<Link>,
    is_free: Vec<bool>,
    chosen: Vec<Link>,
}

/// A partial packing, one more bin for it, and how likely the two are.
#[derive(Clone)]
struct Choice {
    from: Arc<Partial>,
    bin: Link,
    chance: f64,
    /// The same for all that have packed the same sizes.
    key: u64,
}

#[derive(Clone)]
pub struct Covering {
    order: Arc<Order>,
    /// The kind of each item, and a random number for that kind.
    items: Arc<[(usize, u64)]>,
    first: Vec<Choice>,
    width: usize,
    beam: Vec<Choice>,
    next: Vec<Choice>,
    has_dropped: bool,
    pub work: u64,
}

impl Covering {
    /// Uses the full bins that have no more items than the mean bin must. `None` if they are many.
    /// It starts from all the items, because a reduction could call for a longer bin.
    pub fn new(order: Arc<Order>, mut random: Random) -> Option<Self> {
        let residual = Residual::new(order.clone());
        let count: usize = residual.demands.iter().map(|&demand| demand as usize).sum();
        let bins = (residual.load / order.capacity).max(1) as usize;
        let most = count.div_ceil(bins);
        if !residual.load.is_multiple_of(order.capacity) || most > MOST_IN_BIN || count > 5000 {
            return None;
        }
        let copies = |kind: usize| {
            std::iter::repeat_n((kind, random.between(0, 1 << 48)), residual.demands[kind] as usize)
        };
        let items: Arc<[(usize, u64)]> = residual.kinds().flat_map(copies).collect();
        let sizes = Vec::from_iter(items.iter().map(|&(kind, _)| order.sizes[kind]));
        let mut listing = Listing { sizes, most, links: Vec::new(), lookups: 0 };
        let empty = Link { items: [0; MOST_IN_BIN], count: 0, messages: [0.3; MOST_IN_BIN] };
        listing.complete(empty, 0, order.capacity)?;
        listing.links.retain(|link| usize::from(link.count) + most * (bins - 1) >= count);
        let (first, beam, next) = Default::default();
        let mut covering =
            Self { order, items, first, width: 2, beam, next, has_dropped: true, work: 0 };
        let root = Partial { links: listing.links, is_free: vec![true; count], chosen: Vec::new() };
        covering.branch(root, 1.0, 0, SWEEPS.0);
        covering.first = std::mem::take(&mut covering.next);
        Some(covering)
    }

    /// Whether it has tried everything, or a wider beam would take too much memory.
    pub fn is_spent(&self) -> bool {
        let is_between = self.beam.is_empty() && self.next.is_empty();
        is_between && (!self.has_dropped || self.first.is_empty() || self.links() > MOST_LINKS / 2)
    }

    pub fn bytes(&self) -> usize {
        2 * self.links() * size_of::<Link>()
    }

    /// Searches for about `work`, and returns a packing if it comes upon one.
    pub fn advance(&mut self, work: u64) -> Option<Vec<Lot>> {
        let limit = self.work + work;
        while self.work < limit && !self.is_spent() {
            let Some(Choice { from, bin, chance, key }) = self.beam.pop() else {
                self.refill_beam();
                continue;
            };
            let (mut is_free, chosen) = (from.is_free.clone(), [&from.chosen[..], &[bin]].concat());
            bin.ends().for_each(|(item, _)| is_free[item] = false);
            if !is_free.contains(&true) {
                let kinds = |bin: &Link| Vec::from_iter(bin.ends().map(|end| self.items[end.0].0));
                return Some(
                    chosen.iter().map(|bin| self.order.pattern(kinds(bin)).times(1)).collect(),
                );
            }
            let links = from.links.iter().filter(|link| link.ends().all(|end| is_free[end.0]));
            let partial = Partial { links: links.copied().collect(), is_free, chosen };
            self.branch(partial, chance, key, SWEEPS.1);
        }
        None
    }

    fn links(&self) -> usize {
        self.width * self.first.first().map_or(0, |choice| choice.from.links.len())
    }

    /// With the likeliest choices for the next bin, or else for the first.
    fn refill_beam(&mut self) {
        if self.next.is_empty() {
            (self.next, self.width, self.has_dropped) = (self.first.clone(), 2 * self.width, false);
        }
        let (mut next, mut seen) = (std::mem::take(&mut self.next), BTreeSet::new());
        sorting::by(&mut next, |a, b| b.chance.total_cmp(&a.chance));
        next.retain(|choice| seen.insert(choice.key));
        self.has_dropped |= next.len() > self.width;
        next.truncate(self.width);
        let highest = next[0].chance;
        next.iter_mut().for_each(|choice| choice.chance /= highest);
        self.beam = next;
    }

    /// Offers the bins of the item whose place is surest, unless some item has no bin left.
    fn branch(&mut self, mut partial: Partial, chance: f64, key: u64, sweeps: u64) {
        let mut sums = vec![0.0; self.items.len()];
        partial.links.iter().flat_map(Link::ends).for_each(|(item, message)| sums[item] += message);
        self.work += LINK_WORK * partial.links.len() as u64 + 4 * sums.len() as u64;
        if sums.iter().zip(&partial.is_free).any(|(&sum, &is_free)| is_free && sum == 0.0) {
            return;
        }
        self.work += sweeps * LINK_WORK * partial.links.len() as u64;
        for _ in 0..sweeps {
            partial.links.iter_mut().for_each(|link| update(link, &mut sums));
        }
        let (mut surest, mut highest) = (0, 0.0);
        for (item, message) in partial.links.iter().flat_map(Link::ends) {
            if message > highest * sums[item] {
                (surest, highest) = (item, message / sums[item]);
            }
        }
        let from = Arc::new(partial);
        for &bin in &from.links {
            let Some((_, message)) = bin.ends().find(|end| end.0 == surest) else { continue };
            if message > LEAST_BELIEF * sums[surest] {
                let key = key + bin.ends().map(|end| self.items[end.0].1).sum::<u64>();
                let chance = chance * message / sums[surest];
                self.next.push(Choice { from: from.clone(), bin, chance, key });
            }
        }
    }
}

/// A bin is likelier for one item, the fewer other bins its other items have. Without the
/// geometric mean with the old message, the messages swing.
fn update(link: &mut Link, sums: &mut [f64]) {
    let mut rivals = [1.0; MOST_IN_BIN];
    for (rival, (item, message)) in rivals.iter_mut().zip(link.ends()) {
        *rival = (sums[item] - message).max(1e-9 * message);
    }
    let odds = 1.0 / rivals.iter().product::<f64>();
    for (end, rival) in rivals.into_iter().enumerate().take(link.count.into()) {
        let old = f64::from(link.messages[end]);
        link.messages[end] = ((odds * rival).clamp(1e-12, 1e12) * old).sqrt() as f32;
        sums[usize::from(link.items[end])] += f64::from(link.messages[end]) - old;
    }
}

struct Listing {
    /// Of each item, largest first.
    sizes: Vec<u64>,
    most: usize,
    links: Vec<Link>,
    lookups: u64,
}

impl Listing {
    /// Lists every way to fill `room` with items from `from` on. `None` past the limits.
    fn complete(&mut self, bin: Link, from: usize, room: u64) -> Option<()> {
        if room == 0 {
            self.links.push(bin);
            return (self.links.len() <= MOST_BINS).then_some(());
        }
        let places = (self.most - usize::from(bin.count)) as u64;
        self.lookups += 10;
        (self.lookups <= MOST_LOOKUPS).then_some(())?;
        let first = from + self.sizes[from..].partition_point(|&size| size > room);
        for item in first..self.sizes.len() {
            if self.sizes[item] * places < room {
                break;
            }
            let mut longer = Link { count: bin.count + 1, ..bin };
            longer.items[usize::from(bin.count)] = item as u16;
            self.complete(longer, item + 1, room - self.sizes[item])?;
        }
        Some(())
    }
}
