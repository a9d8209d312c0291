//! Servers on the stage. A trace of any size is reduced to what the page's window can show.

use serde::{Deserialize, Serialize};

use super::bins::Change;
use super::board::Group;
use super::focus::Focus;
use super::heat::{self, Heat};
use super::window::{self, Window};
use super::words::{amount, counted};
use crate::base::Item;
use crate::temporal::bounds::Bound;
use crate::temporal::{CORES, Instance, MEMORY, Packing, Place, Refusal};

/// With at most so many servers in the window, and VMs in all, every VM is drawn.
const MOST_DETAILED: (usize, usize) = (5, 150);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Servers {
    pub window: Window,
    /// For cores and for memory.
    pub heat: [Heat; 2],
    /// The servers that the bound proves, and the time that forces it.
    pub bound: (u64, f64),
    /// The fleet at the cursor, in a sentence.
    pub at_cursor: String,
    /// Whether the window's servers are few and small enough to do without the heat map.
    pub is_detailed: bool,
    /// Those servers and the open one, each with its position.
    pub drawn: Vec<(usize, Group)>,
    pub opened: Option<usize>,
    /// The VM that was just placed, its place, and the first few places that refused it.
    pub placed: Option<(Item, Place, Vec<Refusal>)>,
    pub change: Change,
}

impl Servers {
    pub fn new(instance: &Instance, packing: &Packing, bound: Bound, focus: &Focus) -> Self {
        let time = window::unit(instance) * instance.time_of(bound.moment) as f64;
        let window = Window::new(instance, packing.servers, time, focus);
        let (shown, opened) = (window.servers[0]..window.servers[1], focus.opened(packing.servers));
        let is_detailed = shown.len() <= MOST_DETAILED.0 && instance.count() <= MOST_DETAILED.1;
        let is_drawn =
            |server: &usize| opened == Some(*server) || is_detailed && shown.contains(server);
        let group = |server: usize| {
            let vms = packing.placed().filter(|&(_, on)| on == server).map(|(vm, _)| vm);
            (server, Group::server(server, vms.collect(), packing))
        };
        Self {
            heat: heat::measure(instance, packing, &window),
            bound: (bound.servers, time),
            at_cursor: at_cursor(instance, packing, &window),
            drawn: (0..packing.servers).filter(is_drawn).map(group).collect(),
            placed: None,
            change: Change::default(),
            is_detailed,
            opened,
            window,
        }
    }

    /// The resource that refused the latest VM, or else the scarcer one.
    pub fn telling_resource(&self) -> usize {
        let refusal = self.placed.as_ref().and_then(|(.., refusals)| refusals.first());
        let scarcer = usize::from(self.heat[MEMORY].peak > self.heat[CORES].peak);
        refusal.filter(|_| self.is_detailed).map_or(scarcer, |refusal| refusal.resource)
    }
}

/// Like the picture and its table, this counts only the VMs that have been placed so far.
fn at_cursor(instance: &Instance, packing: &Packing, window: &Window) -> String {
    let (mut running, mut halves, mut active) = (0, [0i64; 2], vec![false; packing.servers]);
    for (vm, _) in packing.placed().filter(|&(vm, _)| window.runs_at_cursor(instance, vm)) {
        running += 1;
        let demand = instance.flavour(vm).demand;
        halves = [CORES, MEMORY].map(|of| halves[of].saturating_add(2 * demand[of] as i64));
        packing.place(vm).nodes().for_each(|node| active[node / 2] = true);
    }
    let [cores, memory] = [CORES, MEMORY].map(|of| amount(instance, of, halves[of]));
    let active = active.iter().filter(|&&active| active).count();
    let (vms, servers) = (counted(running, "VM"), counted(packing.servers, "server"));
    format!("{vms} with {cores} and {memory}; {active} of {servers} active")
}
