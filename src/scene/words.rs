//! How items, VMs, places and obstacles are named, in sentences and in pictures.

use super::clock::Clock;
use super::sentence::{Holder, Mention, Sentence, sentence};
use crate::base::Item;
use crate::classic;
use crate::temporal::online::Cause;
use crate::temporal::{CORES, Instance, MEMORY, Moment, Place, Refusal, Utilisation};

/// "1 VM", "12 VMs"
pub fn counted(count: impl std::fmt::Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// Up to four decimals, or as many as show that the value is not a whole number.
pub fn number(value: f64) -> String {
    let distance = (value - value.round()).abs();
    let decimals = if (1e-7..1e-4).contains(&distance) { 7 } else { 4 };
    let text = format!("{:.decimals$}", if value.abs() < 1e-7 { 0.0 } else { value });
    text.trim_end_matches('0').trim_end_matches('.').replace('-', "−")
}

/// "item 7"
pub fn the_item(item: Item) -> Sentence {
    Sentence::naming(Mention::Item(item), format!("item {item}"))
}

/// "VM 7"
pub fn the_vm(vm: Item) -> Sentence {
    Sentence::naming(Mention::Item(vm), format!("VM {vm}"))
}

/// "bin 3", "bin A3"
pub fn the_bin(name: impl std::fmt::Display) -> Sentence {
    Holder::Bin.named(name)
}

pub fn the_block(name: impl std::fmt::Display) -> Sentence {
    Holder::Block.named(name)
}

pub fn the_server(name: impl std::fmt::Display) -> Sentence {
    Holder::Server.named(name)
}

/// "item 7 (size 35)"
pub fn item_named(instance: &classic::Instance, item: Item) -> Sentence {
    sentence!(the_item(item), " (size ", instance.show(instance.size(item)), ")")
}

/// "35 + 40 + 25", or a count if that would be too long to read.
pub fn sizes_listed(instance: &classic::Instance, items: &[Item]) -> String {
    if items.len() > 10 {
        return format!("{} items", items.len());
    }
    let sizes: Vec<String> = items.iter().map(|&item| instance.show(instance.size(item))).collect();
    sizes.join(" + ")
}

pub const RESOURCES: [&str; 2] = ["cores", "memory"];

/// "1 core", "2.5 GB"
pub fn amount(instance: &Instance, resource: usize, halves: i64) -> String {
    let number = instance.show(resource, halves);
    let unit = if resource == MEMORY {
        "GB"
    } else if number == "1" {
        "core"
    } else {
        "cores"
    };
    format!("{number} {unit}")
}

/// "4 cores, 16 GB"
pub fn flavour_named(instance: &Instance, flavour: usize) -> String {
    let demand = instance.flavours[flavour].demand;
    let asked = [CORES, MEMORY].into_iter().filter(|&of| demand[of] > 0 || demand == [0, 0]);
    Vec::from_iter(asked.map(|of| amount(instance, of, 2 * demand[of] as i64))).join(", ")
}

/// "VM 7 (4 cores, 16 GB, from 20 to 95)"
pub fn vm_named(instance: &Instance, id: Item) -> Sentence {
    let (vm, clock) = (instance.vm(id), Clock::of(instance));
    let time = |time: u64| clock.bare(instance.units.unscaled(time.into()));
    let end = if vm.never_ends() { "on".to_owned() } else { format!("to {}", time(vm.end)) };
    let (flavour, start) = (flavour_named(instance, vm.flavour()), time(vm.start));
    sentence!(the_vm(id), " ({flavour}, from {start} {end})")
}

pub fn time_named(instance: &Instance, moment: Moment) -> String {
    time_told(instance, instance.time_of(moment))
}

/// What follows "at": "14:30 on day 2" or "time 40".
pub fn time_told(instance: &Instance, time: u64) -> String {
    Clock::of(instance).time(instance.units.unscaled(time.into()))
}

/// "2 h 30 min"
pub fn duration(instance: &Instance, length: u64) -> String {
    Clock::of(instance).duration(instance.units.unscaled(length.into()))
}

/// Why a VM fits nowhere when the whole fleet has so much `free`, and that amount in words.
pub fn cause_told(instance: &Instance, vm: Item, free: [i128; 2]) -> (String, String) {
    let free_of = |&of: &usize| amount(instance, of, free[of].min(i64::MAX.into()) as i64);
    let all = Vec::from_iter(instance.resources().iter().map(free_of)).join(" and ");
    let sentence = match (Cause::of(instance, vm, free), instance.flavour(vm).is_large) {
        (Cause::Shortage(of), _) => format!("The whole fleet has only {} free.", free_of(&of)),
        (Cause::Scattered, true) => {
            format!(
                "The fleet has {all} free, but no server has room for half of it on both nodes."
            )
        }
        (Cause::Scattered, false) => {
            format!("The fleet has {all} free, but no one node has enough.")
        }
    };
    (sentence, all)
}

fn node_named(node: usize) -> Sentence {
    sentence!(format!("node {} of ", node % 2), the_server(node / 2 + 1))
}

/// "node 0 of server 3", "both nodes of server 3"
pub fn place_named(place: Place) -> Sentence {
    match place.nodes() {
        nodes if nodes.len() == 1 => node_named(nodes.start),
        nodes => sentence!("both nodes of ", the_server(nodes.start / 2 + 1)),
    }
}

/// "At time 40, node 1 of server 2 has 3 cores free"
pub fn shortage(instance: &Instance, refusal: &Refusal) -> Sentence {
    let Refusal { node, resource, time, free, .. } = *refusal;
    let (time, free) = (time_told(instance, time), amount(instance, resource, free));
    sentence!("At {time}, ", node_named(node), " has {free} free")
}

/// The shortage, and what the VM needs.
pub fn refusal_told(instance: &Instance, vm: Item, refusal: &Refusal) -> Sentence {
    let needed = amount(instance, refusal.resource, instance.flavour(vm).share()[refusal.resource]);
    sentence!(shortage(instance, refusal), ", and ", the_vm(vm), " needs {needed} there.")
}

pub fn percent_used(utilisation: Utilisation) -> String {
    format!("{:.1}% used", 100.0 * utilisation.mean())
}

/// "35.5 server-hours": the time for which each server runs any VM, summed.
pub fn server_time(instance: &Instance, time: u128) -> String {
    let (units, tenths) = (instance.units, |value: f64| number((10.0 * value).round() / 10.0));
    let unknown = || format!("{} units of server time", tenths(units.unscaled(time)));
    units.hours(time).map_or_else(unknown, |hours| counted(tenths(hours), "server-hour"))
}
