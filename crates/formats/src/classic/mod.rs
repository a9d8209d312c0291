//! Classic bin packing as link keys, files and JSON.

mod generators;

pub use generators::GENERATORS;

use super::Options;
use super::items::{self, Entry};
use crate::base::{Decimal, Error, Kind, Pairs, Param, Result, Rounding, Scale, limits};
use packscope_solvers::classic::{Instance, Packing, bounds};

pub const OPTIONS: &[Param] = &[
    Param::new("capacity", "Capacity", Kind::Text, "", "How much one bin holds."),
    Param::new("kerf", "Kerf", Kind::Text, "0", "Lost between two pieces in a bin, as to a saw.")
        .advanced(),
];

/// The one rule for what fits a bin. Whoever calls it knows where the size comes from, and puts
/// that before the error, which is the end of a sentence.
pub fn check_size(size: Decimal, capacity: Decimal) -> std::result::Result<(), String> {
    if size > capacity { Err(format!("{size} is above the capacity {capacity}")) } else { Ok(()) }
}

pub fn build(entries: &[Entry], options: Options) -> Result<Instance> {
    let capacity = options.decimal("capacity")?.ok_or_else(|| {
        Error::about("capacity", "no capacity was given; say how much a bin holds")
    })?;
    let kerf = options.decimal("kerf")?.unwrap_or_default();
    let exact = Scale::covering(entries.iter().map(|entry| entry.size).chain([capacity, kerf]));
    let fits = |scale: Scale| {
        scale.up(capacity).is_some_and(|room| room <= limits::CAPACITY)
            && items::total(entries, scale, kerf) <= limits::TOTAL_SIZE.into()
    };
    let scale = exact.coarsened(fits).unwrap_or_default();
    let room = items::scale_capacity(capacity, scale)?;
    for entry in entries {
        check_size(entry.size, capacity)
            .map_err(|why| Error::about(items::KEY, format!("the size {why}")))?;
    }
    check_size(kerf, capacity).map_err(|why| Error::about("kerf", why))?;
    let gap = scale.up(kerf).expect("the kerf is at most the capacity, which could be scaled");
    let mut sizes = items::expand(entries, scale, gap)?;
    let rounding = (scale != exact).then(|| {
        // An item that fills a bin to the last digit still fits one alone.
        sizes.iter_mut().for_each(|size| *size = (room + gap).min(*size));
        let options = [("capacity", capacity.to_string()), ("kerf", kerf.to_string())];
        let bound = bound_as_written(entries, capacity, kerf, scale);
        Rounding { bound, options: Pairs::from_iter(options) }
    });
    Ok(Instance { kerf: gap, scale, rounding, ..Instance::new(room + gap, sizes) })
}

/// Rounding the other way makes packing easier, so a bound for that holds as written.
fn bound_as_written(entries: &[Entry], capacity: Decimal, kerf: Decimal, scale: Scale) -> u64 {
    let down = |number| scale.down(number).unwrap_or_default();
    let copies =
        |entry: &Entry| std::iter::repeat_n(down(entry.size) + down(kerf), entry.quantity as usize);
    let room = scale.up(capacity).unwrap_or(limits::CAPACITY) + down(kerf);
    bounds::l2(&Instance::new(room, entries.iter().flat_map(copies).collect())).max(1)
}

pub fn options(instance: &Instance) -> Pairs {
    if let Some(rounding) = &instance.rounding {
        return rounding.options.clone();
    }
    let capacity = instance.show(instance.capacity);
    Pairs::from_iter([("capacity", capacity), ("kerf", instance.scale.show(instance.kerf))])
}

pub fn describe(instance: &Instance) -> String {
    let plural = if instance.count() == 1 { "" } else { "s" };
    let capacity = instance.show(instance.capacity);
    let mut line = format!("{} item{plural}, capacity {capacity}", instance.count());
    if instance.kerf > 0 {
        line += &format!(", kerf {}", instance.scale.show(instance.kerf));
    }
    if instance.rounding.is_some() {
        line += &format!(", sizes rounded up to {} places", instance.scale.places());
    }
    line
}

/// BPPLIB's format: the count, the capacity, and then one size a line.
pub fn file(instance: &Instance) -> String {
    let numbers = std::iter::once(&instance.capacity).chain(&instance.sizes);
    let lines: String = numbers.map(|&number| instance.show(number) + "\n").collect();
    format!("{}\n{lines}", instance.count())
}

pub fn json(packing: &Packing) -> serde_json::Value {
    packing.bins().map(|bin| bin.iter().map(|item| item.0).collect::<serde_json::Value>()).collect()
}
