//! Servers on the stage. A trace of any size is reduced to what the page's window can show.

use serde::{Deserialize, Serialize};

use super::bins::Change;
use super::board::Group;
use super::focus::Focus;
use super::heat::{self, Heat, Measured};
use super::queue::{Queue, Turns};
use super::window::{self, Window};
use super::words::{amount, counted};
use crate::base::{Item, bulk};
use crate::temporal::bounds::Bound;
use crate::temporal::online::Cloud;
use crate::temporal::{CORES, Instance, Load, MEMORY, Packing, Place, Refusal, Stranding};

/// With at most so many servers in the window, and VMs in all, every VM is drawn.
const MOST_DETAILED: (usize, usize) = (5, 150);
/// With more servers than this in the window, their nodes have no gauges of their own.
const MOST_GAUGED: usize = 160;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Servers {
    pub window: Window,
    /// The resources that the trace asks for.
    pub resources: Vec<usize>,
    /// For cores and for memory.
    pub heat: [Heat; 2],
    /// For each column, the most servers that run any VM.
    #[serde(with = "bulk")]
    pub active: Vec<f32>,
    /// The servers that the bound proves, and the time that forces it.
    pub bound: (u64, f64),
    /// Where the cursor rests until the user moves it.
    pub rest: f64,
    /// The fleet at the cursor, in a sentence.
    pub at_cursor: String,
    /// The loads at the cursor of the window's servers, two nodes for each, unless they are too many.
    pub gauges: Vec<Load>,
    /// What is stranded in the whole fleet at the cursor, in halves.
    pub stranded: Load,
    /// Only a fixed fleet has one.
    pub queue: Option<Queue>,
    /// Whether the window's servers are few and small enough to do without the heat map.
    pub is_detailed: bool,
    /// Those servers and the open one, each with its position.
    pub drawn: Vec<(usize, Group)>,
    /// How long each VM waited, if any server is drawn VM by VM.
    #[serde(with = "bulk")]
    pub waits: Vec<u64>,
    pub opened: Option<usize>,
    /// The VM that was just placed, its place, and the first few places that refused it.
    pub placed: Option<(Item, Place, Vec<Refusal>)>,
    /// When that VM started and will end, after any wait.
    pub latest_life: Option<[u64; 2]>,
    pub change: Change,
}

impl Servers {
    /// The cursor rests where the packing is hardest pressed: in the longest wait, or else at the
    /// moment that forces the bound.
    pub fn new(instance: &Instance, packing: &Packing, bound: Bound, focus: &Focus) -> Self {
        Self::resting_at(None, 0, instance, packing, bound, focus)
    }

    /// The stage of an online policy, which has just placed `latest`. While it runs, the cursor
    /// follows the clock. If that VM waited, the cursor shows the last instant at which it did.
    pub fn online(cloud: &Cloud, latest: Option<Item>, bound: Bound, focus: &Focus) -> Self {
        let (instance, packing, now) = (cloud.instance(), cloud.packing(), cloud.now());
        let has_waited = latest.is_some_and(|vm| packing.wait(vm) > 0);
        let rest = (!cloud.to_come().is_empty()).then(|| now - u64::from(has_waited));
        let latest_life = latest.map(|vm| [now, now + instance.vm(vm).lifetime()]);
        Self { latest_life, ..Self::resting_at(rest, now, instance, packing, bound, focus) }
    }

    fn resting_at(
        rest: Option<u64>,
        now: u64,
        instance: &Instance,
        packing: &Packing,
        bound: Bound,
        focus: &Focus,
    ) -> Self {
        let turns = instance.shape.servers.map(|_| Turns::of(instance, packing, now));
        let busiest = instance.time_of(bound.moment);
        let rest = rest.or_else(|| turns.as_ref()?.worst_time()).unwrap_or(busiest);
        let [busiest, rest] = [busiest, rest].map(|time| window::unit(instance) * time as f64);
        let as_run = instance.after_waiting(&packing.waits);
        let window = Window::new(&as_run, packing.servers, rest, focus);

        let (shown, opened) = (window.servers[0]..window.servers[1], focus.opened(packing.servers));
        let is_detailed = shown.len() <= MOST_DETAILED.0 && instance.count() <= MOST_DETAILED.1;
        let is_drawn =
            |server: &usize| opened == Some(*server) || is_detailed && shown.contains(server);
        let group = |server: usize| {
            let vms = packing.placed().filter(|&(_, on)| on == server).map(|(vm, _)| vm);
            (server, Group::server(server, vms.collect(), packing))
        };
        let drawn: Vec<_> = (0..packing.servers).filter(is_drawn).map(group).collect();

        let Measured { heat, active, at_cursor: loads } = heat::measure(&as_run, packing, &window);
        let stranding = Stranding::of(instance);
        let stranded = [CORES, MEMORY].map(|of| {
            loads.iter().fold(0i64, |sum, &load| sum.saturating_add(stranding.under(load)[of]))
        });
        let gauges = &loads[2 * shown.start..2 * shown.end];
        Self {
            resources: instance.resources().into(),
            bound: (bound.servers, busiest),
            at_cursor: at_cursor(&as_run, packing, &window, stranded),
            gauges: if shown.len() <= MOST_GAUGED { gauges.into() } else { Vec::new() },
            queue: turns.map(|turns| Queue::new(&turns, &as_run, packing, &window)),
            waits: if drawn.is_empty() { Vec::new() } else { packing.waits.clone() },
            placed: None,
            latest_life: None,
            change: Change::default(),
            heat,
            active,
            rest,
            stranded,
            drawn,
            is_detailed,
            opened,
            window,
        }
    }
}

/// Like the picture and its table, this counts only the VMs that have been placed so far.
fn at_cursor(instance: &Instance, packing: &Packing, window: &Window, stranded: Load) -> String {
    let (mut running, mut halves, mut active) = (0, [0i64; 2], vec![false; packing.servers]);
    for (vm, server) in packing.placed().filter(|&(vm, _)| window.runs_at_cursor(instance, vm)) {
        running += 1;
        let demand = instance.flavour(vm).demand;
        halves = [CORES, MEMORY].map(|of| halves[of].saturating_add(2 * demand[of] as i64));
        active[server] = true;
    }
    let amounts = |load: Load, least: i64| {
        let resources = instance.resources().iter().filter(|&&of| load[of] >= least);
        Vec::from_iter(resources.map(|&of| amount(instance, of, load[of]))).join(" and ")
    };
    let active = active.iter().filter(|&&active| active).count();
    let (vms, servers) = (counted(running, "VM"), counted(packing.servers, "server"));
    let stranded = if stranded == [0, 0] {
        String::new()
    } else {
        format!("; {} stranded", amounts(stranded, 1))
    };
    format!("{vms} with {}; {active} of {servers} active{stranded}", amounts(halves, 0))
}
