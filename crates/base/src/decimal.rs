//! Decimals as users write them, and the scale that turns them into exact integers.

use std::cmp::Ordering;
use std::fmt;

use serde::{Deserialize, Serialize};

use super::quoted;

const MOST_PLACES: u32 = 38;
/// The smallest number of 19 digits, which is as many as are kept.
const FULL: u128 = 10u128.pow(18);

/// A number of zero or more, held as `digits / 10^places` with no trailing zero places.
///
/// It is exact up to 19 digits. A longer one, such as a third, keeps 18 and then a 1. No instance
/// holds that many, and to any fewer it rounds up or down just as the number itself does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Decimal {
    digits: u64,
    places: u32,
}

impl Decimal {
    /// Reads `12`, `0.25`, `.5` or `1.2e3`. The error is a sentence that quotes the text.
    pub fn parse(text: &str) -> Result<Self, String> {
        let text = text.trim();
        if let Ok(digits) = text.parse() {
            return Ok(Self { digits, places: 0 });
        }
        let refuse = |why: &str| format!("{} {why}", quoted(text));
        let unsigned = text.strip_prefix(['+', '-', '−']).unwrap_or(text);
        let (number, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
        let all = whole.bytes().chain(fraction.bytes());
        let is_number = all.clone().next().is_some() && all.clone().all(|b| b.is_ascii_digit());
        let Some(exponent) = exponent.parse::<i32>().ok().filter(|_| is_number) else {
            return Err(refuse("is not a number"));
        };
        let (mut digits, mut places, mut has_more) = (0, fraction.len() as i64, false);
        for byte in all {
            if digits < 100 * FULL {
                digits = 10 * digits + u128::from(byte - b'0');
            } else {
                (places, has_more) = (places - 1, has_more || byte != b'0');
            }
        }
        if digits > 0 && text.starts_with(['-', '−']) {
            return Err(refuse("is negative"));
        }
        Self::new(digits, places - i64::from(exponent), has_more)
            .ok_or_else(|| refuse("has more digits than the limit allows"))
    }

    /// As [`Self::parse`], and also a fraction such as `1/8` or `48 1/2`.
    pub fn parse_with_fraction(text: &str) -> Result<Self, String> {
        let ratio = |(above, below)| Self::from(above).times(1, below);
        fraction(text).and_then(ratio).map_or_else(|| Self::parse(text), Ok)
    }

    /// The number `digits / 10^places`; `None` if that is past the limit.
    pub fn from_digits(digits: u128, places: i32) -> Option<Self> {
        Self::new(digits, places.into(), false)
    }

    /// `has_more` says that digits other than zero follow these, of which there are then over 19.
    fn new(mut digits: u128, mut places: i64, mut has_more: bool) -> Option<Self> {
        if digits == 0 {
            return Some(Self::default());
        }
        while digits > u64::MAX.into() || has_more && digits >= 10 * FULL {
            (digits, places, has_more) =
                (digits / 10, places - 1, has_more || !digits.is_multiple_of(10));
        }
        let mut digits = digits as u64;
        if has_more {
            digits = (places > 0).then_some(digits - digits % 10 + 1)?;
        }
        while places > 0 && digits.is_multiple_of(10) {
            (digits, places) = (digits / 10, places - 1);
        }
        let zeros = u32::try_from((-places).max(0)).ok()?;
        let places = u32::try_from(places.max(0)).ok().filter(|&places| places <= MOST_PLACES)?;
        Some(Self { digits: digits.checked_mul(10u64.checked_pow(zeros)?)?, places })
    }

    /// This number times `above / below`; `None` if that is past the limit, or `below` is zero.
    pub fn times(self, above: u64, below: u64) -> Option<Self> {
        let (product, below) = (u128::from(self.digits) * u128::from(above), u128::from(below));
        let (mut digits, mut rest) = (product.checked_div(below)?, product % below);
        let mut places = i64::from(self.places);
        while rest > 0 && digits < 100 * FULL {
            (digits, rest, places) =
                (10 * digits + 10 * rest / below, 10 * rest % below, places + 1);
        }
        Self::new(digits, places, rest > 0)
    }

    pub fn plus(self, other: Self) -> Option<Self> {
        let places = self.places.max(other.places);
        Self::new(self.widened(places)?.checked_add(other.widened(places)?)?, places.into(), false)
    }

    pub fn is_zero(self) -> bool {
        self.digits == 0
    }

    /// The value, if it has no fraction.
    pub fn whole(self) -> Option<u64> {
        (self.places == 0).then_some(self.digits)
    }

    pub fn approximate(self) -> f64 {
        self.digits as f64 / 10u128.pow(self.places) as f64
    }

    /// The value in units of `10^-places`, rounded down.
    pub fn widened(self, places: u32) -> Option<u128> {
        match places.checked_sub(self.places) {
            Some(more) => u128::from(self.digits).checked_mul(10u128.checked_pow(more)?),
            None => Some(u128::from(self.digits) / 10u128.pow(self.places - places)),
        }
    }
}

/// The numerator and denominator of `3/4`, `48 1/2`, `48-1/2` or `48½`. Only proper fractions with
/// small denominators count, since `1200/4` and `800/1200` mean something else.
pub fn fraction(text: &str) -> Option<(u64, u64)> {
    const SIGNS: &str = "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞";
    const ABOVE: [u32; 15] = [1, 1, 2, 1, 3, 1, 2, 3, 4, 1, 5, 1, 3, 5, 7];
    const BELOW: [u32; 15] = [2, 3, 3, 4, 4, 5, 5, 5, 5, 6, 6, 8, 8, 8, 8];
    let text = text.trim();
    let (whole, above, below) = match text.split_once(['/', '⁄']) {
        Some((start, below)) => {
            let (whole, above) =
                start.split_at(start.trim_end_matches(|c: char| c.is_ascii_digit()).len());
            (whole, above.parse().ok()?, below.parse().ok()?)
        }
        None => {
            let (at, last) = text.char_indices().next_back().filter(|_| !text.is_ascii())?;
            let sign = SIGNS.chars().position(|sign| sign == last)?;
            (&text[..at], ABOVE[sign], BELOW[sign])
        }
    };
    let whole: u32 = match whole {
        "" => 0,
        _ => whole.trim_end_matches([' ', '\u{a0}', '-', '+']).parse().ok()?,
    };
    let [whole, above, below] = [whole, above, below].map(u64::from);
    (above < below && below <= 128).then_some((whole * below + above, below))
}

impl From<u64> for Decimal {
    fn from(digits: u64) -> Self {
        Self { digits, places: 0 }
    }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.places == other.places {
            return self.digits.cmp(&other.digits);
        }
        let widened = |one: &Self| one.widened(self.places.max(other.places)).unwrap_or(u128::MAX);
        widened(self).cmp(&widened(other))
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (digits, width) = (self.digits, self.places as usize);
        match 10u64.checked_pow(self.places) {
            Some(1) => write!(f, "{digits}"),
            Some(unit) => write!(f, "{}.{:0width$}", digits / unit, digits % unit),
            None => write!(f, "0.{digits:0width$}"),
        }
    }
}

/// The number of decimal places by which an instance's numbers were scaled to integers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Scale(u32);

impl Scale {
    /// The smallest scale that makes all of `numbers` whole.
    pub fn covering(numbers: impl IntoIterator<Item = Decimal>) -> Self {
        Self(numbers.into_iter().map(|number| number.places).max().unwrap_or(0))
    }

    /// The finest scale, from this one down to whole numbers, that passes `fits`.
    pub fn coarsened(self, mut fits: impl FnMut(Self) -> bool) -> Option<Self> {
        (0..=self.0).rev().map(Self).find(|&scale| fits(scale))
    }

    pub fn places(self) -> u32 {
        self.0
    }

    /// The scaled integer; `None` if it overflows or this scale does not cover `number`.
    pub fn apply(self, number: Decimal) -> Option<u64> {
        self.down(number).filter(|_| number.places <= self.0)
    }

    /// The scaled number, rounded down; `None` if it overflows.
    pub fn down(self, number: Decimal) -> Option<u64> {
        if number.places == self.0 {
            return Some(number.digits);
        }
        number.widened(self.0)?.try_into().ok()
    }

    /// The scaled number, rounded up; `None` if it overflows.
    pub fn up(self, number: Decimal) -> Option<u64> {
        self.down(number)?.checked_add((number.places > self.0).into())
    }

    /// A scaled integer in the user's units again.
    pub fn show(self, scaled: u64) -> String {
        Decimal::new(scaled.into(), self.0.into(), false).unwrap_or_default().to_string()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(text: &str) -> String {
        Decimal::parse(text).map_or_else(|why| why, |number| number.to_string())
    }

    #[test]
    fn spellings_of_one_number_agree() {
        for text in ["1200", "1200.00", "1.2e3", "+1200.", "12000E-1", " 01200 "] {
            assert_eq!(shown(text), "1200", "{text}");
        }
        assert_eq!(shown(".050"), "0.05");
        assert_eq!(shown("-0.0"), "0");
    }

    #[test]
    fn refusals_quote_the_text_and_name_the_cause() {
        assert_eq!(shown("-37"), "\"-37\" is negative");
        assert_eq!(shown("1.2.3"), "\"1.2.3\" is not a number");
        assert_eq!(shown("."), "\".\" is not a number");
        for text in ["1e400", "1e-400", "99999999999999999999", "1e2147483647"] {
            assert!(shown(text).contains("limit"), "{text}");
        }
    }

    #[test]
    fn tenths_add_exactly() {
        let numbers = ["0.1", "0.2", "0.30"].map(|text| Decimal::parse(text).unwrap());
        let scale = Scale::covering(numbers);
        assert_eq!(numbers.map(|number| scale.apply(number).unwrap()), [1, 2, 3]);
        assert_eq!(scale.show(6), "0.6");
        assert!(numbers[2] < Decimal::parse("1").unwrap());
    }

    #[test]
    fn a_long_number_rounds_as_it_was_written() {
        let bounds = |number: Decimal| (Scale(3).down(number), Scale(3).up(number));
        let parse = |text| Decimal::parse(text).unwrap();
        assert_eq!(bounds(parse("0.099999999999999999999999999")), (Some(99), Some(100)));
        assert_eq!(bounds(parse("0.100000000000000000000000001")), (Some(100), Some(101)));
        assert_eq!(bounds(parse("0.100000000000000000000000000")), (Some(100), Some(100)));
        assert_eq!(bounds(parse("4.4871120935518264e-9")), (Some(0), Some(1)));
        assert_eq!(bounds(Decimal::from(2).times(1, 3).unwrap()), (Some(666), Some(667)));
    }

    #[test]
    fn fractions_are_proper_and_exact() {
        for text in ["48 1/2", "48-1/2", "48½", "48 4/8", "48.5"] {
            assert_eq!(Decimal::parse_with_fraction(text), Decimal::parse("48.5"), "{text}");
        }
        for text in ["1200/4", "800/1200", "1/0", "-1/2", "1.5/2", "1/2/3"] {
            assert!(Decimal::parse_with_fraction(text).is_err(), "{text}");
        }
    }
}
