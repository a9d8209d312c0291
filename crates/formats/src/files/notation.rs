//! How a user writes lengths, so that a plan can write them in the same way.

use serde::{Deserialize, Serialize};

use super::measure::Measure;
use super::number::Mark;
use super::unit::{self, FOOT, INCH};
use crate::base::{Decimal, Pairs, Scale, quoted};

/// The finest division of a tape measure.
const PARTS: u128 = 128;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Notation {
    /// The unit's symbol; empty if none is known.
    pub unit: String,
    pub style: Style,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Style {
    #[default]
    Decimal,
    /// `17 5/16"`
    Fractions,
    /// `1' 5 5/16"`
    Feet,
}

const STYLES: [(Style, &str); 2] = [(Style::Fractions, "fractions"), (Style::Feet, "feet")];

impl Style {
    pub fn of(length: &str) -> Self {
        let after_number = length.trim_start_matches(|c: char| c.is_ascii_digit());
        let word = after_number.split_once(char::is_numeric).map_or("", |(word, _)| word);
        if unit::named(word.trim_end_matches([' ', '-']), unit::OF_SIZES) == Some(FOOT) {
            Self::Feet
        } else if length.contains(|c| matches!(c, '/' | '⁄' | '¼'..='¾' | '⅐'..='⅞')) {
            Self::Fractions
        } else {
            Self::Decimal
        }
    }
}

impl Notation {
    pub fn read(pairs: &Pairs) -> Self {
        let unit = pairs.get("unit").and_then(|word| unit::named(word, unit::OF_SIZES));
        let style = STYLES.iter().find(|(_, name)| Some(*name) == pairs.get("notation"));
        Self {
            unit: unit.map_or("", |unit| unit.symbol).to_owned(),
            style: style.map_or(Style::Decimal, |(style, _)| *style),
        }
    }

    pub fn pairs(&self) -> Pairs {
        let unit = (!self.unit.is_empty()).then_some(("unit", self.unit.as_str()));
        let style = STYLES.iter().find(|(style, _)| *style == self.style);
        unit.into_iter().chain(style.map(|(_, name)| ("notation", *name))).collect()
    }

    /// An amount that may have a unit of its own, such as `6 m`, in this unit.
    pub fn convert(&self, text: &str) -> Option<Decimal> {
        let unit = unit::named(&self.unit, unit::OF_SIZES).filter(|_| !text.contains(','))?;
        let measure = Measure::parse(text.trim(), Mark::Point, unit::OF_SIZES).ok()?;
        measure.unit.and_then(|_| measure.to(Some(unit)).ok())
    }

    /// What a bar of this length costs, at a price for each `per`, or for the whole if that is empty.
    pub fn cost_of(&self, length: Decimal, price: Decimal, per: &str) -> Result<Decimal, String> {
        if per.is_empty() {
            return Ok(price);
        }
        let units = [&self.unit, per].map(|word| unit::named(word, &[unit::Dimension::Length]));
        if units[1].is_none() {
            return Err(format!(
                "a cost for each {} does not say what a bar costs; give it for each bar, m or ft",
                quoted(per)
            ));
        }
        let [Some(own), Some(priced)] = units else {
            return Err(format!(
                "a cost for each {} needs lengths in a known unit; set the unit",
                quoted(per)
            ));
        };
        let (scale, (above, below)) = (Scale::covering([length]), own.ratio(priced));
        // A price for a foot seldom gives whole cents for a length in metres.
        let cost = price
            .times(scale.apply(length).unwrap_or(u64::MAX), 10u64.saturating_pow(scale.places()));
        let cost = cost.and_then(|cost| {
            Decimal::from_digits((cost.times(above, below)?.widened(5)? + 5) / 10, 4)
        });
        cost.ok_or_else(|| format!("the cost {price} has more digits than the limit allows"))
    }

    /// A scaled length as the user would write it. Only inches as fractions carry their sign.
    pub fn show(&self, length: u64, scale: Scale) -> String {
        if self.style == Style::Decimal {
            return scale.show(length);
        }
        let sign = if self.unit == INCH.symbol { "\"" } else { "" };
        let one = 10u128.saturating_pow(scale.places());
        let scaled = u128::from(length) * PARTS;
        if !scaled.is_multiple_of(one) {
            return scale.show(length) + sign;
        }
        let (whole, parts) = (scaled / one / PARTS, scaled / one % PARTS);
        let (feet, whole) = match self.style == Style::Feet && !sign.is_empty() && whole >= 12 {
            true => (format!("{}' ", whole / 12), whole % 12),
            false => (String::new(), whole),
        };
        let shift = (parts | PARTS).trailing_zeros();
        let fraction = format!("{}/{}", parts >> shift, PARTS >> shift);
        match (whole, parts) {
            (_, 0) => format!("{feet}{whole}{sign}"),
            (0, _) if feet.is_empty() => format!("{fraction}{sign}"),
            _ => format!("{feet}{whole} {fraction}{sign}"),
        }
    }

    /// The same with its unit, for a length that stands in a sentence.
    pub fn spell(&self, length: u64, scale: Scale) -> String {
        let text = self.show(length, scale);
        if self.unit.is_empty() || text.ends_with('"') { text } else { text + " " + &self.unit }
    }
}
