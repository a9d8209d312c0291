use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::BTreeSet;

use bytemuck::{Pod, Zeroable};
use serde::{Deserialize, Serialize};

use crate::base::{Digest, Item, Rounding, Scale, bulk};

pub const CORES: usize = 0;
pub const MEMORY: usize = 1;

/// Cores and memory on one node, counted in halves so that a split VM's share is exact.
pub type Load = [i64; 2];

/// An index into an instance's moments.
pub type Moment = u32;

/// The moments from `first` up to, but not including, `end`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub struct Span {
    pub first: Moment,
    pub end: Moment,
}

impl Span {
    pub fn is_empty(self) -> bool {
        self.first >= self.end
    }

    pub fn contains(self, moment: Moment) -> bool {
        (self.first..self.end).contains(&moment)
    }

    pub fn covers(self, other: Self) -> bool {
        self.first <= other.first && other.end <= self.end
    }
}

/// What every server is like, and how many there are.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Shape {
    /// The cores and memory of each node.
    pub node: [u64; 2],
    /// A VM with more memory than this is split equally over both nodes, unless it says otherwise.
    pub large_above: u64,
    /// The nodes of a server: 1 or 2.
    pub nodes: usize,
    /// The size of a fixed fleet, in which VMs wait. `None` if servers are added as needed.
    pub servers: Option<usize>,
}

impl Shape {
    /// Whether a VM runs on both nodes. `stated` is what the trace says about that, if anything.
    pub fn splits(self, demand: [u64; 2], stated: Option<bool>) -> bool {
        self.nodes == 2 && stated.unwrap_or(demand[MEMORY] > self.large_above)
    }

    /// How much of a resource a whole server has.
    pub fn server(self, resource: usize) -> u64 {
        self.nodes as u64 * self.node[resource]
    }
}

/// The units that a trace's times can be in: symbol, name, and how many nanoseconds one has.
pub const TIME_UNITS: [(&str, &str, u64); 8] = [
    ("ns", "Nanoseconds", 1),
    ("us", "Microseconds", 1_000),
    ("ms", "Milliseconds", 1_000_000),
    ("s", "Seconds", 1_000_000_000),
    ("min", "Minutes", 60_000_000_000),
    ("h", "Hours", 3_600_000_000_000),
    ("d", "Days", 86_400_000_000_000),
    ("weeks", "Weeks", 604_800_000_000_000),
];

/// How cores, memory and time were scaled to integers.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Units {
    pub resources: [Scale; 2],
    pub time: Scale,
    /// The length of the user's unit of time, if that is known. No solver looks at it.
    pub nanoseconds: Option<u64>,
}

impl Units {
    /// The user's unit of time in seconds, if it is known.
    pub fn seconds(self) -> Option<f64> {
        self.nanoseconds.map(|nanoseconds| nanoseconds as f64 / 1e9)
    }

    /// The symbol of the user's unit of time, such as "min".
    pub fn time_symbol(self) -> Option<&'static str> {
        TIME_UNITS.iter().find(|unit| Some(unit.2) == self.nanoseconds).map(|unit| unit.0)
    }

    /// A scaled time in the user's unit.
    pub fn unscaled(self, time: u128) -> f64 {
        time as f64 / libm::exp10(self.time.places().into())
    }

    /// A scaled time in hours, if the unit is known.
    pub fn hours(self, time: u128) -> Option<f64> {
        Some(self.unscaled(time) * self.seconds()? / 3600.0)
    }
}

/// A VM as the input gives it. It runs from `start` up to, but not including, `end`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Request {
    pub demand: [u64; 2],
    pub start: u64,
    /// `None` if it never ends, and so runs until just after the last time of any request.
    pub end: Option<u64>,
    /// It never ends either, but the input says where the trace stops, and that is its `end`.
    pub outlasts_trace: bool,
    /// Whether it runs on both nodes, if the input says.
    pub is_split: Option<bool>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Flavour {
    pub demand: [u64; 2],
    pub is_large: bool,
}

impl Flavour {
    /// What it takes of each node that it is on.
    pub fn share(&self) -> Load {
        self.demand.map(|amount| if self.is_large { amount } else { 2 * amount } as i64)
    }
}

#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub struct Vm {
    pub start: u64,
    pub end: u64,
    /// Empty for a lifetime of zero: such a VM needs a server, but no room on it.
    pub span: Span,
    flavour: u32,
    never_ends: u32,
}

impl Vm {
    pub fn flavour(&self) -> usize {
        self.flavour as usize
    }

    pub fn never_ends(&self) -> bool {
        self.never_ends != 0
    }

    pub fn lifetime(&self) -> u64 {
        self.end - self.start
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Instance {
    pub shape: Shape,
    pub units: Units,
    pub rounding: Option<Rounding>,
    /// Largest first.
    pub flavours: Vec<Flavour>,
    #[serde(with = "bulk")]
    pub vms: Vec<Vm>,
    /// The times at which a VM starts and the next change is an end. The VMs that run at any other
    /// time all run at one of these too, so a packing that holds at these holds throughout.
    #[serde(with = "bulk")]
    moments: Vec<u64>,
    /// The first start and the last end.
    pub period: [u64; 2],
    /// Twice a VM's index, plus one if it starts; by time, and ends before starts.
    #[serde(with = "bulk")]
    changes: Vec<u32>,
}

impl Instance {
    /// There is at least one request, and each fits an empty server.
    pub fn new(shape: Shape, units: Units, requests: &[Request]) -> Self {
        let by_size = |&Request { demand, is_split, .. }: &Request| {
            let weighed = |of: usize| u128::from(demand[of]) * u128::from(shape.node[1 - of]);
            Reverse((weighed(CORES) + weighed(MEMORY), demand, shape.splits(demand, is_split)))
        };
        let mut sizes = BTreeSet::new();
        sizes.extend(requests.iter().map(by_size));
        let sizes: Vec<_> = sizes.into_iter().collect();
        let flavours =
            sizes.iter().map(|&Reverse((_, demand, is_large))| Flavour { demand, is_large });

        let last_time = requests.iter().map(|one| one.end.unwrap_or(one.start)).max().unwrap_or(0);
        let vm = |request: &Request| Vm {
            start: request.start,
            end: request.end.unwrap_or(last_time + 1),
            span: Span::default(),
            flavour: sizes.partition_point(|size| *size < by_size(request)) as u32,
            never_ends: (request.end.is_none() || request.outlasts_trace).into(),
        };
        Self::of_vms(shape, units, flavours.collect(), requests.iter().map(vm).collect())
    }

    fn of_vms(shape: Shape, units: Units, flavours: Vec<Flavour>, mut vms: Vec<Vm>) -> Self {
        let changes = changes_in_order(&vms);
        let moments = find_moments(&mut vms, &changes);
        let period = vms.iter().fold([u64::MAX, 0], |[a, b], vm| [a.min(vm.start), b.max(vm.end)]);
        Self { shape, units, rounding: None, flavours, vms, moments, period, changes }
    }

    /// The trace as it ran on a fixed fleet: each VM starts and ends later by its wait.
    pub fn after_waiting(&self, waits: &[u64]) -> Cow<'_, Self> {
        if waits.iter().all(|&wait| wait == 0) {
            return Cow::Borrowed(self);
        }
        let later =
            |(vm, wait): (&Vm, &u64)| Vm { start: vm.start + wait, end: vm.end + wait, ..*vm };
        let vms = self.vms.iter().zip(waits).map(later).collect();
        Cow::Owned(Self::of_vms(self.shape, self.units, self.flavours.clone(), vms))
    }

    /// The resources that any VM asks for. A trace of jobs has only one.
    pub fn resources(&self) -> &'static [usize] {
        let is_asked = |of: usize| self.flavours.iter().any(|flavour| flavour.demand[of] > 0);
        match (is_asked(CORES), is_asked(MEMORY)) {
            (true, true) => &[CORES, MEMORY],
            (false, true) => &[MEMORY],
            (_, false) => &[CORES],
        }
    }

    /// Whether the trace splits any VM otherwise than `large_above` would.
    pub fn states_splits(&self) -> bool {
        self.flavours.iter().any(|one| one.is_large != self.shape.splits(one.demand, None))
    }

    /// The VMs in order of arrival. Those that arrive together keep the trace's order.
    pub fn arrivals(&self) -> Vec<Item> {
        let mut order: Vec<Item> = Item::all(self.count()).collect();
        order.sort_by_key(|&vm| self.vm(vm).start);
        order
    }

    pub fn count(&self) -> usize {
        self.vms.len()
    }

    pub fn vm(&self, vm: Item) -> &Vm {
        &self.vms[vm.index()]
    }

    pub fn flavour(&self, vm: Item) -> &Flavour {
        &self.flavours[self.vm(vm).flavour()]
    }

    /// A trace whose VMs all take no time has no moment, and gives its start.
    pub fn time_of(&self, moment: Moment) -> u64 {
        self.moments.get(moment as usize).copied().unwrap_or(self.period[0])
    }

    /// What one node holds.
    pub fn capacity(&self) -> Load {
        self.shape.node.map(|amount| 2 * amount as i64)
    }

    /// Every start (true) and end (false) in order of time, of the VMs that take any time.
    pub fn changes(&self) -> impl Iterator<Item = (Item, bool)> {
        self.changes.iter().map(|change| (Item(change / 2), change % 2 == 1))
    }

    /// An amount of a resource, given in halves, in the user's units.
    pub fn show(&self, resource: usize, halves: i64) -> String {
        let scale = self.units.resources[resource];
        let whole = scale.show(halves as u64 / 2);
        if halves % 2 == 0 {
            return whole;
        }
        // The odd half is a 5 in the decimal place after the scale's last.
        let places = scale.show(1).len().saturating_sub("0.".len());
        let (whole, fraction) = whole.split_once('.').unwrap_or((&whole, ""));
        format!("{whole}.{fraction:0<places$}5")
    }

    /// Adds everything that a solver can see.
    pub fn digest(&self, digest: &mut Digest) {
        digest.numbers(self.shape.node);
        digest.number(self.shape.large_above);
        digest.numbers(self.vms.iter().flat_map(|vm| {
            let [cores, memory] = self.flavours[vm.flavour()].demand;
            [cores, memory, vm.start, vm.end]
        }));
        // Stored links have none of these, and must keep their digests.
        if self.shape.nodes == 1 || self.shape.servers.is_some() || self.states_splits() {
            digest.numbers([self.shape.nodes as u64, self.shape.servers.unwrap_or(0) as u64]);
            digest
                .numbers(self.vms.iter().map(|vm| u64::from(self.flavours[vm.flavour()].is_large)));
        }
    }
}

fn changes_in_order(vms: &[Vm]) -> Vec<u32> {
    let lasting = vms.iter().zip(0u32..).filter(|(vm, _)| vm.lifetime() > 0);
    let mut changes: Vec<(u64, bool, u32)> =
        lasting.flat_map(|(vm, index)| [(vm.start, true, index), (vm.end, false, index)]).collect();
    changes.sort_unstable();
    changes.iter().map(|&(_, starts, index)| 2 * index + u32::from(starts)).collect()
}

/// Also gives each VM its span.
fn find_moments(vms: &mut [Vm], changes: &[u32]) -> Vec<u64> {
    let (mut moments, mut latest_start) = (Vec::new(), None);
    for change in changes {
        let vm = &mut vms[*change as usize / 2];
        if change % 2 == 1 {
            latest_start = Some(vm.start);
            vm.span.first = moments.len() as Moment;
        } else {
            moments.extend(latest_start.take());
            vm.span.end = moments.len() as Moment;
        }
    }
    moments
}
