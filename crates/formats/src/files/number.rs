//! Numbers as people write them: with either decimal mark, and with thousands set apart.

use std::borrow::Cow;

use super::{options, report::Report};
use crate::base::{Decimal, Error, Pairs, Result, quoted};

/// Which character starts the fraction. The other may set thousands apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Point,
    Comma,
}

const SPACERS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

impl Mark {
    fn sign(self) -> char {
        if self == Self::Point { '.' } else { ',' }
    }

    fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }

    /// The mark that the user gave, or else the one that `numbers` prove, each with its line.
    /// `1,250` proves nothing. Nor does `1.250`, which is doubted where `commas_are_likely`.
    pub fn of<'a>(
        numbers: impl Iterator<Item = (u64, &'a str)>,
        commas_are_likely: bool,
        given: &Pairs,
        report: &mut Report,
    ) -> Result<Self> {
        let mark = match options::chosen(given, &options::DECIMAL)?.as_deref() {
            Some("comma") => Self::Comma,
            Some(_) => Self::Point,
            None => Self::proven(numbers, commas_are_likely)?,
        };
        report.choices.set("decimal", if mark == Self::Point { "point" } else { "comma" });
        Ok(mark)
    }

    fn proven<'a>(
        numbers: impl Iterator<Item = (u64, &'a str)>,
        doubt_points: bool,
    ) -> Result<Self> {
        let mut doubted = None;
        for (line, text) in numbers.filter(|(_, text)| text.contains(['.', ','])) {
            match (Self::Point.parse(text), Self::Comma.parse(text)) {
                (Ok(_), Err(_)) => return Ok(Self::Point),
                (Err(_), Ok(_)) => return Ok(Self::Comma),
                (Ok(point), Ok(comma)) if doubt_points || text.contains(',') => {
                    doubted.get_or_insert((line, text, point, comma));
                }
                _ => {}
            }
        }
        let Some((line, text, point, comma)) = doubted else { return Ok(Self::Point) };
        let message = format!(
            "{} is ambiguous: set the decimal mark to point if it means {point}, \
             or to comma if it means {comma}",
            quoted(text)
        );
        Err(Error::about("decimal", message).on_line(line))
    }

    /// The error is a sentence that quotes the text.
    pub fn parse(self, text: &str) -> std::result::Result<Decimal, String> {
        let is_plain = |byte: u8| byte.is_ascii_digit() || self == Self::Point && byte == b'.';
        if text.bytes().all(is_plain) {
            return Decimal::parse(text);
        }
        if !text.contains(char::is_numeric) {
            return Err(format!("{} is not a number", quoted(text)));
        }
        let narrow = narrow(text);
        let (whole, fraction) = narrow.split_once(self.sign()).unwrap_or((&narrow, ""));
        let is_spacer = |c: char| c == self.other().sign() || SPACERS.contains(&c);
        if fraction.contains(is_spacer)
            || whole.contains(is_spacer) && !is_grouped(whole, is_spacer)
        {
            let mark = format!("{self:?}").to_lowercase();
            return Err(format!("{} is not a number with a decimal {mark}", quoted(text)));
        }
        let plain = narrow.replace(is_spacer, "").replace(self.sign(), ".");
        Decimal::parse(&plain).map_err(|why| why.replacen(&quoted(&plain), &quoted(text), 1))
    }

    /// Reads the `what` on `line`, such as a size.
    pub fn read(self, text: &str, what: &str, line: u64) -> Result<Decimal> {
        self.parse(text).map_err(|why| Error::new(format!("the {what} {why}")).on_line(line))
    }

    pub fn read_whole(self, text: &str, what: &str, line: u64) -> Result<u64> {
        let message = || format!("the {what} {} is not a whole number", quoted(text));
        self.read(text, what, line)?.whole().ok_or_else(|| Error::new(message()).on_line(line))
    }
}

/// Whether `text` is meant as a number, even one that will be refused, such as a negative one.
pub fn is_numeric(text: &str) -> bool {
    let text = narrow(text);
    let digits = text.trim_start_matches(['+', '-', '−', '.', ',']);
    let belongs = |c: char| c.is_ascii_digit() || ".,eE+-".contains(c) || SPACERS.contains(&c);
    digits.starts_with(|c: char| c.is_ascii_digit()) && digits.chars().all(belongs)
}

/// East Asian keyboards type full-width digits.
pub fn narrow(text: &str) -> Cow<'_, str> {
    let narrow = |c: char| match c {
        '！'..='～' => char::from_u32(c as u32 - 0xFEE0).unwrap_or(c),
        _ => c,
    };
    if text.is_ascii() { text.into() } else { text.chars().map(narrow).collect() }
}

fn is_grouped(whole: &str, is_spacer: impl Fn(char) -> bool) -> bool {
    let mut groups = whole.trim_start_matches(['+', '-']).split(is_spacer);
    let first = groups.next().unwrap_or_default();
    (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && groups.all(|group| group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit()))
}
