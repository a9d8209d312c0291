//! The `items` and `labels` keys: sizes such as `5,4x2,3`, and one label for each entry.

use std::fmt::Write;

use serde::{Deserialize, Serialize};

use crate::base::{Decimal, Error, Item, Pairs, Result, Scale, limits, quoted};

/// `quantity` items of one size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    pub size: Decimal,
    pub quantity: u64,
}

/// The entries of a key that holds a list.
pub fn words<'a>(pairs: &'a Pairs, key: &str) -> impl Iterator<Item = &'a str> + use<'a> {
    let text = pairs.get(key).unwrap_or_default();
    text.split([',', ';', ' ', '\t', '\n', '\r']).filter(|word| !word.is_empty())
}

/// Reads the `items` key: at least one entry, none of them zero, and within the limit.
pub fn entries(pairs: &Pairs) -> Result<Vec<Entry>> {
    let (mut entries, mut count) = (Vec::new(), 0u64);
    for word in words(pairs, "items") {
        let entry = entry(word).map_err(|why| Error::about("items", why))?;
        count = count.saturating_add(entry.quantity);
        limits::check_items("items", count)?;
        entries.push(entry);
    }
    if entries.is_empty() {
        return Err(Error::about("items", "there are no items; list sizes such as 5, 4, 4"));
    }
    Ok(entries)
}

fn entry(word: &str) -> std::result::Result<Entry, String> {
    if let Ok(size @ 1..) = word.parse::<u64>() {
        return Ok(Entry { size: size.into(), quantity: 1 });
    }
    let (size, quantity) = word.split_once(['x', '×']).unwrap_or((word, "1"));
    let Some(quantity) = quantity.parse().ok().filter(|_| !size.is_empty()) else {
        return Err(format!("{} is not a size; write three items of 5 as 5x3", quoted(word)));
    };
    let size = Decimal::parse(size).map_err(|why| format!("the size {why}"))?;
    if size.is_zero() || quantity == 0 {
        return Err(format!("{} is zero; leave it out", quoted(word)));
    }
    Ok(Entry { size, quantity })
}

/// The value of the `items` key.
pub fn write(entries: impl IntoIterator<Item = Entry>) -> String {
    let mut text = String::new();
    for Entry { size, quantity } in entries {
        match quantity {
            1 => write!(text, "{size},").ok(),
            _ => write!(text, "{size}x{quantity},").ok(),
        };
    }
    text.pop();
    text
}

/// The value of the `items` key for whole sizes, one entry each.
pub fn write_whole(sizes: impl IntoIterator<Item = u64>) -> String {
    sizes.into_iter().map(|size| size.to_string()).collect::<Vec<_>>().join(",")
}

/// One scaled size for each item, rounded up and with `extra` added. Refuses a total past the limit.
pub fn expand(entries: &[Entry], scale: Scale, extra: u64) -> Result<Vec<u64>> {
    let (mut sizes, mut total) = (Vec::new(), 0u128);
    for entry in entries {
        let size = scale.up(entry.size).unwrap_or(u64::MAX).saturating_add(extra);
        total += u128::from(size) * u128::from(entry.quantity);
        if total > limits::TOTAL_SIZE.into() {
            return Err(Error::about("items", "the total size is past the limit of 2^63"));
        }
        sizes.extend(std::iter::repeat_n(size, entry.quantity as usize));
    }
    Ok(sizes)
}

/// The sum of the scaled sizes, each with `extra` and rounded up.
pub fn total(entries: &[Entry], scale: Scale, extra: Decimal) -> u128 {
    let up = |number| u128::from(scale.up(number).unwrap_or(u64::MAX));
    let extra = up(extra);
    entries.iter().map(|entry| (up(entry.size) + extra) * u128::from(entry.quantity)).sum()
}

/// Reads an option that is a decimal or a fraction; `None` if it is absent or empty.
pub fn decimal(pairs: &Pairs, key: &str) -> Result<Option<Decimal>> {
    let text = pairs.get(key).filter(|text| !text.trim().is_empty());
    text.map(Decimal::parse_with_fraction).transpose().map_err(|why| Error::about(key, why))
}

/// Scales a capacity, rounding down, and refuses zero and anything past the limit.
pub fn scale_capacity(capacity: Decimal, scale: Scale) -> Result<u64> {
    match scale.down(capacity) {
        Some(0) => Err(Error::about("capacity", "must be above zero")),
        Some(scaled) if scaled <= limits::CAPACITY => Ok(scaled),
        _ => {
            let message = format!("{capacity} is past the limit of 2^53 once decimals are scaled");
            Err(Error::about("capacity", message))
        }
    }
}

/// The users' names for their items or VMs.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Labels {
    text: String,
    /// For each entry, the first item after it, and where its label ends in `text`.
    runs: Vec<(u32, u32)>,
}

impl Labels {
    /// Stands between a VM's id and its name, in the label of one that has an id.
    pub const AFTER_ID: char = '\t';

    pub fn read(pairs: &Pairs) -> Result<Self> {
        let Some(text) = pairs.get("labels") else { return Ok(Self::default()) };
        let (quantities, listed): (Vec<u64>, _) = match pairs.has("vms") {
            true => (words(pairs, "vms").map(|_| 1).collect(), "VMs"),
            false => (entries(pairs)?.iter().map(|entry| entry.quantity).collect(), "sizes"),
        };
        let count = text.split(',').count();
        if count != quantities.len() {
            let message = format!("there are {count} labels for {} {listed}", quantities.len());
            return Err(Error::about("labels", message));
        }
        let (mut labels, mut end) = (Self::default(), 0);
        for (quantity, label) in quantities.into_iter().zip(text.split(',')) {
            match label.contains('%') {
                true => labels.text += &label.replace("%2C", ",").replace("%25", "%"),
                false => labels.text += label,
            }
            end += quantity as u32;
            labels.runs.push((end, labels.text.len() as u32));
        }
        Ok(labels)
    }

    /// The value of the `labels` key.
    pub fn write<'a>(labels: impl IntoIterator<Item = &'a str>) -> String {
        let mut text = String::new();
        for label in labels {
            Self::append(&mut text, label);
            text.push(',');
        }
        text.pop();
        text
    }

    /// Adds to the last label in a value of the `labels` key.
    pub fn append(text: &mut String, label: &str) {
        match label.contains(['%', ',']) {
            true => *text += &label.replace('%', "%25").replace(',', "%2C"),
            false => *text += label,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    pub fn of(&self, item: Item) -> Option<&str> {
        let run = self.runs.partition_point(|(end, _)| *end <= item.0);
        let start = run.checked_sub(1).map_or(0, |before| self.runs[before].1);
        let label = self.text.get(start as usize..self.runs.get(run)?.1 as usize);
        label.filter(|label| !label.is_empty())
    }

    /// A VM's id and name, either of which may be empty.
    pub fn of_vm(&self, vm: Item) -> [&str; 2] {
        let label = self.of(vm).unwrap_or_default();
        label.split_once(Self::AFTER_ID).unwrap_or(("", label)).into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_follow_quantities_and_keep_commas() {
        let labels = Labels::write(["door, 100%2C", "", "shelf"]);
        let pairs = Pairs::default().with("items", "5x2 4;3").with("labels", labels);
        let labels = Labels::read(&pairs).unwrap();
        let all: Vec<_> = Item::all(4).map(|item| labels.of(item)).collect();
        assert_eq!(all, [Some("door, 100%2C"), Some("door, 100%2C"), None, Some("shelf")]);
    }
}
