//! The temporal problem as link keys, files and JSON.

mod building;
mod generators;

pub use building::{OPTIONS, Servers, build};
pub use generators::GENERATORS;

use crate::base::{Item, Pairs};
use packscope_solvers::temporal::{CORES, Instance, MEMORY, Packing, Place};

fn shown_options(instance: &Instance) -> [String; 3] {
    let (shape, [cores, memory]) = (instance.shape, instance.units.resources);
    [cores.show(shape.node[CORES]), memory.show(shape.node[MEMORY]), memory.show(shape.large_above)]
}

pub fn options(instance: &Instance) -> Pairs {
    OPTIONS.iter().map(|option| option.key).zip(shown_options(instance)).collect()
}

pub fn describe(instance: &Instance) -> String {
    let plural = if instance.count() == 1 { "" } else { "s" };
    let [cores, memory, _] = shown_options(instance);
    let rounded = if instance.rounding.is_some() { ", demands rounded up" } else { "" };
    let count = instance.count();
    format!("{count} VM{plural}, servers of 2 × {cores} cores and 2 × {memory} GB{rounded}")
}

/// A table with a row for each VM. One that never ends has an empty end.
pub fn file(instance: &Instance) -> String {
    let ([cores, memory], time) = (instance.units.resources, instance.units.time);
    let row = |id: Item| {
        let (vm, demand) = (instance.vm(id), instance.flavour(id).demand);
        let end = if vm.never_ends() { String::new() } else { time.show(vm.end) };
        let (cores, memory) = (cores.show(demand[CORES]), memory.show(demand[MEMORY]));
        format!("{id},{cores},{memory},{},{end}\n", time.show(vm.start))
    };
    let rows: String = Item::all(instance.count()).map(row).collect();
    format!("vmid,cpu,memory,start,end\n{rows}")
}

pub fn json(packing: &Packing) -> serde_json::Value {
    let entry = |place: &Place| {
        let nodes: Vec<usize> = place.nodes().map(|node| node % 2).collect();
        serde_json::json!({ "server": place.server(), "nodes": nodes })
    };
    packing.places.iter().map(entry).collect()
}
