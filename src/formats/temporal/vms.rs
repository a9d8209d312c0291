//! The `vms` key, `cores:memory:start:end,…`, and the options that describe a server.

use crate::base::{Decimal, Error, Kind, Pairs, Param, Result, Scale, limits, quoted};
use crate::formats::items;
use crate::temporal::{CORES, Instance, MEMORY, Request, Shape, Units};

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

/// The options in force, in the user's units.
#[derive(Clone, Copy)]
pub struct Servers {
    node: [Decimal; 2],
    large_above: Decimal,
}

impl Servers {
    pub fn read(pairs: &Pairs) -> Result<Self> {
        let option = |index: usize| -> Result<Decimal> {
            let default = Decimal::parse(OPTIONS[index].default).expect("a default is a number");
            Ok(items::decimal(pairs, OPTIONS[index].key)?.unwrap_or(default))
        };
        let node = [option(CORES)?, option(MEMORY)?];
        match node.iter().position(|amount| amount.is_zero()) {
            Some(resource) => Err(Error::about(OPTIONS[resource].key, "must be above zero")),
            None => Ok(Self { node, large_above: option(2)? }),
        }
    }

    /// Whether a VM fits an empty server. The error is a sentence that names the cause.
    pub fn check(&self, cores: Decimal, memory: Decimal) -> std::result::Result<(), String> {
        let nodes = if memory > self.large_above { 2 } else { 1 };
        for (resource, amount) in [(CORES, cores), (MEMORY, memory)] {
            let node = self.node[resource];
            let scale = Scale::covering([amount, node]);
            let scaled = |number| scale.apply(number).map_or(u128::MAX / 2, u128::from);
            if amount > node && scaled(amount) > nodes * scaled(node) {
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

struct Entry {
    demand: [Decimal; 2],
    start: Decimal,
    end: Option<Decimal>,
}

fn entry(word: &str, servers: &Servers) -> std::result::Result<Entry, String> {
    let mut fields = word.split(':');
    let (Some(cores), Some(memory), Some(start), Some(end), None) =
        (fields.next(), fields.next(), fields.next(), fields.next(), fields.next())
    else {
        return Err(format!("{} is not cores:memory:start:end, such as 4:8:0:60", quoted(word)));
    };
    let number = |name, text| Decimal::parse(text).map_err(|why| format!("the {name} {why}"));
    let demand = [number("core count", cores)?, number("memory", memory)?];
    let start = number("start", start)?;
    let end = (!end.is_empty()).then(|| number("end", end)).transpose()?;
    if let Some(end) = end.filter(|&end| end < start) {
        return Err(format!("its end {end} is before its start {start}"));
    }
    servers.check(demand[CORES], demand[MEMORY])?;
    Ok(Entry { demand, start, end })
}

fn about_vm(number: usize, why: &str) -> Error {
    Error::about("vms", format!("VM {number}: {why}"))
}

fn entries(pairs: &Pairs, servers: &Servers) -> Result<Vec<Entry>> {
    let text = pairs.get("vms").unwrap_or_default();
    let words = text.split([',', ';', ' ', '\t', '\n', '\r']).filter(|word| !word.is_empty());
    let mut entries = Vec::new();
    for (word, number) in words.zip(1..) {
        limits::check_items("vms", number as u64)?;
        entries.push(entry(word, servers).map_err(|why| about_vm(number, &why))?);
    }
    if entries.is_empty() {
        let message = "there are no VMs; list each as cores:memory:start:end, such as 4:8:0:60";
        return Err(Error::about("vms", message));
    }
    Ok(entries)
}

pub fn read(pairs: &Pairs) -> Result<Instance> {
    let servers = Servers::read(pairs)?;
    let entries = entries(pairs, &servers)?;
    let amounts =
        |of: usize| entries.iter().map(move |one| one.demand[of]).chain([servers.node[of]]);
    let resources = [
        Scale::covering(amounts(CORES)),
        Scale::covering(amounts(MEMORY).chain([servers.large_above])),
    ];
    let time =
        Scale::covering(entries.iter().flat_map(|one| one.end.into_iter().chain([one.start])));
    let shape = servers.shape(resources)?;

    let request = |(entry, number): (&Entry, usize)| {
        let scaled = |when: Decimal| {
            time.apply(when).filter(|&scaled| scaled < limits::TOTAL_SIZE).ok_or_else(|| {
                let why = format!("{when} is past the limit of 2^63 once decimals are scaled");
                about_vm(number, &why)
            })
        };
        let demand = [CORES, MEMORY]
            .map(|of| resources[of].apply(entry.demand[of]).expect("a VM is at most twice a node"));
        Ok(Request { demand, start: scaled(entry.start)?, end: entry.end.map(scaled).transpose()? })
    };
    let requests: Vec<Request> = entries.iter().zip(1..).map(request).collect::<Result<_>>()?;
    Ok(Instance::new(shape, Units { resources, time }, &requests))
}
