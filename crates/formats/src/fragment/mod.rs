//! The fragment problem as link keys, files and JSON.

mod generators;

pub use generators::GENERATORS;

use super::Options;
use super::items::{self, Entry};
use crate::base::{
    Decimal, Error, Item, Kind, Pairs, Param, Result, Rounding, Scale, Values, limits,
};
use packscope_solvers::fragment::{Instance, Packing};

const MOST_BINS: u64 = limits::ITEMS as u64;

pub const OPTIONS: &[Param] = &[
    Param::new(
        "capacity",
        "Capacity",
        Kind::Text,
        "",
        "How much one bin holds, or a list such as 10, 7, 7 for bins of unequal size.",
    ),
    Param::new(
        "bins",
        "Bins",
        Kind::Text,
        "",
        "How many bins there are. Empty means the fewest that hold all the items.",
    ),
];

pub fn build(entries: &[Entry], options: Options) -> Result<Instance> {
    let capacities = capacities(options)?;
    let largest = capacities.iter().map(|entry| entry.size).max().unwrap_or_default();
    let exact = Scale::covering(entries.iter().chain(&capacities).map(|entry| entry.size));
    // Only the items are rounded, so that the bins stay the user's.
    let fits = |scale: Scale| {
        capacities
            .iter()
            .all(|bin| scale.apply(bin.size).is_some_and(|room| room <= limits::CAPACITY))
            && items::total(entries, scale, Decimal::default()) <= limits::TOTAL_SIZE.into()
    };
    let scale = exact.coarsened(fits).unwrap_or(exact);
    let capacity = items::scale_capacity(largest, scale)?;
    let sizes = items::expand(entries, scale, 0)?;
    let mut unequal = items::expand(&capacities, scale, 0).map_err(about_capacity)?;
    let (total, given) = (sizes.iter().sum(), bins(options)?);
    let bins = match unequal.len() {
        1 => count_equal_bins(given, total, capacity, scale)?,
        _ => count_listed_bins(given, total, &unequal, scale)?,
    };
    if unequal.iter().all(|&own| own == capacity) {
        unequal.clear();
    }
    // The reduction gives every unequal bin the capacity of all of them together.
    let common = capacity.max(unequal.iter().sum::<u64>() + 1);
    if common > limits::CAPACITY || common.saturating_mul(bins) > limits::TOTAL_SIZE {
        let message = "the bins together are past the limit on sizes; use a larger unit";
        return Err(Error::about("capacity", message));
    }
    let is_open = given.is_none() && unequal.is_empty();
    let rounding = (scale != exact)
        .then(|| rounding(entries, scale, capacity, is_open.then_some(bins)))
        .transpose()?;
    Ok(Instance { sizes, capacity, unequal, bins: bins as u32, scale, rounding })
}

/// The cuts that items larger than a bin need anyway. `fewest` is the number of bins if that was
/// worked out, and must not come from the rounding.
fn rounding(
    entries: &[Entry],
    scale: Scale,
    capacity: u64,
    fewest: Option<u64>,
) -> Result<Rounding> {
    let sizes =
        || entries.iter().map(|entry| (scale.down(entry.size).unwrap_or_default(), entry.quantity));
    let total: u64 = sizes().map(|(size, quantity)| size * quantity).sum();
    if let Some(bins) = fewest.filter(|&bins| bins > total.div_ceil(capacity).max(1)) {
        let message = format!(
            "the sizes have more digits than fit, and need {bins} bins only once rounded up; give the bins, or round the sizes"
        );
        return Err(Error::about("bins", message));
    }
    let bound = sizes().map(|(size, quantity)| size.saturating_sub(1) / capacity * quantity).sum();
    Ok(Rounding { bound, options: Pairs::default() })
}

/// Capacities are written like items, so `10x3,7` is four bins.
fn capacities(options: Options) -> Result<Vec<Entry>> {
    if let Some(size) = options.number("capacity") {
        return Ok(vec![Entry { size, quantity: 1 }]);
    }
    let text = options.text.get("capacity").unwrap_or_default();
    if !text.contains(char::is_alphanumeric) {
        return Err(Error::about("capacity", "no capacity was given; say how much a bin holds"));
    }
    items::read(text).map_err(about_capacity)
}

fn about_capacity(error: Error) -> Error {
    let message = error.message().replace("items", "bins");
    Error::about("capacity", message.replace("leave it out", "a bin must hold something"))
}

fn bins(options: Options) -> Result<Option<u64>> {
    let count = Param { kind: Kind::Whole(0, MOST_BINS), ..OPTIONS[1] };
    let number = options.number(count.key).and_then(Decimal::whole);
    let is_written = options.text.get(count.key).is_some_and(|text| !text.trim().is_empty());
    match number.filter(|&bins| bins <= MOST_BINS) {
        None if is_written => Ok(Some(Values::read(&[count], options.text)?.whole(count.key))),
        bins => Ok(bins),
    }
}

fn count_equal_bins(given: Option<u64>, total: u64, capacity: u64, scale: Scale) -> Result<u64> {
    let needed = total.div_ceil(capacity);
    let need = format!("the items total {} and need {needed} bins", scale.show(total));
    match given {
        _ if needed > MOST_BINS => {
            Err(Error::about("capacity", format!("{need}, past the limit of 1,000,000")))
        }
        Some(bins) if bins < needed => {
            let message = format!("{bins} is too few: {need} of {}", scale.show(capacity));
            Err(Error::about("bins", message))
        }
        _ => Ok(given.unwrap_or(needed)),
    }
}

fn count_listed_bins(given: Option<u64>, total: u64, listed: &[u64], scale: Scale) -> Result<u64> {
    let (bins, room) = (listed.len() as u64, listed.iter().sum::<u64>());
    if given.is_some_and(|given| given != bins) {
        let message = format!("must be empty or {bins}, the number of capacities listed");
        return Err(Error::about("bins", message));
    }
    if room < total {
        let [room, total, more] = [room, total, total - room].map(|size| scale.show(size));
        let message = format!("these bins hold {room}, but the items total {total}: add {more}");
        return Err(Error::about("capacity", message));
    }
    Ok(bins)
}

fn capacity_text(instance: &Instance) -> String {
    let listed: Vec<String> =
        instance.unequal.iter().map(|&own| instance.scale.show(own)).collect();
    if listed.is_empty() { instance.scale.show(instance.capacity) } else { listed.join(",") }
}

pub fn options(instance: &Instance) -> Pairs {
    Pairs::from_iter([("capacity", capacity_text(instance)), ("bins", instance.bins.to_string())])
}

pub fn describe(instance: &Instance) -> String {
    let counted =
        |count: usize, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let (items, bins) = (counted(instance.count(), "item"), counted(instance.bins as usize, "bin"));
    let show = |size| instance.scale.show(size);
    let smallest = instance.unequal.iter().min().map(|&own| show(own) + " to ").unwrap_or_default();
    let rounded = if instance.rounding.is_some() { ", sizes rounded up" } else { "" };
    format!(
        "{items}, {bins} of {smallest}{}, slack {}{rounded}",
        show(instance.capacity),
        show(instance.slack())
    )
}

/// The format of the set P2, with a line of our own for the bins.
pub fn file(instance: &Instance) -> String {
    let sizes: Vec<String> = instance.sizes.iter().map(|&size| instance.scale.show(size)).collect();
    let (capacity, bins, count) = (capacity_text(instance), instance.bins, instance.count());
    format!("# c: {capacity}\n# bins: {bins}\n# n: {count}\n{}\n", sizes.join(" "))
}

/// Every bin in the instance's order, empty ones too. Amounts are in the user's units.
pub fn json(packing: &Packing, instance: &Instance) -> serde_json::Value {
    let mut bins = vec![serde_json::Value::Null; packing.bin_count()];
    for position in 0..packing.bin_count() {
        let piece = |(item, amount): (Item, u64)| {
            let amount = instance.scale.show(amount).parse::<serde_json::Number>();
            serde_json::Value::Array(vec![item.0.into(), amount.ok().into()])
        };
        bins[packing.bin(position) as usize] = packing.pieces(position).map(piece).collect();
    }
    bins.into()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn described(items: &str, capacity: &str, bins: &str) -> String {
        let pairs = Pairs::from_iter([("capacity", capacity), ("bins", bins)]);
        let built = build(&items::read(items).unwrap(), (&pairs).into());
        built.map_or_else(|error| error.to_string(), |instance| describe(&instance))
    }

    #[test]
    fn bins_default_to_the_fewest_and_may_be_listed() {
        assert_eq!(described("25,0.5", "10", ""), "2 items, 3 bins of 10, slack 4.5");
        assert_eq!(described("25", "10x2, 7", ""), "1 item, 3 bins of 7 to 10, slack 2");
        assert_eq!(described("25", "10x4", "4"), "1 item, 4 bins of 10, slack 15");
    }

    #[test]
    fn refusals_name_the_key_and_what_is_needed() {
        assert_eq!(
            described("9x4", "10", "3"),
            "bins: 3 is too few: the items total 36 and need 4 bins of 10"
        );
        assert!(described("9x4", "10,20", "").ends_with("total 36: add 6"));
        assert!(described("9", "10,20", "3").starts_with("bins: must be empty or 2"));
        assert!(described("9", "10", "two").starts_with("bins: must be a whole number"));
        for capacity in ["", ",", "0", "-1", "ten", "1e17", "1e-9", "9e15,8e15"] {
            assert!(described("9", capacity, "").starts_with("capacity: "), "{capacity}");
        }
    }
}
