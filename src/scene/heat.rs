//! The heat map and the total demand, from one pass over time.

use serde::{Deserialize, Serialize};

use super::window::Window;
use crate::base::bulk;
use crate::temporal::{CORES, Instance, MEMORY, Packing, Place};

pub const COLUMNS: usize = 480;
/// With more nodes than this in the window, neighbours share a row.
const MOST_ROWS: usize = 512;
/// A cell is 0 only for an idle node, and `FULL` only for a full one.
pub const FULL: u8 = 200;

/// One resource. Whatever a cell covers, it shows the highest load there, so no peak is lost.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Heat {
    /// Row after row, each of `COLUMNS`.
    #[serde(with = "bulk")]
    pub cells: Vec<u8>,
    /// One cell for each row.
    #[serde(with = "bulk")]
    pub at_cursor: Vec<u8>,
    /// For each column, what all VMs ask for, placed or not, counted in servers.
    #[serde(with = "bulk")]
    pub demand: Vec<f32>,
    /// The same for those that have a place.
    #[serde(with = "bulk")]
    pub met: Vec<f32>,
    /// The highest demand of the whole period.
    pub peak: f32,
}

fn level(load: i64, capacity: i64) -> u8 {
    let share = (f64::from(FULL) * load as f64 / capacity as f64).round() as u8;
    if load == 0 || load == capacity { share } else { share.clamp(1, FULL - 1) }
}

/// The columns that a stretch of the window touches.
fn columns(from: f64, until: f64) -> std::ops::Range<usize> {
    let (from, until) = (from * COLUMNS as f64, until * COLUMNS as f64);
    if from >= until {
        return 0..0;
    }
    // An edge that rounding has pushed just over a column's border stays on it.
    let first = ((from + 1e-9) as usize).min(COLUMNS - 1);
    first..((until - 1e-9).ceil() as usize).clamp(first + 1, COLUMNS)
}

pub fn measure(instance: &Instance, packing: &Packing, window: &Window) -> [Heat; 2] {
    let shown = window.nodes();
    let rows = shown.len().min(MOST_ROWS);
    let row = |node| window.row_of(node, rows).expect("the node is shown");
    let blank = || Heat {
        cells: vec![0; rows * COLUMNS],
        at_cursor: vec![0; rows],
        demand: vec![0.0; COLUMNS],
        met: vec![0.0; COLUMNS],
        peak: 0.0,
    };
    let (mut heat, capacity) = ([blank(), blank()], instance.capacity());

    // Each load, and since where in the window it has held.
    let mut loads = vec![([0i64; 2], 0.0); shown.end];
    let mut at_cursor = vec![[0i64; 2]; shown.end];
    let (mut total, mut met, mut total_since) = ([0.0f64; 2], [0.0f64; 2], 0.0);
    for (vm, starts) in instance.changes() {
        let (request, flavour) = (instance.vm(vm), instance.flavour(vm));
        let (now, sign) = if starts { (request.start, 1) } else { (request.end, -1) };
        let (now, counts_at_cursor) =
            (window.across(now), starts && window.runs_at_cursor(instance, vm));
        let (place, passed) = (packing.place(vm), columns(total_since, now));
        for (of, heat) in heat.iter_mut().enumerate() {
            let [all, placed] = [total[of], met[of]].map(|sum| (sum / capacity[of] as f64) as f32);
            heat.peak = heat.peak.max(all);
            for column in passed.clone() {
                heat.demand[column] = heat.demand[column].max(all);
                heat.met[column] = heat.met[column].max(placed);
            }
            let change = sign as f64 * flavour.demand[of] as f64;
            total[of] += change;
            met[of] += if place == Place::NOWHERE { 0.0 } else { change };
        }
        total_since = now;
        for node in place.nodes().filter(|node| shown.contains(node)) {
            let (load, since) = &mut loads[node];
            let (touched, row) = (columns(std::mem::replace(since, now), now), row(node));
            for of in [CORES, MEMORY] {
                let level = level(load[of], capacity[of]);
                let cells = &mut heat[of].cells[row * COLUMNS..][touched.clone()];
                cells.iter_mut().for_each(|cell| *cell = level.max(*cell));
                load[of] += sign * flavour.share()[of];
                at_cursor[node][of] += i64::from(counts_at_cursor) * flavour.share()[of];
            }
        }
    }
    for (node, of) in shown.clone().flat_map(|node| [(node, CORES), (node, MEMORY)]) {
        let cell = &mut heat[of].at_cursor[row(node)];
        *cell = level(at_cursor[node][of], capacity[of]).max(*cell);
    }
    heat
}
