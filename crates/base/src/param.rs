//! Parameter tables. One table drives the form, the link, `--set` and the reference page.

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
        Self { key, label, help, kind, default, advanced: false }
    }

    pub const fn advanced(self) -> Self {
        Self { advanced: true, ..self }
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

    fn text<'a>(&self, pairs: &'a Pairs) -> &'a str {
        pairs.get(self.key).unwrap_or(self.default).trim()
    }

    /// Code that is not there is left out of links and lanes.
    pub fn is_written(&self, value: &str) -> bool {
        !(matches!(self.kind, Kind::Code) && value.is_empty() && self.default.is_empty())
    }

    /// For a switch.
    pub fn is_on(&self, pairs: &Pairs) -> bool {
        ["on", "true", "yes", "1"].contains(&self.text(pairs))
    }

    /// The value in `pairs` or else the default, checked and in its one spelling.
    pub fn read(&self, pairs: &Pairs) -> Result<String> {
        let text = self.text(pairs);
        let spelled = match self.kind {
            Kind::Whole(low, high) => {
                text.parse::<u64>().ok().filter(|n| (low..=high).contains(n)).map(|n| n.to_string())
            }
            Kind::Real(low, high) => {
                text.parse::<f64>().ok().filter(|x| (low..=high).contains(x)).map(|x| x.to_string())
            }
            Kind::Choice(choices) => {
                choices().iter().any(|choice| choice.name == text).then(|| text.to_owned())
            }
            Kind::Switch if self.is_on(pairs) => Some("on".to_owned()),
            Kind::Switch => ["off", "false", "no", "0"].contains(&text).then(|| "off".to_owned()),
            Kind::Code => Some(pairs.get(self.key).unwrap_or(self.default).to_owned()),
            Kind::Text => Some(text.to_owned()),
        };
        spelled.ok_or_else(|| {
            Error::about(self.key, format!("must be {}, not {}", self.range(), quoted(text)))
        })
    }
}

/// A checked value for every parameter of a table. Asking for a key that the table lacks, or as
/// the wrong kind, is a bug and panics.
#[derive(Clone, Debug)]
pub struct Values(Pairs);

impl Values {
    pub fn read(table: &[Param], pairs: &Pairs) -> Result<Self> {
        let values = table.iter().map(|param| Ok((param.key, param.read(pairs)?)));
        values.collect::<Result<Pairs>>().map(Self)
    }

    pub fn pairs(&self) -> &Pairs {
        &self.0
    }

    pub fn text(&self, key: &str) -> &str {
        self.0.get(key).expect("the key is in the table")
    }

    pub fn whole(&self, key: &str) -> u64 {
        self.text(key).parse().expect("the parameter is a whole number")
    }

    /// A whole number whose range fits the browser's 32-bit `usize`.
    pub fn count(&self, key: &str) -> usize {
        self.whole(key) as usize
    }

    pub fn real(&self, key: &str) -> f64 {
        self.text(key).parse().expect("the parameter is a number")
    }

    pub fn switch(&self, key: &str) -> bool {
        self.text(key) == "on"
    }
}
