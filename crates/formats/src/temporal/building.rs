//! From a list of VMs and the options that describe a server to an instance.

use crate::Options;
use crate::base::sorting;
use crate::base::{
    Choice, Decimal, Error, Kind, Pairs, Param, Result, Rounding, Scale, Values, limits,
};
use crate::vms::{self, Vm};
use packscope_solvers::temporal::{CORES, Instance, MEMORY, Request, Shape, TIME_UNITS, Units};

pub const OPTIONS: &[Param] = &[
    Param::new("node-cores", "Cores a node", Kind::Text, "40", "Of each of a server's NUMA nodes."),
    Param::new("node-memory", "Memory a node", Kind::Text, "90", "In the unit that the VMs use."),
    Param::new(
        "large-above",
        "Split above",
        Kind::Text,
        "10",
        "A VM with more memory than this is split equally over both nodes.",
    ),
    Param::new("nodes", "Nodes a server", Kind::Whole(1, 2), "", "Two, unless this says one.")
        .advanced(),
    Param::new(
        "servers",
        "Fixed fleet",
        Kind::Whole(1, 100_000),
        "",
        "With only so many servers, VMs wait for room, and the goal is the least waiting.",
    ),
    Param::new(
        "time-unit",
        "Unit of time",
        Kind::Choice(time_units),
        "",
        "If it is known, times read as hours and days.",
    )
    .advanced(),
];
pub const NODES: Param = OPTIONS[3];
pub const FLEET: Param = OPTIONS[4];
pub const TIME_UNIT: Param = OPTIONS[5];

fn time_units() -> Vec<Choice> {
    let units = TIME_UNITS.map(|(name, title, _)| Choice { name, title });
    [Choice { name: "", title: "As the data says" }].into_iter().chain(units).collect()
}

/// An option that is a whole number, if it is set.
fn whole(options: Options, param: Param) -> Result<Option<usize>> {
    let as_number = options.number(param.key).map(|number| number.to_string());
    let text = as_number.as_deref().or(options.text.get(param.key)).unwrap_or_default();
    let read =
        || Ok(Values::read(&[param], &[(param.key, text)].into_iter().collect())?.count(param.key));
    (!text.trim().is_empty()).then(read).transpose()
}

/// The length of the unit of time. A generator gives it as a number, and everything else by name.
fn nanoseconds(options: Options) -> Result<Option<u64>> {
    let symbol = TIME_UNIT.read(options.text)?.to_string();
    let named = TIME_UNITS.iter().find(|unit| unit.0 == symbol).map(|unit| unit.2);
    Ok(named.or_else(|| options.number(TIME_UNIT.key)?.whole()))
}

/// The options for jobs of one size each: a server is one node, whose `capacity` counts as its
/// cores. What the user has `given` is left as it is.
pub fn one_resource(given: &Pairs, capacity: Option<Decimal>) -> Result<Pairs> {
    let is_open = |key: &str| given.get(key).is_none_or(|text| text.trim().is_empty());
    let (key, mut pairs) = (OPTIONS[CORES].key, Pairs::from_iter([("problem", "temporal")]));
    match capacity.filter(|_| is_open(key)) {
        Some(capacity) => pairs.set(key, capacity.to_string()),
        None if is_open(key) => {
            let message = "these jobs come and go, so they go onto servers; say how much one \
                           holds, as the capacity or as node-cores";
            return Err(Error::about(key, message));
        }
        None => {}
    }
    Ok(if is_open(NODES.key) { pairs.with(NODES.key, "1") } else { pairs })
}

/// A node's amounts stay below this once rounded, so that a million VMs add up within 63 bits.
const FINEST_ROUNDED: u64 = 1 << 40;

/// The options in force, in the user's units.
#[derive(Clone, Copy)]
pub struct Servers {
    node: [Decimal; 2],
    large_above: Decimal,
    nodes: usize,
    fleet: Option<usize>,
}

impl Servers {
    pub fn read(options: Options) -> Result<Self> {
        let option = |index: usize| -> Result<Decimal> {
            let default = Decimal::parse(OPTIONS[index].default).expect("a default is a number");
            Ok(options.decimal(OPTIONS[index].key)?.unwrap_or(default))
        };
        let node = [option(CORES)?, option(MEMORY)?];
        match node.iter().position(|amount| amount.is_zero()) {
            Some(resource) => Err(Error::about(OPTIONS[resource].key, "must be above zero")),
            None => Ok(Self {
                node,
                large_above: option(2)?,
                nodes: whole(options, NODES)?.unwrap_or(2),
                fleet: whole(options, FLEET)?,
            }),
        }
    }

    /// Whether a VM with this much memory runs on both nodes, if nothing else is stated.
    fn splits(&self, memory: Decimal) -> bool {
        self.nodes == 2 && memory > self.large_above
    }

    /// As [`Self::check`], and it must not end before it starts.
    pub fn check_vm(&self, vm: &Vm) -> std::result::Result<(), String> {
        if let Some(end) = vm.end.filter(|end| end.value < vm.start.value) {
            return Err(format!("its end {end} is before its start {}", vm.start));
        }
        self.check(vm.demand, vm.is_split)
    }

    /// Whether a VM fits an empty server. The error is a sentence that names the cause.
    pub fn check(
        &self,
        [cores, memory]: [Decimal; 2],
        is_split: Option<bool>,
    ) -> std::result::Result<(), String> {
        let nodes = if is_split.unwrap_or(self.splits(memory)) { self.nodes as u64 } else { 1 };
        for (resource, amount) in [(CORES, cores), (MEMORY, memory)] {
            let node = self.node[resource];
            if amount > node && node.times(nodes, 1).is_some_and(|room| amount > room) {
                let (unit, key) = (["cores", "GB"][resource], OPTIONS[resource].key);
                let rule = match nodes {
                    2 => "even half of it is more than a node's".to_owned(),
                    _ if self.nodes == 1 => "a server has one node, of".to_owned(),
                    _ if is_split.is_some() => {
                        "it is to run on one NUMA node, which has".to_owned()
                    }
                    _ => format!(
                        "only VMs above {} GB are split (large-above), and a node has",
                        self.large_above
                    ),
                };
                return Err(format!(
                    "a VM of {cores} cores and {memory} GB fits no server: {rule} {node} {unit} \
                     ({key})"
                ));
            }
        }
        Ok(())
    }

    /// The options that are amounts of this resource.
    fn amounts(&self, of: usize) -> impl Iterator<Item = Decimal> {
        [self.node[of]].into_iter().chain((of == MEMORY).then_some(self.large_above))
    }

    /// `exact` if the limit allows. Otherwise demands are rounded, but never the options.
    fn scale(&self, of: usize, exact: Scale) -> Scale {
        let fits = |scale: Scale| {
            let limit = if scale == exact { limits::CAPACITY } else { FINEST_ROUNDED };
            self.amounts(of).all(|amount| scale.apply(amount).is_some_and(|one| one <= limit))
        };
        exact.coarsened(fits).unwrap_or(exact)
    }

    fn shape(&self, scales: [Scale; 2]) -> Result<Shape> {
        let scaled = |option: usize, amount: Decimal| {
            let scaled = scales[option.min(MEMORY)].apply(amount);
            scaled.filter(|&scaled| scaled <= limits::CAPACITY).ok_or_else(|| {
                let message =
                    format!("{amount} is past the limit of 2^53 once decimals are scaled");
                Error::about(OPTIONS[option].key, message)
            })
        };
        let node = [scaled(CORES, self.node[CORES])?, scaled(MEMORY, self.node[MEMORY])?];
        let large_above = scaled(2, self.large_above)?;
        Ok(Shape { node, large_above, nodes: self.nodes, servers: self.fleet })
    }
}

pub fn build(entries: &[Vm], options: Options) -> Result<Instance> {
    let servers = Servers::read(options)?;
    for (index, vm) in entries.iter().enumerate() {
        servers.check_vm(vm).map_err(|why| vms::refusal(index, &why))?;
    }
    let exact = [CORES, MEMORY].map(|of| {
        Scale::covering(entries.iter().map(|one| one.demand[of]).chain(servers.amounts(of)))
    });
    let resources = [CORES, MEMORY].map(|of| servers.scale(of, exact[of]));
    let shape = servers.shape(resources)?;
    let clock = Clock::new(entries)?;
    let request = |entry: &Vm| Request {
        demand: [CORES, MEMORY]
            .map(|of| resources[of].up(entry.demand[of]).expect("a VM is at most twice a node")),
        start: clock.tick(entry.start.value),
        end: entry.end.map(|end| clock.tick(end.value)),
        outlasts_trace: entry.outlasts_trace,
        is_split: entry.is_split,
    };
    let requests: Vec<Request> = entries.iter().map(request).collect();
    let units = Units { resources, time: clock.scale, nanoseconds: nanoseconds(options)? };
    let mut instance = Instance::new(shape, units, &requests);
    if resources != exact {
        let bound = bound_as_written(&instance, entries);
        instance.rounding = Some(Rounding { bound, options: Pairs::default() });
    }
    Ok(instance)
}

/// The servers that the peak demand fills, with each VM's rounded down.
fn bound_as_written(instance: &Instance, entries: &[Vm]) -> u64 {
    let servers = |of: usize| {
        let (mut load, mut peak) = (0u128, 1);
        for (vm, starts) in instance.changes() {
            let demand = instance.units.resources[of].down(entries[vm.index()].demand[of]);
            let demand = u128::from(demand.unwrap_or_default());
            load = if starts { load + demand } else { load - demand };
            peak = load.max(peak);
        }
        peak.div_ceil(instance.shape.server(of).into()) as u64
    };
    servers(CORES).max(servers(MEMORY))
}

/// Times as integers. Only their order decides what fits, so those with too many digits are
/// shortened in a way that keeps it, and no proof is lost.
struct Clock {
    scale: Scale,
    /// Every time in order with its integer, if the scale does not cover them.
    shortened: Vec<(Decimal, u64)>,
}

impl Clock {
    fn new(entries: &[Vm]) -> Result<Self> {
        let times = || {
            entries
                .iter()
                .flat_map(|one| one.end.into_iter().chain([one.start]))
                .map(|time| time.value)
        };
        let (exact, last) = (Scale::covering(times()), times().max().unwrap_or_default());
        let fits = |scale: Scale| {
            let limit = if scale == exact { limits::TOTAL_SIZE } else { limits::CAPACITY };
            scale.down(last).is_some_and(|last| last < limit)
        };
        let message =
            || format!("the time {last} is past the limit of 2^63 once decimals are scaled");
        let scale = exact.coarsened(fits).ok_or_else(|| Error::about("vms", message()))?;
        let mut all: Vec<Decimal> = if scale == exact { Vec::new() } else { times().collect() };
        sorting::in_order(&mut all);
        all.dedup();
        let mut next = 0;
        let shorten = |time| {
            next = scale.down(time).unwrap_or_default().max(next) + 1;
            (time, next - 1)
        };
        Ok(Self { scale, shortened: all.into_iter().map(shorten).collect() })
    }

    fn tick(&self, time: Decimal) -> u64 {
        match self.shortened.binary_search_by_key(&time, |(time, _)| *time) {
            Ok(index) => self.shortened[index].1,
            Err(_) => self.scale.down(time).unwrap_or_default(),
        }
    }
}
