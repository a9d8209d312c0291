//! What a cell's style adds to its value: a unit, a kind of time, or a line through it.

use calamine::{DataRef, ExcelDateTime, ExcelDateTimeType};

use super::book::{shown, text};
use crate::files::unit::{self, Dimension, Unit};

/// A clock that shows more days than this holds a date, of which it shows only the time.
const LONGEST_CLOCK: f64 = 366.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Style {
    pub is_struck: bool,
    pub format: NumberFormat,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct NumberFormat {
    pub kind: Kind,
    pub unit: Option<Unit>,
    /// How often the number is divided by 1000 before it is shown with its unit.
    pub thousands: u8,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Kind {
    #[default]
    Number,
    Fraction,
    Date,
    /// A time of day, without a date.
    Clock,
    Duration,
}

/// The unit that a format writes after a number. Words such as "pcs" add nothing.
pub fn unit_named(word: &str) -> Option<Unit> {
    unit::named(word, unit::OF_SIZES).filter(|unit| unit.dimension != Dimension::Count)
}

impl NumberFormat {
    /// One of the formats that Excel knows by their numbers.
    pub fn built_in(number: u32) -> Self {
        let kind = match number {
            12 | 13 => Kind::Fraction,
            18..=21 | 32 | 33 | 45 | 47 => Kind::Clock,
            14..=22 | 27..=36 | 50..=58 => Kind::Date,
            46 => Kind::Duration,
            _ => Kind::Number,
        };
        Self { kind, ..Self::default() }
    }

    /// Reads a code such as `0.0 "mm"`, `# ??/??`, `h:mm` or `d/m/yy`, as far as its first section.
    pub fn of_code(code: &str) -> Self {
        let code = code.to_lowercase().replace("general", "0").replace("am/pm", "");
        // The signs that stand for the value, and the words after the last of them.
        let (mut signs, mut words, mut is_elapsed) = (String::new(), String::new(), false);
        let mut rest = code.chars();
        while let Some(sign) = rest.next() {
            match sign {
                ';' => break,
                '"' => words.extend(rest.by_ref().take_while(|&sign| sign != '"')),
                '\\' => words.extend(rest.next()),
                '_' | '*' => _ = rest.next(),
                '[' => {
                    let inside: String = rest.by_ref().take_while(|&sign| sign != ']').collect();
                    is_elapsed |= !inside.is_empty() && inside.chars().all(|it| "hms".contains(it));
                    words.extend(inside.strip_prefix('$').and_then(|it| it.split('-').next()));
                }
                '0'..='9' | '#' | '?' | '.' | ',' | '/' | '%' => {
                    signs.push(sign);
                    words.clear();
                }
                'd' | 'm' | 'y' | 'h' | 's' if !signs.contains(['0', '#', '?']) => signs.push(sign),
                _ => words.push(sign),
            }
        }
        let kind = match signs.as_str() {
            _ if is_elapsed => Kind::Duration,
            signs if signs.contains(['d', 'y']) => Kind::Date,
            signs if signs.contains(['h', 's']) => Kind::Clock,
            signs if signs.contains('m') => Kind::Date,
            signs if signs.contains('/') => Kind::Fraction,
            _ => Kind::Number,
        };
        let unit = unit_named(&words).filter(|_| matches!(kind, Kind::Number | Kind::Fraction));
        let commas = signs.len() - signs.trim_end_matches(',').len();
        Self { kind, unit, thousands: commas.min(4) as u8 }
    }

    /// The cell's exact value, with the unit or as the fraction that the sheet shows.
    pub fn show(self, number: f64, is_from_1904: bool) -> String {
        let time = |kind| text(&DataRef::DateTime(ExcelDateTime::new(number, kind, is_from_1904)));
        let amount = match self.unit {
            Some(_) => number / f64::from(1000u32.saturating_pow(self.thousands.into())),
            None => number,
        };
        let amount = match self.kind {
            Kind::Clock if number < LONGEST_CLOCK => return time(ExcelDateTimeType::TimeDelta),
            Kind::Duration => return time(ExcelDateTimeType::TimeDelta),
            Kind::Date | Kind::Clock => return time(ExcelDateTimeType::DateTime),
            Kind::Fraction => as_fraction(amount).unwrap_or_else(|| shown(amount)),
            Kind::Number => shown(amount),
        };
        self.unit.into_iter().fold(amount, |amount, unit| amount + " " + unit.symbol)
    }
}

/// `None` unless it is exactly some halves, quarters or the like.
fn as_fraction(number: f64) -> Option<String> {
    let part = Some(number.fract()).filter(|&part| part > 0.0 && number < 1e9)?;
    let below =
        (1..=7).map(|power| f64::from(1 << power)).find(|below| (part * below).fract() == 0.0)?;
    Some(format!("{} {}/{below}", number.trunc(), part * below))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_keeps_the_unit_and_the_kind_of_time_that_its_format_shows() {
        for (code, number, text) in [
            ("General", 2.5, "2.5"),
            ("[Red]#,##0", 2400.0, "2400"),
            ("0.00 \"€/m\"", 2.5, "2.5"),
            ("\"m\"0", 8.0, "8"),
            ("0 \"pcs\"", 3.0, "3"),
            ("0 \"mm\";-0", 3.2, "3.2 mm"),
            ("#,##0\\ \\c\\m", 90.0, "90 cm"),
            ("General\" m\"", 2.4, "2.4 m"),
            ("0.0,\" m\"", 2400.0, "2.4 m"),
            ("# ??/??\\\"", 17.3125, "17 5/16 in"),
            ("h:mm", 1.0, "86400 s"),
            ("h:mm AM/PM", 1.25, "108000 s"),
            ("[h]:mm", 400.0, "34560000 s"),
            ("h:mm", 45000.5, "2023-03-15 12:00:00.000"),
            ("[$-409]d/m/yy", 45000.0, "2023-03-15 00:00:00.000"),
        ] {
            assert_eq!(NumberFormat::of_code(code).show(number, false), text, "{code}");
        }
    }
}
