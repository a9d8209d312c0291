//! Parameter tables. One table drives the form, the link, `--set` and the reference page.

use std::fmt;
use std::sync::Arc;

use super::{Error, Pairs, Result, quoted};

/// One setting of a solver, a generator or an instance.
#[derive(Clone, Copy)]
pub struct Param {
    pub key: &'static str,
    pub label: &'static str,
    /// One line, shown under the field.
    pub help: &'static str,
    pub kind: Kind,
    /// What a link that omits the key means, for ever. Empty: worked out from the instance.
    pub default: &'static str,
    /// Folded away in the form.
    pub advanced: bool,
    /// The key of a whole number that the default must stay below.
    pub below: Option<&'static str>,
}

#[derive(Clone, Copy)]
pub enum Kind {
    /// A whole number, both ends included.
    Whole(u64, u64),
    /// A number with a fraction, both ends included.
    Real(f64, f64),
    Choice(fn() -> Vec<Choice>),
    /// `on` or `off`.
    Switch,
    /// Checked by whoever uses it, such as an exact decimal.
    Text,
    /// Starlark, kept with all its white space.
    Code,
}

#[derive(Clone, Copy)]
pub struct Choice {
    pub name: &'static str,
    pub title: &'static str,
}

impl Param {
    pub const fn new(
        key: &'static str,
        label: &'static str,
        kind: Kind,
        default: &'static str,
        help: &'static str,
    ) -> Self {
        Self { key, label, help, kind, default, advanced: false, below: None }
    }

    pub const fn advanced(self) -> Self {
        Self { advanced: true, ..self }
    }

    /// Where `key` is set no higher than this parameter's default, the default is half of it.
    pub const fn below(self, key: &'static str) -> Self {
        Self { below: Some(key), ..self }
    }

    fn lowered_default(&self, pairs: &Pairs) -> Option<u64> {
        let limit: u64 = pairs.get(self.below?)?.trim().parse().ok()?;
        (!pairs.has(self.key) && limit <= self.default.parse().ok()?).then_some(limit / 2)
    }

    /// The values allowed, as they follow "must be".
    pub fn range(&self) -> String {
        match self.kind {
            Kind::Whole(low, u64::MAX) => format!("a whole number from {low}"),
            Kind::Whole(low, high) => format!("a whole number from {low} to {high}"),
            Kind::Real(low, high) => format!("a number from {low} to {high}"),
            Kind::Choice(choices) => {
                let names: Vec<&str> = choices().iter().map(|choice| choice.name).collect();
                format!("one of {}", names.join(", "))
            }
            Kind::Switch => "on or off".to_owned(),
            Kind::Code => "Starlark".to_owned(),
            Kind::Text => "a number".to_owned(),
        }
    }

    /// Code that is not there is left out of links and lanes.
    pub fn is_written(&self, value: &str) -> bool {
        !(matches!(self.kind, Kind::Code) && value.is_empty() && self.default.is_empty())
    }

    /// The value in `pairs`, or else the default.
    pub fn read(&self, pairs: &Pairs) -> Result<Value> {
        if let Some(lowered) = self.lowered_default(pairs) {
            return Ok(Value::Whole(lowered));
        }
        let written = pairs.get(self.key).unwrap_or(self.default);
        let text = written.trim();
        let value = match self.kind {
            Kind::Whole(low, high) => {
                text.parse().ok().filter(|n| (low..=high).contains(n)).map(Value::Whole)
            }
            Kind::Real(low, high) => {
                text.parse().ok().filter(|x| (low..=high).contains(x)).map(Value::Real)
            }
            Kind::Choice(choices) => {
                let chosen = choices().into_iter().find(|choice| choice.name == text);
                chosen.map(|choice| Value::Choice(choice.name))
            }
            Kind::Switch => switch(text).map(Value::Switch),
            Kind::Code => Some(Value::Text(written.into())),
            Kind::Text => Some(Value::Text(text.into())),
        };
        value.ok_or_else(|| {
            Error::about(self.key, format!("must be {}, not {}", self.range(), quoted(text)))
        })
    }
}

/// Whether a word says on or off; `None` if it says neither.
pub fn switch(word: &str) -> Option<bool> {
    match word {
        "on" | "true" | "yes" | "1" => Some(true),
        "off" | "false" | "no" | "0" => Some(false),
        _ => None,
    }
}

/// The checked value of a parameter. It prints as a link spells it.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Whole(u64),
    Real(f64),
    Choice(&'static str),
    Switch(bool),
    Text(Arc<str>),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Whole(number) => number.fmt(f),
            Self::Real(number) => number.fmt(f),
            Self::Choice(name) => f.write_str(name),
            Self::Switch(is_on) => f.write_str(if *is_on { "on" } else { "off" }),
            Self::Text(text) => f.write_str(text),
        }
    }
}

/// A checked value for every parameter of a table. Asking for a key that the table lacks, or as
/// the wrong kind, is a bug and panics.
#[derive(Clone, Debug)]
pub struct Values(Vec<(&'static str, Value)>);

impl Values {
    pub fn read(table: &[Param], pairs: &Pairs) -> Result<Self> {
        let values = table.iter().map(|param| Ok((param.key, param.read(pairs)?)));
        values.collect::<Result<_>>().map(Self)
    }

    /// Every value as a link spells it.
    pub fn pairs(&self) -> Pairs {
        self.0.iter().map(|(key, value)| (key, value.to_string())).collect()
    }

    pub fn get(&self, key: &str) -> Option<&Value> {
        self.0.iter().find(|(own, _)| *own == key).map(|(_, value)| value)
    }

    /// The name of a choice, or a text.
    pub fn text(&self, key: &str) -> &str {
        match self.get(key) {
            Some(Value::Choice(name)) => name,
            Some(Value::Text(text)) => text,
            _ => panic!("{key} is no choice or text of this table"),
        }
    }

    pub fn whole(&self, key: &str) -> u64 {
        let Some(&Value::Whole(number)) = self.get(key) else {
            panic!("{key} is no whole number of this table")
        };
        number
    }

    /// A whole number whose range fits the browser's 32-bit `usize`.
    pub fn count(&self, key: &str) -> usize {
        self.whole(key) as usize
    }

    pub fn real(&self, key: &str) -> f64 {
        let Some(&Value::Real(number)) = self.get(key) else {
            panic!("{key} is no real number of this table")
        };
        number
    }

    pub fn switch(&self, key: &str) -> bool {
        let Some(&Value::Switch(is_on)) = self.get(key) else {
            panic!("{key} is no switch of this table")
        };
        is_on
    }
}
