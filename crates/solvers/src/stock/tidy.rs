//! A quick pass over a plan. It never raises the cost. It takes cheaper bars where they do, gathers
//! the free room into one long offcut, and joins patterns.

use std::cmp::Reverse;

use super::job::{Batch, Job, Plan};
use crate::base::interrupt;
use crate::classic::exact::subset_sum::fullest;
use crate::classic::exact::unpacked::Unpacked;
use crate::classic::exact::{Order, Part, Pattern};

/// The work of the search for longer offcuts, and the subsets that it tries for two bars.
const WORK: u64 = 4_000_000;
const EFFORT: u64 = 100;
/// Only this many batches are compared with each other.
const MOST_COMPARED: usize = 150;

struct Tidying<'a> {
    job: &'a Job,
    batches: Vec<Batch>,
    /// The bars of each supply that the plan does not take.
    spare: Vec<u32>,
    work: u64,
}

pub fn tidy(job: &Job, batches: Vec<Batch>) -> Plan {
    let spare = job.after(&batches).supplies.iter().map(|supply| supply.count).collect();
    let mut own = Tidying { job, batches, spare, work: 0 };
    own.take_cheaper_bars();
    own.sort();
    own.gather_room();
    own.add_what_fits();
    own.take_cheaper_bars();
    own.sort();
    own.join_patterns();
    job.plan(own.batches)
}

impl Tidying<'_> {
    fn free(&self, batch: &Batch) -> u64 {
        self.job.supplies[batch.supply].room - batch.lot.pattern.load
    }

    /// Makes one batch of those that are alike, and puts the most free room first.
    fn sort(&mut self) {
        let mut all = std::mem::take(&mut self.batches);
        all.retain(|batch| batch.lot.copies > 0);
        let key = |batch: &Batch| {
            (Reverse(self.free(batch)), batch.supply, batch.lot.pattern.parts.clone())
        };
        all.sort_by_cached_key(key);
        all.dedup_by(|next, kept| {
            let is_alike = (next.supply, &next.lot.pattern) == (kept.supply, &kept.lot.pattern);
            kept.lot.copies += if is_alike { next.lot.copies } else { 0 };
            is_alike
        });
        self.batches = all;
    }

    fn add(&mut self, supply: usize, pattern: &Pattern, copies: u32) {
        if pattern.load > 0 {
            self.spare[supply] -= copies;
            self.batches.push(Batch { supply, lot: pattern.times(copies) });
        }
    }

    fn remove(&mut self, at: usize, copies: u32) {
        self.batches[at].lot.copies -= copies;
        self.spare[self.batches[at].supply] += copies;
    }

    fn take_cheaper_bars(&mut self) {
        let supplies = &self.job.supplies;
        for at in 0..self.batches.len() {
            interrupt::check();
            let Batch { supply: old, lot } = self.batches[at].clone();
            while let copies @ 1.. = self.batches[at].lot.copies {
                let suits = |&new: &usize| {
                    self.spare[new] > 0
                        && supplies[new].room >= lot.pattern.load
                        && supplies[new].cost < supplies[old].cost
                };
                let Some(new) =
                    (0..supplies.len()).filter(suits).min_by_key(|&new| supplies[new].cost)
                else {
                    break;
                };
                let copies = copies.min(self.spare[new]);
                self.remove(at, copies);
                self.add(new, &lot.pattern, copies);
            }
        }
    }

    /// The emptiest bar gives pieces to the others, and then the next emptiest does. Only the first
    /// offcut is worth one more pattern.
    fn gather_room(&mut self) {
        let (patterns, mut giver) = (self.batches.len(), 0);
        while giver < self.batches.len() && self.work < WORK {
            let may_add = (patterns + usize::from(giver == 0)).saturating_sub(self.batches.len());
            if self.give(giver, may_add) {
                self.sort();
                self.work += 100 * self.batches.len() as u64;
            } else {
                giver += 1;
            }
        }
    }

    /// Makes the exchange with a fuller bar, or with an unused offcut that costs nothing, which
    /// frees most room in the giver. It may add at most `may_add` patterns. False if there is none.
    fn give(&mut self, giver: usize, may_add: usize) -> bool {
        let (own, supplies) = (self.batches[giver].clone(), &self.job.supplies);
        let is_free = |&at: &usize| {
            supplies[at].cost == 0 && self.spare[at] > 0 && supplies[own.supply].cost > 0
        };
        let unused = |supply: usize| {
            (None, Batch { supply, lot: self.job.pattern([]).times(self.spare[supply]) })
        };
        let started = self
            .batches
            .iter()
            .cloned()
            .enumerate()
            .skip(giver + 1)
            .map(|(at, batch)| (Some(at), batch));
        let takers = (0..supplies.len()).filter(is_free).map(unused).chain(started);
        let (mut best, mut most_gain, mut work) = (None, 0, 0);
        for (at, taker) in takers.take(MOST_COMPARED) {
            let copies = if giver == 0 { 1 } else { own.lot.copies.min(taker.lot.copies) };
            let added = usize::from(own.lot.copies > copies)
                + usize::from(at.is_none() || taker.lot.copies > copies);
            if self.free(&taker) <= most_gain || at.is_some() && added > may_add {
                continue;
            }
            let both = self
                .job
                .pattern(own.lot.pattern.parts.iter().chain(&*taker.lot.pattern.parts).copied());
            let [fuller, rest] = self.split(&both, supplies[taker.supply].room, &mut work);
            if fuller.load > taker.lot.pattern.load + most_gain {
                most_gain = fuller.load - taker.lot.pattern.load;
                best = Some((at, taker.supply, [fuller, rest], copies));
            }
        }
        self.work += work + 1000;
        let Some((taker, supply, [fuller, rest], copies)) = best else { return false };
        taker.into_iter().chain([giver]).for_each(|at| self.remove(at, copies));
        self.add(supply, &fuller, copies);
        self.add(own.supply, &rest, copies);
        true
    }

    /// The part of some pieces that fills this room best, and the others.
    fn split(&self, pieces: &Pattern, room: u64, work: &mut u64) -> [Pattern; 2] {
        let size = |part: &Part| (self.job.order.sizes[part.kind()], part.count);
        let (sizes, mut counts): (Vec<u64>, Vec<u32>) = pieces.parts.iter().map(size).unzip();
        let order = Order::without_items(room, sizes, counts.clone());
        let chosen =
            fullest(&mut Unpacked::new(order.into(), counts.clone()), room, false, EFFORT, work);
        chosen.times(1).take_from(&mut counts);
        *work += 1000;
        let part = |at: usize, count: u32| Part::new(pieces.parts[at].kind(), count);
        [
            self.job.pattern(chosen.parts.iter().map(|own| part(own.kind(), own.count))),
            self.job.pattern(counts.iter().enumerate().map(|(at, &count)| part(at, count))),
        ]
    }

    /// Where the stock has run out, the room that was gathered may take more pieces.
    fn add_what_fits(&mut self) {
        let order = self.job.after(&self.batches).order;
        let mut left = Unpacked::new(order.clone(), order.demands.clone());
        let mut offer = |own: &mut Self, at: Option<usize>, Batch { supply, lot }| {
            let more = fullest(
                &mut left,
                own.job.supplies[supply].room - lot.pattern.load,
                true,
                0,
                &mut 0,
            );
            let copies = more.most_copies(&left.left).min(lot.copies);
            left.take(&more.times(copies));
            if copies > 0 {
                at.into_iter().for_each(|at| own.remove(at, copies));
                own.add(
                    supply,
                    &own.job.pattern(lot.pattern.parts.iter().chain(&*more.parts).copied()),
                    copies,
                );
            }
            copies > 0
        };
        for at in 0..self.batches.len() {
            while {
                let batch = self.batches[at].clone();
                offer(self, Some(at), batch)
            } {}
        }
        for supply in 0..self.spare.len() {
            while {
                let lot = self.job.pattern([]).times(self.spare[supply]);
                offer(self, None, Batch { supply, lot })
            } {}
        }
    }

    /// Two batches of one supply become one, if their pieces can be shared out evenly. The first
    /// keeps its long offcut.
    fn join_patterns(&mut self) {
        let count = self.batches.len().min(MOST_COMPARED);
        for (a, b) in (1..count).flat_map(|a| (a + 1..count).map(move |b| (a, b))) {
            let both = [&self.batches[a], &self.batches[b]];
            if both[0].supply != both[1].supply || both.iter().any(|one| one.lot.copies == 0) {
                continue;
            }
            let times = |one: &&Batch| {
                Vec::from_iter(
                    one.lot
                        .pattern
                        .parts
                        .iter()
                        .map(|part| Part::new(part.kind(), part.count * one.lot.copies)),
                )
            };
            let (all, copies) = (
                self.job.pattern(both.iter().flat_map(times)),
                both[0].lot.copies + both[1].lot.copies,
            );
            if all.parts.iter().all(|part| part.count.is_multiple_of(copies)) {
                let each = self.job.pattern(
                    all.parts.iter().map(|part| Part::new(part.kind(), part.count / copies)),
                );
                (self.batches[a].lot, self.batches[b].lot.copies) = (each.times(copies), 0);
            }
        }
        self.sort();
    }
}
