//! Units of measure, by the words that people write for them.

use Dimension::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dimension {
    Length,
    Mass,
    Data,
    Time,
    Cores,
    /// Words such as "pcs", which say nothing about size.
    Count,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Definition {
    pub dimension: Dimension,
    /// In the smallest step of its dimension.
    pub factor: u64,
    pub symbol: &'static str,
    other_words: &'static str,
}

pub type Unit = &'static Definition;

const fn unit(
    dimension: Dimension,
    factor: u64,
    symbol: &'static str,
    other_words: &'static str,
) -> Definition {
    Definition { dimension, factor, symbol, other_words }
}

const NANOSECONDS: u64 = 1_000_000_000;

pub const MILLIMETRE: Unit =
    &unit(Length, 1000, "mm", "millimeter millimeters millimetre millimetres мм 毫米");
pub const INCH: Unit = &unit(Length, 25_400, "in", "inch inches ins \" '' ″ ” “ zoll pulgadas");
pub const FOOT: Unit = &unit(Length, 304_800, "ft", "foot feet ' ′ ’");
pub const GIGABYTE: Unit = &unit(Data, 1 << 30, "GB", "gib gi g go gigabyte gigabytes");
pub const CORE: Unit = &unit(Cores, 1000, "cores", "core cpu cpus vcpu vcpus");
pub const SECOND: Unit = &unit(Time, NANOSECONDS, "s", "sec secs second seconds");
pub const MILLISECOND: Unit = &unit(Time, 1_000_000, "ms", "msec millis millisecond milliseconds");

const ALL: &[Unit] = &[
    MILLIMETRE,
    &unit(Length, 10_000, "cm", "centimeter centimeters centimetre centimetres см 厘米"),
    &unit(Length, 100_000, "dm", ""),
    &unit(Length, 1_000_000, "m", "meter meters metre metres metros mtr м 米"),
    &unit(Length, 1_000_000_000, "km", ""),
    INCH,
    FOOT,
    &unit(Length, 914_400, "yd", "yds yard yards"),
    &unit(Mass, 1_000_000_000, "g", "gram grams г"),
    &unit(Mass, 1_000_000_000_000, "kg", "kgs kilo kilos kilogram kilograms кг"),
    &unit(Mass, 1_000_000_000_000_000, "t", "tonne tonnes т"),
    &unit(Mass, 453_592_370_000, "lb", "lbs pound pounds"),
    &unit(Mass, 28_349_523_125, "oz", "ounce ounces"),
    &unit(Data, 1, "bytes", "byte"),
    &unit(Data, 1 << 10, "KB", "kib ki kilobytes"),
    &unit(Data, 1 << 20, "MB", "mib mi m mo megabyte megabytes"),
    GIGABYTE,
    &unit(Data, 1 << 40, "TB", "tib ti t terabyte terabytes"),
    &unit(Time, 1, "ns", "nanos nanoseconds"),
    &unit(Time, 1000, "us", "µs μs usec micros microseconds"),
    MILLISECOND,
    SECOND,
    &unit(Time, 60 * NANOSECONDS, "min", "mins minute minutes minuten m"),
    &unit(Time, 3600 * NANOSECONDS, "h", "hr hrs hour hours std stunden"),
    &unit(Time, 86_400 * NANOSECONDS, "d", "day days tage"),
    &unit(Time, 604_800 * NANOSECONDS, "weeks", "week wk"),
    CORE,
    &unit(Cores, 1, "millicores", "m milli millis millicore millicpu mcpu"),
    &unit(Count, 1, "pcs", "pc piece pieces ea each off x × unit units stk stück st шт"),
];

/// What sizes are measured in, in the order that settles a word such as "m".
pub const OF_SIZES: &[Dimension] = &[Length, Mass, Data, Time, Cores, Count];

/// The unit of this word, in the first of `dimensions` that has one.
pub fn named(word: &str, dimensions: &[Dimension]) -> Option<Unit> {
    let word = word.trim().trim_end_matches('.');
    if word.is_empty() || word.len() > 12 {
        return None;
    }
    let of = |&dimension: &Dimension| {
        let units = ALL.iter().copied().filter(move |unit| unit.dimension == dimension);
        units.clone().find(|unit| unit.symbol.eq_ignore_ascii_case(word)).or_else(|| {
            let word = word.to_lowercase();
            units.into_iter().find(|unit| unit.other_words.split(' ').any(|one| one == word))
        })
    };
    dimensions.iter().find_map(of)
}

/// `1200 mm` as its number and the word after it, which may be no unit.
pub fn split(cell: &str) -> (&str, &str) {
    if cell.ends_with(|c: char| c.is_ascii_digit()) {
        return (cell, "");
    }
    let is_of_word = |c: char| c.is_alphabetic() || "\"'″”“′’×".contains(c);
    let number = cell.strip_suffix('.').unwrap_or(cell).trim_end_matches(is_of_word);
    match cell.split_at(number.len()) {
        ("", _) | (_, ".") => (cell, ""),
        (number, word) => (number.trim_end(), word),
    }
}

impl Definition {
    /// What an amount is multiplied and divided by to be in the unit `other`, in lowest terms.
    pub fn ratio(&self, other: Unit) -> (u64, u64) {
        let (mut common, mut rest) = (self.factor, other.factor);
        while rest > 0 {
            (common, rest) = (rest, common % rest);
        }
        (self.factor / common, other.factor / common)
    }

    /// Whether a decimal in this unit is also one in `other`, as inches are in millimetres.
    pub fn is_exact_in(&self, other: Unit) -> bool {
        10u128.pow(30).is_multiple_of(self.ratio(other).1.into())
    }
}
