//! The `items` key: sizes such as `5,4x2,3`.

use std::fmt::Write;

use crate::base::{Decimal, Error, Result, Scale, limits, quoted};

pub const KEY: &str = "items";

/// `quantity` items of one size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    pub size: Decimal,
    pub quantity: u64,
}

/// The entries of a list.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split([',', ';', ' ', '\t', '\n', '\r']).filter(|word| !word.is_empty())
}

/// Reads a value of the key. No entry is zero.
pub fn read(text: &str) -> Result<Vec<Entry>> {
    let (mut entries, mut count) = (Vec::new(), 0u64);
    for word in words(text) {
        let entry = entry(word).map_err(|why| Error::about(KEY, why))?;
        count = count.saturating_add(entry.quantity);
        limits::check_items(KEY, count)?;
        entries.push(entry);
    }
    Ok(entries)
}

/// Refuses a list that is empty or past the limit.
pub fn check_count(entries: &[Entry]) -> Result<()> {
    if entries.is_empty() {
        return Err(Error::about(KEY, "there are no items; list sizes such as 5, 4, 4"));
    }
    limits::check_items(KEY, entries.iter().fold(0, |sum, one| one.quantity.saturating_add(sum)))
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

/// The value of the key.
pub fn write(entries: &[Entry]) -> String {
    let mut text = String::new();
    for &Entry { size, quantity } in entries {
        match quantity {
            1 => write!(text, "{size},").ok(),
            _ => write!(text, "{size}x{quantity},").ok(),
        };
    }
    text.pop();
    text
}

/// One scaled size for each item, rounded up and with `extra` added. Refuses a total past the limit.
pub fn expand(entries: &[Entry], scale: Scale, extra: u64) -> Result<Vec<u64>> {
    let (mut sizes, mut total) = (Vec::new(), 0u128);
    for entry in entries {
        let size = scale.up(entry.size).unwrap_or(u64::MAX).saturating_add(extra);
        total += u128::from(size) * u128::from(entry.quantity);
        if total > limits::TOTAL_SIZE.into() {
            return Err(Error::about(KEY, "the total size is past the limit of 2^63"));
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
