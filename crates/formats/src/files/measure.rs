//! An amount as people write it: `1200`, `2.4 m`, `48 1/2"` or `5' 6"`.

use super::number::{Mark, is_numeric, narrow};
use super::unit::{self, Dimension, FOOT, INCH, Unit};
use crate::base::{Decimal, fraction, quoted};

/// Stands in a cell whose formula has no stored result.
pub const UNCOMPUTED: &str = "#FORMULA!";

/// `above / below`, so that a third of a foot is exactly four inches.
#[derive(Clone, Copy, Debug)]
pub struct Measure {
    above: Decimal,
    below: u64,
    pub unit: Option<Unit>,
}

impl Measure {
    /// The unit is one of `dimensions`. The error is a sentence that quotes the text.
    pub fn parse(text: &str, mark: Mark, dimensions: &[Dimension]) -> Result<Self, String> {
        let (number, word) = unit::split(text);
        let unit = unit::named(word, dimensions);
        let known = if unit.is_some() { number } else { text };
        let unit = unit.filter(|unit| unit.dimension != Dimension::Count);
        Self::plain(known, mark, unit).or_else(|why| match Self::feet_and_inches(text, mark) {
            Some(measure) if dimensions.contains(&Dimension::Length) => Ok(measure),
            _ if text == UNCOMPUTED => Err(uncomputed()),
            _ if unit.is_none() && !word.is_empty() && is_numeric(number) => {
                Err(format!("{} is not a number, nor one with a known unit", quoted(text)))
            }
            _ => Err(why),
        })
    }

    fn plain(number: &str, mark: Mark, unit: Option<Unit>) -> Result<Self, String> {
        mark.parse(number).map(|above| Self { above, below: 1, unit }).or_else(|why| {
            let (above, below) = fraction(&narrow(number)).ok_or(why)?;
            Ok(Self { above: above.into(), below, unit })
        })
    }

    fn feet_and_inches(text: &str, mark: Mark) -> Option<Self> {
        let (feet, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit())?);
        let (word, rest) = rest.split_at(rest.find(char::is_numeric)?);
        unit::named(word.trim_end_matches([' ', '-']), unit::OF_SIZES)
            .filter(|&one| one == FOOT)?;
        let (inches, word) = unit::split(rest);
        if !word.is_empty() && unit::named(word, unit::OF_SIZES) != Some(INCH) {
            return None;
        }
        let inches = Self::plain(inches, mark, Some(INCH)).ok()?;
        let feet = Decimal::parse(feet).ok()?.times(12 * inches.below, 1)?;
        let is_under_a_foot = inches.above < Decimal::from(12 * inches.below);
        is_under_a_foot.then_some(Self { above: feet.plus(inches.above)?, ..inches })
    }

    /// With `unit`, unless it has one of its own.
    pub fn or_in(self, unit: Option<Unit>) -> Self {
        Self { unit: self.unit.or(unit), ..self }
    }

    /// The number in `unit`; as it is if either unit is unknown. The error follows "the size".
    pub fn to(self, unit: Option<Unit>) -> Result<Decimal, String> {
        let (above, below) = match (self.unit, unit) {
            (Some(own), Some(unit)) if own.dimension != unit.dimension => {
                return Err(format!("is in {}, a unit unlike {}", own.symbol, unit.symbol));
            }
            (Some(own), Some(unit)) => own.ratio(unit),
            _ => (1, 1),
        };
        if (above, below, self.below) == (1, 1, 1) {
            return Ok(self.above);
        }
        let number = below.checked_mul(self.below).and_then(|below| self.above.times(above, below));
        number.ok_or_else(|| "has more digits than the limit allows".to_owned())
    }
}

/// Follows the name of what a cell should hold.
pub fn uncomputed() -> String {
    "is a formula with no stored result; open the workbook in a spreadsheet and save it".to_owned()
}

/// Whether `text` is meant as an amount, even one that will be refused.
pub fn is_value(text: &str) -> bool {
    if text.starts_with(|c: char| c.is_ascii_alphabetic()) {
        return false;
    }
    let (number, word) = unit::split(text);
    text == UNCOMPUTED
        || is_numeric(number) && (word.is_empty() || unit::named(word, unit::OF_SIZES).is_some())
        || text.starts_with(char::is_numeric)
            && [Mark::Point, Mark::Comma]
                .iter()
                .any(|&mark| Measure::parse(text, mark, unit::OF_SIZES).is_ok())
}

/// A count without the word that says so.
pub fn without_counter(cell: &str) -> &str {
    match unit::split(cell) {
        (number, word) if unit::named(word, &[Dimension::Count]).is_some() => number,
        _ => cell.strip_prefix(['x', '×']).filter(|rest| !rest.is_empty()).map_or(cell, str::trim),
    }
}
