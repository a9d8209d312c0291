//! The options of an instance, such as its capacity.

use crate::base::{Decimal, Error, Pairs, Result};
use crate::files::Notation;

/// Options are text in a link or a flag, and numbers from a program or a generator.
#[derive(Clone, Copy)]
pub struct Options<'a> {
    pub text: &'a Pairs,
    /// Each of these takes the place of the text under its key.
    pub numbers: &'a [(&'static str, Decimal)],
}

impl<'a> From<&'a Pairs> for Options<'a> {
    fn from(text: &'a Pairs) -> Self {
        Self { text, numbers: &[] }
    }
}

impl Options<'_> {
    /// The option, if it came as a number.
    pub fn number(self, key: &str) -> Option<Decimal> {
        self.numbers.iter().find(|(own, _)| *own == key).map(|&(_, number)| number)
    }

    /// An option that is a decimal or a fraction; `None` if it is absent or empty.
    pub fn decimal(self, key: &str) -> Result<Option<Decimal>> {
        if let Some(number) = self.number(key) {
            return Ok(Some(number));
        }
        let text = self.text.get(key).filter(|text| !text.trim().is_empty());
        // Where the sizes have a unit, the stock and the kerf may be given in another.
        let is_length = ["capacity", "kerf", "trim", "shortest-offcut"].contains(&key);
        let converted = |text| Notation::read(self.text).convert(text).filter(|_| is_length);
        let parse =
            |text| Decimal::parse_with_fraction(text).or_else(|why| converted(text).ok_or(why));
        text.map(parse).transpose().map_err(|why| Error::about(key, why))
    }
}
