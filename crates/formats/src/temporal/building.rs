//! From a list of VMs and the options that describe a server to an instance.

use crate::Options;
use crate::base::sorting;
use crate::base::{Decimal, Error, Kind, Pairs, Param, Result, Rounding, Scale, limits};
use crate::vms::{self, Vm};
use packscope_solvers::temporal::{CORES, Instance, MEMORY, Request, Shape, Units};

pub const OPTIONS: &[Param] = &[
    Param::new("node-cores", "Cores a node", Kind::Text, "40", "A server has two NUMA nodes."),
    Param::new("node-memory", "Memory a node", Kind::Text, "90", "In the unit that the VMs use."),
    Param::new(
        "large-above",
        "Split above",
        Kind::Text,
        "10",
        "A VM with more memory than this is split equally over both nodes.",
    ),
];

/// A node's amounts stay below this once rounded, so that a million VMs add up within 63 bits.
const FINEST_ROUNDED: u64 = 1 << 40;

/// The options in force, in the user's units.
#[derive(Clone, Copy)]
pub struct Servers {
    node: [Decimal; 2],
    large_above: Decimal,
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
            None => Ok(Self { node, large_above: option(2)? }),
        }
    }

    /// As [`Self::check`], and it must not end before it starts.
    pub fn check_vm(&self, vm: &Vm) -> std::result::Result<(), String> {
        if let Some(end) = vm.end.filter(|end| end.value < vm.start.value) {
            return Err(format!("its end {end} is before its start {}", vm.start));
        }
        self.check(vm.demand[CORES], vm.demand[MEMORY])
    }

    /// Whether a VM fits an empty server. The error is a sentence that names the cause.
    pub fn check(&self, cores: Decimal, memory: Decimal) -> std::result::Result<(), String> {
        let nodes = if memory > self.large_above { 2 } else { 1 };
        for (resource, amount) in [(CORES, cores), (MEMORY, memory)] {
            let node = self.node[resource];
            if amount > node && node.times(nodes, 1).is_some_and(|room| amount > room) {
                let (unit, key) = (["cores", "GB"][resource], OPTIONS[resource].key);
                let rule = match nodes {
                    2 => "even half of it is more than a node's".to_owned(),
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
        Ok(Shape { node, large_above: scaled(2, self.large_above)? })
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
    };
    let requests: Vec<Request> = entries.iter().map(request).collect();
    let mut instance = Instance::new(shape, Units { resources, time: clock.scale }, &requests);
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
        peak.div_ceil(2 * u128::from(instance.shape.node[of])) as u64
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
