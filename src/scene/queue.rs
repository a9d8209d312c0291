//! The VMs that wait for room on a fixed fleet, over time, and why the first of them does.

use serde::{Deserialize, Serialize};

use super::heat::{COLUMNS, columns, raise};
use super::window::Window;
use crate::base::{Item, bulk};
use crate::temporal::online::Cause;
use crate::temporal::{CORES, Instance, MEMORY, Packing, Place};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Queue {
    /// For each column, the most VMs that wait.
    #[serde(with = "bulk")]
    pub lengths: Vec<f32>,
    /// For each column, why the first of them fits nowhere.
    pub causes: Vec<Option<Cause>>,
    /// Those that wait at the cursor: the first, how many there are, and what the whole fleet has free.
    pub at_cursor: Option<(Item, usize, [i128; 2])>,
}

/// When each VM arrived and started. One that has no place yet has waited until `now`.
pub struct Turns(Vec<(Item, [u64; 2])>);

impl Turns {
    pub fn of(instance: &Instance, packing: &Packing, now: u64) -> Self {
        let turn = |vm: Item| {
            let arrival = instance.vm(vm).start;
            let is_placed = packing.place(vm) != Place::NOWHERE;
            (vm, [arrival, if is_placed { arrival + packing.wait(vm) } else { arrival.max(now) }])
        };
        Self(instance.arrivals().into_iter().map(turn).collect())
    }

    /// Each VM that was first in the queue and found no room, with from when until when.
    fn blockers(&self) -> impl Iterator<Item = (Item, [u64; 2])> {
        let mut previous = 0;
        self.0.iter().filter_map(move |&(vm, [arrival, start])| {
            let first_since = arrival.max(std::mem::replace(&mut previous, start));
            (first_since < start).then_some((vm, [first_since, start]))
        })
    }

    /// The middle of the longest time for which one VM held up the queue.
    pub fn worst_time(&self) -> Option<u64> {
        let (_, [from, until]) = self.blockers().max_by_key(|(_, [from, until])| until - from)?;
        Some(from + (until - from) / 2)
    }

    /// The VMs that wait at a time. Arrivals and starts come in the same order, so they are neighbours.
    fn waiting_at(&self, time: u64) -> &[(Item, [u64; 2])] {
        let [arrived, started] =
            [0, 1].map(|which| self.0.partition_point(|turn| turn.1[which] <= time));
        &self.0[started..arrived]
    }
}

/// What the whole fleet has free from each change on, in halves.
fn free_over_time(as_run: &Instance, packing: &Packing) -> Vec<(u64, [i128; 2])> {
    let mut free =
        [CORES, MEMORY].map(|of| 2 * packing.servers as i128 * i128::from(as_run.shape.server(of)));
    let mut all = vec![(0, free)];
    for (vm, starts) in as_run.changes().filter(|&(vm, _)| packing.place(vm) != Place::NOWHERE) {
        let (time, sign) = if starts { (as_run.vm(vm).start, -2) } else { (as_run.vm(vm).end, 2) };
        free =
            [CORES, MEMORY].map(|of| free[of] + sign * i128::from(as_run.flavour(vm).demand[of]));
        all.push((time, free));
    }
    all
}

impl Queue {
    pub fn new(turns: &Turns, as_run: &Instance, packing: &Packing, window: &Window) -> Self {
        let free = free_over_time(as_run, packing);
        let free_at = |time: u64| free[free.partition_point(|change| change.0 <= time) - 1].1;
        let (mut lengths, mut causes) = (vec![0.0; COLUMNS], vec![None; COLUMNS]);
        // The queue is at its longest just after an arrival, and holds that length until a start.
        for &(_, [arrival, _]) in turns.0.iter().filter(|(_, [arrival, start])| arrival < start) {
            let touched = columns(window.across(arrival), window.across(arrival + 1));
            raise(
                &mut lengths[touched.start..touched.end.min(touched.start + 1)],
                turns.waiting_at(arrival).len() as f32,
            );
        }
        for (vm, [from, until]) in turns.blockers() {
            for column in columns(window.across(from), window.across(until)) {
                let left_edge = window.time_at(column as f64 / COLUMNS as f64) / window.unit;
                let time = ((left_edge + 1e-6) as u64).clamp(from, until - 1);
                raise(&mut lengths[column..=column], turns.waiting_at(time).len() as f32);
                causes[column] = Some(Cause::of(as_run, vm, free_at(time)));
            }
        }
        let waiting = turns.waiting_at(window.cursor_time());
        let at_cursor =
            waiting.first().map(|&(vm, _)| (vm, waiting.len(), free_at(window.cursor_time())));
        Self { lengths, causes, at_cursor }
    }
}
