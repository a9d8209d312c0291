//! Each node's load and stranded room, and the whole fleet's curves, from one pass over time.

use serde::{Deserialize, Serialize};

use super::window::Window;
use crate::base::bulk;
use crate::temporal::{CORES, Instance, Load, MEMORY, Packing, Place, Stranding};

pub const COLUMNS: usize = 480;
/// With more nodes than this in the window, neighbours share a row.
const MOST_ROWS: usize = 320;
/// A cell is 0 only for an idle node, and `FULL` only for a full one.
pub const FULL: u8 = 200;

/// One resource. Whatever a cell or a column covers, it shows the highest value there, so no peak
/// is lost. The curves are counted in servers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Heat {
    /// The nodes' loads, row after row, each of `COLUMNS`.
    #[serde(with = "bulk")]
    pub cells: Vec<u8>,
    /// The same for what is stranded on them.
    #[serde(with = "bulk")]
    pub stranded: Vec<u8>,
    /// One cell for each row.
    #[serde(with = "bulk")]
    pub at_cursor: Vec<u8>,
    /// The curve of what all VMs ask for, placed or not.
    #[serde(with = "bulk")]
    pub demand: Vec<f32>,
    /// The same for those that have a place.
    #[serde(with = "bulk")]
    pub met: Vec<f32>,
    /// That, with what is stranded on top.
    #[serde(with = "bulk")]
    pub with_stranded: Vec<f32>,
    /// The highest demand of the whole period.
    pub peak: f32,
}

pub struct Measured {
    /// For cores and for memory.
    pub heat: [Heat; 2],
    /// The curve of the servers that run any VM.
    pub active: Vec<f32>,
    /// The load of every node at the cursor, numbered through the whole fleet.
    pub at_cursor: Vec<Load>,
}

fn level(load: i64, capacity: i64) -> u8 {
    let share = (f64::from(FULL) * load as f64 / capacity as f64).round() as u8;
    if load == 0 || load == capacity { share } else { share.clamp(1, FULL - 1) }
}

/// The columns that a stretch of the window touches.
pub fn columns(from: f64, until: f64) -> std::ops::Range<usize> {
    let (from, until) = (from * COLUMNS as f64, until * COLUMNS as f64);
    if from >= until {
        return 0..0;
    }
    // An edge that rounding has pushed just over a column's border stays on it.
    let first = ((from + 1e-9) as usize).min(COLUMNS - 1);
    first..((until - 1e-9).ceil() as usize).clamp(first + 1, COLUMNS)
}

pub fn raise<T: PartialOrd + Copy>(values: &mut [T], to: T) {
    values.iter_mut().filter(|value| **value < to).for_each(|value| *value = to);
}

/// A node during the pass.
#[derive(Clone, Copy, Default)]
struct Node {
    load: Load,
    stranded: Load,
    /// Where in the window it last changed.
    since: f64,
}

/// `instance` is the trace as it ran.
pub fn measure(instance: &Instance, packing: &Packing, window: &Window) -> Measured {
    let rows = window.nodes().len().min(MOST_ROWS);
    let blank = || Heat {
        cells: vec![0; rows * COLUMNS],
        stranded: vec![0; rows * COLUMNS],
        at_cursor: vec![0; rows],
        demand: vec![0.0; COLUMNS],
        met: vec![0.0; COLUMNS],
        with_stranded: vec![0.0; COLUMNS],
        peak: 0.0,
    };
    let (mut heat, mut active) = ([blank(), blank()], vec![0.0; COLUMNS]);
    let (capacity, stranding) = (instance.capacity(), Stranding::of(instance));

    let mut nodes = vec![Node::default(); 2 * packing.servers];
    let mut at_cursor = vec![[0i64; 2]; nodes.len()];
    let (mut residents, mut active_now) = (vec![0i64; packing.servers], 0);
    let (mut total, mut met, mut stranded, mut since) =
        ([0.0f64; 2], [0.0f64; 2], [0.0f64; 2], 0.0);
    for (vm, starts) in instance.changes() {
        let (request, flavour, place) = (instance.vm(vm), instance.flavour(vm), packing.place(vm));
        let (now, sign) = if starts { (request.start, 1) } else { (request.end, -1) };
        let now = window.across(now);
        let passed = columns(std::mem::replace(&mut since, now), now);
        raise(&mut active[passed.clone()], active_now as f32);
        for (of, heat) in heat.iter_mut().enumerate() {
            let servers = |sum: f64| (sum / instance.shape.server(of) as f64) as f32;
            heat.peak = heat.peak.max(servers(total[of]));
            raise(&mut heat.demand[passed.clone()], servers(total[of]));
            raise(&mut heat.met[passed.clone()], servers(met[of]));
            raise(&mut heat.with_stranded[passed.clone()], servers(met[of] + stranded[of]));
            let change = sign as f64 * flavour.demand[of] as f64;
            total[of] += change;
            met[of] += if place == Place::NOWHERE { 0.0 } else { change };
        }
        let Some(server) = place.server() else { continue };
        active_now -= i64::from(residents[server] > 0);
        residents[server] += sign;
        active_now += i64::from(residents[server] > 0);

        let counts_at_cursor = starts && window.runs_at_cursor(instance, vm);
        for number in place.nodes() {
            let (old, row) = (nodes[number], window.row_of(number, rows));
            let load = [CORES, MEMORY].map(|of| old.load[of] + sign * flavour.share()[of]);
            nodes[number] = Node { load, stranded: stranding.under(load), since: now };
            for of in [CORES, MEMORY] {
                stranded[of] += (nodes[number].stranded[of] - old.stranded[of]) as f64 / 2.0;
                at_cursor[number][of] += i64::from(counts_at_cursor) * flavour.share()[of];
                let Some(row) = row else { continue };
                let (first, touched) = (row * COLUMNS, columns(old.since, now));
                raise(
                    &mut heat[of].cells[first..][touched.clone()],
                    level(old.load[of], capacity[of]),
                );
                raise(
                    &mut heat[of].stranded[first..][touched],
                    level(old.stranded[of], capacity[of]),
                );
            }
        }
    }
    for (node, load) in at_cursor.iter().enumerate() {
        let Some(row) = window.row_of(node, rows) else { continue };
        for of in [CORES, MEMORY] {
            raise(&mut heat[of].at_cursor[row..=row], level(load[of], capacity[of]));
        }
    }
    Measured { heat, active, at_cursor }
}
