//! The temporal problem as link keys, files and JSON.

mod building;
mod generators;

pub use building::{FLEET, NODES, OPTIONS, Servers, TIME_UNIT, build, one_resource};
pub use generators::{GENERATORS, LATER_KEYS};

use serde::{Serialize, Serializer};

use crate::base::{Item, Pairs};
use packscope_solvers::temporal::{CORES, Instance, MEMORY, Packing};

fn shown_options(instance: &Instance) -> [String; 3] {
    let (shape, [cores, memory]) = (instance.shape, instance.units.resources);
    [cores.show(shape.node[CORES]), memory.show(shape.node[MEMORY]), memory.show(shape.large_above)]
}

/// The options that came later are left out while they are not set.
pub fn options(instance: &Instance) -> Pairs {
    let later = [
        (NODES.key, (instance.shape.nodes == 1).then(|| "1".to_owned())),
        (FLEET.key, instance.shape.servers.map(|servers| servers.to_string())),
        (TIME_UNIT.key, instance.units.time_symbol().map(str::to_owned)),
    ];
    let later = later.into_iter().filter_map(|(key, value)| Some((key, value?)));
    OPTIONS.iter().map(|option| option.key).zip(shown_options(instance)).chain(later).collect()
}

pub fn describe(instance: &Instance) -> String {
    let plural = if instance.count() == 1 { "" } else { "s" };
    let (amounts, twice) =
        (shown_options(instance), if instance.shape.nodes == 2 { "2 × " } else { "" });
    let amount = |&of: &usize| format!("{twice}{} {}", amounts[of], ["cores", "GB"][of]);
    let size = Vec::from_iter(instance.resources().iter().map(amount)).join(" and ");
    let servers = match instance.shape.servers {
        None => "servers".to_owned(),
        Some(1) => "1 server".to_owned(),
        Some(count) => format!("{count} servers"),
    };
    let rounded = if instance.rounding.is_some() { ", demands rounded up" } else { "" };
    format!("{} VM{plural}, {servers} of {size}{rounded}", instance.count())
}

/// A table with a row for each VM. One that never ends has an empty end.
pub fn file(instance: &Instance) -> String {
    let ([cores, memory], time) = (instance.units.resources, instance.units.time);
    let states_splits = instance.states_splits();
    let row = |id: Item| {
        let (vm, flavour) = (instance.vm(id), instance.flavour(id));
        let end = if vm.never_ends() { String::new() } else { time.show(vm.end) };
        let (cores, memory) =
            (cores.show(flavour.demand[CORES]), memory.show(flavour.demand[MEMORY]));
        let numa = if states_splits { [",1", ",2"][usize::from(flavour.is_large)] } else { "" };
        format!("{id},{cores},{memory},{},{end}{numa}\n", time.show(vm.start))
    };
    let rows: String = Item::all(instance.count()).map(row).collect();
    format!("vmid,cpu,memory,start,end{}\n{rows}", if states_splits { ",numa" } else { "" })
}

/// A place for each VM. Each is written as it is made, since a tree of a million JSON objects
/// would take a gigabyte.
pub struct Places<'a>(pub &'a Packing, pub &'a Instance);

impl Serialize for Places<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Entry {
            nodes: Vec<usize>,
            server: Option<usize>,
            #[serde(skip_serializing_if = "Option::is_none")]
            waited: Option<serde_json::Number>,
        }
        let Self(packing, instance) = self;
        serializer.collect_seq(Item::all(instance.count()).map(|vm| {
            Entry {
                nodes: packing.place(vm).nodes().map(|node| node % 2).collect(),
                server: packing.place(vm).server(),
                waited: instance
                    .shape
                    .servers
                    .and_then(|_| instance.units.time.show(packing.wait(vm)).parse().ok()),
            }
        }))
    }
}
